import io
import json
import random
import zipfile

import openpyxl
import pytest

from mechgrade.rosters.columns import Field
from mechgrade.rosters.parsing import read_roster
from mechgrade.spreadsheets.limits import MAX_BYTES, MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_BYTES
from mechgrade.spreadsheets.tables import TableError, read_table
from tests.processes import run
from tests.services import DATA

SAMPLES = DATA / "rosters"
NAMES = ["Zoë Exámple", "Renée O’Sample", "José Test Müster Placeholder"]
IDS = ["000123", "004567", "120089"]
USERNAMES = ["zexample", "rsample", "jmuster"]
EMAILS = [f"{username}@example.edu" for username in USERNAMES]
BLANK = ["", "", ""]
TYPED = (SAMPLES / "typed.csv").read_text(encoding="utf-8")


def read(data, *fields, **options):
    roster = read_roster(data.encode() if isinstance(data, str) else data, **options)
    assert roster.errors == []
    return [[getattr(person, field) for person in roster.people] for field in fields]


def workbook(*sheets, formats=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for cell, number_format in dict(formats).items():
        sheet[cell].number_format = number_format
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def archive(members):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("file", "emails", "usernames"),
    [
        ("canvas.csv", BLANK, USERNAMES),
        ("moodle.csv", EMAILS, BLANK),
        ("blackboard.xls", BLANK, USERNAMES),
        ("brightspace.csv", EMAILS, USERNAMES),
        ("typed.csv", EMAILS, USERNAMES),
    ],
)
def test_each_lms(file, emails, usernames):
    found = read((SAMPLES / file).read_bytes(), "name", "student_id", "email", "username")
    assert found == [NAMES, IDS, emails, usernames]


def test_canvas_keeps_what_its_import_needs():
    ids, sections, sort_names = read(
        (SAMPLES / "canvas.csv").read_bytes(), "external_id", "section", "sort_name"
    )
    assert ids == ["9001", "9002", "9003"]
    assert sections == ["Monday", "Tuesday", "Monday"]
    assert sort_names[2] == "Müster Placeholder, José Test"


def separated_by(separator):
    return TYPED.replace(", ", "~").replace(",", separator).replace("~", ", ").replace('"', "")


@pytest.mark.parametrize(
    "data",
    [
        *(TYPED.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(TYPED.encode(name) for name in ("cp1252", "mac_roman")),
        TYPED.encode().replace("ü".encode(), "ü".encode("cp1252")),
        *(separated_by(separator) for separator in (";", "\t", "|", " ; ", "   ")),
        "sep=;\r\n" + separated_by(";"),
        TYPED.replace("\n", "\r"),
        TYPED.replace("\n", ",,\r\n,,,\r\n\r\n"),
        TYPED.replace('"', ""),
        TYPED.replace(",", ", "),
        "Students\nMechanics, autumn\nSection,A\n\n" + TYPED + "\nTotal,3\nExported on 1 October 2026\n",
        TYPED.replace(
            "Name,Email,Username,Student ID", "FULL NAME,e-mail (university),User name,Student No."
        ),
        TYPED.replace("Name,Email,Username,Student ID", "Koko nimi,Sähköposti,Tunnus,Numero"),
        TYPED.partition("\n")[2],
        TYPED.replace("000123", '"=""000123"""').replace("004567", "'004567").replace("120089", "120089.0"),
        TYPED.replace("Zoë ", "\u200eZoe\u0308\u00a0 ").replace("rsample@", "mailto:rsample@"),
        TYPED.replace("Renée", TYPED.partition("\n")[0] + "\nRenée"),
    ],
    ids=lambda data: repr(data[:24]),
)
def test_ways_of_saving_and_typing(data):
    assert read(data, "name", "student_id", "email", "username") == [NAMES, IDS, EMAILS, USERNAMES]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Example <ann@example.edu>\nBo Sample <bo@example.edu>",
        '"Example, Ann" <ann@example.edu>; Sample, Bo <bo@example.edu>',
        "Example, Ann <ann@example.edu>, Bo Sample <bo@example.edu>",
        "1. Ann Example ann@example.edu\n2. Bo Sample - bo@example.edu",
        "Example, Ann, ann@example.edu\nSample, Bo, bo@example.edu",
        "ann@example.edu\tAnn\tExample\nbo@example.edu\tBo\tSample",
        "Name;Vorname;E-Mail-Adresse\nExample;Ann;ann@example.edu\nSample;Bo;bo@example.edu",
        "Name,Surname,Email\nAnn,Example,ann@example.edu\nBo,Sample,bo@example.edu",
        "Etunimi,Sukunimi,Posti\nAnn,Example,ann@example.edu\nBo,Sample,bo@example.edu",
        "Name,Email,Role\nAnn Example,ann@example.edu,Student\nT,t@example.edu,TA\nBo Sample,bo@example.edu,",
        "Ann Example,ann@example.edu,Student\nBo Sample,bo@example.edu,Student",
    ],
)
def test_lists_without_plain_columns(text):
    assert read(text, "name", "email") == [
        ["Ann Example", "Bo Sample"],
        ["ann@example.edu", "bo@example.edu"],
    ]


