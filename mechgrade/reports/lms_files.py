"""A gradebook file from an LMS, into which scores are written with everything else left as it came."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from mechgrade.rosters.columns import Field
from mechgrade.rosters.parsing import Roster, read_roster
from mechgrade.spreadsheets.decoding import decode
from mechgrade.spreadsheets.tables import Row, TableError, read_table
from mechgrade.spreadsheets.writing import PLAIN, as_text, csv_bytes

_NOT_GRADES = re.compile(
    r"end-of-line indicator|last access|availability|child course id|institution|department|suspended"
    r"|integration id|root account|last downloaded from this course|.*\((percentage|letter|feedback)\)"
)
# Blackboard's and Brightspace's, within a header.
_POINTS = re.compile(r"(?:\[total pts: *(?:up to +)?|maxpoints: *)(\d[\d.,]*)")
_DECORATION = re.compile(
    r"^\w+: (?=.*\(real\)$)| \(real\)$| \(\d+\)$| *\[total pts.*| *\|\d+$| points grade.*"
)
_NUMBER = re.compile(r"[+-]?\d[\d.,]*( ?%)?")
_DECIMAL = re.compile(r"-?\d+([.,])(?:\d{1,2}|\d{4,})")
_NEGATIVE = re.compile(r"-\d+(\.\d+)?")
_TEXT_FORMULA = re.compile(r'="[^"]*"')


@dataclass(frozen=True)
class GradeColumn:
    index: int
    header: str
    points: float | None
    """What it is out of, where the file says."""

    @property
    def title(self) -> str:
        """The header, in lower case and less what the LMS adds to it."""
        return _DECORATION.sub("", plain(self.header)).strip()


@dataclass(frozen=True)
class LmsFile:
    data: bytes
    roster: Roster
    header: Row
    columns: tuple[GradeColumn, ...]
    decimal_mark: str

    def filled(self, scores: Mapping[tuple[int, int], float]) -> bytes:
        """With scores by (row number, column index). A workbook comes back as CSV, which an LMS imports."""
        by_row: dict[int, dict[int, str]] = defaultdict(dict)
        for (number, column), score in scores.items():
            by_row[number][column] = f"{score:.12g}".replace(".", self.decimal_mark)
        table = self.roster.table
        if table.dialect.is_xlsx:
            rows = (
                [by_row[row.number].get(c, row.cell(c)) for c in range(table.width)] for row in table.rows
            )
            return csv_bytes(
                ([float(c) if _NEGATIVE.fullmatch(c) else c for c in row] for row in rows), PLAIN
            )
        separator, pieces = table.dialect.separator, ["\ufeff" * table.dialect.has_bom]
        for number, (cells, line_end) in enumerate(_raw_rows(decode(self.data).text, separator), start=1):
            if number != self.header.number:
                cells = [_kept_as_text(cell) for cell in cells]
            quote_all = all(cell.startswith('"') for cell in cells)
            for column, text in by_row[number].items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = f'"{text}"' if quote_all or separator in text else text
            pieces += [separator.join(cells), line_end]
        return "".join(pieces).encode(table.dialect.encoding, "replace")


def read_lms_file(data: bytes, *, identity_column: int | None = None) -> LmsFile:
    """`identity_column` is read as usernames, in place of those detected. Raises TableError."""
    roster = read_roster(data)
    if roster.table.rows != read_table(data).rows and not roster.table.dialect.is_xlsx:
        raise TableError("This is a typed list, with no columns. Use the file as your LMS gave it to you.")
    header = roster.layout.header or roster.table.rows[0]
    identity = set(roster.layout.columns.values())
    if identity_column is not None:
        roster = read_roster(data, columns={Field.USERNAME: identity_column}, first_row=header.number + 1)
        identity.add(identity_column)
    elif roster.layout.header is None and roster.people and roster.people[0].row == header.number:
        raise TableError("This file has no row of headers. Use the file as your LMS gave it to you.")
    below = [row for row in roster.table.rows if row.number > header.number]
    possible = next((row for row in below if "points possible" in map(plain, row.cells)), Row(0, ()))
    columns = tuple(
        GradeColumn(index, text, _points(plain(text), plain(possible.cell(index))))
        for index, text in enumerate(header.cells)
        if text
        and index not in identity
        and not _NOT_GRADES.fullmatch(plain(text))
        and plain(possible.cell(index)) != "(read only)"
    )
    if not columns:
        raise TableError("This file has no column for grades. Make one in your LMS, and download it again.")
    return LmsFile(
        data, roster, header, columns, _decimal_mark(below, identity, roster.table.dialect.separator)
    )


def plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text[:500]).casefold().split())


def _points(header: str, possible: str) -> float | None:
    stated = _POINTS.search(header)
    found = re.fullmatch(
        r"(\d{1,3}(?:[.,\s]\d{3})+|\d{1,9})(?:[.,](\d+))?", stated[1] if stated else possible
    )
    # "1,000" could be one point or a thousand, and a wrong guess would scale every score.
    if not found or (not found[2] and not found[1].isdecimal()):
        return None
    return float(f"{re.sub('[^0-9]', '', found[1]) or 0}.{found[2] or 0}") or None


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
