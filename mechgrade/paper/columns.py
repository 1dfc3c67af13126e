"""What each column of a spreadsheet of answers holds."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from openpyxl.utils import get_column_letter

from mechgrade.paper.boxes import Box
from mechgrade.paper.cells import is_empty, plain
from mechgrade.paper.faults import Cause, Fault
from mechgrade.rosters.columns import Field
from mechgrade.rosters.layouts import find_layout
from mechgrade.spreadsheets.tables import Row, Table, TableError
from problems.quantities import KINDS, QuantityError, unit_text

EXAM_HEADING = "Exam code"

_LABEL = re.compile(
    r"(?:q|question|problem)?[ ._]*0*(\d{1,3})[ ._(-]*([a-z]{1,2})(?![a-z])\)?(.*)", re.I | re.S
)
_UNIT = re.compile(r"(.*?)(?:\[([^\[\]]+)\]|\(([^()]+)\))")
_MAX_HEADING = 500


@dataclass(frozen=True)
class AnswerColumn:
    index: int
    box: Box
    unit: str
    """For bare numbers, as the header gives it."""


@dataclass
class Columns:
    header: Row
    rows: list[Row]
    identity: Mapping[Field, int]
    exam_code: int | None = None
    answers: list[AnswerColumn] = field(default_factory=list)
    faults: list[dict[str, str]] = field(default_factory=list)


def find_columns(table: Table, boxes: Sequence[Box]) -> Columns | None:
    """None if no row is a header that says who the students are."""
    by_label = {box.label: box for box in boxes}
    # Joining two markers' files leaves a second header.
    headers = [row for row in table.rows if _is_header(row, table, by_label)]
    if odd := [row for row in headers if row.cells != headers[0].cells]:
        raise TableError(
            f"Rows {headers[0].number} and {odd[0].number} are different headers. Upload one table at a time."
        )
    layout = find_layout(replace(table, rows=(headers[0],)) if headers else table)
    if not (header := layout.header) or not layout.is_usable:
        return None
    rows = [row for row in table.rows if row.number > header.number and row.cells != header.cells]
    columns = Columns(header, rows, layout.columns)
    matched = []
    # In a text file, a cell past the header's end is a fault of its row.
    width = table.width if table.dialect.is_xlsx else len(header.cells)
    for index in sorted(set(range(width)) - set(layout.columns.values())):
        heading = " ".join(plain(header.cell(index))[:_MAX_HEADING].split())
        if _letters(heading) == _letters(EXAM_HEADING):
            columns.exam_code = index
            continue
        try:
            matched.append(AnswerColumn(index, *_match(heading, by_label)))
        except Fault as fault:
            if any(not is_empty(plain(row.cell(index))) for row in rows):
                columns.faults.append(fault.at(_place(index), heading))

    uses = Counter(column.box.label for column in matched)
    for column in matched:
        if uses[column.box.label] == 1:
            columns.answers.append(column)
        else:
            repeat = Fault(Cause.REPEATED_COLUMN, f"{column.box.label} has several columns. Keep one.")
            columns.faults.append(repeat.at(_place(column.index), header.cell(column.index)))
    if missing := [box.label for box in boxes if box.label not in uses]:
        gap = Fault(Cause.MISSING_COLUMN, "No column was read for these, so their answers are as they were.")
        columns.faults.append(gap.at("Header", ", ".join(missing)))
    return columns


def _is_header(row: Row, table: Table, boxes: Mapping[str, Box]) -> bool:
    labels = filter(None, (_LABEL.fullmatch(plain(cell)[:_MAX_HEADING]) for cell in row.cells))
    if not any(f"Q{found[1]}{found[2].lower()}" in boxes for found in labels):
        return False
    layout = find_layout(replace(table, rows=(row,)))
    return layout.header is not None and layout.is_usable


def _match(heading: str, boxes: Mapping[str, Box]) -> tuple[Box, str]:
    found = _LABEL.fullmatch(heading)
    box = boxes.get(f"Q{found[1]}{found[2].lower()}") if found else None
    if not found or not box:
        message = f"A column of answers starts with the label of its box, such as {next(iter(boxes))}."
        raise Fault(Cause.UNKNOWN_COLUMN, message)
    # The wording has to fit too, or "Q1a marks" or another exam's Q1a would be taken for answers.
    wordings = ("", _letters(box.part.label), _letters(box.part.name))
    rest = found[3].strip()
    with_unit = None if rest.casefold() == box.part.label.casefold() else _UNIT.fullmatch(rest)
    if with_unit and _letters(with_unit[1]) in wordings:
        return box, _checked_unit((with_unit[2] or with_unit[3]).strip(), box)
    if _letters(rest) in wordings:
        return box, ""
    message = f"{box.label} is “{box.part.label}”. Use that or the label alone, with any unit in brackets."
    raise Fault(Cause.UNKNOWN_COLUMN, message)


def _checked_unit(unit: str, box: Box) -> str:
    if box.part.kind not in KINDS:
        raise Fault(Cause.COLUMN_UNIT, f"{box.label} is not a quantity, so it takes no unit.")
    try:
        return unit_text("" if unit == "-" else unit, box.part.kind)
    except QuantityError as error:
        raise Fault(Cause.COLUMN_UNIT, str(error)) from None


def _letters(text: str) -> str:
    """What is left of text in any letter case, spacing or code page."""
    return re.sub("[^a-z0-9]", "", text.lower())


def _place(index: int) -> str:
    return f"Column {get_column_letter(index + 1)}"