@pytest.mark.parametrize(
    ("text", "field", "values"),
    [
        ("a@example.edu, b@example.edu", "email", ["a@example.edu", "b@example.edu"]),
        ("a@example.edu\nb@example.edu", "email", ["a@example.edu", "b@example.edu"]),
        ("Name\nExample, Ann\nSample, Bo", "name", ["Ann Example", "Bo Sample"]),
        ("Example, Ann\nSample, Bo", "name", ["Ann Example", "Bo Sample"]),
        ("Student 01\nStudent 02", "name", ["Student 01", "Student 02"]),
        ('Name\n"Example, Jr., Ann"\n"Bo Sample, III"', "name", ["Ann Example Jr.", "Bo Sample, III"]),
        ("First,Last\nNa,Null\nAnn,-", "name", ["Na Null", "Ann"]),
        ("00123\n00456", "student_id", ["00123", "00456"]),
        ("ID,Student ID,Name\n1,0042,Ann Example", "student_id", ["0042"]),
        ("Name,Email\nAnn Example,\nBo Sample,bo@example.edu", "name", ["Ann Example", "Bo Sample"]),
        (
            "Ann Example,\nBo Sample,bo@example.edu\nCy Test,cy@example.edu",
            "name",
            ["Ann Example", "Bo Sample", "Cy Test"],
        ),
        ("Name,Email\nStudent 01,\nStudent 02,b@example.edu", "name", ["Student 01", "Student 02"]),
    ],
)
def test_single_columns_and_gaps(text, field, values):
    assert read(text, field) == [values]


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Łukasz Przykładowy", "Jiří Vzorový"], "cp1250"),
        (["Işık Örnek", "Çağla Örnek"], "cp1254"),
        (["José Exámple", "Zoë Müster"], "cp850"),
        (["Иван Примеров", "Анна Образцова"], "cp1251"),
        (["Μαρία Παράδειγμα", "Γιώργος Δείγμα"], "cp1253"),
        (["张三", "李四", "王五"], "gb18030"),
        (["张三", "José Exámple"], "gbk"),
        (["張三", "李四", "王五"], "cp950"),
        (["山田 太郎", "山田 花子"], "cp932"),
        (["홍길동", "김철수"], "cp949"),
    ],
)
def test_a_code_page_is_assumed_and_said_to_be(names, encoding):
    data = "\n".join(["Name", *names]).encode(encoding)
    assert read(data, "name") == [names]
    assert read_table(data).dialect.encoding_is_assumed


def test_a_chosen_code_page_replaces_the_assumed_one():
    data = "Name\nKovač".encode("cp1250")
    assert read(data, "name") == [["Kovaè"]]
    assert read(data, "name", encoding="cp1250") == [["Kovač"]]
    assert not read_table(data, encoding="cp1250").dialect.encoding_is_assumed


def test_a_workbook_shows_its_zeros_and_skips_a_cover_sheet():
    rows = [["Class list"], [], ["Name", "ID"], ["Ann Example", 123], ["Bo Sample", 4567.0], ["Cy Test", 12]]
    data = workbook([["Read me first"]], rows, formats={"B4": "000000", "B6": '"S"00\\-00'})
    assert read(data, "student_id", "row") == [["000123", "4567", "S00-12"], [4, 5, 6]]


def test_columns_can_be_mapped_by_hand():
    columns = {Field.LAST_NAME: 0, Field.FIRST_NAME: 2}
    assert read("a,b,c\nExample,x,Ann", "name", columns=columns, first_row=2) == [["Ann Example"]]


