"""The people that a roster lists. It needs no database."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from mechgrade.rosters.columns import IDENTIFIERS, LABELS, NAMES, TITLE, Field, Layout, find_layout
from mechgrade.rosters.typed_lists import with_columns
from mechgrade.spreadsheets.tables import Row, Table, read_tables

_LONGEST = {Field.NAME: 190, Field.EMAIL: 254, Field.USERNAME: 254, Field.SECTION: 200}
_LONGEST_OTHER = 95
_NOTHING = {"-", "--", "–", "—", "?", "n/a", "#n/a", "(none)", "null"}
_EMAIL = re.compile(r"[^\s@<>,;:()\[\]\"\\]+@[\w-]+(\.[\w-]+)+")
_SUFFIX = re.compile(r"(jr|sr|ii|iii|iv|phd)\.?", re.IGNORECASE)
_STAFF = re.compile(r"teach|instructor|lecturer|professor|assistant|\bta\b|designer|observer|manager|grader")
_SUMMARY = re.compile(
    r"(grand |class |overall )?(totals?|count|average|sum)\b\W*(students)?[\W\d]*", re.IGNORECASE
)


@dataclass(frozen=True)
class Person:
    row: int
    name: str = ""
    sort_name: str = ""
    """Written “Last, First”, where the file tells the two apart."""
    email: str = ""
    username: str = ""
    student_id: str = ""
    external_id: str = ""
    section: str = ""

    def __str__(self) -> str:
        return self.name or self.email or self.username or self.student_id or self.external_id


@dataclass(frozen=True, order=True)
class Remark:
    row: int
    message: str


@dataclass
class Roster:
    table: Table
    layout: Layout
    people: list[Person] = field(default_factory=list)
    errors: list[Remark] = field(default_factory=list)
    skipped: list[Remark] = field(default_factory=list)
    """Rows that list no student, such as Canvas's "Points Possible"."""
    other_sheets: list[str] = field(default_factory=list)


def read_roster(
    data: bytes,
    *,
    encoding: str = "",
    columns: Mapping[Field, int] | None = None,
    first_row: int | None = None,
) -> Roster:
    """`columns` and `first_row` replace what would be detected. Raises TableError if nothing can be read."""
    tables = map(with_columns, read_tables(data, encoding=encoding))
    sheets = [Roster(table, find_layout(table)) for table in tables]
    roster = max(sheets, key=lambda sheet: min(len(sheet.layout.columns) - sheet.layout.is_guessed, 2))
    roster.other_sheets = [sheet.table.sheet for sheet in sheets if sheet is not roster]
    if columns is not None:
        roster.layout = replace(roster.layout, columns=columns, is_guessed=False)
    if first_row is not None:
        above = [row for row in roster.table.rows if row.number < first_row]
        roster.layout = replace(roster.layout, header=above[-1] if above else None)
    if roster.layout.is_usable:
        _read_people(roster)
    return roster


def _read_people(roster: Roster) -> None:
    layout, listed = roster.layout, []
    for row in roster.table.rows:
        if layout.header and (row.number <= layout.header.number or row.cells == layout.header.cells):
            if layout.is_guessed and row.number <= layout.header.number:
                roster.skipped.append(Remark(row.number, f"“{row.cells[0][:60]}” looks like a heading."))
            continue
        row = _with_name_rejoined(row, roster)
        values = {field: _value(field, row.cell(column)) for field, column in layout.columns.items()}
        person = _person(row.number, values)
        if reason := _reason_to_skip(person, row, values.get(Field.ROLE, ""), roster):
            roster.skipped.append(Remark(row.number, reason))
        else:
            listed.append(person)
    roster.people, roster.errors = checked(listed)


def checked(people: Iterable[Person]) -> tuple[list[Person], list[Remark]]:
    """Those who are well formed and listed for the first time, and an error for each of the others."""
    sound, errors, first_seen = [], [], dict[tuple[Field, str], int]()
    for person in people:
        if faults := [*_faults(person), *_repeats(person, first_seen)]:
            errors.append(Remark(person.row, " ".join(faults)))
        else:
            sound.append(person)
    return sound, errors


def _with_name_rejoined(row: Row, roster: Roster) -> Row:
    """Typed without quotation marks, "Last, First" pushes the later cells one column along."""
    columns, header = roster.layout.columns, roster.layout.header
    name, email = columns.get(Field.NAME), columns.get(Field.EMAIL, -1)
    if name is None or roster.table.dialect.is_xlsx or roster.table.dialect.separator != ",":
        return row
    if not re.fullmatch(r"[^\d@]+", row.cell(name + 1)) or "," in row.cell(name):
        return row
    if email > name and "@" in row.cell(email) + row.cell(email + 1):
        is_pushed = "@" not in row.cell(email)
    else:
        is_long = header is not None and len(row.cells) > len(header.cells)
        is_pushed = is_long and not roster.layout.is_guessed and row.cell(name + 1)[0].isupper()
    if not is_pushed:
        return row
    return Row(row.number, (*row.cells[:name], ", ".join(row.cells[name : name + 2]), *row.cells[name + 2 :]))


