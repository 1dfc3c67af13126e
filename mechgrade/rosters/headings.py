"""What a column's heading says that it holds."""

import re
from dataclasses import dataclass
from functools import lru_cache

from mechgrade.rosters.columns import Field
from mechgrade.rosters.vocabulary import Vocabulary, plain

# Whole headings, less their spaces. Where a file has several for one field, the earliest here wins.
_HEADINGS = {
    Field.NAME: """fullname studentname studentfullname name names student students displayname sortablename
        lastfirst lastnamefirstname namelastfirst firstnamelastname firstnamesurname surnamefirstname
        learner participant candidate nombrecompleto nomcomplet nomecompleto nom nombre nome naam namn navn
        apellidosynombres apellidosynombre apellidoynombre apellidoynombres nombresyapellidos nombreyapellidos
        nombreyapellido apellidosnombre apellidosnombres nometprenom nometprenoms nomsetprenoms nomprenom
        cognomeenome nomeecognome nominativo vollständigername namevorname alumno alumnos estudiante aluno
        discente etudiant studente nama namalengkap adsoyad adısoyadı họvàtên họtên imięinazwisko
        nazwiskoiimię név nimi jina pangalan фио піб ονοματεπώνυμο الاسم اسمالطالب नाम ชื่อสกุล ชื่อนามสกุล
        姓名 学生姓名 學生姓名 氏名 名前 성명 이름""",
    Field.FIRST_NAME: """firstname firstnames first givenname givennames given forename forenames fname
        studentfirstname firstmiddle vorname prenom prenoms nombres primernombre primeironome voornaam fornamn
        fornavn etunimi imie jméno keresztnév prenume ad adı tên namadepan имя όνομα الاسمالأول 名 ชื่อ
        roepnaam othernames othername preferredname""",
    Field.LAST_NAME: """lastname last surname surnames familyname family lname studentlastname nachname
        familienname nomdefamille apellidos apellido apellidopaterno primerapellido apellido1 appaterno
        paterno cognome sobrenome apelido achternaam efternamn etternavn efternavn sukunimi nazwisko příjmení
        vezetéknév soyad soyadı họ họđệm họlót namabelakang фамилия прізвище επώνυμο اسمالعائلة 姓 นามสกุล""",
    Field.EMAIL: """emailaddress email studentemail emails mail emailid emailaddr emailadresse emailadres
        adressedecourriel courriel direcciondecorreo correo correoelectronico indirizzoemail epost eposta
        邮箱 电子邮件 电子邮箱 メールアドレス 이메일""",
    Field.USERNAME: """sisloginid username loginid login loginname netid user uniqname benutzername
        anmeldename nutzername nutzernamen nomdutilisateur nombredeusuario nomedeusuario nomeutente usuario
        gebruikersnaam användarnamn brukernavn kullanıcıadı логин 用户名 ユーザー名""",
    Field.STUDENT_ID: """sisuserid studentsisid orgdefinedid studentid idnumber studentnumber studentidnumber
        studentno studentnum studentnr sisid sid idno universityid matriculationnumber matricnumber matricno
        registrationnumber regno rollnumber rollno candidatenumber matrikelnummer matrikelnr idnummer
        numerodidentification numerodeid numeroetudiant matricula matricola matricule studentnummer
        iddeestudiante indexnumber indexno emplid bannerid usn mtknr prn lrn nim npm nrp mssv mãsv öğrencino
        学号 學號 学籍番号 学生番号 학번 รหัสนักศึกษา รหัสนิสิต الرقمالجامعي id""",
    Field.EXTERNAL_ID: "canvasid canvasuserid lmsid lmsuserid moodleid",
    Field.SECTION: """section sections sectionname labsection sectionno sectionnumber seccion
        group groups gruppe gruppen groupe groupes grupo grupos turma 班级""",
    Field.ROLE: """role roles courserole userrole rolle rollen rol ruolo papel rooli роль 角色
        permission permissions permissionlevel""",
}
_KNOWN = {
    plain(key).replace(" ", ""): (field, rank)
    for field, keys in _HEADINGS.items()
    for rank, key in enumerate(keys.split())
}
_SECOND_SURNAME = Vocabulary("materno segundo_apellido apellido_2 postnom tussenvoegsel*")
_STUDENT = Vocabulary(
    """student students s candidate* learner* pupil* participant* of the de del do da du des l alumn*
    aluno* estudiante* estudante* etudiant* studierende* mahasiswa pelajar siswa your legal official
    primary"""
)
_SOMEBODY_ELSE = Vocabulary(
    """father* mother* parent* guardian* spouse* husband* kin sponsor* emergency advis* tutor* mentor*
    supervis* instructor* teacher* lecturer* professor* counsel* grader* marker* proctor* guide ta
    partner* by padre madre apoderado acudiente representante asesor* docente profesor* pai mae
    orientador* responsav* pere mere tuteur enseignant* vater mutter eltern betreuer* dozent* ayah ibu
    wali dosen danışman mzazi veli отчество 家长 父 母 导师 教师 辅导员 班主任 保護者"""
)
_SOMETHING_ELSE = Vocabulary(
    """phone* telephone* tel telefon* mobile* mob cell cellphone celular movil whatsapp contact fax gsm hp
    date* dob birth* born age time timestamp access* download* fecha nacimiento data nascimento datum
    geburt* naissance acceso descarga telechargement heruntergeladen tanggal year term semester session
    mark marks score* grade* points pts total gpa cgpa quiz* homework assignment* midterm rank credit*
    units nota notas calificacion* puntos punkte note notes comment* remark* observa* program* major*
    minor* degree* plan course* subject* module* dept department* branch stream level crn section* group*
    team* batch recitation project* topic title carrera curso programa facultad studiengang filiere
    jurusan prodi gender sex sexo sexe geschlecht genero pronoun* nationality country city town hometown
    state district province address zip postal postcode pin ciudad direccion adresse religion caste
    category room seat hostel locker fee* amount balance receipt bank password* passwort contraseña senha
    ssn social_security aadha* passport integration github discord clicker nick* photo* status marital
    电话 電話 手机 日期 出生 时间 成绩 分数 专业 院 系 课程 性别 民族 籍贯 身份证 宿舍 地址 备注 密码"""
)
_MINOR_NAME = Vocabulary("middle initial* m_i suffix prefix segundo_nombre")
_PLACE = Vocabulary("school college university faculty institut* campus class exam* hall file")
_SERIAL = Vocabulary("s_no sl_no sr_no s_n sl sr serial no nr n num number nro lfd lp stt 序号 序號")
_EMAIL = Vocabulary("email* e_mail* mail* correo courriel e_post* почта البريد 邮箱 邮件 郵件 メール")
_PRIVATE = Vocabulary("personal private alternat* secondary other home")
_USERNAME = Vocabulary(
    """user_name* log_in* logon net_id usuario utilisateur utente nutzer* benutzer* kennung
    inicio_de_sesion connexion anmelde* 用户 账号"""
)
_SURE_ID = Vocabulary(
    """matri* apogee roll reg regd regn regist* enrol* enrl index indeks* admission adm hall_ticket ht_no
    carne* legajo cuenta control boleta expediente padron ra album* cwid puid uin 学号 學號"""
)
_ID = Vocabulary(
    """id uid pid ident* no nr n num number numero nro nummer numara* code codigo cod clave perm kod kode
    номер رقم 编号 番号 번호 รหัส"""
)
_NATIONAL_ID = Vocabulary("dni rut run cedula ci cpf nif nic curp documento national")
_NAME_WORDS = {
    Field.FIRST_NAME: Vocabulary(
        "first_name* first_middle first_and_middle first_last given forename* prenom* vorname* nombres"
    ),
    Field.LAST_NAME: Vocabulary(
        "last_name* last_first surname* family apellido* nachname* cognome sobrenome"
    ),
    Field.NAME: Vocabulary("name names nom noms nombre nome naam nama фио اسم 姓名 氏名"),
}


