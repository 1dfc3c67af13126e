"""The one reader of people's spreadsheets: CSV, TSV, xlsx and Blackboard's ".xls". It needs no Django."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from mechgrade.spreadsheets import workbooks
from mechgrade.spreadsheets.decoding import decode
from mechgrade.spreadsheets.limits import MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, SAVE_AS, TableError

__all__ = ["MAX_BYTES", "Dialect", "Row", "Table", "TableError", "read_table", "read_tables"]

# Of two that fit equally well the earlier wins, as commas also occur within names and numbers.
_SEPARATORS = "\t;|,"
_SAMPLE_LINES = 200
_END = "\uffff"
_SEP_LINE = re.compile(r'\s*"?sep=([^\w"\r\n])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]"
)
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel or Word file, or a workbook with a password",
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"{\\rtf": "a rich text document",
    b"\x1f\x8b": "a compressed archive",
    b"7z\xbc\xaf": "a compressed archive",
    b"Rar!": "a compressed archive",
}


@dataclass(frozen=True)
class Dialect:
    """How a file was saved: enough to write another like it."""

    is_xlsx: bool = False
    encoding: str = "utf-8"
    """A Python codec that writes no byte-order mark of its own."""
    has_bom: bool = False
    separator: str = ","
    encoding_is_assumed: bool = False
    """The file is in a legacy code page, which nothing in it names. Say so, and let the user choose."""


@dataclass(frozen=True)
class Row:
    number: int
    """As in the file, from 1."""
    cells: tuple[str, ...]
    """Trimmed, and without the empty cells at the end."""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    rows: tuple[Row, ...]
    """Never empty. Empty rows are left out; titles and headers are not."""
    dialect: Dialect
    sheet: str = ""

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in self.rows)


def read_table(data: bytes, *, encoding: str = "") -> Table:
    """The file's table, or a workbook's first. Raises TableError, whose message is for the user."""
    return next(read_tables(data, encoding=encoding))


def read_tables(data: bytes, *, encoding: str = "") -> Iterator[Table]:
    """Each visible sheet with something in it. `encoding` is for a file that does not show its own."""
    if len(data) > MAX_BYTES:
        raise TableError(f"The file is larger than {MAX_BYTES // 2**20} MB.")
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise TableError(f"This is {kind}, which cannot be read. {SAVE_AS}")
    if data.startswith(b"PK\x03\x04"):
        tables: Iterable[Table] = (
            Table(_rows(records), Dialect(is_xlsx=True), name) for name, records in workbooks.sheets(data)
        )
    else:
        tables = [_read_text(data, encoding)]
    is_empty = True
    for table in tables:
        if table.rows:
            is_empty = False
            yield table
    if is_empty:
        raise TableError("The file is empty.")


def _read_text(data: bytes, encoding: str) -> Table:
    decoded = decode(data, encoding)
    text = decoded.text
    if re.match(r"\s*<(\?xml|!doctype|html|table|meta)\b", text, re.IGNORECASE):
        raise TableError(f"This is a web page or an XML file, which cannot be read. {SAVE_AS}")
    if declared := _SEP_LINE.match(text):
        separator, text = declared[1], "\n" + text[declared.end() :]
    else:
        sample = list(islice(filter(str.strip, io.StringIO(text, newline=None)), _SAMPLE_LINES))
        best, separator = 0.0, ","
        for candidate in _SEPARATORS:
            if (fit := _fit(sample, candidate)) > best:
                best, separator = fit, candidate
    dialect = Dialect(False, decoded.encoding, decoded.has_bom, separator, decoded.is_assumed)
    return Table(_rows(_records(text, separator)), dialect)


def _fit(lines: list[str], separator: str) -> float:
    """Higher when more lines split, when they split alike, and when they split into more cells."""
    try:
        records = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return 0
    # A tab that only pads a cell, before or after the true separator, splits nothing.
    widths = Counter(len(cells) for cells in records if sum(map(_stands_alone, cells)) > 1)
    if not widths:
        return 0.1 if any(line.strip(" \n").endswith(separator) for line in lines) else 0
    width, alike = widths.most_common(1)[0]
    return (alike + widths.total()) * (1 + 0.1 * min(width, 8))


def _stands_alone(cell: str) -> bool:
    cell = cell.strip()
    return bool(cell) and cell[0] not in _SEPARATORS and cell[-1] not in _SEPARATORS


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    # The csv module lets an unclosed quotation mark swallow the rest of the file; the last line shows it.
    lines = io.StringIO(f"{text.replace(_END, '')}\n{_END}", newline=None)
    number = 0
    try:
        for number, cells in enumerate(csv.reader(lines, delimiter=separator, skipinitialspace=True), 1):
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                raise TableError(f'Row {number} opens a quotation mark (") that is never closed.')
            if cells:
                yield number, cells
    except csv.Error:
        raise TableError(
            f'Row {number + 1} has a cell that is too long, or a quotation mark (") that is never closed.'
        ) from None


def _rows(records: Iterable[tuple[int, Sequence[str]]]) -> tuple[Row, ...]:
    rows: list[Row] = []
    cells_read = 0
    for number, record in records:
        cells_read += len(record)
        if cells_read > MAX_CELLS:
            raise TableError(f"The file has more than {MAX_CELLS:,} cells. Delete the columns not needed.")
        cells = [_tidy(cell) if cell else "" for cell in record]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise TableError(f"Row {number} has more than {MAX_COLUMNS:,} columns.")
        if cells:
            rows.append(Row(number, tuple(cells)))
        if len(rows) > MAX_ROWS:
            raise TableError(f"The file has more than {MAX_ROWS:,} rows. Split it into smaller files.")
    return tuple(rows)


def _tidy(cell: str) -> str:
    cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell)).strip()
    # Exporters write ="007" to keep Excel from dropping the zeros.
    formula = _TEXT_FORMULA.fullmatch(cell)
    return formula[1].strip() if formula else cell
