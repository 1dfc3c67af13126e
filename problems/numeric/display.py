"""The true values of one variant, and how each is written."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import isclose

from problems.base import UnitSystem
from problems.numeric.dimensions import Dimension
from problems.plan import Plan
from problems.quantities import KINDS, format_number, format_quantity
from problems.quantities.characters import superscript

EXACT_FIGURES, RESULT_FIGURES = 10, 4
# Force, length, time and a change of temperature, each with its size in SI.
_BASE_UNITS = {
    "si": {"N": 1.0, "m": 1.0, "s": 1.0, "°C": 1.0},
    "us": {"lbf": 4.4482216152605, "in": 0.0254, "s": 1.0, "°F": 5 / 9},
}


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

    def text(self, name: str) -> str:
        """A given exactly as it was drawn, or a result to four figures."""
        if any(own == name and item.is_fraction for own, item in self.plan.inputs):
            fraction = Fraction(self.values[name]).limit_denominator(999_999)
            # A decimal among the fractions, such as 0.37, stays one.
            is_simple = abs(fraction.numerator) < 10 and abs(fraction) < 1
            if is_simple and isclose(fraction, self.values[name], rel_tol=1e-9):
                return str(fraction).replace("-", "−")
        figures = EXACT_FIGURES if name in self.shown_in else RESULT_FIGURES
        return format_quantity(self.values[name], self.kind(name), unit=self.unit(name), figures=figures)

    def working_text(self, name: str) -> str:
        """In coherent units, so that a substituted formula can be checked on a calculator as it stands."""
        value, kind = self.values[name], self.kind(name)
        unit = KINDS[kind].working_unit(self.system)
        if unit == self.unit(name):
            return self.text(name)
        figures = RESULT_FIGURES + (name in self.shown_in)
        return (
            format_quantity(value, kind, unit=unit, figures=figures)
            if unit
            else format_number(value, figures=figures)
        )

    def coherent_text(self, value: float, dimension: Dimension) -> str:
        """As `working_text`, for a value that may be of no kind, such as N²·m³."""
        mass, length, time, temperature = dimension
        above, below = list[str](), list[str]()
        powers = (mass, length - mass, time + 2 * mass, temperature)
        for (unit, size), power in zip(_BASE_UNITS[self.system].items(), powers, strict=True):
            value /= size ** float(power)
            raised = superscript(abs(int(power))) if power.denominator == 1 else f"^({abs(power)})"
            if power:
                (above if power > 0 else below).append(unit if abs(power) == 1 else unit + raised)
        unit = "/".join(["·".join(above), *below])
        return f"{format_number(value)} {({'N/m²': 'Pa', 'lbf/in²': 'psi'}).get(unit, unit)}".strip()
