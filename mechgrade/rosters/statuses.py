"""What a status or a role says about a person's place in the class."""

import re
from collections.abc import Collection
from enum import Enum, auto
from functools import lru_cache

from mechgrade.rosters.vocabulary import Vocabulary, plain


class Standing(Enum):
    ENROLLED = auto()
    NOT_ENROLLED = auto()
    STAFF = auto()
    UNKNOWN = auto()


_IN = Vocabulary(
    """enrolled enroled enrl enroll registered register active current audit* available enabled confirmed
    admitted add added منتظم مسجل invited regular irregular repeat* retake reinstated continuing attending
    ok inscrit* inscript* matriculad* activo activa ativo ativa actif vigente cursando disponible
    disponivel angemeldet zugelassen eingeschrieben aktiv aktif actief verfügbar iscritt* attivo
    ingeschreven kayıtlı registrerad terdaftar aktywny активен активный обучается зачислен* 在读 在籍 在学
    在學 正常 已选 重修 재학 수강중"""
)
_OUT = Vocabulary(
    """withdr* wdrn drop dropped drp dropout wait_list* waiting wait awaiting inactive unavailable
    disabled suspended cancel* deleted removed unenrol* disenrol* deregist* unregistered discontin*
    interrupted intercalat* struck_off expelled dismissed terminated deceased left transferred_out
    leave_of_absence on_leave loa deferred rejected retirad* retiro baja anulad* inactivo inactiva
    suspendid* espera desistente trancad* trancamento inativ* evadido suspenso desinscrit* abandon*
    inactif attente annule* demission* suspendu* abgemeldet warteliste zurückgetreten rücktritt
    exmatrikuliert storniert inaktiv gesperrt beurlaubt ritirat* rinuncia* attesa uitgeschreven afgemeld
    wachtlijst pasif nonaktif cuti keluar skreślon* отчислен* неактив* thôi_học avbrott tarik_diri
    berhenti 退课 退选 退選 退学 退學 休学 休學 停修 候补 除籍 取消 휴학 자퇴 제적 철회 منسحب"""
)
_NOT = Vocabulary("not no non never nicht nao niet pas tidak не 未")
_UNSETTLED = Vocabulary(
    """pending request* may might considering denied reversed off_wait* off_the_wait* pendiente solicit*
    beantragt"""
)
_PUT_OFF = Vocabulary("waiting awaiting deferred")
_DETAIL = Vocabulary(
    """web course class admin* officially unofficially student students list lista de en liste d on in
    from of the with without refund passing failing delete late out w 学生 名单 已"""
)
# WeBWorK's, Banner's and PeopleSoft's. Each institution adds its own, which are shown and not guessed.
_CODES = dict.fromkeys(["c", "a", "e", "r", "re", "rw", "au", "en"], Standing.ENROLLED) | dict.fromkeys(
    ["d", "w", "dd", "dw", "dc", "dr", "wd", "wc", "ww", "wl", "wf", "wp"], Standing.NOT_ENROLLED
)
_YES = Vocabulary("yes y true x 1 si sim oui ja evet tak да 是 はい")
_NO = Vocabulary("no n false 0 nao non nein nee nej hayır nie нет 否 いいえ")
# What databases and spreadsheets write for a date that is not set.
_NO_DATE = re.compile(r"(?=\d+[-/.]).*\b(0000|0001|1753|1899|19(00|01|70)|2999|9999)\b")
_STAFF = Vocabulary(
    """teach* instructor* lecturer* professor* prof assistant* ta tas gsi designer* observ* manager*
    grader* marker* tutor* faculty staff admin administrator* builder proctor* coordinator* facilitator*
    guest* demonstrator* owner* maintain* organi* profesor* docente* ayudante* dozent* lehrende* lehrer*
    trainer* enseignant* tuteur* docent* dosen преподаватель 教师 老师 助教 教員"""
)
_IN_A_TEAM = Vocabulary("designer* manager* builder coordinator* facilitator* guest* owner* organi*")
_STAFF_DETAIL = Vocabulary("course site support non editing lead head in enrollment login grade")
_STUDENT = Vocabulary(
    """student* learner* participant* member estudiante* alumn* aluno* estudante* etudiant* teilnehme*
    studierende* autor mahasiswa студент 学生 學生"""
)

