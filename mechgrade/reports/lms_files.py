"""A gradebook file from an LMS, into which scores are written with everything else left as it came."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from mechgrade.reports.grade_columns import GradeColumn, grade_columns
from mechgrade.reports.identifiers import best_column, faults, reason
from mechgrade.rosters.columns import IDENTIFIERS, Field
from mechgrade.rosters.parsing import Roster, read_roster
from mechgrade.rosters.people import Remark
from mechgrade.spreadsheets.decoding import decode
from mechgrade.spreadsheets.tables import Row, TableError, read_table
from mechgrade.spreadsheets.writing import PLAIN, as_text, csv_bytes

# The address first, as a row of totals that somebody has added may seem to have an ID.
_MOODLE_KEYS = (Field.EMAIL, Field.STUDENT_ID, Field.USERNAME)
_NUMBER = re.compile(r"[+-]?\d[\d.,]*( ?%)?")
_DECIMAL = re.compile(r"-?\d+([.,])(?:\d{1,2}|\d{4,})")
_NEGATIVE = re.compile(r"-\d+(\.\d+)?")
_TEXT_FORMULA = re.compile(r'="[^"]*"')


@dataclass(frozen=True)
class LmsFile:
    data: bytes
    roster: Roster
    header: Row
    all_columns: Sequence[GradeColumn]
    """With Moodle's percentages, letters and feedback."""
    decimal_mark: str
    people_rows: Sequence[Row]
    match_on: str = ""
    """The header of the column for Moodle to match on. Other LMSs choose for themselves."""
    unmatchable: Sequence[Remark] = ()
    """Rows that are left out, as that column would make Moodle refuse the whole file."""

    @property
    def columns(self) -> list[GradeColumn]:
        """Those into which scores can go."""
        return [column for column in self.all_columns if column.holds_points]

    @property
    def is_moodle(self) -> bool:
        return any(column.display for column in self.all_columns)

    def filled(
        self,
        scores: Mapping[tuple[int, int], float],
        *,
        without_rows: Collection[int] = (),
        without_columns: Collection[int] = (),
    ) -> bytes:
        """With scores by (row number, column index). A workbook comes back as CSV, which an LMS imports."""
        by_row: dict[int, dict[int, str]] = defaultdict(dict)
        for (number, column), score in scores.items():
            by_row[number][column] = f"{score:.12g}".replace(".", self.decimal_mark)
        table = self.roster.table
        if table.dialect.is_xlsx:
            kept = [column for column in range(table.width) if column not in without_columns]
            rows = (
                [by_row[row.number].get(column, row.cell(column)) for column in kept]
                for row in table.rows
                if row.number not in without_rows
            )
            return csv_bytes(
                ([float(c) if _NEGATIVE.fullmatch(c) else c for c in row] for row in rows), PLAIN
            )
        separator, pieces = table.dialect.separator, ["\ufeff" * table.dialect.has_bom]
        for number, (cells, line_end) in enumerate(_raw_rows(decode(self.data).text, separator), start=1):
            if number in without_rows:
                continue
            if number != self.header.number:
                cells = [_kept_as_text(cell) for cell in cells]
            quote_all = all(cell.startswith('"') for cell in cells)
            for column, text in by_row[number].items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = f'"{text}"' if quote_all or separator in text else text
            if number >= self.header.number:
                cells = [cell for column, cell in enumerate(cells) if column not in without_columns]
            pieces += [separator.join(cells), line_end]
        return "".join(pieces).encode(table.dialect.encoding, "replace")


