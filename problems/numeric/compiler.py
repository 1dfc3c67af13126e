"""From a validated file to a Plan."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.checking import GENERAL_MISTAKES
from problems.errors import Misstated
from problems.expressions import Equation, Name, Values, names_in, parse
from problems.files.document import Document
from problems.files.schema import validate
from problems.laws import Mistake, mistakes
from problems.numeric.binding import BoundStep, bind_step
from problems.numeric.conditions import read_conditions
from problems.numeric.dimensions import check_balance
from problems.numeric.evaluation import work
from problems.numeric.examples import check_examples
from problems.numeric.input_plan import Input, Slot
from problems.numeric.inputs import compile_inputs, fitted, system_input
from problems.numeric.routes import FEET_AND_INCHES
from problems.numeric.sampling import Draws, sample
from problems.numeric.schema import NumericSpec
from problems.numeric.scope import Scope, faults_at
from problems.numeric.step_plan import Step
from problems.numeric.step_schema import DiagramSpec
from problems.numeric.steps import StepSolver
from problems.numeric.symbols import with_symbols
from problems.numeric.telling import Telling
from problems.parts.compiling import compile_parts, with_secrecy
from problems.parts.formula_compiling import compile_formulas
from problems.parts.plan import ChoicePart, NumberPart
from problems.plan import Plan, material_slots
from problems.tables.compiling import compile_tables, drawn_tables
from problems.tables.parts import row_choice, with_sizes_apart
from problems.tables.plan import RowCell, TableStep
from problems.tables.schema import TableStepSpec
from problems.tables.steps import compile_table_step
from problems.tables.table import Table

_SAMPLES = 2000


def compile_numeric(document: Document, source: str) -> Plan:
    spec = validate(NumericSpec, document)
    scope = Scope()
    catalogue = _catalogue(spec)
    tables = compile_tables(spec)
    telling = Telling(spec, tables, drawn_tables(spec, tables))
    inputs = compile_inputs(spec, telling.drawn, scope)
    if any(table.differs_by_system for table in tables.values()):
        inputs |= system_input(scope)
    # These are out of scope until `require`: a key may not depend on what the student is not shown.
    hidden = {name: scope.quantities.pop(name) for name, item in inputs.items() if item.role == "property"}
    bound = _bind_steps(spec, scope, catalogue, telling)
    for name in sorted(hidden.keys() & scope.quantities.keys()):
        raise Misstated(("givens", name), f"{name} is hidden, and a step finds it.", "Use two names.")
    parts = _parts(spec, bound, scope)
    telling.check(scope)
    check_examples(spec, scope, parts)
    _check_diagram(spec, scope)
    scope.quantities |= hidden
    conditions = tuple(
        c for i, text in enumerate(spec.require) for c in read_conditions(text, ("require", i), scope)
    )
    materials = tuple((slot, tuple(r.id for r in telling.drawn[slot].rows["si"])) for slot in spec.materials)
    slots = (*material_slots(materials), *telling.slots)
    inputs = _with_derived_fitted(telling.with_implied(inputs), slots, scope)
    samples = [
        each for system, each in _samples(inputs, slots, scope).items() if spec.units in (None, system)
    ]
    steps = _solve_steps(bound, StepSolver(scope, conditions, catalogue), Draws.join(samples).values)
    formulas = [formula for step in steps for formula in step.formulas]
    solved = [work(formulas, each.values) for each in samples]
    telling.check_each_case(formulas, Draws.join(samples), _keyed(parts))
    shown = [name for name, item in inputs.items() if item.role in ("given", "constant")]
    symbols, formula_parts = compile_formulas(spec.ask, shown, scope, catalogue, conditions, solved[0])
    asked = tuple(formula_parts.get(name) or with_secrecy(parts[name], solved) for name in spec.ask)
    recognised = {FEET_AND_INCHES, *(slip.mistake for step in steps for slip in step.slips)}
    recognised |= {mistake for part in formula_parts.values() for mistake, _ in part.wrong}
    return Plan(
        **spec.header_fields(),
        source=source,
        statement=spec.statement,
        materials=materials,
        draws=telling.slots,
        tables=telling.shown_tables,
        units=spec.units,
        inputs=tuple(inputs.items()),
        quantities=with_symbols(spec.shown_as, scope.quantities, steps, asked, symbols),
        steps=_with_diagram(steps, bound, spec),
        conditions=conditions,
        symbols=symbols,
        asked=asked,
        mistakes={name: catalogue[name] for name in sorted(recognised)},
        figure=spec.figure,
        examples=spec.examples,
    )


def _catalogue(spec: NumericSpec) -> dict[str, Mistake]:
    for name, mistake in spec.mistakes.items():
        path = ("mistakes", name)
        if name in GENERAL_MISTAKES:
            raise Misstated(path, f"“{name}” is recognised in every problem already.", "Use another id.")
        with faults_at((*path, "misread")):
            if mistake.misread and names_in(parse(mistake.misread)) != ("x",):
                raise Misstated((*path, "misread"), "Write this in terms of the true value x, as in x/2.")
    return {**mistakes(), **spec.mistakes}


def _bind_steps(
    spec: NumericSpec, scope: Scope, catalogue: Mapping[str, Mistake], telling: Telling
) -> list[BoundStep | TableStep]:
    """A step that reads a table needs no solving, so it is finished here."""
    bound: list[BoundStep | TableStep] = []
    exact = set(scope.quantities)
    for index, step in enumerate(spec.steps):
        path = ("steps", index)
        try:
            if isinstance(step, TableStepSpec):
                read = compile_table_step(step, path, scope, telling.tables, exact=exact, asked=spec.ask)
                exact |= {formula.name for formula in read.formulas if isinstance(formula, RowCell)}
                bound.append(read)
            else:
                bound.append(bind_step(step, path, scope, catalogue))
        except Misstated as error:
            raise _with_advice_on_unshown(error, spec, telling.drawn) from None
        exact |= {name for name, kind in scope.kinds.items() if kind == "count"}
    return bound


def _with_advice_on_unshown(error: Misstated, spec: NumericSpec, drawn: Mapping[str, Table]) -> Misstated:
    name, is_unknown, _ = error.message.partition(" is not given")
    slot, _, column = name.partition(".")
    if is_unknown and name in spec.givens:
        return Misstated(error.path, f"{name} is hidden, so no step may use it.", "Remove “hidden: true”.")
    if is_unknown and slot in drawn and column in drawn[slot].number_columns:
        advice = f"Add “{column}: {{kind: {drawn[slot].columns[column].kind}, from: {name}}}” to the givens"
        return Misstated(error.path, error.message, f"{advice}, and write {column} here.")
    return error


def _parts(
    spec: NumericSpec, bound: Sequence[BoundStep | TableStep], scope: Scope
) -> dict[str, NumberPart | ChoicePart]:
    readings = [step for step in bound if isinstance(step, TableStep)]
    written = [step for step in spec.steps if isinstance(step, TableStepSpec)]
    rows = {each.row: step for each, step in zip(written, readings, strict=True) if each.row in spec.ask}
    found = [unknown for step in spec.steps for unknown in step.find]
    parts = compile_parts({name: part for name, part in spec.ask.items() if name not in rows}, found, scope)
    for name, part in parts.items():
        if isinstance(part, NumberPart):
            parts[name] = with_sizes_apart(part, spec.ask[name], readings)
    return parts | {name: row_choice(name, spec.ask[name], rows[name]) for name in spec.ask if name in rows}


def _keyed(parts: Mapping[str, NumberPart | ChoicePart]) -> set[str]:
    """The values that settle the keys."""
    tests = (each for part in parts.values() if isinstance(part, ChoicePart) for each in part.conditions)
    return {n for n, part in parts.items() if isinstance(part, NumberPart)}.union(*(t.inputs for t in tests))


def _samples(inputs: Mapping[str, Input], slots: Sequence[Slot], scope: Scope) -> dict[UnitSystem, Draws]:
    """Draws in each unit system, fair or not."""
    random, listed = np.random.default_rng(0), list(inputs.items())
    return {
        system: sample(listed, slots, scope.quantities, system, _SAMPLES, random) for system in UNIT_SYSTEMS
    }


def _with_derived_fitted(
    inputs: Mapping[str, Input], slots: Sequence[Slot], scope: Scope
) -> dict[str, Input]:
    ready = {name: item for name, item in inputs.items() if not item.derived}
    for name in [name for name in inputs if name not in ready]:
        samples = {system: each.values for system, each in _samples(ready, slots, scope).items()}
        ready[name] = fitted(name, inputs[name], scope.quantities[name], samples)
    return {name: ready[name] for name in inputs}


def _solve_steps(bound: Sequence[BoundStep | TableStep], solver: StepSolver, samples: Values) -> list[Step]:
    steps: list[Step] = []
    for index, step in enumerate(bound):
        if isinstance(step, TableStep):
            steps.append(step)
            samples, first = work(step.formulas, samples), step.formulas[0]
            if not np.any(np.isfinite(samples[first.name])):
                advice = "Check the table, its units, and the ranges of the givens."
                raise Misstated(("steps", index), f"In every draw, {first.refusal}.", advice)
            continue
        # A formula that grew past the grammar's limits is a fault of this step.
        with faults_at(step.path):
            steps.append(solver.solve(step, samples))
            samples = work(steps[-1].formulas, samples)
            for slip in steps[-1].slips:
                for formula in slip.formulas:
                    parse(formula.expression)
    return steps


def _diagram_fields(diagram: DiagramSpec) -> Iterator[tuple[str, str]]:
    """Each expression in a diagram, with its kind."""
    for segment in diagram.segments:
        yield from ((segment.length, "length"), (segment.torque, "torque"))
    for layer in diagram.layers:
        yield from ((layer.inner, "length"), (layer.outer, "length"), (layer.stress, "stress"))
    for point in diagram.points:
        yield from ((point.radius, "length"), (point.stress, "stress"))


def _check_diagram(spec: NumericSpec, scope: Scope) -> None:
    for text, kind in _diagram_fields(spec.diagram) if spec.diagram else ():
        expected = f"a {kind}"
        with faults_at(("diagram",)):
            check_balance(
                Equation(scope.read(text, ("diagram",)), Name(expected)), {**scope.kinds, expected: kind}
            )


def _with_diagram(
    steps: list[Step], bound: Sequence[BoundStep | TableStep], spec: NumericSpec
) -> tuple[Step, ...]:
    """The author's diagram, or the stress distribution of the only section, at the step that completes it."""
    diagram = spec.diagram
    sections = [
        use.section for step in bound if not isinstance(step, TableStep) for use in step.uses if use.section
    ]
    if diagram is None and len(sections) == 1:
        diagram = DiagramSpec(type="stress", layers=(sections[0],))
    if diagram is None:
        return tuple(steps)
    needed = {name for text, _ in _diagram_fields(diagram) for name in names_in(parse(text))}
    place = max((index for index, step in enumerate(steps) if needed & set(step.finds)), default=0)
    return (*steps[:place], steps[place].model_copy(update={"diagram": diagram}), *steps[place + 1 :])
