"""A few hundred draws, fair or not, on which the quick checks try a problem."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from problems.base import UnitSystem
from problems.expressions import Values
from problems.numeric.evaluation import holds, is_physical, work
from problems.plan import Plan
from problems.problem import Problem

DRAWS = 400
FEWEST_TO_JUDGE = 10


@dataclass(frozen=True)
class Trial:
    plan: Plan
    units: UnitSystem
    values: dict[str, Any]

    @classmethod
    def of(cls, problem: Problem, units: UnitSystem) -> Self:
        worked = work(problem.plan.formulas, problem.sample(DRAWS, 0, units).values)
        return cls(problem.plan, units, {name: np.broadcast_to(each, DRAWS) for name, each in worked.items()})

    @cached_property
    def required(self) -> Any:
        """Which draws meet the author's conditions."""
        return self.meets_conditions(self.values)

    @cached_property
    def usable(self) -> Any:
        """Which draws could reach a student, if they were fair."""
        sound = [is_physical(self.values[f.name], self.plan.quantities[f.name]) for f in self.plan.formulas]
        return np.all([self.required, *sound], axis=0)

    def meets_conditions(self, values: Values) -> Any:
        verdict = np.ones(DRAWS, dtype=bool)
        for condition in self.plan.conditions:
            verdict &= np.asarray(holds(condition, values), bool)
        return verdict

    def typical(self, name: str) -> float:
        sizes = abs(self.values[name][np.isfinite(self.values[name])])
        return float(np.median(sizes)) if sizes.size else 0.0