_STATUS = Vocabulary(
    """status stat sts rsts حالة estatus statut stato situacao situacion durum* статус trạng_thái الحالة
    状态 狀態 状態 상태 teilnahmestatus anmeldestatus"""
)
_OF_ENROLMENT = Vocabulary(
    """registration reg enrollment enrolment enrl enroll student stdnt s course class section roster user
    account current participa* member* unit attempt add drop الطالب code note desc descr description of de
    del la du da do d matricula inscripcion inscription alumno aluno estudiante mahasiswa kayıt 选课 選課
    学籍 學籍 学生 修读 수강 학적"""
)
_PERHAPS_STATUS = Vocabulary("tillstånd estado state etat condicion standing")
_REMARKS = Vocabulary("remark* note notes comment* observa* bemerkung* remarque* keterangan 备注 備註 備考")
_AVAILABILITY = Vocabulary("availability disponibili* verfügbarkeit beschikbaarheid 可用性")
_QUESTION = Vocabulary("enrolled registered active available enabled inscrito matriculado activo aktiv actif")
_WHEN = Vocabulary("date dt on position pos is fecha de")
_OF_SOMETHING_ELSE = Vocabulary(
    """marital civil fee* pay* tuition financ* aid scholarship* loan visa immigration citizen* residen*
    hostel housing library insurance health medical vaccin* veteran athlet* employ* job placement
    internship club academic admission* application submission assignment homework quiz exam* project
    attendance grade* degree graduation advis* card parking transport bus meal pago beca pembayaran 缴费
    婚姻"""
)
_OF_STUDENTS_ONLY = Vocabulary("enrolled registered withdr* dropped wait_list* re rw dd dw wl")
_OTHER_STATUS = Vocabulary(
    """single married divorced widow* solter* casad* paid unpaid owing freshman sophomore junior senior
    undergrad* graduate full_time part_time resident domestic international present absent pass passed
    fail failed submitted submission graded missing"""
)


@lru_cache(maxsize=1024)
def _by_words(value: str) -> Standing:
    is_in, is_out = _IN.is_in(value), _OUT.is_in(value)
    is_denied = (is_in or is_out) and _NOT.is_in(
        re.sub(r"\bno (refund|record|grade|penalty)", "", plain(value))
    )
    if ((is_in or is_out) and _UNSETTLED.is_in(value)) or (is_out and (is_in or is_denied)):
        return Standing.UNKNOWN
    # "Awaiting payment" and "Deferred exam" are said of students who are in the class.
    if is_out and _OF_SOMETHING_ELSE.is_in(value) and not _OUT.is_in(_PUT_OFF.removed_from(value)):
        return Standing.UNKNOWN
    if is_out or (is_in and is_denied):
        return Standing.NOT_ENROLLED
    if _STAFF.covers(_STAFF_DETAIL.removed_from(value)):
        return Standing.STAFF
    return Standing.ENROLLED if is_in or _STUDENT.covers(value) else Standing.UNKNOWN


def said_outright(text: str) -> Standing:
    """For a remark or a group's heading, where "Dropped" is a status and "Dropped quiz 2" is not."""
    standing = _by_words(text)
    if standing in (Standing.UNKNOWN, Standing.STAFF):
        return standing
    rest = _NOT.removed_from(_DETAIL.removed_from(_IN.removed_from(_OUT.removed_from(text))))
    is_bare = not any(map(str.isalpha, _STUDENT.removed_from(rest)))
    return standing if is_bare else Standing.UNKNOWN


def is_term(text: str) -> bool:
    return said_outright(text) is not Standing.UNKNOWN


