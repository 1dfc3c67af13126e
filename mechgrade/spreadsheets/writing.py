"""Spreadsheets in which text stays text, numbers stay numbers and nothing stays empty."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

Value = str | float | None
Rows = Iterable[Sequence[Value]]

_CONTENT_TYPES = {
    "csv": "text/csv",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# A spreadsheet skips leading spaces, and some take the full-width signs too. A lone dash does nothing.
_FORMULA = re.compile(r"(?!-\Z)(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")
# Excel would drop the zeros of 007, round a long ID, and take 1/2 for a date. A short integer is safe.
_EXCEL_WOULD_CONVERT = re.compile(r"(?![1-9]\d{0,10}\Z|0\Z)\s*[.,]?\d[\d\s.,/:%eE+-]*\Z")
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, kw_only=True)
class Dialect:
    separator: str = ","
    decimal_mark: str = "."
    encoding: str = "utf-8"
    byte_order_mark: bytes = b""
    quote_all: bool = False
    for_excel: bool = False
    """Also puts an apostrophe before text that Excel would turn into a number or a date."""


PLAIN = Dialect()
EXCEL_POINT = Dialect(byte_order_mark=codecs.BOM_UTF8, for_excel=True)
EXCEL_COMMA = Dialect(separator=";", decimal_mark=",", byte_order_mark=codecs.BOM_UTF8, for_excel=True)


def csv_chunks(rows: Rows, dialect: Dialect = EXCEL_POINT) -> Iterator[bytes]:
    """The file in pieces, so that a long one is never held whole."""
    buffer = io.StringIO()
    writer = csv.writer(
        buffer, delimiter=dialect.separator, quoting=csv.QUOTE_ALL if dialect.quote_all else csv.QUOTE_MINIMAL
    )
    lines = [dialect.byte_order_mark]
    for row in rows:
        writer.writerow([_csv_text(value, dialect) for value in row])
        lines.append(buffer.getvalue().encode(dialect.encoding, "replace"))
        buffer.seek(0)
        buffer.truncate()
        if len(lines) >= 500:
            yield b"".join(lines)
            lines = []
    yield b"".join(lines)


def csv_bytes(rows: Rows, dialect: Dialect = EXCEL_POINT) -> bytes:
    return b"".join(csv_chunks(rows, dialect))


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A sheet for each title, whose first row is its header."""
    workbook = Workbook(write_only=True)
    bold, wrapped = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(_sheet_title(title, workbook.sheetnames))
        sheet.freeze_panes = "B2"
        for number, row in enumerate(rows):
            cells = []
            for place, value in enumerate(row, start=1):
                cell = WriteOnlyCell(sheet, _xml_text(value) if isinstance(value, str) else value)
                if isinstance(value, str):
                    cell.data_type, cell.number_format = "s", "@"
                if number == 0:
                    cell.font, cell.alignment = bold, wrapped
                    sheet.column_dimensions[get_column_letter(place)].width = 20
                cells.append(cell)
            sheet.append(cells)
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def zip_bytes(files: Iterable[tuple[str, bytes]]) -> bytes:
    """Their names may hold anything, and are numbered, as two may be alike."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, (name, data) in enumerate(files, start=1):
            archive.writestr(_safe_name(f"{number:02} {name}"), data)
    return content.getvalue()


def download_headers(file_name: str) -> dict[str, str]:
    name = _safe_name(file_name)
    extension = name.rpartition(".")[2]
    return {
        "Content-Type": _CONTENT_TYPES.get(extension.lower(), "application/octet-stream"),
        "Content-Disposition": content_disposition_header(True, name) or "attachment",
        "Cache-Control": "no-store",
    }


def download(content: bytes, file_name: str) -> HttpResponse:
    """The name may hold anything, such as a course's title."""
    return HttpResponse(content, headers=download_headers(file_name))


def as_text(text: str) -> str:
    """With an apostrophe wherever a spreadsheet might begin a formula."""
    # Opened with another separator than its own, a file is split at these, and quotes are no help.
    text = re.sub(r"(?<=[,;\t\r\n])(?=[=@]|[+-](?![\d.]*(?:\s|$)))", "'", text)
    return f"'{text}" if _FORMULA.match(text) else text


def _safe_name(file_name: str) -> str:
    safe = re.sub(r"[^\w. ()-]+", " ", file_name).strip(" .")
    stem, _, extension = " ".join(safe.split()).rpartition(".")
    return f"{stem[:120].strip()}.{extension}" if stem else extension


def _csv_text(value: Value, dialect: Dialect) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return f"{value:.12g}".replace(".", dialect.decimal_mark)
    text = as_text(value.replace("\0", "\N{REPLACEMENT CHARACTER}"))
    return f"'{text}" if dialect.for_excel and _EXCEL_WOULD_CONVERT.match(text) else text


def _xml_text(text: str) -> str:
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def _sheet_title(wanted: str, taken: Sequence[str]) -> str:
    """Excel allows 31 characters, few signs, and no two titles that differ only in case."""
    words = " ".join(re.sub(r"[\\/*?:\[\]']", " ", _xml_text(wanted)).split())
    base = words.encode("utf-16-le")[:52].decode("utf-16-le", "ignore").strip() or "Sheet"
    used = {"history", *(title.casefold() for title in taken)}
    candidates = (base, *(f"{base} {number}" for number in range(2, len(used) + 2)))
    return next(title for title in candidates if title.casefold() not in used)
