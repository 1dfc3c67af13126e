"""One row's person, and what can be wrong with their details."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from mechgrade.rosters.columns import IDENTIFIERS, LABELS, NAMES, Field
from mechgrade.spreadsheets.tables import Row

_LONGEST = {Field.NAME: 190, Field.EMAIL: 254, Field.USERNAME: 254, Field.SECTION: 200}
_LONGEST_OTHER = 95
_NOTHING = {"-", "--", "–", "—", "?", "n/a", "#n/a", "(none)", "null"}
_NO_ID_YET = {"tba", "tbd", "tbc", "pending", "none", "nil", "unknown", "no id"}
_NAME_WITH_ID = re.compile(r"(.{1,200}?) ?\(([A-Z]{0,3}\d{5,20})\)")
_EMAIL = re.compile(r"[^\s@<>,;:()\[\]\"\\]+@[\w-]+(\.[\w-]+)+")
_SUFFIX = re.compile(r"(jr|sr|ii|iii|iv|phd)\.?", re.IGNORECASE)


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
    can_be_included: bool = False
    """The row was left out, but has details that an instructor could insist on."""


def person_in(row: Row, fields: Mapping[int, Field]) -> Person:
    values: dict[Field, str] = {}
    for column, field in sorted(fields.items()):
        values[field] = f"{values.get(field, '')} {_value(field, row.cell(column))}".strip()
    # Workday writes "Ann Example (1234567)".
    if both := _NAME_WITH_ID.fullmatch(values.get(Field.NAME, "")):
        values |= {Field.NAME: both[1], Field.STUDENT_ID: values.get(Field.STUDENT_ID) or both[2]}
    return _person(row.number, values)


def checked(people: Iterable[Person]) -> tuple[list[Person], list[Remark]]:
    """Those who are well formed and listed for the first time, and an error for each of the others."""
    sound, errors, first_seen = [], [], dict[tuple[Field, str], int]()
    for person in people:
        if faults := [*_faults(person), *_repeats(person, first_seen)]:
            errors.append(Remark(person.row, " ".join(faults)))
        else:
            sound.append(person)
    return sound, errors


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
    if field is not Field.USERNAME and text.lower() in _NO_ID_YET:
        return ""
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