def _value(field: Field, cell: str) -> str:
    if field in NAMES and "\n" in cell and re.search(r"[@\t;]", cell):
        return cell
    text = " ".join(cell.split())
    if text.lower() in _NOTHING and not (field in NAMES and text.isalpha()):
        return ""
    if field not in IDENTIFIERS:
        return re.sub(r"^'(?=[-=+@])", "", text)
    # Brightspace's "#" and a spreadsheet's apostrophe both mean "this is text".
    text = text.lstrip("#'").strip()
    if field is Field.EMAIL:
        return re.sub(r"(?i)^mailto:", "", text.rpartition("<")[2].strip("<>(),;. "))
    if re.fullmatch(r"\d+[.,]00?", text):
        return re.split("[.,]", text)[0]
    return re.sub("[, ]", "", text) if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text) else text


def _person(row: int, values: Mapping[Field, str]) -> Person:
    name, first, last = (values.get(field, "") for field in NAMES)
    suffixes: list[str] = []
    if name and not (first and last):
        parts = [part.strip() for part in name.split(",") if part.strip()]
        suffixes = [part for part in parts[1:] if _SUFFIX.fullmatch(part)]
        parts = [part for part in parts if part not in suffixes]
        last, first = parts if len(parts) == 2 else ("", "")
    if first or last:
        name = " ".join(filter(None, [first, last, *suffixes]))
    sort_name = f"{' '.join([last, *suffixes])}, {first}" if first and last else ""
    others = {field.value: values.get(field, "") for field in (*IDENTIFIERS, Field.SECTION)}
    return Person(row, name, sort_name, **others)


def _reason_to_skip(person: Person, row: Row, role: str, roster: Roster) -> str:
    columns = roster.layout.columns
    filled = [cell for cell in row.cells if cell]
    not_a_student = f"“{filled[0][:60]}” is not a student."
    identifiers = [value for field in IDENTIFIERS if (value := getattr(person, field))]
    is_canvas = Field.EXTERNAL_ID in columns
    if not str(person) or not any(map(str.isalnum, "".join(filled))) or _SUMMARY.fullmatch(filled[0][:100]):
        return not_a_student
    if not identifiers and person.name.lower() in ("points possible", "manual posting", "muted"):
        return not_a_student
    if len(filled) == 1 and TITLE.search(filled[0]) and (not identifiers or " " in identifiers[0]):
        return not_a_student
    is_canvas_test = person.name == "Test Student" or re.fullmatch("[0-9a-f]{40}", person.username)
    if (is_canvas and is_canvas_test and not person.student_id) or person.username.endswith("_previewuser"):
        return f"{person} is the LMS's test student."
    if _STAFF.search(role.lower()):
        return f"{person} is listed as “{role[:60]}”. Staff are added on the People page."
    return ""


def _faults(person: Person) -> Iterator[str]:
    for kind in (Field.NAME, *IDENTIFIERS, Field.SECTION):
        value, label = getattr(person, kind), LABELS[kind]
        if len(value) > (longest := _LONGEST.get(kind, _LONGEST_OTHER)):
            yield f"{label} is longer than {longest} characters."
        elif "\n" in value:
            yield 'A stray quotation mark (") has joined several rows into one.'
        elif kind is Field.EMAIL and value and not _EMAIL.fullmatch(value):
            yield f"“{value}” is not an email address."
        elif kind is Field.NAME and value and not any(map(str.isalpha, value)):
            yield f"“{value}” is not a name."
        elif kind in IDENTIFIERS and re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", value):
            yield f"{label} “{value}” was shortened by a spreadsheet. Enter it again, as text."
        elif "\ufffd" in value:
            yield f"Letters of “{value}” were lost when the file was saved. Type them again."


def _repeats(person: Person, first_seen: dict[tuple[Field, str], int]) -> Iterator[str]:
    kinds = [kind for kind in IDENTIFIERS if getattr(person, kind)] or [Field.NAME]
    for kind in kinds:
        value = getattr(person, kind)
        if (earlier := first_seen.get((kind, value.casefold()))) is not None:
            yield f"{LABELS[kind]} “{value[:100]}” is also in row {earlier}."
            return
    first_seen.update({(kind, getattr(person, kind).casefold()): person.row for kind in kinds})
