"""Reading the values to draw from: a range such as “20 to 400 kW by 5”, one value, or a list."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import Misstated
from problems.files.document import DataPath
from problems.numeric.input_plan import Choices
from problems.numeric.input_schema import Ranges
from problems.quantities import KINDS, QuantityError, to_si, unit_text

MAX_CHOICES = 2000

_NUMBER = r"[-+]?(?:[0-9]{1,15}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})(?:[eE][-+]?[0-9]{1,2})?"
_RANGE = re.compile(
    rf"(?P<low>{_NUMBER})\s*(?:(?P<low_unit>.*?)\s*\bto\s+(?P<high>{_NUMBER})\s*(?P<high_unit>.*?)"
    rf"\s*\bby\s+(?P<step>{_NUMBER}))?\s*(?P<unit>.*)"
)
_FRACTION = re.compile(r"(?<![\w.^])(?:([0-9]{1,6})[ -])?([0-9]{1,4})/([1-9][0-9]{0,5})(?![0-9.])")
_POWER_OF_TEN = re.compile(r"(?<=[0-9]) ?[×x*] ?10(?:\^\(?([-+]?[0-9]{1,2})\)?|([⁻⁰¹²³⁴-⁹]{1,3}))")
_FROM_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_ADVICE = "Write it as “20 to 400 kW by 5”, or list values as [6, 8, 10 mm]."
_NO_COMMAS = "Write a decimal point, and no commas between thousands."
_SLIPS = {
    r"[0-9],[0-9]": _NO_COMMAS,
    r"\bto\b(?!.*\b(by|steps?)\b)": "Add the step between values, as in “20 to 400 kW by 5”.",
    r"\bsteps?\b": "Write “by” before the step, as in “20 to 400 kW by 5”.",
    r"[0-9] ?(-|–|\.\.+) ?[0-9]": "Write “to” between the ends, as in “20 to 400 kW by 5”.",
    r"^(±|\+/?-)": "Leave out the ±, and add “either_sign: true”.",
    r"^(∞|inf)": "Only finite values can be used. Leave this one out.",
    r"^[A-Za-z(]": "For a given that is worked out from others, use “equals”; for a column of words, “text”.",
}


def read_choices(
    ranges: Ranges, kind: str, path: DataPath, *, either_sign: bool = False
) -> dict[UnitSystem, Choices]:
    fields = {system: ranges.field_for(system) for system in UNIT_SYSTEMS}
    return {
        system: read_range(getattr(ranges, field), kind, (*path, field), either_sign=either_sign)
        for system, field in fields.items()
    }


def read_range(
    texts: Sequence[str], kind: str, path: DataPath, *, either_sign: bool = False, unit_advice: str = ""
) -> Choices:
    for before, after in pairwise(texts):
        # YAML parts a list at every comma, so [29,000 ksi] would be 29 ksi and 0 ksi.
        if before[0] != "0" and before[-1].isdigit() and re.match(r"0[0-9]{2}(?![0-9])", after):
            raise Misstated(path, f"In a list, “{before},{after}” is read as two values.", _NO_COMMAS)
    matches = [_match(text, path) for text in texts]
    written = {unit for match in matches for unit in match.group("low_unit", "high_unit", "unit") if unit}
    quoted = f"“{', '.join(texts)}”"
    try:
        units = {unit_text(unit, kind) for unit in written or [""]}
    except QuantityError as error:
        if written:
            raise Misstated(path, f"In {quoted}: {error}", "Correct the unit, or the kind.") from None
        advice = unit_advice or f"Put one after the last value, such as {KINDS[kind].usual_units[0]}."
        raise Misstated(path, f"{quoted} has no unit, and is {KINDS[kind].label}.", advice) from None
    if len(units) > 1:
        message = f"A range keeps to one unit, but this has {' and '.join(sorted(units))}."
        raise Misstated(path, message, _ADVICE)
    numbers = {number for match in matches for number in _expand(match, path)}
    if len(numbers) > MAX_CHOICES:
        raise Misstated(path, f"A given may have at most {MAX_CHOICES} values.", "Take a larger step.")
    if either_sign:
        numbers |= {-number for number in numbers}
    choices = Choices(unit=units.pop(), numbers=tuple(sorted(numbers)))
    if kind == "count" and not all(number.is_integer() for number in numbers):
        raise Misstated(path, "A count takes whole numbers only.", "For any number, use “kind: ratio”.")
    if kind == "temperature" and to_si(choices.numbers[0], choices.unit, kind) < 0:
        advice = "For a rise or a fall, use “kind: temperature_change”."
        raise Misstated(path, f"{quoted} goes below absolute zero.", advice)
    return choices


def has_no_unit(text: str) -> bool:
    match = _RANGE.fullmatch(_with_plain_numbers(text))
    return bool(match and not any(match.group("low_unit", "high_unit", "unit")))


def _with_plain_numbers(text: str) -> str:
    """As textbooks print them: 1 1/4 and 12×10⁻⁶."""
    text = _POWER_OF_TEN.sub(
        lambda m: "e" + (m[1] or m[2].translate(_FROM_SUPERSCRIPT)), text.replace("−", "-")
    )
    return _FRACTION.sub(lambda m: f"{int(m[1] or 0) + int(m[2]) / int(m[3]):.10g}", text)


def _match(text: str, path: DataPath) -> re.Match[str]:
    match = _RANGE.fullmatch(_with_plain_numbers(text))
    units = [unit for unit in match.group("low_unit", "high_unit", "unit") if unit] if match else []
    if not match or any(re.search(r"\b(to|by)\b|^[-–.,]*\s?[0-9]+\b(?!/)", unit) for unit in units):
        advice = next((advice for slip, advice in _SLIPS.items() if re.search(slip, text)), _ADVICE)
        raise Misstated(path, f"Cannot read the range “{text}”.", advice)
    return match


def _expand(match: re.Match[str], path: DataPath) -> set[float]:
    low, high, step = map(Decimal, (match["low"], match["high"] or match["low"], match["step"] or 1))
    if step <= 0 or high < low:
        advice = f"In “{match[0]}”, put the lower end first, as in “-40 to -10 by 5”."
        raise Misstated(path, "A range runs upwards, by a positive step.", advice if step > 0 else _ADVICE)
    count = int((high - low) / step) + 1
    if count > MAX_CHOICES:
        message = f"A given may have at most {MAX_CHOICES} values; this range has {count}."
        raise Misstated(path, message, "Take a larger step.")
    # Ten figures is what a student is shown, so it is what is solved.
    return {float(f"{low + index * step:.9e}") for index in range(count)}
