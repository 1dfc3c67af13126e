"""The one set of units in which a solution is worked, so that its numbers go straight into a calculator."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from problems.base import UnitSystem
from problems.numeric.dimensions import Dimension, of_kind
from problems.quantities import KINDS, format_number, format_quantity, unit_factor
from problems.quantities.characters import superscript

_METRE = re.compile(r"(?<![A-Za-z])m(?![A-Za-z])")
_IN_MILLIMETRES = {"Pa": "MPa", "J": "N·mm", "W": "N·mm/s", "J/m³": "N·mm/mm³"}
_STRESSES = {"N/m²": "Pa", "N/mm²": "MPa", "lbf/in²": "psi"}


@dataclass(frozen=True)
class ConsistentUnits:
    system: UnitSystem
    base: Mapping[str, float]
    """Force, length, time and a change of temperature, each with its size in SI."""

    @property
    def name(self) -> str:
        force, length, *_ = self.base
        return f"{force} and {'inches' if length == 'in' else length}"

    def unit(self, kind: str) -> str:
        unit = KINDS[kind].working_unit(self.system)
        return _IN_MILLIMETRES.get(unit) or _METRE.sub("mm", unit) if "mm" in self.base else unit

    def size(self, kind: str) -> float:
        """Of that unit, in SI."""
        size = 1.0
        for each, power in zip(self.base.values(), _powers(of_kind(kind)), strict=True):
            size *= each ** float(power)
        return size

    def factor(self, unit: str, kind: str) -> float:
        """What a number in `unit` is multiplied by."""
        return unit_factor(unit, kind) / self.size(kind)

    def text(self, value: float, kind: str, figures: int = 4) -> str:
        if kind in ("temperature", "count"):
            return format_quantity(value, kind, unit=self.unit(kind), figures=figures)
        return f"{format_number(value / self.size(kind), figures=figures)} {self.unit(kind)}".strip()

    def text_by_dimension(self, value: float, dimension: Dimension, figures: int = 4) -> str:
        """For a value that may be of no kind, such as N²·mm³."""
        above, below = list[str](), list[str]()
        for (unit, size), power in zip(self.base.items(), _powers(dimension), strict=True):
            value /= size ** float(power)
            raised = superscript(abs(int(power))) if power.denominator == 1 else f"^({abs(power)})"
            if power:
                (above if power > 0 else below).append(unit if abs(power) == 1 else unit + raised)
        unit = "/".join(["·".join(above), *below])
        return f"{format_number(value, figures=figures)} {_STRESSES.get(unit, unit)}".strip()


N_AND_MM = ConsistentUnits("si", {"N": 1.0, "mm": 1e-3, "s": 1.0, "°C": 1.0})
N_AND_M = ConsistentUnits("si", {"N": 1.0, "m": 1.0, "s": 1.0, "°C": 1.0})
LBF_AND_IN = ConsistentUnits("us", {"lbf": 4.4482216152605, "in": 0.0254, "s": 1.0, "°F": 5 / 9})


def _powers(dimension: Dimension) -> Dimension:
    mass, length, time, temperature = dimension
    return mass, length - mass, time + 2 * mass, temperature
