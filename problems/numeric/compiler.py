"""From a validated file to a Plan."""

from collections.abc import Iterator

import numpy as np

from problems.base import UNIT_SYSTEMS
from problems.checking import GENERAL_MISTAKES
from problems.errors import Misstated
from problems.expressions import Equation, Name, Values, names_in, parse
from problems.figures import names_used
from problems.files.document import Document
from problems.files.schema import did_you_mean, validate
from problems.laws import Mistake, mistakes
from problems.numeric.conditions import read_conditions
from problems.numeric.dimensions import check_balance
from problems.numeric.evaluation import work
from problems.numeric.input_plan import Input
from problems.numeric.inputs import compile_inputs
from problems.numeric.materials import PROPERTY_KIND, materials
from problems.numeric.routes import FEET_AND_INCHES
from problems.numeric.sampling import Draws, sample
from problems.numeric.schema import NumericSpec
from problems.numeric.scope import Scope, faults_at
from problems.numeric.step_plan import Step
from problems.numeric.step_schema import DiagramSpec
from problems.numeric.steps import BoundStep, StepSolver, bind_step
from problems.parts.compiling import compile_parts, with_secrecy
from problems.parts.formula_compiling import compile_formulas
from problems.plan import Plan
from problems.quantities import read_quantity
from problems.typeset import check_prose, placeholders

_SAMPLES = 2000


def compile_numeric(document: Document, source: str) -> Plan:
    spec = validate(NumericSpec, document)
    scope = Scope()
    catalogue = _catalogue(spec)
    inputs = compile_inputs(spec, scope)
    bound = [bind_step(step, ("steps", index), scope, catalogue) for index, step in enumerate(spec.steps)]
    found = [unknown for step in spec.steps for unknown in step.find]
    parts = compile_parts(spec.ask, found, scope)
    _check_statement(spec, scope)
    _check_examples(spec, scope)
    _check_diagram(spec, scope)
    # Properties come into scope last: a key may not depend on what the student is not shown.
    for name in (name for name, item in inputs.items() if item.role == "property"):
        scope.declare(name, PROPERTY_KIND, ("require",))
    conditions = tuple(
        c for i, text in enumerate(spec.require) for c in read_conditions(text, ("require", i), scope)
    )
    samples = _samples(spec, inputs, scope)
    steps = _solve_steps(bound, StepSolver(scope, conditions, catalogue), Draws.join(samples).values)
    formulas = [formula for step in steps for formula in step.formulas]
    solved = [work(formulas, each.values) for each in samples]
    shown = [*spec.givens, *spec.constants]
    symbols, formula_parts = compile_formulas(spec.ask, shown, scope, catalogue, conditions, solved[0])
    asked = tuple(formula_parts.get(name) or with_secrecy(parts[name], solved) for name in spec.ask)
    recognised = {FEET_AND_INCHES, *(slip.mistake for step in steps for slip in step.slips)}
    recognised |= {mistake for part in formula_parts.values() for mistake, _ in part.wrong}
    return Plan(
        **spec.header_fields(),
        source=source,
        statement=spec.statement,
        materials=tuple(
            (slot, tuple(materials()[m].name for m in pool)) for slot, pool in spec.materials.items()
        ),
        inputs=tuple(inputs.items()),
        quantities=scope.quantities,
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


def _samples(spec: NumericSpec, inputs: dict[str, Input], scope: Scope) -> list[Draws]:
    """Draws in each unit system, fair or not."""
    random = np.random.default_rng(0)
    return [
        sample(inputs.items(), spec.materials.items(), scope.quantities, system, _SAMPLES, random)
        for system in UNIT_SYSTEMS
    ]


def _solve_steps(bound: list[BoundStep], solver: StepSolver, samples: Values) -> list[Step]:
    steps = []
    for step in bound:
        # A formula that grew past the grammar's limits is a fault of this step.
        with faults_at(step.path):
            steps.append(solver.solve(step, samples))
            samples = work(steps[-1].formulas, samples)
            for slip in steps[-1].slips:
                for formula in slip.formulas:
                    parse(formula.expression)
    return steps


def _check_statement(spec: NumericSpec, scope: Scope) -> None:
    check_prose(spec.statement, ("statement",))
    showable = [*spec.givens, *spec.constants, *spec.materials]
    shown = set(placeholders(spec.statement))
    for name in sorted(shown - set(showable)):
        advice = (
            f"For its symbol write ${name}$." if name in scope.quantities else did_you_mean(name, showable)
        )
        raise Misstated(("statement",), f"The statement shows {{{name}}}, which is not a given.", advice)
    if spec.figure:
        scope.check_known(sorted(names_used(spec.figure)), ("figure",))
    for name in spec.givens:
        if name not in shown:
            raise Misstated(
                ("givens", name), f"The student is never told {name}.", f"Put {{{name}}} in the statement."
            )


def _check_examples(spec: NumericSpec, scope: Scope) -> None:
    for index, example in enumerate(spec.examples):
        if missing := [name for name in spec.givens if name not in example.givens]:
            raise Misstated(("examples", index, "givens"), f"This example lacks {', '.join(missing)}.")
        for section, allowed in (
            ("givens", spec.givens.keys()),
            ("answers", scope.kinds.keys() - spec.givens.keys()),
        ):
            for name, text in getattr(example, section).items():
                path = ("examples", index, section, name)
                if name not in allowed:
                    raise Misstated(path, f"{name} is not among the {section}.", did_you_mean(name, allowed))
                with faults_at(path):
                    read_quantity(text, scope.kinds[name], decimal_mark="point")


def _diagram_fields(diagram: DiagramSpec) -> Iterator[tuple[str, str]]:
    """Each expression in a diagram, with its kind."""
    for segment in diagram.segments:
        yield from ((segment.length, "length"), (segment.torque, "torque"))
    for layer in diagram.layers:
        yield from ((layer.inner, "length"), (layer.outer, "length"), (layer.stress, "stress"))


def _check_diagram(spec: NumericSpec, scope: Scope) -> None:
    for text, kind in _diagram_fields(spec.diagram) if spec.diagram else ():
        expected = f"a {kind}"
        with faults_at(("diagram",)):
            check_balance(
                Equation(scope.read(text, ("diagram",)), Name(expected)), {**scope.kinds, expected: kind}
            )


def _with_diagram(steps: list[Step], bound: list[BoundStep], spec: NumericSpec) -> tuple[Step, ...]:
    """The author's diagram, or the stress distribution of the only section, at the step that completes it."""
    diagram = spec.diagram
    sections = [use.section for step in bound for use in step.uses if use.section]
    if diagram is None and len(sections) == 1:
        diagram = DiagramSpec(type="stress", layers=(sections[0],))
    if diagram is None:
        return tuple(steps)
    needed = {name for text, _ in _diagram_fields(diagram) for name in names_in(parse(text))}
    place = max((index for index, step in enumerate(steps) if needed & set(step.finds)), default=0)
    return (*steps[:place], steps[place].model_copy(update={"diagram": diagram}), *steps[place + 1 :])
