"""Kinds of quantity. They are finer than dimensions: a torque is not an energy."""

import difflib
import math
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TypeAlias

from problems.base import UNIT_SYSTEMS
from problems.quantities.symbols import FOOT, INCH, POUND_FORCE

UnitTable: TypeAlias = tuple[tuple[str, float], ...]
"""Units from small to large, each with the size in SI from which the next one takes over."""


@dataclass(frozen=True, slots=True)
class Kind:
    name: str
    label: str
    dimension: tuple[int, int, int]
    """Powers of mass, length and time."""
    _display: tuple[UnitTable, UnitTable]
    _working: tuple[str, str]
    usual_units: tuple[str, ...]
    """The units that a student is likely to have worked in."""
    angle_power: int = 0
    temperature_power: int = 0

    @property
    def difference(self) -> str:
        """The kind of a gap between two such values, such as a tolerance."""
        return "temperature_change" if self.name == "temperature" else self.name

    def display_units(self, system: str) -> UnitTable:
        return self._display[_position(system)]

    def display_unit(self, value_si: float, system: str) -> str:
        """The unit that a textbook would use for a value of this size."""
        table = self.display_units(system)
        return next((unit for unit, limit in table if abs(value_si) < limit), table[-1][0])

    def working_unit(self, system: str) -> str:
        """The coherent unit, in which values go into a formula without conversion factors."""
        return self._working[_position(system)]


def _position(system: str) -> int:
    if system not in UNIT_SYSTEMS:
        raise ValueError(f"The unit system is “si” or “us”, not “{system}”.")
    return 0 if system == "si" else 1


def _table(*entries: str | float) -> UnitTable:
    """From units with the limits between them, such as "mm", 1, "m"."""
    # A value on a limit takes the larger unit, even when conversion left it a rounding error short.
    limits = [float(limit) * (1 - 1e-12) for limit in entries[1::2]]
    return tuple(zip(map(str, entries[::2]), [*limits, math.inf], strict=True))


def _kind(
    name: str,
    label: str,
    dimension: tuple[int, int, int],
    si: UnitTable | str,
    us: UnitTable | str,
    working: tuple[str, str] | None = None,
    also: str = "",
    angle_power: int = 0,
    temperature_power: int = 0,
) -> Kind:
    si = _table(si) if isinstance(si, str) else si
    us = _table(us) if isinstance(us, str) else us
    working = working or (si[0][0], us[0][0])
    usual = tuple(dict.fromkeys([*(unit for unit, _ in si + us), *working, *also.split()]))
    return Kind(name, label, dimension, (si, us), working, usual, angle_power, temperature_power)


_IN, _FT, _LBF = float(INCH), float(FOOT), float(POUND_FORCE)
_KIP = 1000 * _LBF
_MOMENT = (
    (1, 2, -2),
    _table("N·m", 1e3, "kN·m"),
    _table("lbf·in", 100 * _LBF * _FT, "lbf·ft", 10 * _KIP * _FT, "kip·ft"),
    ("N·m", "lbf·in"),
    "N·mm kN·mm kip·in",
)
_RIGIDITY = (
    (1, 3, -2),
    _table("N·m²", 1e3, "kN·m²", 1e6, "MN·m²"),
    _table("lbf·in²", 1000 * _KIP * _IN**2, "kip·in²"),
)
_NUMBER = (0, 0, 0)

