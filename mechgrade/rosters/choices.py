"""A roster's columns and rows as the page, the command and the API name them, and as their users do."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from mechgrade.rosters.columns import Field
from mechgrade.rosters.parsing import Roster
from mechgrade.spreadsheets.limits import MAX_ROWS, TableError

NO_FIELD = "none"
_SHOWN = 40
_NAMED = 5


@dataclass(frozen=True)
class Column:
    number: int
    """From 1."""
    heading: str
    example: str
    field: Field | None
    is_guessed: bool

    def __str__(self) -> str:
        if self.heading:
            return f"{self.number} “{self.heading}”"
        return f"{self.number} (such as “{self.example}”)" if self.example else str(self.number)


def columns_of(roster: Roster) -> list[Column]:
    """All that have a heading or anything in them."""
    layout, listed = roster.layout, {person.row for person in roster.people}
    start = layout.header.number if layout.header else 0
    below = [row for row in roster.table.rows if row.number > start]
    rows = [row for row in below if row.number in listed] or below
    examples: dict[int, str] = {}
    for row in rows:
        if len(examples) < len(row.cells):
            examples = {c: cell for c, cell in enumerate(row.cells) if cell} | examples
    used = {*examples, *layout.fields, *(c for c, cell in enumerate(layout.headings.cells) if cell)}
    if layout.repeats_every and max(layout.fields, default=0) < layout.repeats_every:
        used = {column for column in used if column < layout.repeats_every}
    return [
        Column(
            c + 1,
            _short(layout.headings.cell(c)),
            _short(examples.get(c, "")),
            layout.fields.get(c),
            c in layout.guessed,
        )
        for c in sorted(used)
    ]


@dataclass(frozen=True)
class Doubt:
    message: str
    rows: str
    who: str

    def __str__(self) -> str:
        return f"{'row' if self.rows.isdecimal() else 'rows'} {self.rows} ({self.who})"


def doubts_of(roster: Roster) -> list[Doubt]:
    names = {person.row: _short(str(person)) for person in roster.people}
    doubts = []
    for message, rows in roster.doubts.items():
        who = "; ".join(names[row] for row in rows[:_NAMED])
        more = f" and {len(rows) - _NAMED:,} more" if len(rows) > _NAMED else ""
        doubts.append(Doubt(message, write_rows(set(rows)), who + more))
    return doubts


def read_assignment(text: str) -> tuple[int, Field | None]:
    """From "3=student_id" or "3=none", to a column counted from 0. Raises TableError."""
    number, _, name = (part.strip() for part in text.partition("="))
    names = [*Field, NO_FIELD]
    if not re.fullmatch("[1-9][0-9]{0,5}", number) or name not in names:
        raise TableError(f"Give a column's number, “=” and one of: {', '.join(names)}.")
    return int(number) - 1, None if name == NO_FIELD else Field(name)


def read_rows(text: str) -> set[int]:
    """From "4, 7-9". Raises TableError."""
    rows: set[int] = set()
    for part in filter(None, re.split(r"[,;\s]+", re.sub(" ?[-–] ?", "-", text))):
        found = re.fullmatch("([1-9][0-9]{0,6})(?:-([0-9]{1,7}))?", part)
        span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
        if not span or len(rows) + len(span) > MAX_ROWS:
            raise TableError(f"Give up to {MAX_ROWS:,} row numbers, such as 4, 7-9.")
        rows.update(span)
    return rows


def write_rows(rows: Iterable[int]) -> str:
    spans: list[list[int]] = []
    for row in sorted(rows):
        if spans and spans[-1][1] == row - 1:
            spans[-1][1] = row
        else:
            spans.append([row, row])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in spans)


def _short(text: str) -> str:
    text = " ".join(text[: 2 * _SHOWN].split())
    return text if len(text) <= _SHOWN else f"{text[: _SHOWN - 1]}…"