def read_lms_file(data: bytes, *, identity_column: int | None = None) -> LmsFile:
    """`identity_column` is read as usernames, in place of those detected. Raises TableError."""
    roster = read_roster(data, obey_status=False)
    if roster.table.rows != read_table(data).rows and not roster.table.dialect.is_xlsx:
        raise TableError("This is a typed list, with no columns. Use the file as your LMS gave it to you.")
    header = roster.layout.header or roster.table.rows[0]
    below = [row for row in roster.table.rows if row.number > header.number]
    layout = roster.layout
    has_named_key = any(layout.fields[each] in IDENTIFIERS for each in layout.fields.keys() - layout.guessed)
    marked = {column.index for column in grade_columns(header, below, ()) if column.is_marked}
    # Grades such as 85.00 or EX can pass for IDs or statuses, so contents are believed only at need.
    mistaken = {
        each
        for each in layout.guessed
        if each in marked or (has_named_key and layout.fields[each] is not Field.EMAIL)
    }
    if mistaken:
        roster = read_roster(data, assign=dict.fromkeys(mistaken), obey_status=False)
    identity = set(roster.layout.fields)
    keys = [roster.layout.columns[field] for field in _MOODLE_KEYS if field in roster.layout.columns]
    if identity_column is not None:
        roster = read_roster(
            data, columns={Field.USERNAME: identity_column}, first_row=header.number + 1, obey_status=False
        )
        identity.add(identity_column)
        keys.insert(0, identity_column)
    elif roster.layout.header is None and roster.people and roster.people[0].row == header.number:
        raise TableError("This file has no row of headers. Use the file as your LMS gave it to you.")
    columns = grade_columns(header, below, identity)
    mark = _decimal_mark(below, identity, roster.table.dialect.separator)
    # Rows that name nobody, such as Canvas's points, belong with the header.
    named = [column for field, column in roster.layout.columns.items() if field in IDENTIFIERS]
    people_rows = [row for row in below if any(map(row.cell, named))]
    file = LmsFile(data, roster, header, columns, mark, people_rows)
    if file.is_moodle and not any(column.display for column in file.columns):
        raise TableError(
            "This file shows grades only as percentages or letters, and Moodle imports points. "
            "Export it from Moodle again, with the display type “Real”."
        )
    if not file.columns:
        raise TableError("This file has no column for grades. Make one in your LMS, and download it again.")
    return _matched_for_moodle(file, below, keys) if file.is_moodle and keys else file


def _matched_for_moodle(file: LmsFile, rows: Sequence[Row], keys: Sequence[int]) -> LmsFile:
    values = {file.header.cell(column): [row.cell(column) for row in rows] for column in keys}
    match_on = best_column(values)
    unmatchable = [
        Remark(row.number, f"“{' '.join(row.cells[:2])[:80].strip()}” {reason(fault, match_on)}.")
        for row, fault in zip(rows, faults(values[match_on]), strict=True)
        if fault
    ]
    return replace(file, match_on=match_on, unmatchable=unmatchable)


def _decimal_mark(rows: Sequence[Row], identity: set[int], separator: str) -> str:
    cells = (cell for row in rows for index, cell in enumerate(row.cells) if index not in identity)
    marks = Counter(found[1] for cell in cells if (found := _DECIMAL.fullmatch(cell)))
    return marks.most_common(1)[0][0] if marks else "," if separator == ";" else "."


def _raw_rows(text: str, separator: str) -> Iterator[tuple[list[str], str]]:
    """Cells with their own quotes and spaces, which the csv module would take away, and each line's end."""
    mark = re.escape(separator)
    cells: list[str] = []
    for found in re.finditer(rf'((?: *"(?:[^"]|"")*+")?[^{mark}\r\n]*)({mark}|\r\n|\r|\n|\Z)', text):
        cells.append(found[1])
        if found[2] != separator:
            yield cells, found[2]
            cells = []


def _kept_as_text(raw: str) -> str:
    """A name that a student chose in the LMS must not run when this file is opened."""
    quoted = re.fullmatch(r'( *")(.*)("[^"]*)', raw, re.DOTALL)
    before, text, after = quoted.groups() if quoted else ("", raw, "")
    if text.strip() == "-" or _NUMBER.fullmatch(text.strip()):
        return raw
    if _TEXT_FORMULA.fullmatch(text.replace('""', '"') if quoted else text):
        return raw
    return f"{before}{as_text(text)}{after}"
