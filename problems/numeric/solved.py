"""The true values of one variant."""

from collections.abc import Mapping
from typing import NamedTuple

from problems.numeric.cohort import Cohort


class Solved(NamedTuple):
    cohort: Cohort
    row: int
    values: Mapping[str, float]

    def scale(self, kind: str) -> float:
        """The largest size among the values of this kind."""
        quantities = self.cohort.plan.quantities
        return max(abs(value) for name, value in self.values.items() if quantities[name].kind == kind)
