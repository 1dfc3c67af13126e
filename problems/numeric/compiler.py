"""From a validated file to a NumericPlan."""

import re
from collections.abc import Iterator

import numpy as np

from problems.base import UNIT_SYSTEMS
from problems.checking import GENERAL_MISTAKES
from problems.errors import Misstated
from problems.expressions import Equation, Name, names_in, parse, to_text
from problems.figures import names_used
from problems.files.document import DataPath, Document
from problems.files.schema import did_you_mean, validate
from problems.laws import Mistake, mistakes
from problems.numeric.dimensions import check_balance
from problems.numeric.evaluation import work
from problems.numeric.inputs import compile_inputs
from problems.numeric.materials import PROPERTY_KIND, materials
from problems.numeric.plan import Asked, Condition, Input, NumericPlan, Step
from problems.numeric.problem import NumericProblem
from problems.numeric.routes import FEET_AND_INCHES
from problems.numeric.sampling import Draws, sample
from problems.numeric.schema import AskSpec, DiagramSpec, NumericSpec
from problems.numeric.scope import Scope, faults_at, is_expression
from problems.numeric.steps import BoundStep, StepSolver, bind_step
from problems.quantities import read_quantity
from problems.typeset import check_prose, placeholders

_SAMPLES = 2000
_RELATION = re.compile(r"(<=|>=|!=|<|>)")


def compile_numeric(document: Document, source: str) -> NumericProblem:
    spec = validate(NumericSpec, document)
    scope = Scope()
    catalogue = _catalogue(spec)
    inputs = compile_inputs(spec, scope)
    bound = [bind_step(step, ("steps", index), scope, catalogue) for index, step in enumerate(spec.steps)]
    asked = tuple(_asked(name, ask, spec, scope) for name, ask in spec.ask.items())
    _check_statement(spec, scope)
    _check_examples(spec, scope)
    _check_diagram(spec, scope)
    # Properties come into scope last: a key may not depend on what the student is not shown.
    for name in (name for name, item in inputs.items() if item.role == "property"):
        scope.declare(name, PROPERTY_KIND, ("require",))
    conditions = tuple(
        c for i, text in enumerate(spec.require) for c in _conditions(text, ("require", i), scope)
    )
    steps = _solve_steps(bound, StepSolver(scope, conditions, catalogue), spec, inputs)
    recognised = {FEET_AND_INCHES, *(slip.mistake for step in steps for slip in step.slips)}
    plan = NumericPlan(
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
        asked=asked,
        mistakes={name: catalogue[name] for name in sorted(recognised)},
        figure=spec.figure,
        examples=spec.examples,
    )
    return NumericProblem(plan)


def _catalogue(spec: NumericSpec) -> dict[str, Mistake]:
    for name, mistake in spec.mistakes.items():
        path = ("mistakes", name)
        if name in GENERAL_MISTAKES:
            raise Misstated(path, f"“{name}” is recognised in every problem already.", "Use another id.")
        with faults_at((*path, "misread")):
            if mistake.misread and names_in(parse(mistake.misread)) != ("x",):
                raise Misstated((*path, "misread"), "Write this in terms of the true value x, as in x/2.")
    return {**mistakes(), **spec.mistakes}


def _solve_steps(
    bound: list[BoundStep], solver: StepSolver, spec: NumericSpec, inputs: dict[str, Input]
) -> list[Step]:
    random = np.random.default_rng(0)
    batches = [
        sample(inputs.items(), spec.materials.items(), solver.scope.quantities, system, _SAMPLES, random)
        for system in UNIT_SYSTEMS
    ]
    samples, steps = Draws.join(batches).values, []
    for step in bound:
        # A formula that grew past the grammar's limits is a fault of this step.
        with faults_at(step.path):
            steps.append(solver.solve(step, samples))
            samples = work(steps[-1].formulas, samples)
            for slip in steps[-1].slips:
                for formula in slip.formulas:
                    parse(formula.expression)
    return steps


def _conditions(text: str, path: DataPath, scope: Scope) -> Iterator[Condition]:
    pieces = [piece.strip() for piece in _RELATION.split(text.replace("≤", "<=").replace("≥", ">="))]
    if len(pieces) < 3:
        raise Misstated(
            path, f"“{text}” compares nothing.", "Write a condition such as “25 mm <= D <= 250 mm”."
        )
    for left, relation, right in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        if is_expression(left) and names_in(parse(left)):
            first = scope.read(left, path)
            second = scope.read_like(right, first, path)
        else:
            second = scope.read(right, path)
            first = scope.read_like(left, second, path)
        fields = {"source": text, "left": to_text(first), "relation": relation, "right": to_text(second)}
        yield Condition.model_validate(fields)


def _asked(name: str, ask: AskSpec, spec: NumericSpec, scope: Scope) -> Asked:
    path: DataPath = ("ask", name)
    found = [unknown for step in spec.steps for unknown in step.find]
    if name not in found:
        raise Misstated(path, f"No step finds {name}.", did_you_mean(name, found))
    check_prose(ask.label, path)
    if ask.tolerance is None:
        return Asked(name=name, label=ask.label)
    path, kind = (*path, "tolerance"), scope.kinds[name]
    is_relative = ask.tolerance.endswith("%")
    if kind == "count":
        raise Misstated(path, "A count is marked exactly, so it takes no tolerance.")
    with faults_at(path):
        width = read_quantity(ask.tolerance, "percent" if is_relative else kind, decimal_mark="point").value
    if width <= 0 or (is_relative and width >= 1):
        raise Misstated(path, "A tolerance is above zero and below 100 %.", "Write “2 %” or “0.5 mm”.")
    return Asked(name=name, label=ask.label, **{"relative" if is_relative else "absolute": width})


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
