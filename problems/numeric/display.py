"""The true values of one variant, and how each is written."""

from collections.abc import Mapping
from dataclasses import dataclass

from problems.base import UnitSystem
from problems.plan import Plan
from problems.quantities import KINDS, format_number, format_quantity

EXACT_FIGURES, RESULT_FIGURES = 10, 4


@dataclass(frozen=True)
class Display:
    plan: Plan
    system: UnitSystem
    values: Mapping[str, float]
    shown_in: Mapping[str, str | None]
    """Every value that the student is told, with its unit where one was chosen."""

    def kind(self, name: str) -> str:
        return self.plan.quantities[name].kind

    def unit(self, name: str) -> str:
        chosen = self.shown_in.get(name) or self.plan.quantities[name].unit.get(self.system)
        return chosen or KINDS[self.kind(name)].display_unit(self.values[name], self.system)

    def text(self, name: str) -> str:
        """A given exactly as it was drawn, or a result to four figures."""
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
