"""The people that a roster lists. It needs no database."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace

from mechgrade.rosters.columns import Field, Layout
from mechgrade.rosters.layouts import fields_headed, find_layout, layout_under
from mechgrade.rosters.lines import Line
from mechgrade.rosters.people import Person, Remark, checked, person_in
from mechgrade.rosters.sifting import sift
from mechgrade.rosters.typed_lists import with_columns
from mechgrade.spreadsheets.tables import Row, Table, TableError, read_tables

__all__ = ["Person", "Remark", "Roster", "read_roster"]

_MOST_TABLES = 20
_SAMPLE_ROWS = 50


@dataclass
class Roster:
    table: Table
    layout: Layout
    people: list[Person] = field(default_factory=list)
    errors: list[Remark] = field(default_factory=list)
    skipped: list[Remark] = field(default_factory=list)
    """Every row that is left out, but for the header."""
    withdrawn: list[Person] = field(default_factory=list)
    """Those of them whose status says that they are not in the class."""
    overruled: list[Remark] = field(default_factory=list)
    """Rows that would have been left out, had they not been asked for."""
    doubts: dict[str, list[int]] = field(default_factory=dict)
    """Rows that are read as students but should be checked, by what is odd about them."""
    other_sheets: list[str] = field(default_factory=list)


def read_roster(
    data: bytes,
    *,
    encoding: str = "",
    columns: Mapping[Field, int] | None = None,
    assign: Mapping[int, Field | None] | None = None,
    first_row: int | None = None,
    include: Collection[int] = (),
    leave_out: Collection[int] = (),
    obey_status: bool = True,
) -> Roster:
    """`columns` and `first_row` replace what would be detected, and `assign` amends it, by column from 0.

    `include` and `leave_out` are rows' numbers. Raises TableError if nothing can be read.
    """
    tables = map(with_columns, read_tables(data, encoding=encoding))
    sheets = [Roster(table, find_layout(table)) for table in tables]
    roster = max(sheets, key=lambda sheet: min(len(sheet.layout.columns) - sheet.layout.is_guessed, 2))
    roster.other_sheets = [sheet.table.sheet for sheet in sheets if sheet is not roster]
    table, detected = roster.table, roster.layout
    _check_choices(table, assign or {}, include, leave_out)
    if columns is not None:
        fields = {column: field for field, column in columns.items()}
        roster.layout = replace(detected, fields=fields, guessed=frozenset())
    roster.layout = roster.layout.assigned(assign or {})
    if first_row is not None:
        above = [row for row in table.rows if row.number < first_row]
        roster.layout = replace(roster.layout, header=above[-1] if above else None)
    if roster.layout.is_usable:
        follow = roster.layout.fields == detected.fields
        lines = [
            line
            for rows in _parts(table, roster.layout)
            for line in _lines(rows, roster, follow_headers=follow)
        ]
        _read_people(roster, lines, set(include), set(leave_out), obey_status)
    return roster


def _check_choices(
    table: Table, columns: Collection[int], include: Collection[int], leave_out: Collection[int]
) -> None:
    if columns and (last := max(columns)) >= table.width:
        raise TableError(f"There is no column {last + 1}. The file has {table.width}.")
    if (last := max([*include, *leave_out], default=0)) > table.rows[-1].number:
        raise TableError(f"There is no row {last}. The file ends at row {table.rows[-1].number}.")
    if both := set(include) & set(leave_out):
        raise TableError(f"Row {min(both)} cannot be both included and left out.")


def _lines(rows: list[Row], roster: Roster, *, follow_headers: bool) -> Iterator[Line]:
    """A second table, such as a waiting list, may have its columns in another order."""
    layout = roster.layout
    start = layout.header.number if layout.header else 0
    layouts = {layout.headings.cells: layout}
    for place, row in enumerate(rows):
        is_header = row.number > start and (row.cells in layouts or _is_another_header(row, layout))
        if is_header and follow_headers:
            if row.cells not in layouts and len(layouts) < _MOST_TABLES:
                layouts[row.cells] = layout_under(row, row, rows[place : place + _SAMPLE_ROWS])
            layout = layouts.get(row.cells, layout)
        row = _with_name_rejoined(row, layout, roster.table)
        yield Line(row, layout, person_in(row, layout.fields), is_header, is_above=row.number <= start)


def _parts(table: Table, layout: Layout) -> Iterator[list[Row]]:
    """The rows; or of a list that goes on beside itself, those of each part."""
    if not (width := layout.repeats_every) or max(layout.fields) >= width:
        yield list(table.rows)
        return
    start = layout.header.number if layout.header else 0
    for left in range(0, len(layout.headings.cells), width):
        rows = (Row(row.number, row.cells[left : left + width]) for row in table.rows)
        # A blank line may be numbered already.
        yield [row for row in rows if any(row.cells[bool(left) :]) and (not left or row.number > start)]


def _is_another_header(row: Row, layout: Layout) -> bool:
    details = "".join(row.cell(column) for column in layout.fields)
    return not re.search(r"[\d@]", details) and len(fields_headed(Row(row.number, row.cells[:20]))) > 1


def _read_people(
    roster: Roster, lines: list[Line], include: set[int], leave_out: set[int], obey_status: bool
) -> None:
    listed, doubts = [], defaultdict(list)
    for line, verdict in zip(lines, sift(lines, obey_status=obey_status), strict=True):
        number, person = line.row.number, line.person
        if number in include and not str(person):
            roster.errors.append(Remark(number, "It cannot be included, as it has no name, email or ID."))
        elif number in include:
            listed.append(person)
            roster.overruled += [Remark(number, verdict.reason)] if verdict.reason else []
        elif number == roster.layout.headings.number and line.is_above and fields_headed(line.row):
            continue
        elif verdict.reason:
            roster.skipped.append(Remark(number, verdict.reason, can_be_included=bool(str(person))))
            roster.withdrawn += [person] if verdict.is_withdrawn else []
        elif number in leave_out:
            roster.skipped.append(Remark(number, f"You chose to leave out {person}."))
        else:
            listed.append(person)
            if verdict.doubt:
                doubts[verdict.doubt].append(number)
    roster.people, errors = checked(listed)
    roster.skipped.sort()
    roster.errors = sorted(roster.errors + errors)
    sound = {person.row for person in roster.people}
    roster.doubts = {
        doubt: kept for doubt, rows in doubts.items() if (kept := [r for r in rows if r in sound])
    }


def _with_name_rejoined(row: Row, layout: Layout, table: Table) -> Row:
    """Typed without quotation marks, "Last, First" pushes the later cells one column along."""
    columns, header = layout.columns, layout.header
    name, email = columns.get(Field.NAME), columns.get(Field.EMAIL, -1)
    if name is None or table.dialect.is_xlsx or table.dialect.separator != ",":
        return row
    if not re.fullmatch(r"[^\d@]+", row.cell(name + 1)) or "," in row.cell(name):
        return row
    if email > name and "@" in row.cell(email) + row.cell(email + 1):
        is_pushed = "@" not in row.cell(email)
    else:
        is_long = header is not None and len(row.cells) > len(header.cells)
        is_pushed = is_long and not layout.is_guessed and row.cell(name + 1)[0].isupper()
    if not is_pushed:
        return row
    return Row(row.number, (*row.cells[:name], ", ".join(row.cells[name : name + 2]), *row.cells[name + 2 :]))
