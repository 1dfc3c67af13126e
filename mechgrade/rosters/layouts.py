"""Which row of a roster is its header."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from mechgrade.rosters.assigning import assign_columns
from mechgrade.rosters.columns import IDENTIFIERS, NAMES, Field, Layout
from mechgrade.rosters.contents import Cells, is_email, is_id
from mechgrade.rosters.headings import key, read_heading
from mechgrade.rosters.labels import is_summary, is_title
from mechgrade.rosters.survey import sample_of
from mechgrade.spreadsheets.tables import Row, Table

_HEADER_WITHIN = 40
_WIDEST_PART = 12
_NO_HEADINGS = Row(0, ())
_WEBWORK = (
    *("student_id", "last_name", "first_name", "status", "comment", "section", "recitation"),
    *("email_address", "user_id", "password", "permission"),
)


def find_layout(table: Table) -> Layout:
    header = _known_header(table)
    if header is None and _is_webwork(table):
        return layout_under(None, Row(0, _WEBWORK[: table.width]), table.rows)
    if header is None:
        return _layout_by_contents(table)
    return layout_under(header, header, table.rows)


def layout_under(header: Row | None, headings: Row, rows: Sequence[Row]) -> Layout:
    below = [row for row in rows if header is None or row.number > header.number]
    fields, guessed = assign_columns(headings, below)
    return Layout(fields, header, headings, guessed, _repeats_every(headings, fields))


def _repeats_every(headings: Row, fields: Mapping[int, Field]) -> int:
    """A second name and address alone may be a parent's, so an ID or a serial number has to recur too."""
    keys = [key(cell) for cell in headings.cells]
    used = [column for column, field in fields.items() if field in NAMES + IDENTIFIERS]
    if not used or not (Field.STUDENT_ID in fields.values() or read_heading(headings.cell(0)).is_serial):
        return 0
    for width in range(max(used) + 1, min(len(keys), _WIDEST_PART)):
        part = keys[: max(used) + 1]
        if any(part) and keys[width : width + len(part)] == part:
            return width
    return 0


def fields_headed(row: Row) -> set[Field]:
    """The names and identifiers that the row heads. There are none if it has anyone's details in it."""
    if any(map(is_email, row.cells)):
        return set()
    headings = [heading for heading in map(read_heading, row.cells) if heading.field in NAMES + IDENTIFIERS]
    sure = {heading.field for heading in headings if heading.is_sure}
    if len(sure) < 2 and any(map(is_id, row.cells[:4])):
        return set()
    fields = {heading.field for heading in headings if heading.field}
    return fields if sure or len(fields) > 1 else set()


def _known_header(table: Table) -> Row | None:
    top = table.rows[:_HEADER_WITHIN]
    headed = {
        row: fields for row in top if (fields := fields_headed(row)) and not _is_stray(row, fields, top)
    }
    if not headed:
        return None
    # Of equals the last wins, as a title such as "Students" stands above the header.
    best = max(reversed(headed), key=lambda row: (len(headed[row]), _filled(row)))
    # A later table, such as a waiting list, may have a column more.
    header = next(
        row
        for row in headed
        if row.cells == best.cells or (len(headed[row]) > 1 and headed[row] == headed[best])
    )
    place = top.index(header)
    for upper, lower in zip(top[max(place - 1, 0) : place + 1], top[max(place, 1) : place + 2], strict=False):
        if {Field.FIRST_NAME, Field.LAST_NAME} <= headed.get(lower, set()) and _spans(upper, lower, headed):
            width = max(len(upper.cells), len(lower.cells))
            return Row(lower.number, tuple(lower.cell(c) or upper.cell(c) for c in range(width)))
    return header


def _spans(upper: Row, lower: Row, headed: dict[Row, set[Field]]) -> bool:
    """ "Name" stands over "Last" and "First", and the other headings have nothing under them."""
    return upper in headed and any(cell and not lower.cell(c) for c, cell in enumerate(upper.cells))


def _is_stray(row: Row, fields: set[Field], top: Sequence[Row]) -> bool:
    """One word like a heading may be a title above a wider table, a role, or somebody's name."""
    if len(fields) > 1:
        return False
    column = next(c for c, cell in enumerate(row.cells) if read_heading(cell).field in fields)
    others = [other for other in top if other.cells != row.cells]
    if any(other.cell(column) == row.cell(column) and _filled(other) > 1 for other in others):
        return True
    if any(other.number < row.number and any(map(is_email, other.cells)) for other in others) and column == 0:
        return _filled(row) == 1
    below = [other for other in others if other.number > row.number]
    is_caption = row.cell(column).endswith(":") and _filled(row) > 1 and not row.cells[-1].endswith(":")
    return bool(below) and (is_caption or 2 * _filled(row) < _usually_filled(below))


def _is_webwork(table: Table) -> bool:
    rows = [row for row in table.rows[:_HEADER_WITHIN] if not row.cells[0].startswith("#")]
    status = re.compile(r"(?i)[acdp]?|current|enrolled|audit|drop|withdraw|proctor")
    fitting = sum(
        9 <= len(row.cells) <= 12
        and bool(status.fullmatch(row.cell(3)) and re.fullmatch(r"\S+", row.cell(8)))
        and (is_email(row.cell(7)) or not row.cell(7))
        for row in rows
    )
    return 2 * fitting > len(rows) and any(row.cell(3) for row in rows) and Cells(rows, 8).are_distinct


def _layout_by_contents(table: Table) -> Layout:
    """Titles, and headers that are not known, lack the addresses and numbers that the rows below have."""
    sample = sample_of(table.rows)
    sample = sample[len(sample) // 2 :]
    columns = [Cells(sample, column) for column in range(max(len(row.cells) for row in sample))]
    telling = [c for c, cells in enumerate(columns) if cells.is_filled and cells.mostly(_has_details)]
    identifying = [c for c in telling if columns[c].are_emails or columns[c].are_ids]
    above: list[Row] = []
    for row in table.rows[:_HEADER_WITHIN] if telling else ():
        if any(is_email(row.cell(c)) or is_id(row.cell(c)) for c in identifying):
            if len(row.cells) > 1 or len(columns) == 1:
                break
        elif not identifying and len(row.cells) > 1 and all(_has_details(row.cell(c)) for c in telling):
            break
        above.append(row)
    else:
        above = []
    worded = [
        row
        for row in above
        if any(row.cell(c) and not _has_details(row.cell(c)) for c in identifying or telling)
        and 2 * _filled(row) > _usually_filled(sample)
        and not (row.cells[0].endswith(":") or row.cells[0].isdecimal())
    ]
    if worded:
        header = max(reversed(worded), key=_filled)
        return layout_under(header, header, table.rows)
    title = next((row for row in reversed(above) if is_summary(row.cells[0])), None)
    for row in above[above.index(title) + 1 :] if title else above:
        is_heading = _filled(row) == 1 and (is_title(row.cells[-1]) or not _is_plainly_a_name(row.cells[-1]))
        if not (is_heading or row.cells[0].endswith(":")):
            break
        title = row
    return layout_under(title, _NO_HEADINGS, table.rows)


def _has_details(cell: str) -> bool:
    return is_email(cell) or bool(re.match(r"\S*\d", cell[:50]))


def _is_plainly_a_name(text: str) -> bool:
    words = text.replace(",", " ").split()
    return 2 <= len(words) <= 3 and text.istitle() and all(map(str.isalpha, words))


def _filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _usually_filled(rows: Sequence[Row]) -> int:
    return Counter(map(_filled, rows)).most_common(1)[0][0]
