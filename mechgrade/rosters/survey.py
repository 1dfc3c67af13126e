"""A roster's headings and a sample of its cells, with the columns that have been given a field so far."""

from collections.abc import Sequence

from mechgrade.rosters.columns import Field
from mechgrade.rosters.contents import Cells, is_email, is_id
from mechgrade.rosters.headings import key, read_heading
from mechgrade.rosters.labels import is_label
from mechgrade.spreadsheets.tables import Row

SAMPLE_ROWS = 200
_GUESSED_WITHIN = 50
_FEW = 5


def sample_of(rows: Sequence[Row]) -> Sequence[Row]:
    """Without the dividers and totals, which in a short list can outnumber the students."""
    rows = rows[:SAMPLE_ROWS]
    identified = [
        row
        for row in rows
        if len(row.cells) > 1 and any(is_email(cell) or is_id(cell) for cell in row.cells[:_GUESSED_WITHIN])
    ]
    if identified and 3 * len(identified) >= len(rows):
        return identified
    return [row for row in rows if not is_label(" ".join(row.cells[:3]))] or rows


class Survey:
    def __init__(self, headings: Row, rows: Sequence[Row]) -> None:
        sample = sample_of([row for row in rows[: 2 * SAMPLE_ROWS] if row.cells != headings.cells])
        width = max(len(row.cells) for row in [headings, *sample])
        self.texts = [headings.cell(column) for column in range(width)]
        self.keys = [key(text) for text in self.texts]
        self.headings = [read_heading(text) for text in self.texts]
        self.cells = [Cells(sample, column) for column in range(width)]
        self.is_few = len(sample) <= _FEW
        self.fields: dict[int, Field] = {}
        self.guessed: set[int] = set()

    def unheaded(self, *, sparse: bool = False) -> list[int]:
        return [
            column
            for column, heading in enumerate(self.headings[:_GUESSED_WITHIN])
            if not (column in self.fields or heading.is_other or heading.is_sure)
            and (self.cells[column].is_filled or (sparse and self.cells[column].values))
        ]

    def column(self, field: Field) -> int | None:
        return next((column for column, found in self.fields.items() if found is field), None)

    def guess(self, column: int, field: Field) -> None:
        self.fields[column] = field
        self.guessed.add(column)
