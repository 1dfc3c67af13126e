"""Comparing arithmetic with its result, when nothing says what quantity it is."""

import math

from problems.working.readings import Reading

_SHARE = 0.012
_CONVERSIONS = (1, 12, 144, 12**3, 12**4, 60, 550, 6600, 33000, 396000, math.tau, 180 / math.pi, 30 / math.pi)


def comes_to(before: Reading, after: Reading) -> bool:
    if before.names or after.names:
        return False
    share = _SHARE + before.rounding + after.rounding
    if before.unit and after.unit and before.is_one_number and after.is_one_number:
        first, second = before.unit.sense, after.unit.sense
        return math.isclose(before.number * first.factor, after.number * second.factor, rel_tol=share)
    return any(math.isclose(one, other, rel_tol=share) for one in _sizes(before) for other in _sizes(after))


def differs_by_units(one: float, other: float, share: float = _SHARE) -> bool:
    """Whether a change of units, which need not be written, could lie between the two."""
    if not (0 < abs(one) < math.inf and 0 < abs(other) < math.inf):
        return False
    tens = math.log10(abs(one)) - math.log10(abs(other))
    gaps = (tens + way * math.log10(factor) for factor in _CONVERSIONS for way in (1, -1))
    return abs(math.remainder(tens, 1)) * math.log(10) <= share or any(
        abs(math.remainder(gap, 3)) * math.log(10) <= share for gap in gaps
    )


def is_miscalculated(before: Reading, after: Reading) -> bool:
    """Only where nothing else could explain the difference."""
    if (
        before.names
        or after.names
        or comes_to(before, after)
        or not math.isfinite(before.number + after.number)
    ):
        return False
    if before.is_one_number:
        # One number after another is a conversion, or else a size rounded up.
        first, second = before.unit, after.unit
        is_like = first and second and first.text != second.text and first.sense.powers == second.sense.powers
        return bool(is_like and after.is_one_number and differs_by_units(before.number, after.number))
    has_inner_units = any(each.units and not each.unit for each in (before, after))
    share = 3 * _SHARE + before.rounding + after.rounding
    is_rounded = after.is_one_number and after.number.is_integer() and abs(before.number - after.number) < 1
    is_near = math.isclose(abs(before.number), abs(after.number), rel_tol=share)
    explained = is_near or differs_by_units(
        before.number, after.number, _SHARE + before.rounding + after.rounding
    )
    return not (has_inner_units or is_rounded or explained)


def _sizes(reading: Reading) -> tuple[float, ...]:
    in_si = reading.number * reading.unit.sense.factor if reading.unit else reading.number
    return in_si, reading.without_units
