"""The cells of an xlsx workbook, as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from typing import Any

from mechgrade.spreadsheets.limits import MAX_UNPACKED_BYTES, SAVE_AS, TableError

_MAX_SHEETS = 20
_EXCELS_LAST_ROW = 1_048_576
_OTHER_ARCHIVES = {
    "content.xml": "an OpenDocument file (.ods)",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "a Numbers file",
    "xl/workbook.bin": "a binary workbook (.xlsb)",
}

Records = Iterator[tuple[int, list[str]]]


def sheets(data: bytes) -> Iterator[tuple[str, Records]]:
    """Each visible sheet's name and numbered rows."""
    # Imported late, as it takes longer to load than most files take to read.
    import openpyxl

    with _damage_reported(), warnings.catch_warnings(action="ignore"):
        _check_archive(data)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    for sheet in book.worksheets[:_MAX_SHEETS]:
        if sheet.sheet_state == "visible":
            yield sheet.title, _records(sheet)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except TableError:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile, zlib and its XML parser raise.
        raise TableError(f"The workbook is damaged or incomplete. {SAVE_AS}") from error


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile reads no more of a member than its stated size.
        sizes = [member.file_size for member in archive.infolist()]
        names = set(archive.namelist())
    for name, kind in _OTHER_ARCHIVES.items():
        if name in names:
            raise TableError(f"This is {kind}, which cannot be read. {SAVE_AS}")
    if "[Content_Types].xml" not in names:
        raise TableError("This is a zip archive. Unpack it, and choose the spreadsheet inside.")
    if sum(sizes) > MAX_UNPACKED_BYTES:
        raise TableError(
            f"The workbook unpacks to more than {MAX_UNPACKED_BYTES // 2**20} MB. Save it as CSV."
        )


def _records(sheet: Any) -> Records:
    with _damage_reported():
        # Some exporters state a wrong size, which would cut the table short.
        sheet.reset_dimensions()
        for number, cells in enumerate(sheet.iter_rows(), start=1):
            if number > _EXCELS_LAST_ROW:
                raise TableError(f"The workbook is damaged. {SAVE_AS}")
            if cells:
                yield number, ["" if cell.value is None else _text(cell) for cell in cells]


def _text(cell: Any) -> str:
    match value := cell.value:
        case bool():
            return str(value).upper()
        case int() | float():
            return _number(value, cell.number_format or "")
        case datetime() if value.time() == time():
            return value.date().isoformat()
    return str(value).replace("_x000D_", "")


def _number(value: float, number_format: str) -> str:
    """Every stored digit, whatever the format rounds away; and the zeros and signs that it adds."""
    pattern = re.sub(r"\[[^\[\]]*\]", "", number_format.split(";")[0])
    if "%" in re.sub(r'"[^"]*"|\\.', "", pattern):
        return f"{value * 100:.15g}%"
    if not (isinstance(value, int) or (value.is_integer() and abs(value) < 1e21)):
        return f"{value:.15g}"
    digits = str(int(value))
    # Such as 000000, 000\-0000 or "S"00000.
    padded = re.fullmatch(r'(?:"(\w*)"|\\(\w))?(0(?:0|\\?[- ])*0)', pattern)
    if not padded or value < 0:
        return digits
    places = padded[3].replace("\\", "")
    digits = digits.zfill(count := places.count("0"))
    return (
        (padded[1] or padded[2] or "") + digits[:-count] + places.replace("0", "{}").format(*digits[-count:])
    )
