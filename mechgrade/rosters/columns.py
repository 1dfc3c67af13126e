"""Which row of a roster is its header, and what each column holds."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from mechgrade.spreadsheets.tables import Row, Table

_HEADER_WITHIN = 40
_SAMPLE_ROWS = 200


class Field(StrEnum):
    NAME = "name"
    FIRST_NAME = "first_name"
    LAST_NAME = "last_name"
    EMAIL = "email"
    USERNAME = "username"
    STUDENT_ID = "student_id"
    EXTERNAL_ID = "external_id"
    SECTION = "section"
    ROLE = "role"


NAMES = (Field.NAME, Field.FIRST_NAME, Field.LAST_NAME)
IDENTIFIERS = (Field.EMAIL, Field.USERNAME, Field.STUDENT_ID, Field.EXTERNAL_ID)
LABELS = {
    Field.NAME: "Full name",
    Field.FIRST_NAME: "First name",
    Field.LAST_NAME: "Last name",
    Field.EMAIL: "Email",
    Field.USERNAME: "Username",
    Field.STUDENT_ID: "Student ID",
    Field.EXTERNAL_ID: "LMS ID",
    Field.SECTION: "Section",
    Field.ROLE: "Role",
}

# As `_key` writes them. Where a file has several for one field, the earliest here wins.
_HEADERS = {
    Field.NAME: """fullname studentname studentfullname name names student students displayname sortablename
        lastfirst lastnamefirstname namelastfirst firstnamelastname firstnamesurname surnamefirstname
        learner participant nombrecompleto nomcomplet nom nombre nome naam namn navn""",
    Field.FIRST_NAME: """firstname firstnames first givenname givennames given forename forenames fname
        studentfirstname vorname prenom voornaam fornamn fornavn etunimi imie имя preferredname""",
    Field.LAST_NAME: """lastname last surname familyname family lname studentlastname nachname familienname
        nomdefamille apellidos apellido cognome sobrenome apelido achternaam efternamn etternavn efternavn
        sukunimi nazwisko фамилия""",
    Field.EMAIL: """emailaddress email studentemail emails mail emailid emailaddr emailadresse emailadres
        adressedecourriel courriel direcciondecorreo correo correoelectronico indirizzoemail epost""",
    Field.USERNAME: """sisloginid username loginid login loginname netid user uniqname benutzername
        anmeldename nomdutilisateur nombredeusuario usuario gebruikersnaam""",
    Field.STUDENT_ID: """sisuserid orgdefinedid studentid idnumber studentnumber studentidnumber studentno
        studentnum studentnr sisid sid idno universityid matriculationnumber matricnumber matricno
        registrationnumber regno rollnumber rollno candidatenumber matrikelnummer matrikelnr idnummer
        numerodidentification numerodeid numeroetudiant matricula matricola studentnummer id""",
    Field.EXTERNAL_ID: "canvasid canvasuserid",
    Field.SECTION: """section sections sectionname labsection sectionno sectionnumber
        group groups gruppe groupe grupo""",
    Field.ROLE: "role roles",
}
_KNOWN = {key: (field, rank) for field, keys in _HEADERS.items() for rank, key in enumerate(keys.split())}
_EMAIL = re.compile(r"\S@\S+\.\w")
_STUDENT_ID = re.compile(r"[#']?[A-Za-z]{0,3}[-/]?\d[\d/-]+[A-Za-z]?")
_USERNAME = re.compile(r"#?[a-z][a-z0-9._-]+")
TITLE = re.compile(
    r":|^[#*(\d]|\d{4}|\b(list|roster|register|class|course|students|section|group|mechanics|materials|engineering"
    r"|university|report|exported|generated|printed|notes?|end of)\b",
    re.IGNORECASE,
)
"""What marks a lone cell as a heading or a footnote, not a name."""
_NAME = re.compile(r"[^\W\d_][^@:=/_]+")


@dataclass(frozen=True)
class Layout:
    columns: Mapping[Field, int]
    header: Row | None
    """With the rows above it, it lists nobody."""
    is_guessed: bool = False
    """Some column was told by what is in it, not by its header."""

    @property
    def is_usable(self) -> bool:
        return any(field in self.columns for field in NAMES + IDENTIFIERS)


def find_layout(table: Table) -> Layout:
    top = table.rows[:_HEADER_WITHIN]
    # Of equals the last wins, as a title such as "Students" stands above the header.
    header = max(reversed(top), key=_header_score)
    if not _header_score(header):
        return _layout_without_header(table)
    header = next(row for row in top if row.cells == header.cells)
    rows = [row for row in table.rows if row.number > header.number][:_SAMPLE_ROWS]
    columns = _named_columns(header, rows)
    unknown = [column for column in range(table.width) if _key(header.cell(column)) not in _KNOWN]
    guessed = _by_content(rows, unknown)
    wanted = {Field.EMAIL}
    if not any(field in columns for field in NAMES + IDENTIFIERS[1:]):
        # Only the email's header is known, so the others are likely in another language.
        wanted |= {*NAMES, Field.STUDENT_ID}
    extra = {field: guessed[field] for field in wanted if field in guessed and field not in columns}
    return Layout(columns | extra, header, is_guessed=bool(extra))


def _key(header: str) -> str:
    header = re.sub(r"(?<=\w)\s*\([^()]*\)\W*$", "", header[:100].casefold())
    header = re.sub(r"^student\s*#$", "student number", header)
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", header)))


def _header_score(row: Row) -> int:
    keys = {_key(cell) for cell in row.cells} & _KNOWN.keys()
    score = sum(_KNOWN[key][0] in NAMES + IDENTIFIERS for key in keys)
    has_data = any(
        _EMAIL.search(cell[:300]) or (score < 2 and _STUDENT_ID.fullmatch(cell)) for cell in row.cells
    )
    return 0 if has_data or not score else len(keys)


def _named_columns(header: Row, rows: Sequence[Row]) -> dict[Field, int]:
    keys = [_key(cell) for cell in header.cells]
    columns: dict[Field, int] = {}
    for _, column, field in sorted(
        (_KNOWN[k][1], c, _KNOWN[k][0]) for c, k in enumerate(keys) if k in _KNOWN
    ):
        if keys[column] == "student" and _mostly(_STUDENT_ID, _values(rows, column)):
            field = Field.STUDENT_ID
        columns.setdefault(field, column)
    if "id" in keys and ({"sisuserid", "sisloginid"} & set(keys) or keys[:3] == ["student", "id", "section"]):
        columns[Field.EXTERNAL_ID] = keys.index("id")
        if columns[Field.STUDENT_ID] == keys.index("id"):
            del columns[Field.STUDENT_ID]
    if "userid" in keys:
        is_number = _mostly(_STUDENT_ID, _values(rows, keys.index("userid")))
        columns.setdefault(Field.STUDENT_ID if is_number else Field.USERNAME, keys.index("userid"))
    # Beside "Surname", "Name" is the first name; beside "Vorname", it is the last.
    missing = [field for field in NAMES[1:] if field not in columns]
    if Field.NAME in columns and len(missing) == 1:
        name, other = columns[Field.NAME], columns.get(Field.FIRST_NAME, columns.get(Field.LAST_NAME, 0))
        is_whole = 2 * sum(row.cell(other) in row.cell(name) for row in rows) > len(rows)
        if keys[other] == "preferredname" or is_whole:
            columns = {field: column for field, column in columns.items() if column != other}
        else:
            columns[missing[0]] = columns.pop(Field.NAME)
    return columns


def _layout_without_header(table: Table) -> Layout:
    """Titles, and headers that are not known, lack the addresses and numbers that the rows below have."""
    rows = table.rows[:_SAMPLE_ROWS]
    columns = _by_content(rows[len(rows) // 2 :], range(table.width))
    patterns = {Field.EMAIL: _EMAIL, Field.STUDENT_ID: _STUDENT_ID}
    telling = {columns[field]: pattern for field, pattern in patterns.items() if field in columns}
    header = None
    for row in rows[:_HEADER_WITHIN] if telling else ():
        if any(pattern.search(row.cell(column)[:300]) for column, pattern in telling.items()) and (
            len(row.cells) > 1 or len(columns) == 1
        ):
            break
        if len(row.cells) == 1 and columns.get(Field.NAME) == 0 and _is_plainly_a_name(row.cells[0]):
            break
        header = row
    below = [row for row in rows if header is None or row.number > header.number]
    return Layout(_by_content(below, range(table.width)), header, is_guessed=True)


def _is_plainly_a_name(text: str) -> bool:
    words = text.split()
    return 2 <= len(words) <= 3 and text.istitle() and all(map(str.isalpha, words)) and not TITLE.search(text)


def _by_content(rows: Sequence[Row], candidates: Sequence[int]) -> dict[Field, int]:
    columns: dict[Field, int] = {}
    names: list[int] = []
    for column in candidates:
        values = _values(rows, column)
        if 2 * len(values) < len(rows) or 2 * len(set(values)) <= len(values):
            continue
        if 2 * sum(bool(_EMAIL.search(value)) for value in values) > len(values):
            columns.setdefault(Field.EMAIL, column)
        elif _mostly(_STUDENT_ID, values) and max(map(len, values)) > 2:
            columns.setdefault(Field.STUDENT_ID, column)
        elif _mostly(_USERNAME, values):
            columns.setdefault(Field.USERNAME, column)
        elif _mostly(_NAME, values):
            names.append(column)
    if not names:
        return columns
    first, values = names[0], _values(rows, names[0])
    if first + 1 not in names or 2 * sum(" " in value for value in values) > len(values):
        return columns | {Field.NAME: first}
    last = first + 1
    if _surname_leads(rows, first, columns):
        first, last = last, first
    return columns | {Field.FIRST_NAME: first, Field.LAST_NAME: last}


def _surname_leads(rows: Sequence[Row], left: int, others: Mapping[Field, int]) -> bool:
    """Addresses and usernames mostly start as the first name does. A bare list is mostly "Last, First"."""
    column = others.get(Field.EMAIL, others.get(Field.USERNAME))
    if column is None:
        return not others

    def votes(name: int) -> int:
        return sum(row.cell(column)[:1].lower() == row.cell(name)[:1].lower() for row in rows)

    return votes(left + 1) > votes(left)


def _values(rows: Sequence[Row], column: int) -> list[str]:
    return [row.cell(column)[:300] for row in rows if row.cell(column)]


def _mostly(pattern: re.Pattern[str], values: Sequence[str]) -> bool:
    return 2 * sum(bool(pattern.fullmatch(value)) for value in values) > len(values)