# fmt: off
_ALL = (
    _kind("length", "a length", (0, 1, 0), _table("mm", 1, "m"), _table("in", 4 * _FT, "ft"),
          ("m", "in"), "cm"),
    _kind("area", "an area", (0, 2, 0), _table("mm²", 0.1, "m²"), "in²", ("m²", "in²"), "cm² ft²"),
    _kind("volume", "a volume", (0, 3, 0), _table("mm³", 1e-3, "m³"), "in³", ("m³", "in³"), "cm³ ft³"),
    _kind("section_modulus", "a section modulus", (0, 3, 0), "mm³", "in³", ("m³", "in³"), "cm³"),
    _kind("second_moment", "a second moment of area", (0, 4, 0), "mm⁴", "in⁴", ("m⁴", "in⁴"), "cm⁴"),
    _kind("force", "a force", (1, 1, -2), _table("N", 1e3, "kN"), _table("lbf", 10 * _KIP, "kip")),
    _kind("stress", "a stress", (1, -1, -2), _table("MPa", 1e10, "GPa"), _table("psi", _KIP / _IN**2, "ksi"),
          ("Pa", "psi"), "kPa MN/m²"),
    _kind("torque", "a torque", *_MOMENT),
    _kind("moment", "a bending moment", *_MOMENT),
    _kind("energy", "an energy", (1, 2, -2), _table("J", 1e3, "kJ"), "in·lbf", also="N·mm ft·lbf"),
    _kind("power", "a power", (1, 2, -3), _table("W", 1e3, "kW", 1e6, "MW"), "hp", ("W", "lbf·in/s")),
    _kind("stiffness", "a stiffness", (1, 0, -2), _table("N/mm", 1e7, "kN/mm"),
          _table("lbf/in", 10 * _KIP / _IN, "kip/in"), ("N/m", "lbf/in"), "lbf/ft"),
    _kind("force_per_length", "a force per length", (1, 0, -2), _table("N/m", 1e3, "kN/m"),
          _table("lbf/in", _KIP / _IN, "kip/in"), also="lbf/ft kip/ft"),
    _kind("flexibility", "a flexibility", (-1, 0, 2), _table("mm/kN", 1e-5, "mm/N"),
          _table("in/kip", 0.01 * _IN / _LBF, "in/lbf"), ("m/N", "in/lbf")),
    _kind("rigidity", "a rigidity", *_RIGIDITY, also="N·mm²"),
    _kind("torsional_stiffness", "a torsional stiffness", (1, 2, -2),
          _table("N·m/rad", 1e3, "kN·m/rad", 1e6, "MN·m/rad"),
          _table("lbf·in/rad", 10 * _KIP * _IN, "kip·in/rad"), also="N·mm/rad N·m/°", angle_power=-1),
    _kind("angle", "an angle", _NUMBER, "°", "°", ("rad", "rad"), "rev", angle_power=1),
    _kind("twist_rate", "a twist per length", (0, -1, 0), "°/m", "°/ft", ("rad/m", "rad/in"), "rad/mm °/in",
          angle_power=1),
    _kind("speed", "a speed of rotation", (0, 0, -1), "rpm", "rpm", ("rad/s", "rad/s"), "rev/s",
          angle_power=1),
    _kind("frequency", "a frequency", (0, 0, -1), "Hz", "Hz", also="rad/s rpm", angle_power=1),
    _kind("velocity", "a velocity", (0, 1, -1), "m/s", "ft/s", ("m/s", "in/s"), "mm/s km/h mph"),
    _kind("acceleration", "an acceleration", (0, 1, -2), "m/s²", "ft/s²", ("m/s²", "in/s²")),
    _kind("mass", "a mass", (1, 0, 0), "kg", "lb", ("kg", "lbf·s²/in"), "g t"),
    _kind("density", "a density", (1, -3, 0), "kg/m³", "lb/in³", ("kg/m³", "lbf·s²/in⁴"), "g/cm³ lb/ft³"),
    _kind("time", "a time", (0, 0, 1), "s", "s", also="ms min"),
    _kind("percent", "a percentage", _NUMBER, "%", "%", ("", "")),
    _kind("ratio", "a pure number", _NUMBER, "", ""),
    _kind("count", "a count", _NUMBER, "", ""),
    _kind("turns", "a number of turns", _NUMBER, "", "", angle_power=1),
    _kind("strain", "a strain", _NUMBER, "µε", "µε", ("", ""), "% mm/m"),
    _kind("pressure", "a pressure", (1, -1, -2), _table("kPa", 1e6, "MPa"),
          _table("psi", 10 * _KIP / _IN**2, "ksi"), ("Pa", "psi"), "bar"),
    _kind("energy_density", "an energy per volume", (1, -1, -2), _table("kJ/m³", 1e6, "MJ/m³"), "in·lbf/in³",
          ("J/m³", "in·lbf/in³"), "N·mm/mm³"),
    _kind("shear_flow", "a shear flow", (1, 0, -2), "N/mm", _table("lbf/in", 10 * _KIP / _IN, "kip/in"),
          ("N/m", "lbf/in"), "lbf/ft"),
    _kind("torque_per_length", "a torque per length", (1, 1, -2), _table("N·m/m", 1e3, "kN·m/m"),
          _table("lbf·ft/ft", 10 * _KIP, "kip·ft/ft"), ("N·m/m", "lbf·in/in"), "lbf·in/ft lbf·ft/in"),
    _kind("flexural_rigidity", "a flexural rigidity", *_RIGIDITY, also="N·mm² kip·ft²"),
    _kind("first_moment", "a first moment of area", (0, 3, 0), "mm³", "in³", ("m³", "in³"), "cm³"),
    _kind("curvature", "a curvature", (0, -1, 0), "m⁻¹", "in⁻¹", also="mm⁻¹ ft⁻¹", angle_power=1),
    _kind("specific_weight", "a weight per volume", (1, -2, -2), "kN/m³", "lbf/ft³", ("N/m³", "lbf/in³")),
    _kind("mass_per_length", "a mass per length", (1, -1, 0), "kg/m", "lb/ft", ("kg/m", "lbf·s²/in²")),
    _kind("mass_moment", "a mass moment of inertia", (1, 2, 0), "kg·m²", "lb·ft²", ("kg·m²", "lbf·s²·in"),
          "lb·in²"),
    _kind("temperature", "a temperature", _NUMBER, "°C", "°F", also="K", temperature_power=1),
    _kind("temperature_change", "a change of temperature", _NUMBER, "°C", "°F", also="K",
          temperature_power=1),
    _kind("expansion_coefficient", "a coefficient of expansion", _NUMBER, "°C⁻¹", "°F⁻¹", also="K⁻¹",
          temperature_power=-1),
)
# fmt: on

KINDS: Mapping[str, Kind] = MappingProxyType({kind.name: kind for kind in _ALL})


def kind_named(name: str) -> Kind:
    """Raises a plain ValueError: an unknown kind is never the fault of whoever typed the answer."""
    if name in KINDS:
        return KINDS[name]
    close = difflib.get_close_matches(str(name), KINDS, n=1)
    advice = f"Did you mean “{close[0]}”?" if close else f"The kinds are: {', '.join(KINDS)}."
    raise ValueError(f"“{name}” is not a kind of quantity. {advice}")
