"""The compiled steps that read a table. This is stored data: see `problems.plan`.

Each formula holds the columns that it needs, in SI, and works on one variant or on an array of them.
"""

from collections.abc import Callable, Iterator
from functools import cached_property, reduce
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Discriminator, Field, Tag

from problems.expressions import Values, evaluate, names_in, parse
from problems.expressions.evaluate import Value
from problems.numeric.evaluation import holds
from problems.numeric.input_plan import IN_US_UNITS, Quantity
from problems.numeric.step_plan import Condition, Formula, Step

_SAME = 1e-9
# A cell that was copied to three figures still names its row.
_AS_TYPED = 0.006


class TableFormula(Formula):
    """Its `expression` is only its own name. It is nan where the table has no row to give."""

    numbers: tuple[int, ...]
    """Each row's place among the names of its step, from 1."""
    in_us_units: tuple[bool, ...] = ()
    """For each row, where the rows differ by unit system."""
    columns: tuple[tuple[str, tuple[float, ...]], ...]
    refusal: str
    """Why it has no value, when it has none."""

    @cached_property
    def function(self) -> Callable[[Values], Value]:
        return self._value

    @cached_property
    def inputs(self) -> frozenset[str]:
        return frozenset(self._needs()) | ({IN_US_UNITS} if self.in_us_units else set())

    def checks(self, values: Values) -> Iterator[tuple[str, Any]]:
        """Why a draw would be unfair, and for each draw whether it is free of that fault."""
        yield self.refusal, np.isfinite(values[self.name])

    def column(self, name: str) -> Any:
        return np.array(dict(self.columns)[name])

    def offered(self, values: Values) -> Any:
        """Which rows a variant's table has. Here and below, the last axis runs over the rows."""
        if not self.in_us_units:
            return np.ones(len(self.numbers), bool)
        return np.array(self.in_us_units) == (_across(values[IN_US_UNITS]) > 0.5)

    def _needs(self) -> Iterator[str]:
        raise NotImplementedError

    def _value(self, values: Values) -> Value:
        raise NotImplementedError


class RowPick(TableFormula):
    """The number of the row that meets the conditions, and has the least or the greatest of a column."""

    method: Literal["pick"] = "pick"
    where: tuple[Condition, ...]
    margins: tuple[float, ...]
    """For each condition, the share by which it has to be clear. It is 0 where nothing is rounded."""
    order: str = ""
    is_greatest: bool = False

    def checks(self, values: Values) -> Iterator[tuple[str, Any]]:
        yield from super().checks(values)
        beside, ranks = self._beside_rows(values), self.ranks
        adequate = self.adequate(values)
        best = np.where(adequate, ranks, np.inf).min(-1, keepdims=True)
        yield f"several rows fit {self._picked} equally", (adequate & (ranks == best)).sum(-1) < 2
        possible, doubtful = self.offered(values) & (ranks <= best), np.False_
        for condition, margin in zip(self.where, self.margins, strict=True):
            is_close = np.False_
            for each in (condition, *condition.alternatives):
                left, right = (evaluate(parse(side), beside) for side in (each.left, each.right))
                is_close = is_close | (abs(left - right) < margin * np.maximum(abs(left), abs(right)))
            possible, doubtful = possible & (is_close | holds(condition, beside)), doubtful | is_close
        yield f"{self._picked} is on the edge between two rows", ~(possible & doubtful).any(-1)

    @property
    def ranks(self) -> Any:
        """The lowest is preferred."""
        if not self.order:
            return np.zeros(len(self.numbers))
        return -self.column(self.order) if self.is_greatest else self.column(self.order)

    def adequate(self, values: Values) -> Any:
        beside = self._beside_rows(values)
        return reduce(np.logical_and, (holds(each, beside) for each in self.where), self.offered(values))

    @property
    def _picked(self) -> str:
        return self.name.partition(".")[0]

    def _needs(self) -> Iterator[str]:
        return (name for each in self.where for name in each.inputs if name not in dict(self.columns))

    def _beside_rows(self, values: Values) -> Values:
        cells = {name: np.array(column) for name, column in self.columns}
        return {name: _across(values[name]) for name in self.inputs} | cells

    def _value(self, values: Values) -> Value:
        return _at_least_of(np.where(self.adequate(values), self.ranks, np.inf), np.array(self.numbers))


class RowCell(TableFormula):
    """A cell of the picked row. `columns` has its own, and those that its step has read before it."""

    method: Literal["cell"] = "cell"
    row: str

    def _needs(self) -> Iterator[str]:
        return iter({self.row, *dict(self.columns)} - {self.name})

    def _value(self, values: Values) -> Value:
        offered = self.offered(values)
        rows = offered & (np.array(self.numbers) == _across(values[self.row]))
        # A student who took another size goes on with the other columns of that size.
        for name in (name for name, _ in self.columns if name != self.name):
            column = self.column(name)
            named = offered & (abs(column - _across(values[name])) <= _AS_TYPED * abs(column))
            rows = np.where((rows & named).any(-1, keepdims=True), rows & named, named)
        return _at_least_of(np.where(rows, 0.0, np.inf), self.column(self.name))


class Interpolation(TableFormula):
    """`columns` has the keys, which rise within each unit system, and then its own."""

    method: Literal["interpolation"] = "interpolation"
    key: str

    def line(self, *, in_us_units: bool) -> tuple[Any, Any]:
        rows = self.offered({IN_US_UNITS: in_us_units})
        keys, cells = (np.array(column)[rows] for _, column in self.columns)
        return keys, cells

    def _needs(self) -> Iterator[str]:
        return iter(names_in(parse(self.key)))

    def _value(self, values: Values) -> Value:
        key = evaluate(parse(self.key), values)

        def along(keys: Any, cells: Any) -> Value:
            slack = _SAME * (keys[-1] - keys[0])
            is_inside = (keys[0] - slack <= key) & (key <= keys[-1] + slack)
            return np.where(is_inside, np.interp(key, keys, cells), np.nan)

        si, us = (along(*self.line(in_us_units=way)) for way in (False, True))
        return np.where(values[IN_US_UNITS] > 0.5 if self.in_us_units else False, us, si)[()]


class TableStep(Step):
    formulas: tuple[Annotated[RowPick | RowCell | Interpolation, Field(discriminator="method")], ...]
    rows: tuple[str, ...]
    """The names of the table's rows."""
    columns: dict[str, Quantity]
    """The columns that it tests, by the names that its conditions have for them."""

    @property
    def finds(self) -> tuple[str, ...]:
        return tuple(formula.name for formula in self.formulas if not isinstance(formula, RowPick))


def _step_type(step: Any) -> str:
    return "table" if isinstance(step, TableStep) or (isinstance(step, dict) and "rows" in step) else "plain"


# In a plain union, a table's step would be stored as its base class, without its table.
AnyStep = Annotated[
    Annotated[Step, Tag("plain")] | Annotated[TableStep, Tag("table")], Discriminator(_step_type)
]


def _across(value: Value) -> Any:
    return np.asarray(value, float)[..., np.newaxis]


def _at_least_of(scores: Any, column: Any) -> Value:
    return np.where(np.isfinite(scores.min(-1)), column[scores.argmin(-1)], np.nan)[()]
