"""Whether two formulas are the same function, judged by their values at fixed points."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from problems.expressions import Call, Name, Node, Number, evaluate

Column: TypeAlias = NDArray[np.float64]
Points: TypeAlias = Mapping[str, Column]
_Test: TypeAlias = Callable[[float], bool]

EXACT = 1e-9
"""What floating point can cost. Any different function is further off than this somewhere."""
ROUNDING = 0.005
"""The most that rounding to three figures can change a number."""
_NEAR = 10 * ROUNDING
_MOST_DECIMALS = 8
_CORRECTIONS = 8
_NUDGE = 1e-3


def values_at(formula: Node, points: Points) -> Column:
    size = len(next(iter(points.values())))
    return np.broadcast_to(np.asarray(evaluate(formula, points), dtype=float), size)


def agree(values: Column, key: Column) -> bool:
    with np.errstate(all="ignore"):
        return bool(np.all(np.isfinite(key) & (abs(values - key) <= EXACT * abs(key))))


def constant_factor(values: Column, key: Column) -> float | None:
    """The number that the key is multiplied by at every point, if there is one."""
    with np.errstate(all="ignore"):
        largest = np.argmax(abs(key))
        factor = float(values[largest] / key[largest])
        return factor if factor and agree(values, factor * key) else None


def matches(formula: Node, key: Column, points: Points) -> bool:
    """True if the formula is the key, once its rounded numbers are given their exact values."""
    values = values_at(formula, points)
    if (factor := constant_factor(values, key)) is not None:
        return abs(factor - 1) <= ROUNDING
    if agree(values, key) or _matches_unrounded(formula, key, points, _is_decimal):
        return True
    # 25.0 is read as 25, and may be 24.99 to three figures.
    with np.errstate(all="ignore"):
        is_near = bool(np.all(abs(values - key) <= _NEAR * abs(key)))
    return is_near and _matches_unrounded(formula, key, points, bool)


def _matches_unrounded(formula: Node, key: Column, points: Points, may_be_rounded: _Test) -> bool:
    """Each term may have its own rounded number, so look for exact values within the rounding of each."""
    decimals: list[float] = []
    loosened = _name_decimals(formula, decimals, may_be_rounded)
    if not 0 < len(decimals) <= _MOST_DECIMALS:
        return False
    reach = np.array([_rounding_of(decimal) for decimal in decimals])

    def values_with(shifts: Column) -> Column:
        exact = {f"#{index}": value for index, value in enumerate(decimals + shifts * reach)}
        return values_at(loosened, {**points, **exact})

    shifts, scale = np.zeros(len(decimals)), np.where(key == 0, 1, abs(key))
    with np.errstate(all="ignore"):
        for _ in range(_CORRECTIONS):
            values = values_with(shifts)
            # A number that has reached the end of its rounding stays there.
            nudges = _NUDGE * np.diag(abs(shifts) < 1)
            slopes = np.array([(values_with(shifts + nudge) - values) / (_NUDGE * scale) for nudge in nudges])
            errors = (key - values) / scale
            if not (np.all(np.isfinite(slopes)) and np.all(abs(errors) < 1)):
                return False
            shifts = np.clip(shifts + np.linalg.lstsq(slopes.T, errors, rcond=1e-6)[0], -1, 1)
            if agree(values_with(shifts), key):
                return True
    return False


def _is_decimal(number: float) -> bool:
    """A whole number of one or two figures is usually meant exactly."""
    return number >= 100 or not number.is_integer()


def _name_decimals(node: Node, decimals: list[float], may_be_rounded: _Test) -> Node:
    if isinstance(node, Call):
        tests = (may_be_rounded, _is_decimal) if node.op == "^" else (may_be_rounded,) * len(node.args)
        args = (_name_decimals(arg, decimals, test) for arg, test in zip(node.args, tests, strict=True))
        return Call(node.op, tuple(args))
    if isinstance(node, Number) and may_be_rounded(node.value):
        decimals.append(node.value)
        return Name(f"#{len(decimals) - 1}")
    return node


def _rounding_of(decimal: float) -> float:
    digits = Decimal(repr(decimal)).normalize()
    last_place = int(digits.as_tuple().exponent) if _is_decimal(decimal) else digits.adjusted() - 2
    return min(0.5 * 10.0**last_place, ROUNDING * decimal)
