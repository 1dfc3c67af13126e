"""Marking one typed quantity against its key."""

import math
from dataclasses import dataclass
from functools import cache, lru_cache
from numbers import Real

from problems.base import DEFAULT_TOLERANCE
from problems.marks import Mark, Verdict
from problems.quantities import Quantity, QuantityError, kind_named, read_quantity, to_si, unit_factor

NEAR_MISS = 3
"""A near miss lies within this many times the relative tolerance."""
ROUNDING = 1e-13
"""The share of a value that conversion between units can cost in floating point."""

GENERAL_MISTAKES: dict[str, tuple[str, str]] = {
    "wrong-sign": ("gave the wrong sign", "Check the sign of your answer."),
    "wrong-unit": (
        "gave the right digits with the wrong unit",
        "Check that the unit you wrote is the one that you worked in.",
    ),
    "power-of-ten": (
        "slipped by a power of ten",
        "Your answer is out by a power of ten. Check your conversions between units.",
    ),
    "near-miss": (
        "came close, but outside the tolerance",
        "Close, but not close enough. Keep more figures in your working, and round only at the end.",
    ),
}
"""Slips that need no knowledge of the physics. By id: a label for instructors, and the student's message."""


@dataclass(frozen=True, slots=True)
class Tolerance:
    relative: float = DEFAULT_TOLERANCE
    """A fraction of the key."""
    absolute: float = 0.0
    """In SI."""

    def __post_init__(self) -> None:
        if not 0 <= self.relative < 1:
            raise ValueError(
                f"A relative tolerance is a fraction from 0 to below 1 (0.01 is 1 %), not {self.relative}."
            )
        if not 0 <= self.absolute < math.inf:
            raise ValueError(f"An absolute tolerance is finite and not negative, not {self.absolute}.")

    def accepts(self, value: float, key: float) -> bool:
        """Whether the value is within the wider of the two limits, or on it."""
        size = abs(key)
        allowed = max(self.relative * size, self.absolute)
        return abs(value - key) <= allowed + ROUNDING * (size + allowed)


_EXACT = Tolerance(relative=0.0)
TEMPERATURE_TOLERANCE = 1.0
"""In kelvins. A share of a temperature would depend on where its scale starts."""


def check(
    typed: str,
    key: str | float,
    kind: str,
    tolerance: float | str | None = None,
    *,
    absolute: float | str | None = None,
    decimal_mark: str = "auto",
) -> Mark:
    """Mark one typed answer. A key or an `absolute` tolerance that is a float is in SI.

    `tolerance` is a fraction, or text such as "2 %" or "0.02 mm". With neither it nor `absolute` it is 1 %;
    with both, the wider applies. A fault in anything but `typed` raises ValueError.
    """
    key_si = _read_key(key, kind, decimal_mark)
    limits = _read_tolerance(tolerance, absolute, kind, decimal_mark)
    try:
        quantity = read_quantity(typed, kind, decimal_mark=decimal_mark)
    except QuantityError as error:
        return Mark(Verdict.INVALID, str(error))
    return judge(quantity, key_si, kind, limits)


def judge(quantity: Quantity, key: float, kind: str, tolerance: Tolerance) -> Mark:
    """The verdict on an answer that could be read. Counts are exact, whatever the tolerance."""
    value = quantity.value
    if not math.isfinite(key):
        raise ValueError(f"The key has to be a finite number, not {key}.")
    if (_EXACT if kind == "count" else tolerance).accepts(value, key):
        return Mark(Verdict.CORRECT, "Correct.", value)
    # Refusing whatever is unclear would take marks away in a regrade, or else make such guesses free.
    for meant, cause in quantity.doubts:
        if (_EXACT if kind == "count" else tolerance).accepts(meant, key):
            return Mark(Verdict.INVALID, cause)
    if kind == "count":
        advice = "" if value.is_integer() else " A count is a whole number."
        return Mark(Verdict.INCORRECT, f"Not correct.{advice}", value)
    mistakes = _general_mistakes(quantity, key, kind, tolerance)
    message = GENERAL_MISTAKES[mistakes[0]][1] if mistakes else "Not correct."
    return Mark(Verdict.INCORRECT, message, value, False, mistakes)


