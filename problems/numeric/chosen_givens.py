"""The state of a variant whose givens were chosen by hand, as in `solve` and in a file's examples."""

import math
import re
from collections.abc import Mapping
from typing import Any

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import ProblemError
from problems.expressions import names_in, parse
from problems.files.schema import did_you_mean
from problems.numeric.cohort import constant_values
from problems.numeric.sampling import derive
from problems.plan import Plan
from problems.quantities import KINDS, QuantityError, read_quantity
from problems.tables.slots import givens_of, place_of, row_matching

_US_UNIT = re.compile(
    r"(?<![A-Za-z])(in|ft|yd|mi|mph|thou|k?lb[fm]?|ozf?|slug|kip|[kM]?ps[if]|ks[if]|Msi|hp|°F)(?![a-z])"
)
_Read = dict[str, tuple[float, str]]


def state_of(plan: Plan, givens: Mapping[str, str | float], units: UnitSystem | None) -> dict[str, Any]:
    """A case or a row may be named in place of its values, and a derived given may be left out."""
    slots = {slot.name: slot for slot in plan.draws}
    for name in sorted(givens.keys() - {*plan.given_names, *slots}):
        raise ProblemError(
            f"{plan.id} has no given {name}. {did_you_mean(name, [*plan.given_names, *slots])}"
        )
    read = {name: _read(plan, name, value) for name, value in givens.items() if name not in slots}
    named = {name: str(value) for name, value in givens.items() if name in slots}
    system = plan.units or units or _system_of(plan, read, named)
    for name, row in named.items():
        read = givens_of(plan, slots[name], system, row) | read
    read |= _derived(plan, system, read)
    values = {name: value for name, (value, _) in read.items()}
    rows = {name: row_matching(plan, slot, system, values) for name, slot in slots.items()}
    for name, row in named.items():
        own = givens_of(plan, slots[name], system, row)
        if all(math.isclose(values[each], value, rel_tol=1e-6) for each, (value, _) in own.items()):
            rows[name] = row
    return {
        "units": system,
        "givens": values,
        "shown_in": {name: unit for name, (_, unit) in read.items() if unit},
        "materials": {slot: "metal" for slot, _ in plan.materials} | rows,
    }


def _read(plan: Plan, name: str, given: str | float) -> tuple[float, str]:
    quantity = plan.quantities[name]
    if isinstance(given, str):
        try:
            read = read_quantity(given, quantity.kind)
        except QuantityError as error:
            raise ProblemError(f"{name}: {error}") from None
        value, unit = read.value, read.unit
    else:
        value, unit = float(given), ""
    if dict(plan.inputs)[name].is_reversible and not quantity.signed:
        value = abs(value)
    if quantity.kind == "temperature" and value < 0:
        raise ProblemError(f"{name} cannot be {given}: that is below absolute zero.")
    if not math.isfinite(value) or (value < 0 and not quantity.signed):
        raise ProblemError(
            f"{name} cannot be {given}: it is a size, so it is finite and not negative. "
            "If it has a sign, its author can give it “signed: true”."
        )
    return value, unit


def _system_of(plan: Plan, read: _Read, named: Mapping[str, str]) -> UnitSystem:
    """That of most of the givens. Speeds, angles, pure numbers and values without a unit belong to both."""
    for slot in (slot for slot in plan.draws if slot.name in named):
        systems = [each for each in UNIT_SYSTEMS if place_of(slot, each, named[slot.name]) is not None]
        if len(systems) == 1:
            return systems[0]
    kinds = {name: KINDS[plan.quantities[name].kind] for name in read}
    in_us_units = [
        bool(_US_UNIT.search(unit))
        for name, (_, unit) in read.items()
        if unit and kinds[name].working_unit("si") != kinds[name].working_unit("us")
    ]
    return "us" if 2 * sum(in_us_units) > len(in_us_units) else "si"


def _derived(plan: Plan, system: UnitSystem, read: _Read) -> _Read:
    known = constant_values(plan, system) | {name: value for name, (value, _) in read.items()}
    found = {}
    for name, item in plan.inputs:
        if item.derived and name not in known and known.keys() >= {*names_in(parse(item.derived.expression))}:
            known[name] = float(derive(item, plan.quantities[name].kind, system, known))
            if item.role == "given":
                found[name] = known[name], item.choices[0][system].unit
    return found
