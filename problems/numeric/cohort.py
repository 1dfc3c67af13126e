"""The keys and the mistaken answers of stored variants, worked out for all of them at once."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from problems.base import UnitSystem
from problems.errors import ProblemError
from problems.expressions.evaluate import Value
from problems.numeric.evaluation import work
from problems.numeric.missteps.outcomes import Missteps
from problems.numeric.routes import Route
from problems.numeric.zero_givens import limits_at_zero
from problems.plan import Plan
from problems.quantities import to_si
from problems.tables.plan import TableFormula

_BLOCK_ROWS = 250


def constant_values(plan: Plan, system: UnitSystem) -> dict[str, float]:
    fixed = {
        name: item.choices[0][system] for name, item in plan.inputs if item.role in ("constant", "system")
    }
    return {
        name: to_si(each.numbers[0], each.unit, plan.quantities[name].kind) for name, each in fixed.items()
    }


class Cohort:
    """Variants of one problem in one unit system. A row is one variant."""

    def __init__(
        self,
        plan: Plan,
        routes: Sequence[Route],
        system: UnitSystem,
        givens: Sequence[Mapping[str, float]],
        missteps: Missteps | None = None,
    ) -> None:
        """Pass the problem's own `missteps`, so that they are derived only once."""
        self.missteps = missteps or Missteps(plan, system)
        self._blocks: dict[int, dict[str, Any]] = {}
        self.plan, self.routes, self.system, self.size = plan, routes, system, len(givens)
        inputs: dict[str, Value] = {
            # For a single variant, plain floats are many times quicker than arrays of one.
            name: np.array([each[name] for each in givens], float)
            if self.size > 1
            else float(givens[0][name])
            for name in plan.given_names
        }
        inputs |= constant_values(plan, system)
        self.constant_units = {n: i.choices[0][system].unit for n, i in plan.inputs if i.role == "constant"}
        self._truth = work(plan.formulas, inputs)
        table = self._table(list(self._truth.values()))
        if not np.isfinite(table).all():
            self._take_limits(table, list(inputs))
        self._check_physical(table)
        self._rows: list[list[float]] = table.tolist()

    def values(self, row: int) -> dict[str, float]:
        return dict(zip(self._truth, self._rows[row], strict=True))

    def mistaken(self, row: int, name: str) -> list[float]:
        """What each route gives for an asked value."""
        values: list[float] = self._mistaken[name][row].tolist()
        return values

    def misstep_outcomes(self, row: int) -> dict[str, Any]:
        """What each derived slip gives for each asked value."""
        # A search costs about as much in a block as alone, and most rows never need one.
        size = 1 if self.size == 1 or self.missteps.has_a_search else _BLOCK_ROWS
        block, column = divmod(row, size)
        if block not in self._blocks:
            truth = (
                np.array(self._rows[row - column : row - column + size]).T if size > 1 else self._rows[row]
            )
            outcomes = self.missteps.outcomes(dict(zip(self._truth, truth, strict=True)))
            self._blocks[block] = {name: outcomes[name].T.copy() for name in self.plan.numbers_by_name}
        return {name: each[column] if each.ndim > 1 else each for name, each in self._blocks[block].items()}

    @cached_property
    def _mistaken(self) -> dict[str, Any]:
        attempts = [route.follow(self._truth) for route in self.routes]
        return {
            asked.name: self._table([each[asked.name] for each in attempts]) for asked in self.plan.numbers
        }

    def _table(self, columns: Sequence[Value]) -> Any:
        table = np.empty((self.size, len(columns)))
        for index, column in enumerate(columns):
            table[:, index] = column
        return table

    def _take_limits(self, table: Any, inputs: Sequence[str]) -> None:
        for row in (row for row in table if not np.isfinite(row).all()):
            limits = limits_at_zero(self.plan, dict(zip(inputs, row.tolist(), strict=False)))
            row[:] = np.where(np.isfinite(row), row, [limits[name] for name in self._truth])
        self._truth = dict(zip(self._truth, table.T if self.size > 1 else table[0].tolist(), strict=True))

    def _check_physical(self, table: Any) -> None:
        for name, finite, least in zip(self._truth, np.isfinite(table).all(0), table.min(0), strict=True):
            if not finite or (least < 0 and not self.plan.quantities[name].signed):
                for formula in self.plan.formulas:
                    if formula.name == name and isinstance(formula, TableFormula):
                        raise ProblemError(f"With these givens, {formula.refusal}.")
                raise ProblemError(f"With these givens, {name} in {self.plan.id} has no physical value.")