@lru_cache(maxsize=1024)
def read_status(value: str, heading: str) -> Standing:
    if not plain(value):
        return Standing.ENROLLED
    if (yes := _meaning_of_yes(heading)) is not None:
        if _NO.covers(value) or _NO_DATE.match(value):
            return Standing.ENROLLED if yes is Standing.NOT_ENROLLED else Standing.NOT_ENROLLED
        # A date of withdrawal, or a place on the waiting list, is a yes.
        is_place = value.isdecimal() and "wait" in plain(heading)
        if _YES.covers(value) or is_place or re.match(r"\d+[-/. ]\w+[-/. ]\d", value):
            return yes
    if _REMARKS.covers(heading):
        return Standing.NOT_ENROLLED if said_outright(value) is Standing.NOT_ENROLLED else Standing.ENROLLED
    if plain(value) == "n a":
        return Standing.UNKNOWN
    return _CODES.get(plain(value)) or _by_words(value)


def _meaning_of_yes(heading: str) -> Standing | None:
    subject = _STATUS.removed_from(heading)
    if _OUT.covers(_WHEN.removed_from(subject)):
        return Standing.NOT_ENROLLED
    subject = re.sub("^(is|currently) ?", "", subject)
    return Standing.ENROLLED if _QUESTION.covers(subject) or _AVAILABILITY.covers(subject) else None


def is_staff(role: str, heading: str) -> bool:
    if plain(heading).startswith("permission") and re.fullmatch(r"-?\d{1,3}", role):
        # In WeBWorK a student is 0. Guests are below that, and staff above.
        return int(role) != 0
    return _STAFF.is_in(role)


def may_be_a_students(role: str, *, among_team_roles: bool) -> bool:
    """Although it has a word for staff, as "Guest student" does."""
    if _STAFF.is_in(_IN_A_TEAM.removed_from(role)):
        return False
    return _IN_A_TEAM.is_in(role) and (among_team_roles or _STUDENT.is_in(role))


def has_left(role: str) -> bool:
    """Some registrars make a role of it, as in "Waitlisted student"."""
    return said_outright(role) is Standing.NOT_ENROLLED


def is_student(role: str) -> bool:
    return _STUDENT.is_in(role) or _IN.is_in(role)


def are_roles(values: Collection[str]) -> bool:
    students = sum(map(_STUDENT.covers, values))
    return students > 0 and 4 * (students + sum(map(_STAFF.is_in, values))) > 3 * len(values)


def may_head_statuses(heading: str) -> bool:
    return _STATUS.is_in(heading) or _hints_at_status(heading) or _meaning_of_yes(heading) is not None


def _names_status(heading: str) -> bool:
    return _STATUS.is_in(heading) and not _OF_ENROLMENT.removed_from(_STATUS.removed_from(heading))


def _hints_at_status(heading: str) -> bool:
    subject = _OF_ENROLMENT.removed_from(heading)
    is_bare = plain(heading) in ("enrollment", "enrolment", "registration")
    return is_bare or _PERHAPS_STATUS.covers(subject) or _REMARKS.covers(heading)


def are_statuses(values: Collection[str], heading: str) -> bool:
    """`values` are the different ones in a column, whose heading may say nothing."""
    standings = [read_status(value, heading) for value in values if plain(value)]
    understood = len(standings) - standings.count(Standing.UNKNOWN)
    if _meaning_of_yes(heading) is not None:
        return 2 * understood > len(standings)
    if _REMARKS.covers(heading):
        return Standing.NOT_ENROLLED in standings
    in_words = sum(map(is_term, values))
    if _names_status(heading):
        # Beside "M" and "S", "D" is divorced. Beside "B" it is a grade.
        is_other = any(_OTHER_STATUS.is_in(value) or plain(value) in ("m", "s", "b") for value in values)
        return bool(in_words or not is_other or _OF_ENROLMENT.is_in(heading))
    if _hints_at_status(heading):
        return in_words > 0
    if _OF_SOMETHING_ELSE.is_in(heading):
        return False
    if _STATUS.is_in(heading):
        # Anything can be active or inactive, but only a student is enrolled or withdrawn.
        return any(_OF_STUDENTS_ONLY.is_in(value) for value in values)
    return 2 * in_words > len(standings)
