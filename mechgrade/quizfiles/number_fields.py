"""A numeric part as a box for a bare number: its unit, the band that is right, and those of its mistakes."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from typing import cast

from mechgrade.quizfiles.questions import Band, NumberField, Slip
from problems import Variant
from problems.checking import GENERAL_MISTAKES, NEAR_MISS
from problems.numeric.evidence import DIAGNOSIS_WIDTH
from problems.parts.number import NumberAnswer
from problems.quantities import KINDS, from_si, to_si, unit_factor, unit_text
from problems.quantities.characters import superscript

# Smaller units, for keys that are too small in all of a kind's usual ones.
_FINER_UNITS = {
    "si": {
        "length": ("µm",), "angle": ("mrad",), "twist_rate": ("mrad/m",), "stress": ("kPa",),
        "torque": ("N·mm",), "moment": ("N·mm",), "energy": ("mJ",), "time": ("ms",), "mass": ("g",),
    },
    "us": {"length": ("thou",), "angle": ("mrad",), "twist_rate": ("mrad/ft",), "time": ("ms",)},
}  # fmt: skip
_RANKS = ("Greatest", "Second greatest", "Third greatest")
_POWERS_OF_TEN = (-6, -3, -2, -1, 1, 2, 3, 6)
_KEY_DIGITS, _SLIP_DIGITS = 4, 2
# Moodle widens every band by 1e-14, so it cannot tell numbers near that size apart.
_SMALLEST_SLIP = 1e-11


@dataclass(frozen=True)
class Entry:
    """What an LMS's box for a number can do."""

    least_key: float
    least_width: float
    has_slips: bool


@dataclass(frozen=True)
class _Unit:
    text: str
    factor: float
    zero: float = 0.0
    """Where a temperature's scale starts, in kelvins."""

    def number(self, value: float) -> float:
        return (value - self.zero) / self.factor


def number_fields(
    variants: Sequence[Variant], name: str, tolerance: float | None, entry: Entry
) -> Iterator[NumberField]:
    """This part of each variant. All have one unit, since one that suited each key would hint at its size."""
    boxes = [(variant, _by_rank(variant, name)) for variant in variants]
    widths = [_width(variant, keyed, tolerance) for variant, keyed in boxes]
    unit = _unit_for(boxes, widths, entry)
    for (variant, keyed), width in zip(boxes, widths, strict=True):
        part, key = variant.answer(name).part, unit.number(variant.answers[keyed])
        # The same for every variant: each part's own would tell which is the greater.
        terms = dict.fromkeys(variant.tolerance_text(x, tolerance=tolerance) for x in _group(variant, name))
        yield NumberField(
            label_html=_label_html(variant, name),
            unit=unit.text,
            key=_band(round(key) if part.kind == "count" else key, width / unit.factor, _KEY_DIGITS),
            tolerance_text=" or ".join(terms) + (part.positive and f"; {part.positive} is positive"),
            slips=tuple(_slips(variant, keyed, tolerance, unit)) if entry.has_slips else (),
            also_right=tuple(_same_angles(variant, keyed, width, unit)),
        )


def _group(variant: Variant, name: str) -> list[str]:
    """The part, among any whose answers may be given in its place."""
    return [each for each in variant.problem.part_names if each in (name, *variant.answer(name).swaps_with)]


def _by_rank(variant: Variant, name: str) -> str:
    """The part whose key a box has. An LMS marks each box alone, so such a group is asked for by size."""
    group = _group(variant, name)
    return sorted(group, key=lambda each: -variant.answers[each])[group.index(name)]


def _label_html(variant: Variant, name: str) -> str:
    group, part = _group(variant, name), variant.answer(name).part
    if len(group) == 1:
        return ", ".join(filter(None, (part.label_html, part.symbol_html)))
    ranks = ("Greater", "Lesser") if len(group) == 2 else (*_RANKS[: len(group) - 1], "Least")
    labels = " and ".join(f"“{variant.answer(each).part.label_html}”" for each in group)
    is_signed = any(variant.plan.quantities[each].signed for each in group)
    return f"{ranks[group.index(name)]} of {labels}{', counting the sign' * is_signed}"


def _same_angles(variant: Variant, name: str, width: float, unit: _Unit) -> Iterator[Band]:
    """Within a turn either way. Each takes in its value to three figures."""
    if period := _number(variant, name).plan.period:
        key = variant.answers[name]
        for turns in range(math.ceil((-math.tau - key) / period), math.floor((math.tau - key) / period) + 1):
            if turns:
                angle = unit.number(key + turns * period)
                rounding = 0.005 * 10 ** math.floor(math.log10(abs(angle))) if angle else 0
                yield _band(angle, max(width / unit.factor, rounding), _KEY_DIGITS)


def _number(variant: Variant, name: str) -> NumberAnswer:
    return cast(NumberAnswer, variant.answer(name))


def _width(variant: Variant, name: str, tolerance: float | None) -> float:
    limits = _number(variant, name).tolerance(tolerance)
    return max(limits.relative * abs(variant.answers[name]), limits.absolute)


def _band(middle: float, width: float, digits: int) -> Band:
    """In short decimals, rounded outwards. The last figure is `digits` places below the width's first."""
    exact = Decimal(f"{middle + 0.0:.14g}")
    if not width:
        return Band(exact, Decimal(0))
    step = Decimal(1).scaleb(math.floor(math.log10(width)) - digits)
    rounded = (exact / step).to_integral_value() * step
    steps = ((Decimal(f"{width:.12g}") + abs(exact - rounded)) / step).to_integral_value(ROUND_CEILING)
    return Band(rounded, steps * step)