def test_errors_name_their_rows():
    text = (
        "Name,Username,Email,ID\nAnn,ann,,1\n\nBo,ANN,,2\nCy,cy,cy at example,3\nDi,di,,1.23457E+11\nEd,ed,,5"
    )
    roster = read_roster(text.encode())
    assert [person.name for person in roster.people] == ["Ann", "Ed"]
    assert [error.row for error in roster.errors] == [4, 5, 6]
    for error, words in zip(roster.errors, ["also in row 2", "not an email", "shortened"], strict=True):
        assert words in error.message


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b" \n,,\n", "empty"),
        (lambda: b"%PDF-1.7", "a PDF"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1", "old Excel"),
        (lambda: b"<html><table>", "web page"),
        (lambda: bytes(range(256)) * 4, "not a spreadsheet"),
        (lambda: archive({"content.xml": ""}), "OpenDocument"),
        (lambda: archive({"class.csv": TYPED}), "zip archive"),
        (lambda: workbook([["Name"]])[:-40], "damaged"),
        (lambda: b'Name,ID\n"Ann,1\nBo,2\n', "Row 2 opens a quotation mark"),
        (lambda: b"a" * (MAX_BYTES + 1), "larger than 10 MB"),
        (lambda: b"a\n" * (MAX_ROWS + 1), "more than 20,000 rows"),
        (lambda: b"a," * (MAX_COLUMNS + 1), "more than 1,000 columns"),
        (lambda: archive({"[Content_Types].xml": bytes(MAX_UNPACKED_BYTES + 1)}), "unpacks to more"),
    ],
)
def test_what_cannot_be_read_says_why(make, message):
    with pytest.raises(TableError, match=message):
        read_roster(make())


def damaged(data, chance):
    data = bytearray(data)
    pieces = [
        b'"',
        b",",
        b";",
        b"\t",
        b"\n",
        b"\r",
        b"\0",
        b"@",
        b"<",
        b">",
        b"#",
        b"\xff\xfe",
        b"sep=",
        b"9e999",
    ]
    for _ in range(chance.randint(1, 8)):
        start = chance.randrange(len(data) + 1)
        data[start : start + chance.choice([0, 1, 5, 60])] = chance.choice(
            [*pieces, chance.randbytes(3), b""]
        )
    return bytes(data)


@pytest.mark.slow
def test_damaged_files_are_read_or_refused():
    chance = random.Random(1)
    samples = [path.read_bytes() for path in sorted(SAMPLES.iterdir())]
    samples += [
        TYPED.partition("\n")[2].encode("cp1252"),
        b"Ann <a@example.edu>; Bo b@example.edu\n- Cy  0042",
    ]
    files = [damaged(chance.choice(samples), chance) for _ in range(2500)]
    with zipfile.ZipFile(io.BytesIO(workbook([["Name", "ID"], ["Ann", 1.5]]))) as book:
        members = {name: book.read(name) for name in book.namelist() if name != "docProps/core.xml"}
    for name in chance.choices(sorted(members) + ["xl/worksheets/sheet1.xml"] * 8, k=100):
        files.append(archive(members | {name: damaged(members[name], chance)}))
    people = []
    for data in files:
        try:
            people += read_roster(data).people
        except TableError:
            continue
    assert len(people) > 2000
    for person in people:
        assert str(person)
        assert "\0" not in person.name + person.email + person.username + person.student_id + person.section
        assert len(person.sort_name) <= 200


def test_the_command_needs_no_data_directory(tmp_path):
    data = tmp_path / "data"
    result = run("roster", SAMPLES / "brightspace.csv", "--preview", "--json", MECHGRADE_DATA=str(data))
    people = zip(NAMES, EMAILS, USERNAMES, IDS, strict=True)
    keys = ("name", "email", "username", "student_id")
    assert json.loads(result.stdout) == [dict(zip(keys, person, strict=True)) for person in people]
    assert not data.exists()


def test_the_command_prints_nobody_from_a_file_with_errors(tmp_path):
    (file := tmp_path / "class.csv").write_text("Username\nann\nann")
    result = run("roster", file, "--preview", "--json")
    assert (result.returncode, result.stdout) == (2, "")
    assert "Row 3: Username “ann” is also in row 2." in result.stderr
