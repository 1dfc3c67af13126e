"""Conversions of a speed of rotation, which is in rad/s, and of a frequency, which is in turns a second."""

import math
from dataclasses import replace
from itertools import product

from problems.audit.conversions.found import Conversion, Pair, converting
from problems.audit.conversions.terms import Factor, Term, is_near

RPM = 2 * math.pi / 60
_WATTS = (1, 1e3, 1e6, 745.7, 735.5)
_NEWTON_METRES = (1, 1e-3, 1e3, 9.807, 0.09807, 1.3558, 0.11298, 1355.8, 112.98)
# What books fold into the factor: a radius for a diameter, or the section modulus of a shaft.
_FOLDED_IN = (1, 1 / 2, 1 / 4, 1 / 16, 1 / 32, math.pi / 16)
_WITH_POWER = [
    (value, rest)
    for rest, watts, newton_metres in product((1, 1 / 2, math.pi / 16), _WATTS, _NEWTON_METRES)
    if (value := RPM * rest * newton_metres / watts) < 1 / 200
]
_IN_RADIANS = "but a speed is already in rad/s, whatever unit it is shown in"


def whole_rpm(pair: Pair) -> Conversion | None:
    """The one test that is safe across steps, where the π of a section can meet the 60 of a gearbox."""
    for symbol, term in pair.ratio.for_each("speed"):
        has_spare_pi = _spare_pi(term)
        for value in (RPM, *(value for value, rest in _WITH_POWER if rest == 1 and "power" in term.kinds)):
            factors = term.making(value)
            if len(factors) == 1 or (factors and has_spare_pi):
                return converting("rpm", f"converts {symbol.name} from rpm, {_IN_RADIANS}", factors)
        if has_spare_pi and (factors := term.making(2 * math.pi)):
            return converting("rpm", f"converts {symbol.name} from turns to radians, {_IN_RADIANS}", factors)
    return None


def from_rpm(pair: Pair) -> Conversion | None:
    for symbol, term in pair.ratio.for_each("speed", "frequency"):
        if symbol.kind == "speed":
            usual = [*((RPM * rest, rest) for rest in _FOLDED_IN), (1 / RPM, 1), (RPM / 2000, 1 / 2)]
            for value, rest in [*usual, *(_WITH_POWER if "power" in term.kinds else ())]:
                factors = term.making(value)
                # Whole numbers alone come near one of so many values by chance.
                if factors and (
                    len(factors) == 1 or any(each.is_pi for each in factors) or _is_sevenths(factors)
                ):
                    return converting("rpm", f"converts {symbol.name} from rpm, {_IN_RADIANS}", factors, rest)
        elif factors := term.making(RPM) or term.making(RPM / 1000):
            what = f"converts {symbol.name} from rpm, but a frequency is already in Hz"
            return converting("rpm", what, factors, 2 * math.pi)
        # Between two speeds, 60 may be the ratio of a gearbox.
        is_alone = term.power_of("speed", "frequency") or term.kinds >= {"speed", "frequency"}
        if is_alone or any(each.name in pair.setting.shown_per_second for each in term.powers):
            factors = term.making(1 / 60, 1e-3) or term.making(1 / 60_000, 1e-3)
            if factors and not pair.setting.explains(factors):
                held = "rad/s" if symbol.kind == "speed" else "Hz"
                what = f"converts {symbol.name} from minutes to seconds, but it is already in {held}"
                return converting("rpm", what, factors)
    return None


def from_turns(pair: Pair) -> Conversion | None:
    for symbol, term in pair.ratio.for_each("speed"):
        is_reversed = term.kinds == {"power", "torque", "speed"} and term.making(1 / (2 * math.pi))
        if is_reversed or _spare_pi(term):
            whole = is_reversed or term.making(2 * math.pi)
            factors = whole or term.making(math.pi) or tuple(f for f in term.factors if f.is_pi)
            found = converting("rpm", f"converts {symbol.name} from turns to radians, {_IN_RADIANS}", factors)
            # Which π is the spare one, and what goes with it, is clear only where there is no other number.
            is_clear = whole or len(term.factors) == 1 == len(term.making(math.pi))
            return replace(found, factors=factors if is_clear else (), leaving=1 if whole else 1 / 2)
    return None


def missing_turn(pair: Pair) -> Conversion | None:
    """A frequency or a number of turns that is used as if it were in radians."""
    for symbol, term in pair.ratio.for_each("frequency", "turns"):
        if term.has_pi or term.making(1 / (2 * math.pi)) or term.making(2 * math.pi):
            continue
        if symbol.kind == "turns":
            is_radians = term.power_of("speed") == term.power_of("time") == -1
        else:
            is_natural = not term.factors and any(power % 1 for power in term.powers.values())
            is_power = term.power_of("power") == -1 and term.power_of("torque", "moment") == 1
            is_radians = term.power_of("frequency") == 1 and (
                term.power_of("speed") == -1 or is_power or is_natural
            )
        if is_radians:
            what = f"{symbol.name} counts whole turns, but it is used as if it counted radians"
            return Conversion("rpm", what, f"Write 2*pi*{symbol.name} in place of {symbol.name}.")
    return None


def _is_sevenths(factors: tuple[Factor, ...]) -> bool:
    return {22, 7} <= {each.value for each in factors}


def _spare_pi(term: Term) -> bool:
    """Whether a π multiplies the speed that no circle's area and no angle in degrees accounts for."""
    count: float = sum(
        each.power for each in term.factors if each.is_pi or (each.value == 22 and _is_sevenths(term.factors))
    )
    count -= float(any(each.value == 180 and each.power < 0 for each in term.factors))
    lengths = [power for symbol, power in term.powers.items() if symbol.kind == "length" and power > 0]
    circles: float = sum(power >= 2 for power in lengths) + sum(power < 2 for power in lengths) // 2
    # Under a square, as in m*(2*pi*N)^2*r, a circle brings half a π.
    is_squared = any(not is_near(power, round(power), 1e-6) for power in term.powers.values())
    if is_squared:
        circles = max(sum(power >= 1 for power in lengths), int(sum(lengths)) > 0) / 2
    return count - circles > 1e-6
