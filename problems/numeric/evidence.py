"""What a student's answers tell of the slip behind one of them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from problems.checking import Tolerance
from problems.expressions import Values
from problems.numeric.fairness import MISTAKE_MARGIN
from problems.plan import Plan
from problems.quantities import Quantity

# Narrower than the tolerance, so that few wrong answers match a mistake by chance.
DIAGNOSIS_WIDTH = 0.004
EXACT_WIDTH = 1e-9
# Some students keep every figure, and some round as they go: the share of each, and their usual error.
_CARE = ((0.6, 0.0004), (0.4, 0.0012))
# A larger count may have been typed to three figures.
_LARGEST_EXACT_COUNT = 999


class Typed(NamedTuple):
    value: float
    rounding: float
    """The share of the value that an answer of three figures hides: half a unit in the last of them."""
    is_exact: bool
    scale: float = 1.0
    """The number as written over the value in SI, for a temperature, whose scale does not start at zero."""
    number: float = 1.0
    """As written."""

    @classmethod
    def of(cls, reading: Quantity, kind: str) -> Self:
        value, number = reading.value, reading.number
        if kind == "count" and value.is_integer() and value <= _LARGEST_EXACT_COUNT:
            return cls(value, 0.0, is_exact=True)
        is_short = number and float(f"{number:.3g}") == number
        rounding = 0.005 / float(f"{abs(number):e}".partition("e")[0]) if is_short else 0.0
        scale = abs(number / value) if kind == "temperature" and value and number else 1.0
        return cls(value, rounding, False, scale, number)

    def reach(self, slack: float) -> float:
        """How far a slip's value may be from this one, in SI."""
        return abs(self.value) * (EXACT_WIDTH if self.is_exact else (slack + self.rounding) * self.scale)

    def gap(self, value: float) -> float:
        """The share by which it misses a value, beyond what its own rounding explains."""
        return max(abs(value / self.value - 1) / self.scale - self.rounding, 0.0) if self.value else 0.0

    def likelihood(self, gap: float) -> float:
        """The density of such an answer, on a logarithmic scale, from a slip that leaves this gap."""
        if self.is_exact:
            return abs(self.value)
        return sum(share * math.exp(-gap / error) / (2 * (self.rounding + error)) for share, error in _CARE)


class Evidence(NamedTuple):
    plan: Plan
    name: str
    """The wrong value to explain."""
    truth: Values
    typed: Mapping[str, Typed]
    right: Mapping[str, Tolerance]
    """What the student has right, each with how near it had to be."""

    @property
    def own(self) -> Typed:
        return self.typed[self.name]

    @property
    def others(self) -> list[str]:
        return [name for name in self.typed if name != self.name]

    @property
    def other_wrong(self) -> list[str]:
        return [name for name in self.others if name not in self.right]

    @property
    def on_the_way(self) -> set[str]:
        """The wrong value, and all that it is worked out from."""
        needed = {self.name}
        for formula in reversed(self.plan.formulas):
            if formula.name in needed:
                needed |= formula.inputs
        return needed

    def matches(self, name: str, values: Sequence[float], slack: float) -> dict[int, float]:
        """Those of a few values that give the answer, by index. Plain floats are quicker than an array."""
        typed = self.typed[name]
        width = EXACT_WIDTH if typed.is_exact else slack + typed.rounding
        low, high = sorted((typed.value / (1 + width), typed.value / (1 - width)))
        if self._period(name):
            values = self.as_written(name, np.array(values), typed.value).tolist()
        elif typed.value > 0 and not self.plan.quantities[name].signed:
            values = [abs(value) for value in values]
        return {index: value for index, value in enumerate(values) if low <= value <= high}

    def as_written(self, name: str, values: Any, near: float) -> Any:
        """A student whose slip makes a size negative drops the sign, and an angle may be a turn away."""
        if period := self._period(name):
            with np.errstate(invalid="ignore"):
                return values - np.round((values - near) / period) * period
        return abs(values) if near > 0 and not self.plan.quantities[name].signed else values

    def agrees(self, name: str, values: Any) -> Any:
        """Whether slips that give these values of a right part leave it right."""
        key, tolerance = self.truth[name], self.right[name]
        width = MISTAKE_MARGIN * max(tolerance.absolute, max(tolerance.relative, EXACT_WIDTH) * abs(key))
        return abs(self.as_written(name, values, key) - key) <= width

    def _period(self, name: str) -> float | None:
        part = self.plan.numbers_by_name.get(name)
        return part.period if part else None
