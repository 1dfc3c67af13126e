"""Units in working: those written in arithmetic, and those that a bare number may be in."""

import itertools
import math
import re
from functools import lru_cache
from typing import NamedTuple

from problems.base import UnitSystem
from problems.quantities import KINDS, QuantityError
from problems.quantities.spelling import Reading, readings_of, split_terms
from problems.quantities.symbols import FOOT, INCH, MASS, POUND_FORCE
from problems.quantities.units import read_unit

Powers = tuple[float, float, float]
"""Of mass, length and time."""

_LBF, _IN, _FT = float(POUND_FORCE), float(INCH), float(FOOT)
BASE_UNITS = {
    "si": ((1.0, 1e-3), (1.0, 1.0), (1e3, 1.0), (1e3, 1e-3)),
    "us": ((_LBF, _IN), (1e3 * _LBF, _IN), (_LBF, _FT), (1e3 * _LBF, _FT)),
}
"""The units of force and length that students work in, from the commonest down."""

_MOST_READINGS = 64
_KIND_OF = {kind.dimension: kind.name for kind in [*KINDS.values()][::-1]} | {(0, 0, 0): "ratio"}
_COUNTED = re.compile(r"(?:coils?|turns?|plates?|leaves|bolts?|rivets?|times)", re.IGNORECASE)
_ALSO = {
    "power": ("lbf·ft/s", "lbf·ft/min", "lbf·in/min", "kip·in/s", "N·mm/s"),
    "stress": ("psf", "Msi"),
    "energy": ("kip·in",),
    "stiffness": ("kN/m",),
    "second_moment": ("ft⁴",),
    "frequency": ("rpm",),
}
_CUSTOMARY = re.compile(r"lb|kip|\bin\b|in[²³⁴]|ft|[pkM]s[if]|hp|mph|°F")
_EITHER_SYSTEM = re.compile(r"|°|rad|rev|rpm|rad/s|rev/s|Hz|%|µε|s|ms|min")
_MENTIONS = {
    "cm": re.compile(r"(?<![a-z])cm"),
    "rev": re.compile(r"rev\b(?!/)|turns|revolutions"),
    "us": re.compile(r"[0-9] ?(?:lb|kip|in\b(?! [a-zA-Z])|ft|[pk]si|hp)", re.IGNORECASE),
    "si": re.compile(r"[0-9] ?(?:(?i:mm|kN|[kMG]Pa|kW)|N|m\b)"),
}


class Sense(NamedTuple):
    """What a unit means when no kind is asked for."""

    factor: float
    powers: Powers
    is_angle: bool

    @property
    def kind(self) -> str:
        return "angle" if self.is_angle and not any(self.powers) else kind_with(self.powers)


def kind_with(powers: Powers) -> str:
    return next((kind for dimension, kind in _KIND_OF.items() if dimension == powers), "")


@lru_cache(maxsize=4096)
def sense_of(text: str) -> Sense | None:
    """None unless it is a unit of some kind of quantity, or a conversion such as in/ft."""
    if _COUNTED.fullmatch(text):
        return Sense(1.0, (0, 0, 0), False)
    try:
        terms = split_terms(text)
    except QuantityError:
        return None
    choices = [sorted(readings_of(term.word), key=_unlikeliness) for term in terms]
    for readings in itertools.islice(itertools.product(*choices), _MOST_READINGS if terms else 0):
        raised = [
            (symbol, (term.power if symbol is reading.symbols[-1] else 1) * (-1 if term.below else 1))
            for term, reading in zip(terms, readings, strict=True)
            for symbol in reading.symbols
        ]
        mass, length, time, angle = (
            sum(each.dimension[at] * power for each, power in raised) for at in range(4)
        )
        if (mass, length, time) in _KIND_OF:
            factor = math.prod(float(symbol.factor) ** power for symbol, power in raised)
            return Sense(factor, (mass, length, time), angle != 0)
    return None


def _unlikeliness(reading: Reading) -> tuple[bool, bool, bool]:
    symbols = reading.symbols
    return (
        any(each.rare for each in symbols),
        reading.recased,
        any(each.dimension == MASS for each in symbols),
    )


@lru_cache(maxsize=4096)
def scale_of(text: str, kind: str) -> tuple[float, float] | None:
    """SI per unit, and where its scale starts. None if it is not a unit of this kind."""
    try:
        unit = read_unit(text, kind)
    except QuantityError:
        # Working is looser than an answer: a torque may be in joules, or a speed in s⁻¹.
        sense = sense_of(text)
        fits = sense and sense.powers == KINDS[kind].dimension and not KINDS[kind].temperature_power
        return (sense.factor, 0.0) if sense and fits else None
    return unit.factor, unit.zero


def habits_in(text: str, system: UnitSystem) -> frozenset[str]:
    """Each unit that is allowed for lets a wrong line pass by chance, so rare ones have to be mentioned."""
    return frozenset({system, *(habit for habit, pattern in _MENTIONS.items() if pattern.search(text))})


@lru_cache(maxsize=1024)
def usual_scales(kind: str, habits: frozenset[str]) -> tuple[tuple[float, float], ...]:
    """Those that a bare number of this kind may be in, starting with SI's own."""
    scales = [(1.0, 0.0)]
    for unit in (*KINDS[kind].usual_units, *_ALSO.get(kind, ())) if kind else ():
        system = "us" if _CUSTOMARY.search(unit) else "si"
        is_rare = any(habit not in habits for habit in ("cm", "rev") if re.search(rf"{habit}(?!/)", unit))
        if not is_rare and (system in habits or _EITHER_SYSTEM.fullmatch(unit)):
            scales.append(scale_of(unit, kind) or scales[0])
    return tuple(dict.fromkeys(scales))


def coherent_scale(kind: str, base: tuple[float, float]) -> float:
    """SI per unit, where forces and lengths are in these units."""
    force, length = base
    masses, lengths, _ = KINDS[kind].dimension if kind else (0, 0, 0)
    return float(force**masses * length ** (lengths - masses))
