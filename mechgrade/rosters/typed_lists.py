"""Lists that were typed or pasted without proper columns."""

import re
from dataclasses import replace

from mechgrade.spreadsheets.limits import MAX_ROWS, TableError
from mechgrade.spreadsheets.tables import Row, Table

_LONGEST_LINE = 500
_GAP = re.compile(r"\s{2,}")
_IDENTIFIER = re.compile(r"(\S+@\S+|(?<!\S)[A-Za-z]{0,3}\d{4,}(?!\S))")
_BULLET = re.compile(r"^(?:[-*•]|\d{1,4}[.)])\s+")


def with_columns(table: Table) -> Table:
    """Split an email's list of recipients, or lines whose parts are set apart only by spaces."""
    if recipients := _recipients(table):
        return replace(table, rows=recipients)
    if table.width > 2 or any(len(cell) > _LONGEST_LINE for row in table.rows for cell in row.cells):
        return table
    # Two cells are one line if its only comma is that of "Last, First".
    if any(len(row.cells) == 2 and len(_split(row.cells[1])) == 1 for row in table.rows):
        return table
    if table.width == 2 and (table.dialect.is_xlsx or table.dialect.separator != ","):
        return table
    rows = (Row(row.number, _split(_BULLET.sub("", ", ".join(row.cells)))) for row in table.rows)
    split = tuple(row for row in rows if row.cells)
    return replace(table, rows=split) if split else table


def _recipients(table: Table) -> tuple[Row, ...]:
    if not all(row.cells[-1].endswith(">") or all("@" in cell for cell in row.cells) for row in table.rows):
        return ()
    rows = []
    for row in table.rows:
        # The comma of an unquoted "Last, First <address>" was taken for a separator.
        name: list[str] = []
        for cell in row.cells:
            if "@" not in cell:
                name.append(cell)
                continue
            before, bracket, address = cell.rpartition("<")
            if not bracket and " " in cell:
                return ()
            rows.append(Row(row.number, (", ".join([*name, before]).strip(' ,"'), address.rstrip(">"))))
            name = []
        if name:
            return ()
    if len(rows) > MAX_ROWS:
        raise TableError(f"The list has more than {MAX_ROWS:,} addresses. Split it into shorter lists.")
    # A table may have two addresses for each person, as a username and as an email.
    is_table = (
        len(table.rows) > 1 and len(rows) == 2 * len(table.rows) and not any(row.cells[0] for row in rows)
    )
    return () if is_table else tuple(rows)


def _split(line: str) -> tuple[str, ...]:
    parts = _IDENTIFIER.split(line)
    if len(parts) == 1 and not re.search(r"(?i)\b(e-?mail|id|username)\b", line):
        return (line,)
    cells = (cell.strip(" -–") for part in parts for cell in _GAP.split(part))
    return tuple(cell for cell in cells if cell)
