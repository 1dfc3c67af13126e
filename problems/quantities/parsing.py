"""A typed answer to a quantity. What the answer ought to be plays no part."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from problems.quantities.doubts import THOUSANDS_POINT, other_meanings
from problems.quantities.errors import QuantityError
from problems.quantities.kinds import KINDS, kind_named
from problems.quantities.numerals import DECIMAL_MARKS, check_decimal_mark, read_number
from problems.quantities.pasting import as_typed
from problems.quantities.remarks import without_closing, without_opening
from problems.quantities.units import NO_UNIT, Unit, read_unit

MAX_LENGTH = 200
LARGEST_STRAIN = 10

_PLAIN = re.compile(r" *([+-]?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:[eE][+-]?[0-9]{1,2})?) *([A-Za-zµ°%\"'].*|)")
_ARITHMETIC = re.compile(
    r"""(?: [0-9][.,]?\ ?e\ ?\(?[+-]?\ ?(?=[0-9]) | [0-9]'(?=[0-9]{3}(?![0-9])) | [0-9.,+*/^()·\ -]
    | pi(?=rad|sqrt|x|[^a-z]|$) | (?:sqrt|cbrt)(?=pi|[^a-z]) | x(?=\ ?(?:[0-9(.-]|pi|sqrt)) )*""",
    re.VERBOSE | re.IGNORECASE,
)
# What the arithmetic has taken from the unit: the start of "(mm)", "1/s" and "/min", or a joining sign.
_START_OF_UNIT = re.compile(r"(?<=[0-9.)i ])(?:(?:[*·] ?)?(?:\( ?)?(?:(?<=[ (*·])1 ?/|/)? ?\(? ?|(?<! )-)$")
_LOOKALIKES = (
    (re.compile(r"(?<=[0-9])[еЕ](?=[+-]?[0-9])"), "e"),
    (re.compile(r"(?<=[0-9)i]) ?\\ ?(?=[0-9(])"), "/"),
    (re.compile(r"° ?С"), "°C"),
    (re.compile(r"^ー"), "-"),
)
# A unit that was set as a fraction.
_UNIT_FRACTION = re.compile(r"\(\( ?(?!pi|sqrt|cbrt)([^\W\d][^()]*)\)/\(((?:[^()]|\([^()]*\))*)\)\)$")
_FUNCTION = re.compile(r"\b(?:a?(?:sin|cos|tan)|arc(?:sin|cos|tan)|ln|log|exp) ?\(", re.IGNORECASE)
_NOT_FINITE = re.compile(r"[+-]? ?(?:nan\b|inf(?:inity)?\b|∞)", re.IGNORECASE)

_PART = r"(?:[0-9]+[ -])?[0-9]+/[0-9]+|[0-9]+(?:[.,][0-9]+)?|\([0-9+/]+\)"
_AND = r"\.?(?:,? and |, | ?-? ?)"
_FEET_AND_INCHES = re.compile(
    rf"([+-]?) ?([0-9]+) ?(?:'|ft|feet|foot){_AND}({_PART}) ?(?:\"|in|ins|inch|inches)?", re.IGNORECASE
)
_DEGREES_AND_MINUTES = re.compile(
    rf"([+-]?) ?([0-9]+) ?(?:°|deg|degrees?){_AND}({_PART}) ?(?:'|(?:arc)?min(?:ute)?s?)"
    rf"(?:{_AND}({_PART}) ?(?:\"|(?:arc)?sec(?:ond)?s?|s))?",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Quantity:
    value: float
    """In SI."""
    number: float
    """As typed, in `unit`."""
    unit: str
    doubts: tuple[tuple[float, str], ...] = ()
    """Other values in SI that the text may have been meant as, each with a message that names the cause."""


def read_quantity(text: str, kind: str, *, decimal_mark: str = "auto") -> Quantity:
    """Raises QuantityError for a fault in the text, and a plain ValueError for one in the other arguments."""
    if kind not in KINDS or decimal_mark not in DECIMAL_MARKS:
        kind_named(kind)
        check_decimal_mark(decimal_mark)
    if len(text) > MAX_LENGTH:
        raise QuantityError(f"The answer is longer than {MAX_LENGTH} characters.")
    # Most answers are a plain number and a unit that has been seen before.
    if (
        (plain := _PLAIN.fullmatch(text))
        and (unit := _whole_unit(plain[2], kind))
        and not (decimal_mark == "comma" and THOUSANDS_POINT.search(text))
    ):
        return _quantity(float(plain[1]), unit, kind)
    return _read_in_full(text, kind, decimal_mark)


def _quantity(number: float, unit: Unit, kind: str) -> Quantity:
    value = number * unit.factor + unit.zero
    if kind == "strain" and not unit.text and abs(number) > LARGEST_STRAIN:
        raise QuantityError("No strain is that large. If you mean microstrain, write µε or e-6.")
    if not math.isfinite(value):
        raise QuantityError("The number is too large.")
    if number and not value and not unit.zero:
        raise QuantityError("The number is too small.")
    return Quantity(value + 0.0, number + 0.0, unit.text)  # Adding zero turns -0 into 0.


@lru_cache(maxsize=4096)
def _whole_unit(text: str, kind: str) -> Unit | None:
    try:
        return _typed_unit(text, kind)
    except QuantityError:
        return None


def _typed_unit(text: str, kind: str) -> Unit:
    unit = read_unit(text, kind)
    return read_unit("%", kind) if kind == "percent" else unit


def _read_in_full(typed: str, kind: str, decimal_mark: str) -> Quantity:
    if not typed.strip():
        raise QuantityError("The answer is empty.")
    tidy = as_typed(typed)
    before, text = without_opening(tidy)
    try:
        quantity = _read_value(text, kind, decimal_mark)
    except QuantityError:
        # Only now, because a closing word such as min may belong to the unit.
        if (shorter := without_closing(tidy)) == tidy:
            raise
        before, text = without_opening(shorter)
        quantity = _read_value(text, kind, decimal_mark)
    doubts = []
    for meaning, cause in other_meanings(typed, before, text, decimal_mark):
        with suppress(QuantityError):
            doubts.append((_read_value(as_typed(meaning), kind, decimal_mark).value, cause))
    return replace(quantity, doubts=tuple(doubt for doubt in doubts if doubt[0] != quantity.value))


def _read_value(text: str, kind: str, decimal_mark: str) -> Quantity:
    return _quantity(*_number_and_unit(text, kind, decimal_mark), kind)


def _number_and_unit(text: str, kind: str, decimal_mark: str) -> tuple[float, Unit]:
    if not text:
        raise QuantityError("The number is missing.")
    for pattern, sign in _LOOKALIKES:
        text = pattern.sub(sign, text)
    text = _UNIT_FRACTION.sub(r" \1/\2", text)
    if kind in ("angle", "twist_rate"):
        # A raised o or zero stands in for the degree sign, except as the exponent in ×10⁰.
        text = re.sub(r"(?<![*·xX]10)(?<![*·xX] 10)\^[o0](?=$| ?/| [0-9]+')", "°", text)
    if KINDS[kind].temperature_power:
        text = re.sub(r"\^[o0] ?(?=[CF]\b)", "°", text)
    if kind == "length" and (parts := _FEET_AND_INCHES.fullmatch(text)):
        return _add_parts(parts, 12, decimal_mark) * 12, read_unit("in", kind)
    if kind == "angle" and (parts := _DEGREES_AND_MINUTES.fullmatch(text)):
        return _add_parts(parts, 60, decimal_mark), read_unit("°", kind)
    if kind == "ratio":
        text = re.sub(r"^([^:]+?) ?: ?([0-9.,]+)$", r"(\1)/(\2)", text)
        text = re.sub(r"(?<=[0-9]) ?(?:\*|\(-\))$", "", text)  # 1.28× and 1.28 [-]
    arithmetic, unit = _split(text)
    number = read_number(arithmetic, decimal_mark)
    if number == 0 and not unit and kind != "temperature":
        return number, NO_UNIT
    return number, _typed_unit(unit, kind)


def _add_parts(parts: re.Match[str], base: int, decimal_mark: str) -> float:
    sign, whole, *smaller = parts.groups()
    total = float(whole)
    for place, part in enumerate(filter(None, smaller), start=1):
        number = read_number(part, decimal_mark)
        if not 0 <= number < base:
            raise QuantityError(f"“{part}” is too large for its place: it has to be less than {base}.")
        total += number / base**place
    return -total if sign == "-" else total


def _split(text: str) -> tuple[str, str]:
    """The arithmetic and the unit."""
    if re.search(r"[=;±<>≤≥]|\+ ?/ ?-|\b(?:or|and)\b|\bto [0-9]", text):
        raise QuantityError("Give one value only, without working, limits or alternatives.")
    if _FUNCTION.search(text):
        raise QuantityError("Of the functions, only sqrt and cbrt can be used. Give the value instead.")
    if _NOT_FINITE.match(text):
        raise QuantityError("The answer has to be a finite number.")
    end = found.end() if (found := _ARITHMETIC.match(text)) else 0
    if end < len(text) and (start := _START_OF_UNIT.search(text, 0, end)):
        end = start.start()
    arithmetic, unit = text[:end].strip(), text[end:].strip()
    if not re.search("[0-9]|pi", arithmetic, re.IGNORECASE):
        has_digits = re.search(r"(?<![\w^])[0-9]", text)
        raise QuantityError(
            "Start with the number, then the unit." if has_digits else "The number is missing."
        )
    if re.match(r"[eE](?![a-zA-Z])", unit):
        raise QuantityError("The power of ten is unclear. Write it as in 1.5e3 or 1.5*10^3.")
    return arithmetic, unit.lstrip("*·- ")
