"""Compiling what is drawn: ranges such as “20 to 400 kW by 5”, constants and materials."""

import re
from decimal import Decimal
from itertools import product
from typing import Literal

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import Misstated
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.input_plan import Choices, Input
from problems.numeric.input_schema import GivenSpec, Ranges
from problems.numeric.materials import PROPERTIES, PROPERTY_KIND, materials
from problems.numeric.schema import NumericSpec
from problems.numeric.scope import Scope
from problems.quantities import unit_text

MAX_CHOICES = 2000

_NUMBER = r"[-+]?(?:[0-9]{1,15}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})(?:[eE][-+]?[0-9]{1,2})?"
_RANGE = re.compile(
    rf"(?P<low>{_NUMBER})\s*(?:(?P<low_unit>.*?)\s*\bto\s+(?P<high>{_NUMBER})\s*(?P<high_unit>.*?)"
    rf"\s*\bby\s+(?P<step>{_NUMBER}))?\s*(?P<unit>.*)"
)
_RANGE_ADVICE = "Write it as “20 to 400 kW by 5”, or list values as [6, 8, 10 mm]."


def compile_inputs(spec: NumericSpec, scope: Scope) -> dict[str, Input]:
    """Every value that comes before the steps. Each is declared in `scope`."""
    _check_materials(spec)
    inputs = {}
    sections: tuple[tuple[str, Literal["given", "constant"]], ...] = (
        ("givens", "given"),
        ("constants", "constant"),
    )
    for section, role in sections:
        for name, given in getattr(spec, section).items():
            path = (section, name)
            scope.check_kind(given.kind, (*path, "kind"))
            if name in spec.materials:
                raise Misstated(path, f"“{name}” is already the name of a material.")
            inputs[name] = item = _compile_input(given, role, spec, path)
            numbers = [
                number for by_system in item.choices for c in by_system.values() for number in c.numbers
            ]
            if role == "constant" and len(numbers) != len(UNIT_SYSTEMS):
                raise Misstated(path, f"The constant {name} needs a single value.", "Or move it to “givens”.")
            scope.declare(name, given.kind, path, signed=given.signed or min(numbers) < 0)
    for slot, prop in product(spec.materials, PROPERTIES):
        name = f"{slot}.{prop}"
        if any(re.search(rf"\b{re.escape(name)}\b", condition) for condition in spec.require):
            inputs[name] = Input(role="property", material=slot, choices=_property_choices(spec, slot, prop))
    return inputs


def _check_materials(spec: NumericSpec) -> None:
    for slot, pool in spec.materials.items():
        for name in pool:
            if name not in materials():
                raise Misstated(
                    ("materials", slot), f"“{name}” is not a material.", did_you_mean(name, materials())
                )


def _compile_input(
    given: GivenSpec, role: Literal["given", "constant"], spec: NumericSpec, path: DataPath
) -> Input:
    if given.source is None:
        return Input(role=role, choices=(_choices(given, given.kind, path, either_sign=given.either_sign),))
    slot, _, prop = given.source.partition(".")
    if slot not in spec.materials or prop not in PROPERTIES:
        known = [f"{slot}.{prop}" for slot, prop in product(spec.materials, PROPERTIES)]
        suggestion = did_you_mean(given.source, known) or "Add “materials: {material: [steel, bronze]}”."
        raise Misstated((*path, "from"), f"“{given.source}” is not a property of a material.", suggestion)
    if given.kind != PROPERTY_KIND:
        raise Misstated((*path, "kind"), f"{given.source} is of kind {PROPERTY_KIND}, not {given.kind}.")
    return Input(role=role, material=slot, choices=_property_choices(spec, slot, prop))


def _property_choices(spec: NumericSpec, slot: str, prop: str) -> tuple[dict[UnitSystem, Choices], ...]:
    path = ("materials", slot)
    return tuple(
        _choices(getattr(materials()[name], prop), PROPERTY_KIND, path) for name in spec.materials[slot]
    )


def _choices(
    ranges: Ranges, kind: str, path: DataPath, *, either_sign: bool = False
) -> dict[UnitSystem, Choices]:
    by_system = {}
    for system in UNIT_SYSTEMS:
        field = ranges.field_for(system)
        try:
            unit, numbers = _read_ranges(getattr(ranges, field), kind)
        except ValueError as error:
            raise Misstated((*path, field), str(error), _RANGE_ADVICE) from None
        if either_sign:
            numbers |= {-number for number in numbers}
        by_system[system] = Choices(unit=unit, numbers=tuple(sorted(numbers)))
    return by_system


def _read_ranges(texts: tuple[str, ...], kind: str) -> tuple[str, set[float]]:
    units: set[str] = set()
    numbers: set[float] = set()
    for text in texts:
        match = _RANGE.fullmatch(text.replace("−", "-"))
        if not match or re.search(r"\b(to|by)\b|^[,0-9]+\b(?!/)", match["unit"]):
            raise ValueError(f"Cannot read the range “{text}”.")
        units |= {unit_text(unit, kind) for unit in match.group("low_unit", "high_unit", "unit") if unit}
        numbers |= _expand(*map(Decimal, (match["low"], match["high"] or match["low"], match["step"] or 1)))
    if len(units) > 1:
        raise ValueError(f"A range keeps to one unit, but this has {' and '.join(sorted(units))}.")
    if len(numbers) > MAX_CHOICES:
        raise ValueError(f"A given may have at most {MAX_CHOICES} values.")
    if kind == "count" and not all(number.is_integer() for number in numbers):
        raise ValueError("A count takes whole numbers only.")
    return units.pop() if units else unit_text("", kind), numbers


def _expand(low: Decimal, high: Decimal, step: Decimal) -> set[float]:
    if step <= 0 or high < low:
        raise ValueError("A range runs upwards, by a positive step.")
    count = int((high - low) / step) + 1
    if count > MAX_CHOICES:
        raise ValueError(f"A given may have at most {MAX_CHOICES} values; this range has {count}.")
    # Ten figures is what a student is shown, so it is what is solved.
    return {float(f"{low + index * step:.9e}") for index in range(count)}