@dataclass(frozen=True)
class Heading:
    field: Field | None = None
    rank: int = 0
    """Of several for one field, the lowest is the best."""
    is_sure: bool = False
    """Otherwise the column's contents have to bear it out."""
    is_other: bool = False
    """It names what is never wanted, however much that looks like a name or an ID."""
    is_somebody_elses: bool = False
    is_serial: bool = False


def key(heading: str) -> str:
    heading = re.sub(r"(?i)^#\s*field order:", "", heading[:100])
    heading = re.sub(r"(?<=\w)\s*\([^()]*\)\W*$", "", heading)
    return plain(re.sub(r"(?<=\w)\s*#$", " number", heading)).replace(" ", "")


def is_second_surname(heading: str) -> bool:
    return _SECOND_SURNAME.is_in(heading)


@lru_cache(maxsize=4096)
def read_heading(heading: str) -> Heading:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100]).replace("#", " number ")
    if _SOMEBODY_ELSE.is_in(text):
        return Heading(is_other=True, is_somebody_elses=True)
    if known := _KNOWN.get(key(heading)):
        return Heading(*known, is_sure=True)
    if _SERIAL.covers(text):
        return Heading(is_serial=True)
    if known := _KNOWN.get(_STUDENT.removed_from(text).replace(" ", "")):
        return Heading(known[0], known[1] if known[0] is not Field.STUDENT_ID else 20, is_sure=True)
    # What follows "as per", or is in brackets, only says how the column is written.
    return _by_words(re.sub(r"(?i)(?<=\w) *(\(| as (per|in|on)\b).*", "", text))


def _by_words(text: str) -> Heading:
    if _EMAIL.is_in(text):
        return Heading(Field.EMAIL, 300 if _PRIVATE.is_in(text) else 100)
    named = [field for field, words in _NAME_WORDS.items() if words.is_in(text)]
    is_minor = _MINOR_NAME.is_in(text) and named in ([], [Field.NAME]) and "with" not in plain(text).split()
    if is_minor or _SOMETHING_ELSE.is_in(text):
        return Heading(is_other=True)
    if "sis" in plain(text).split():
        is_login = _USERNAME.is_in(re.sub("(?i)usu[aá]rio|utilisateur|utente|benutzer", "", text))
        return Heading(Field.USERNAME if is_login else Field.STUDENT_ID, 0, is_sure=True)
    if _USERNAME.is_in(text):
        return Heading(Field.USERNAME, 100)
    if _SURE_ID.is_in(text):
        return Heading(Field.STUDENT_ID, 30)
    if _NATIONAL_ID.is_in(text):
        return Heading(Field.STUDENT_ID, 300)
    if _ID.is_in(text) and not named:
        return Heading(Field.STUDENT_ID, 35 if _STUDENT.is_in(text) else 100)
    if _PLACE.is_in(text) and not _STUDENT.is_in(text):
        return Heading(is_other=True)
    if named:
        return Heading(
            Field.NAME if Field.FIRST_NAME in named and Field.LAST_NAME in named else named[0], 100
        )
    return Heading()
