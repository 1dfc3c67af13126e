"""Conversions of an angle, which is in radians, and degrees written as bare numbers."""

import math

from problems.audit.conversions.found import Conversion, Pair, converting
from problems.audit.conversions.terms import PURE, Term, is_near

DEGREE = math.pi / 180
# What books fold into the factor, as 584 holds the 32/π of a round shaft.
_FOLDED_IN = (1, 1 / 2, 2, 1 / 32, 1 / 64, math.pi / 32, math.pi / 2, 1 / 4, 1 / 8, 1 / 16)
_ANGULAR = ("angle", "twist_rate", "curvature")
_IN_RADIANS = "but an angle is already in radians, whatever unit it is shown in"
_LEAST_DEGREES, _USUAL_DEGREES = 4, 10


def whole_degrees(pair: Pair) -> Conversion | None:
    return _in_degrees(pair.ratio, (1,))


def from_degrees(pair: Pair) -> Conversion | None:
    if found := _in_degrees(pair.ratio, _FOLDED_IN):
        return found
    for symbol, term in pair.ratio.for_each(*_ANGULAR):
        whole_turn = term.making(1 / 360, 1e-9) if term.kinds == {"angle", "turns"} else ()
        if factors := term.making(1 / 57, 1e-9) or whole_turn:
            what = f"converts {symbol.name} for degrees, {_IN_RADIANS}"
            return converting("degrees", what, factors, 1 / (2 * math.pi) if whole_turn else 1)
        # Towards radians, the factor is right for a number of degrees: 2*pi/180, or 1° in 20 diameters.
        others = term.kinds - {*_ANGULAR, "length"}
        is_of_physics = others.isdisjoint(PURE) and any(term.power_of(kind) for kind in others)
        if is_of_physics and (factors := term.making(1 / DEGREE)):
            return converting("degrees", f"converts {symbol.name}, {_IN_RADIANS}", factors)
    return None


def bare_degrees(pair: Pair) -> Conversion | None:
    if pair.setting.divides_draws or not (sides := pair.against_number("angle")):
        return None
    angle, number = sides
    # A limit of 1 on a twist of about 1° is not a radian.
    is_far_out = pair.setting.is_test and angle.typical < number.coefficient * 4 * DEGREE
    if pair.setting.is_binding or is_far_out:
        return _as_degrees(number, 0.5 if is_far_out else 1)
    return _as_degrees(number, 1.6 if pair.setting.is_test else _LEAST_DEGREES)


def in_function(term: Term, *, with_bare_numbers: bool = True) -> Conversion | None:
    """Of one term inside a sine, a cosine or a tangent."""
    for symbol, each in term.for_each("angle"):
        for value, rest in ((DEGREE, 1), (1 / DEGREE, 1), (DEGREE * 2, 2), (DEGREE / 2, 1 / 2)):
            if factors := each.making(value):
                return converting("degrees", f"converts {symbol.name}, {_IN_RADIANS}", factors, rest)
    is_bare = with_bare_numbers and term.kinds <= set(PURE) and not term.has_function
    return _as_degrees(term, _LEAST_DEGREES) if is_bare else None


def _in_degrees(ratio: Term, folded_in: tuple[float, ...]) -> Conversion | None:
    # A stiffness per radian has its angle underneath.
    terms = [*ratio.for_each(*_ANGULAR), *((s, t**-1) for s, t in ratio.for_each("torsional_stiffness"))]
    for rest in folded_in:
        for symbol, term in terms:
            factors = term.making(DEGREE * rest)
            is_exact = is_near(math.prod(each.worth for each in factors), DEGREE * rest, 1e-9)
            if factors and (
                rest == 1 or is_exact or (len(factors) == 1 and rest not in (1 / 4, 1 / 8, 1 / 16))
            ):
                return converting(
                    "degrees", f"converts {symbol.name} for degrees, {_IN_RADIANS}", factors, rest
                )
    return None


def _as_degrees(term: Term, least: float) -> Conversion | None:
    if term.has_pi or term.making(DEGREE):
        return None
    size = term.coefficient * math.prod(max(s.typical, 1e-9) ** min(p, 9) for s, p in term.powers.items())
    size = round(size, 9)
    numbers = [each for each in term.factors if each.power > 0 and each.value >= least]
    if term.powers:
        numbers = [each for each in numbers if each.value in (90, 180, 360) or size >= _USUAL_DEGREES]
        if not numbers and size >= _USUAL_DEGREES and (name := _named_degrees(term)):
            what = f"{name} is a pure number that looks like degrees, but it is read as radians"
            return Conversion("degrees", what, f"Give {name} the kind angle, and its values in degrees.")
    elif size < least or (size < _USUAL_DEGREES and size * 2 % 1 and least > 2):
        # Such as 4.493, the root of an equation.
        return None
    if not numbers:
        return None
    number = max(numbers, key=lambda each: each.value)
    what = f"{number.value:g} has no unit, so it is read as radians, not as degrees"
    return Conversion(
        "degrees", what, f"Write {number.value:g}° in place of {number.value:g}.", (number,), unit="°"
    )


def _named_degrees(term: Term) -> str:
    return next((s.name for s, power in term.powers.items() if s.kind == "ratio" and power == 1), "")