def _general_mistakes(quantity: Quantity, key: float, kind: str, tolerance: Tolerance) -> tuple[str, ...]:
    value = quantity.value
    # Any small number would pass for a slip when the key is within tolerance of zero.
    if value == 0 or abs(key) <= tolerance.absolute:
        return ()
    if kind == "temperature":
        on_each_scale = (to_si(quantity.number, unit, kind) for unit in kind_named(kind).usual_units)
        return ("wrong-unit",) if any(tolerance.accepts(each, key) for each in on_each_scale) else ()
    if (value < 0) != (key < 0):
        return ("wrong-sign",) if tolerance.accepts(-value, key) else ()
    if abs(value - key) <= NEAR_MISS * tolerance.relative * abs(key) * (1 + ROUNDING):
        return ("near-miss",)
    found = []
    allowed = max(tolerance.relative * abs(key), tolerance.absolute) + ROUNDING * abs(key)
    number = quantity.number
    for factor in _usual_factors(kind):
        if abs(number * factor - key) <= allowed:
            found.append("wrong-unit")
            break
    power = round(math.log10(abs(value)) - math.log10(abs(key)))
    if 0 < abs(power) <= 24 and abs(value / 10.0**power - key) <= allowed:
        found.append("power-of-ten")
    return tuple(found)


@cache
def _usual_factors(kind: str) -> tuple[float, ...]:
    return tuple({unit_factor(unit, kind) for unit in kind_named(kind).usual_units})


@lru_cache(maxsize=4096)
def _read_key(key: str | float, kind: str, decimal_mark: str) -> float:
    value = _setting("key", key, kind, decimal_mark)
    if kind == "count" and not _EXACT.accepts(round(value), value):
        raise ValueError(f"The key of a count is a whole number, not {key}.")
    return value


@lru_cache(maxsize=1024)
def _read_tolerance(
    tolerance: float | str | None, absolute: float | str | None, kind: str, decimal_mark: str
) -> Tolerance:
    if kind == "temperature" and tolerance is None and absolute is None:
        return Tolerance(0.0, TEMPERATURE_TOLERANCE)
    kind = kind_named(kind).difference
    floor = 0.0 if absolute is None else _setting("absolute tolerance", absolute, kind, decimal_mark)
    if tolerance is None:
        return Tolerance(DEFAULT_TOLERANCE if absolute is None else 0.0, floor)
    if not isinstance(tolerance, str):
        return Tolerance(_setting("tolerance", tolerance, kind, decimal_mark), floor)
    try:
        share = read_quantity(tolerance, "ratio", decimal_mark=decimal_mark)
    except QuantityError:
        width = _setting("tolerance", tolerance, kind, decimal_mark)
        return max(Tolerance(0.0, width), Tolerance(0.0, floor), key=lambda limits: limits.absolute)
    if share.unit != "%" and share.value != 0:
        raise ValueError(
            f"The tolerance “{tolerance}” could be relative or absolute. "
            "Give it with % or a unit, as a float, or as `absolute`."
        )
    return Tolerance(share.value, floor)


def _setting(name: str, given: object, kind: str, decimal_mark: str) -> float:
    kind_named(kind)
    if isinstance(given, str):
        try:
            return read_quantity(given, kind, decimal_mark=decimal_mark).value
        except QuantityError as error:
            raise ValueError(f"The {name} “{given[:40]}” cannot be read. {error}") from None
    if not isinstance(given, Real) or not math.isfinite(given):
        raise ValueError(f"The {name} has to be text or a finite number, not {given!r}.")
    return float(given)
