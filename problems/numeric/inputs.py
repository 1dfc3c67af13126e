"""Compiling what is drawn: givens and constants, from ranges, from a drawn row, or from each other."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from typing import Literal

import numpy as np

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import Misstated
from problems.expressions import Equation, Name, Values, evaluate, parse, to_text
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.dimensions import check_balance
from problems.numeric.input_plan import IN_US_UNITS, Choices, Derivation, Input, Quantity
from problems.numeric.input_schema import GivenSpec
from problems.numeric.ranges import read_choices, read_range
from problems.numeric.schema import NumericSpec
from problems.numeric.scope import Scope, faults_at
from problems.quantities import KINDS, from_si, to_si, unit_text
from problems.tables.table import Table

Role = Literal["given", "constant", "property"]


def compile_inputs(spec: NumericSpec, drawn: Mapping[str, Table], scope: Scope) -> dict[str, Input]:
    """Every value that comes before the steps. Each is declared in `scope`."""
    inputs = {}
    for name, given, role, path in _entries(spec):
        if given.kind is not None:
            scope.check_kind(given.kind, (*path, "kind"))
        if given.source:
            kind, inputs[name] = _from_row(given.source, given.kind, role, drawn, path)
        else:
            kind = given.kind or ""
            # A derived given keeps its place, and is filled in when all that it may use is known.
            choices = () if given.equals else (read_choices(given, kind, path),)
            is_fraction = kind == "ratio" and given.has_fractions
            inputs[name] = Input(role=role, choices=choices, is_fraction=is_fraction)
        if given.reversible:
            inputs[name] = inputs[name].model_copy(update={"is_reversible": True})
        if given.either_sign:
            inputs[name] = _of_either_sign(inputs[name])
        values = [
            to_si(n, c.unit, kind) for row in inputs[name].choices for c in row.values() for n in c.numbers
        ]
        if role == "constant" and len(values) != len(UNIT_SYSTEMS):
            raise Misstated(path, f"The constant {name} needs a single value.", "Or move it to “givens”.")
        slot, _, column = (given.source or "").partition(".")
        in_fractions = drawn[slot].columns[column].in_fractions if slot else given.has_fractions
        signed = given.signed or min(values, default=0) < 0
        scope.declare(name, kind, path, signed=signed, in_fractions=in_fractions and kind == "length")
    texts = " ".join([*spec.require, *(given.equals or "" for given in spec.givens.values())])
    for source in (f"{slot}.{column}" for slot, table in drawn.items() for column in table.number_columns):
        if re.search(rf"\b{re.escape(source)}\b", texts):
            kind, inputs[source] = _from_row(source, None, "property", drawn, ("require",))
            scope.declare(source, kind, ("require",))
    waiting = [name for name, given in spec.givens.items() if given.equals]
    for index, name in enumerate(waiting):
        inputs[name] = _derived(name, spec.givens[name], inputs[name], waiting[index:], scope)
    return inputs


def system_input(scope: Scope) -> dict[str, Input]:
    scope.declare(IN_US_UNITS, "count", ("tables",), signed=True)
    choices = {system: Choices(unit="", numbers=(float(system == "us"),)) for system in UNIT_SYSTEMS}
    return {IN_US_UNITS: Input(role="system", choices=(choices,))}


def fitted(name: str, item: Input, quantity: Quantity, samples: Mapping[UnitSystem, Values]) -> Input:
    """A derived given with its extent, and with a unit to suit its usual size if its author chose none."""
    assert item.derived is not None
    choices = {}
    for system, drawn in samples.items():
        values = np.atleast_1d(evaluate(parse(item.derived.expression), drawn))
        values = values[np.isfinite(values)]
        if not values.size or (not quantity.signed and np.mean(values < 0) > 0.5):
            what = "is negative in most draws" if values.size else "has no real value in any draw"
            advice = "Check its formula; if it may be negative, add “signed: true”."
            raise Misstated(("givens", name, "equals"), f"{name} {what}.", advice)
        usual = KINDS[quantity.kind].display_unit(float(np.median(abs(values))), system)
        unit = item.choices[0][system].unit if item.choices else usual
        shown = from_si(values, unit, quantity.kind)
        choices[system] = Choices(unit=unit, numbers=(float(shown.min()), float(shown.max())))
    return item.model_copy(update={"choices": (choices,)})


def _entries(spec: NumericSpec) -> Iterator[tuple[str, GivenSpec, Role, DataPath]]:
    for name, given in spec.givens.items():
        yield name, given, "property" if given.hidden else "given", ("givens", name)
    for name, given in spec.constants.items():
        yield name, given, "constant", ("constants", name)


def _from_row(
    source: str, kind: str | None, role: Role, drawn: Mapping[str, Table], path: DataPath
) -> tuple[str, Input]:
    slot, _, column = source.partition(".")
    if slot not in drawn or column not in drawn[slot].number_columns:
        known = [f"{slot}.{column}" for slot, table in drawn.items() for column in table.number_columns]
        suggestion = did_you_mean(source, known) if slot in drawn or get_close_matches(source, known) else ""
        advice = (
            f"Add “materials: {{{slot}: [steel, bronze]}}”, or draw a row of a table with "
            f"“draw: {{row: my_table}}” and write “from: row.{column or 'D'}”."
        )
        message = f"“{source}” is not a property of a material, nor a number in a drawn row or a case."
        raise Misstated((*path, "from"), message, suggestion or advice)
    table = drawn[slot]
    own = table.columns[column].kind
    if kind not in (None, own):
        raise Misstated((*path, "kind"), f"{source} is of kind {own}, not {kind}.", f"Write “kind: {own}”.")
    # Where one system has fewer rows, its last fills the places that it never draws.
    choices = tuple(
        {system: rows[min(index, len(rows) - 1)].cells[column] for system, rows in table.rows.items()}
        for index in range(max(map(len, table.rows.values())))
    )
    return own, Input(role=role, material=slot, choices=choices)


def _of_either_sign(item: Input) -> Input:
    def both(each: Choices) -> Choices:
        return Choices(unit=each.unit, numbers=tuple(sorted({*each.numbers, *(-n for n in each.numbers)})))

    choices = tuple({system: both(each) for system, each in row.items()} for row in item.choices)
    return item.model_copy(update={"choices": choices})


def _derived(name: str, given: GivenSpec, item: Input, later: list[str], scope: Scope) -> Input:
    path, kind = ("givens", name), scope.kinds[name]
    text = re.sub(rf"^{name}\s*=", "", given.equals or "")
    with faults_at((*path, "equals")):
        equation = Equation(Name(name), scope.read(text, (*path, "equals")))
        check_balance(equation, scope.kinds)
    for other in (other for other in later if other in Equation(equation.right, equation.right).names):
        advice = "Work it out from the other givens." if other == name else f"Move {other} above {name}."
        raise Misstated((*path, "equals"), f"{name} needs {other}, which is not worked out yet.", advice)
    steps, units = {}, {}
    field, written = ("round_to", given.round_to) if given.round_to else ("unit", given.unit)
    for system in UNIT_SYSTEMS if written else ():
        text = written.get(system) or next(iter(written.values()))
        if given.round_to:
            step = read_range((text,), KINDS[kind].difference, (*path, field))
            if len(step.numbers) > 1 or step.numbers[0] <= 0:
                raise Misstated((*path, field), f"Cannot round to “{text}”.", "Give one step, such as 5 mm.")
            steps[system], text = step.numbers[0], step.unit
        with faults_at((*path, field)):
            units[system] = Choices(unit=unit_text(text, kind), numbers=())
    if kind == "count" and not steps:
        steps = dict.fromkeys(UNIT_SYSTEMS, 1.0)
    derived = Derivation(expression=to_text(equation.right), step=steps, figures=given.figures or 3)
    return Input(role=item.role, choices=(units,) if units else (), derived=derived)
