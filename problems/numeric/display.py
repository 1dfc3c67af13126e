"""The true values of one variant, and how each is written."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import isclose

from problems.base import UnitSystem
from problems.expressions import Measure
from problems.expressions.tree import walk
from problems.numeric.consistent_units import LBF_AND_IN, N_AND_M, N_AND_MM, ConsistentUnits
from problems.plan import Plan
from problems.quantities import KINDS, format_quantity, from_si
from problems.tables.table import as_fraction

EXACT_FIGURES, RESULT_FIGURES = 10, 4
_MASSES = frozenset({"mass", "mass_per_length", "density", "mass_moment"})


@dataclass(frozen=True)
class Display:
    plan: Plan
    system: UnitSystem
    values: Mapping[str, float]
    shown_in: Mapping[str, str | None]
    """Every value that the student is told, with its unit where one was chosen."""

    def kind(self, name: str) -> str:
        return self.plan.quantities[name].kind

    @cached_property
    def kinds(self) -> dict[str, str]:
        return {name: quantity.kind for name, quantity in self.plan.quantities.items()}

    def unit(self, name: str) -> str:
        chosen = self.shown_in.get(name) or self.plan.quantities[name].unit.get(self.system)
        return chosen or KINDS[self.kind(name)].display_unit(self.values[name], self.system)

    @cached_property
    def units(self) -> ConsistentUnits:
        """Millimetres suit sections and stresses. They do not suit statics in metres, nor kilograms."""
        if self.system == "us":
            return LBF_AND_IN
        names = [name for name in self.kinds if name in self.values and "." not in name]
        written = (node for formula in self.plan.formulas for node in walk(formula.tree))
        kinds = {*map(self.kind, names), *(node.kind for node in written if isinstance(node, Measure))}
        is_small = "stress" in kinds or any("mm" in self.unit(name) for name in names)
        return N_AND_MM if is_small and not kinds & _MASSES else N_AND_M

    def text(self, name: str, figures: int = RESULT_FIGURES) -> str:
        """A given exactly as it was drawn, or a result to four figures."""
        value, kind, unit = self.values[name], self.kind(name), self.unit(name)
        if any(own == name and item.is_fraction for own, item in self.plan.inputs):
            fraction = Fraction(value).limit_denominator(999_999)
            # A decimal among the fractions, such as 0.37, stays one.
            is_simple = abs(fraction.numerator) < 10 and abs(fraction) < 1
            if is_simple and isclose(fraction, value, rel_tol=1e-9):
                return str(fraction).replace("-", "−")
        if self.plan.quantities[name].in_fractions and (
            text := as_fraction(from_si(value, unit, kind), unit)
        ):
            return text
        return self.decimal_text(name, figures)

    def decimal_text(self, name: str, figures: int = RESULT_FIGURES) -> str:
        is_exact = name in self.shown_in or self.plan.quantities[name].in_fractions
        figures = EXACT_FIGURES if is_exact else figures
        return format_quantity(self.values[name], self.kind(name), unit=self.unit(name), figures=figures)

    def working_text(self, name: str, figures: int = RESULT_FIGURES) -> str:
        """As it goes into a formula."""
        if self.units.unit(self.kind(name)) == self.unit(name):
            in_fractions = self.plan.quantities[name].in_fractions
            return self.decimal_text(name, figures) if in_fractions else self.text(name, figures)
        figures = max(figures, RESULT_FIGURES + (name in self.shown_in))
        return self.units.text(self.values[name], self.kind(name), figures)
