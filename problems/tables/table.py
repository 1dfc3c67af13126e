"""A table while its problem is compiled. Materials and cases are tables too."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import isclose

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import Misstated
from problems.figures import FigureSpec
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.input_plan import Choices
from problems.quantities import format_number, format_quantity, to_si
from problems.tables.schema import TEXT

_LONGEST_LISTING = 8


@dataclass(frozen=True)
class Column:
    kind: str
    label: str = ""
    in_fractions: bool = False


@dataclass(frozen=True)
class TableRow:
    id: str
    """What a variant's state knows it by."""
    wording: str
    cells: Mapping[str, Choices]
    words: Mapping[str, str]
    path: DataPath
    figure: FigureSpec | None = None


@dataclass(frozen=True)
class Table:
    name: str
    columns: Mapping[str, Column]
    rows: Mapping[UnitSystem, tuple[TableRow, ...]]
    title: str = ""
    printed_in: str = ""
    is_list: bool = False

    @property
    def differs_by_system(self) -> bool:
        si, us = ([(row.id, row.cells) for row in self.rows[system]] for system in UNIT_SYSTEMS)
        return si != us

    @property
    def all_rows(self) -> tuple[TableRow, ...]:
        return self.rows["si"] + (self.rows["us"] if self.differs_by_system else ())

    @property
    def number_columns(self) -> list[str]:
        return [name for name, column in self.columns.items() if column.kind != TEXT]

    def check_column(self, name: str, path: DataPath, advice: str = "") -> None:
        if name not in self.number_columns:
            what = "holds words, not numbers, in" if name in self.columns else "is not a column of"
            suggestion = f"{did_you_mean(name, self.number_columns)} {advice}".strip()
            raise Misstated(path, f"{name} {what} {self.name}.", suggestion)

    def units(self, column: str) -> dict[UnitSystem, str]:
        return {system: rows[0].cells[column].unit for system, rows in self.rows.items()}

    def in_si(self, column: str) -> tuple[float, ...]:
        """Of `all_rows`."""
        kind = self.columns[column].kind
        return tuple(to_si(_single(row, column), row.cells[column].unit, kind) for row in self.all_rows)

    def as_prose(self, system: UnitSystem) -> str:
        """A Markdown table, or a list that fits in a sentence."""
        rows = self.rows[system]
        if self.is_list:
            return self._listing(system)
        lines = [
            [self._heading(name, system) for name in self.columns],
            ["---" if column.kind == TEXT else "--:" for column in self.columns.values()],
            *(
                [
                    row.words.get(name) or format_number(_single(row, name), figures=10)
                    for name in self.columns
                ]
                for row in rows
            ),
        ]
        table = "\n".join(
            "| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines
        )
        return f"\n\n{self.title}\n\n{table}\n\n" if self.title else f"\n\n{table}\n\n"

    def _heading(self, name: str, system: UnitSystem) -> str:
        column = self.columns[name]
        if column.kind == TEXT:
            return column.label or name.replace("_", " ").capitalize()
        unit = self.units(name)[system]
        return (column.label or f"${name}$") + (unit and f" ({unit})")

    def _listing(self, system: UnitSystem) -> str:
        ((name, column),) = self.columns.items()
        rows = self.rows[system]
        numbers = [_single(row, name) for row in rows]
        gaps = [after - before for before, after in pairwise(numbers)]
        if len(numbers) > _LONGEST_LISTING and all(isclose(gap, gaps[0]) for gap in gaps):
            step = size_text(gaps[0], self.units(name)[system], column)
            return f"{rows[0].wording} to {rows[-1].wording}, in steps of {step}"
        listed = ", ".join(row.wording.removesuffix(row.cells[name].unit).strip() for row in rows[:-1])
        return f"{listed} and {rows[-1].wording}" if listed else rows[-1].wording


def cell_text(number: float, unit: str, kind: str) -> str:
    return format_quantity(to_si(number, unit, kind), kind, unit=unit, figures=10)


def size_text(number: float, unit: str, column: Column) -> str:
    return (as_fraction(number, unit) if column.in_fractions else "") or cell_text(number, unit, column.kind)


def as_fraction(number: float, unit: str) -> str:
    """Such as 1 1/4 in, or "" if it is not a number of sixty-fourths of an inch."""
    fraction = Fraction(round(abs(number) * 64), 64)
    if unit != "in" or fraction.denominator == 1 or abs(fraction - abs(number)) > 1e-9:
        return ""
    whole, part = divmod(fraction, 1)
    return f"{'−' * int(number < 0)}{f'{whole} ' if whole else ''}{part} in"


def _single(row: TableRow, column: str) -> float:
    first, *others = row.cells[column].numbers
    if others:
        message = f"{column} is a range in the row “{row.id}”, so this table can only be drawn from."
        raise Misstated(row.path, message, "To show it or read it in a step, give each cell one value.")
    return first