def _units_of(variant: Variant, name: str) -> list[_Unit]:
    """Those of the variant's unit system, largest first."""
    kind = KINDS[variant.display.kind(name)]
    texts = [text for text, _ in kind.display_units(variant.units)]
    texts += _FINER_UNITS[variant.units].get(kind.name, ())
    texts.append(kind.working_unit(variant.units))
    units = [_Unit(unit_text(text, kind.name), unit_factor(text, kind.name)) for text in texts]
    return sorted(dict.fromkeys(units), key=lambda unit: -unit.factor)


def _unit_for(boxes: Sequence[tuple[Variant, str]], widths: Sequence[float], entry: Entry) -> _Unit:
    """The unit that most solutions end in, or else the largest that the LMS's box is fine enough for."""
    kind = boxes[0][0].display.kind(boxes[0][1])
    ((text, _),) = Counter(variant.display.unit(name) for variant, name in boxes).most_common(1)
    usual = _Unit(unit_text(text, kind), unit_factor(text, kind), to_si(0.0, text, kind))
    if kind == "temperature":
        return usual
    keys = [abs(variant.answers[name]) for variant, name in boxes]
    # Where zero is a right answer or the answer is exact, rounding the entry does no harm.
    limits = [
        min(key / entry.least_key, width / entry.least_width)
        for key, width in zip(keys, widths, strict=True)
        if key > width > 0
    ]
    largest = min(limits, default=math.inf)
    smaller = (unit for unit in _units_of(*boxes[0]) if unit.factor < usual.factor)
    if fitting := next((unit for unit in (usual, *smaller) if unit.factor <= largest), None):
        return fitting
    power = 3 * math.floor(math.log10(largest / usual.factor) / 3)
    return _Unit(f"× 10{superscript(power)} {usual.text}".strip(), usual.factor * 10.0**power)


def _slips(variant: Variant, name: str, tolerance: float | None, unit: _Unit) -> Iterator[Slip]:
    """Those that need the physics come first, as they do in our own marking."""
    messages = {unit.number(value): message for value, message in _diagnosed_values(variant, name, tolerance)}
    slips = _mistake_slips(messages, is_count=variant.display.kind(name) == "count")
    for slip in (*slips, *_general_slips(variant, name, tolerance, unit)):
        if not 0 < abs(slip.band.middle) < _SMALLEST_SLIP:
            yield slip


def _diagnosed_values(variant: Variant, name: str, tolerance: float | None) -> Iterator[tuple[float, str]]:
    """Each mistaken value in SI, with what our own marking says to it."""
    values = [value for value in _number(variant, name).mistaken_values() if math.isfinite(value)]
    if not variant.plan.quantities[name].signed:
        values += [-value for value in values if value < 0]
    shown_in, kind = variant.display.unit(name), variant.display.kind(name)
    for number in dict.fromkeys(f"{from_si(value, shown_in, kind):.9g}" for value in values):
        mark = variant.mark({name: f"{number} {shown_in}"}, tolerance=tolerance, decimal_mark="point")[name]
        if mark.mistake in variant.plan.mistakes:
            yield to_si(float(number), shown_in, kind), mark.message


def _mistake_slips(messages: dict[float, str], *, is_count: bool) -> Iterator[Slip]:
    """Each band takes in its value to three figures. Where two overlap, each first gets its own half."""
    shared = []
    for value, message in messages.items():
        if not value or (is_count and value.is_integer()):
            yield Slip(_band(value, 0, _SLIP_DIGITS), message)
            continue
        width = DIAGNOSIS_WIDTH * abs(value) + 0.005 * 10 ** math.floor(math.log10(abs(value)))
        gaps = [abs(other - value) / 2 for other, said in messages.items() if said != message]
        own = min([width, *gaps])
        yield Slip(_band(value, own, _SLIP_DIGITS), message)
        if own < width:
            shared.append(Slip(_band(value, width, _SLIP_DIGITS), message))
    yield from shared


def _general_slips(variant: Variant, name: str, tolerance: float | None, unit: _Unit) -> Iterator[Slip]:
    key, width = variant.answers[name] / unit.factor, _width(variant, name, tolerance) / unit.factor
    # No multiple of a temperature means anything.
    if not abs(key) > width > 0 or variant.display.kind(name) == "temperature":
        return

    def scaled(factor: float, message: str) -> Slip:
        return Slip(_band(key * factor, width * abs(factor), _SLIP_DIGITS), message)

    yield scaled(-1, GENERAL_MISTAKES["wrong-sign"][1])
    if _number(variant, name).tolerance(tolerance).relative:
        yield Slip(_band(key, NEAR_MISS * width, _SLIP_DIGITS), GENERAL_MISTAKES["near-miss"][1])
    others = [other for other in _units_of(variant, name) if not math.isclose(other.factor, unit.factor)]
    factors = [unit.factor / other.factor for other in others]
    for factor in factors:
        yield scaled(factor, "Check the unit. Give the number in the unit that is written beside the box.")
    for power in _POWERS_OF_TEN:
        if not any(math.isclose(factor, 10.0**power) for factor in factors):
            yield scaled(10.0**power, GENERAL_MISTAKES["power-of-ten"][1])
