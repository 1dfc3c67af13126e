"""Checking a step's names, kinds and dimensions, before anything is solved."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from problems.errors import Misstated
from problems.expressions import Call, Equation, Name, Node, Number, names_in
from problems.expressions.tree import SPANS, walk
from problems.files.document import DataPath
from problems.laws import Mistake
from problems.numeric.conditions import read_test
from problems.numeric.dimensions import check_balance
from problems.numeric.inference import possible_kinds
from problems.numeric.scope import Scope, faults_at
from problems.numeric.step_plan import Test
from problems.numeric.step_schema import MethodSpec, StepSpec
from problems.numeric.uses import Form, Use
from problems.quantities import unit_text
from problems.typeset import check_prose


@dataclass(frozen=True)
class BoundStep:
    """A step that is checked, but not solved yet. So is each of its branches."""

    spec: StepSpec
    path: DataPath
    uses: tuple[Use, ...] = ()
    forms: tuple[dict[str, list[Form]], ...] = ()
    bracket: tuple[Node, Node] | None = None
    branches: tuple[tuple[Test, "BoundStep"], ...] = ()

    @cached_property
    def equations(self) -> list[Equation]:
        return [equation for use in self.uses for equation in use.equations]


def bind_step(spec: StepSpec, path: DataPath, scope: Scope, catalogue: Mapping[str, Mistake]) -> BoundStep:
    """Check the step, and declare what it finds in `scope`."""
    if len(spec.kind) not in (0, 1, len(spec.find)):
        raise Misstated((*path, "kind"), "Give one kind, or one for each unknown.")
    stated = dict.fromkeys(spec.find, "") | dict(zip(spec.find, spec.kind * len(spec.find), strict=False))
    tests = [
        ()
        if branch.is_otherwise
        else _test(branch.when, (*path, "branches", index, "when"), scope, spec.find)
        for index, branch in enumerate(spec.branches)
    ]
    methods = list(_methods(spec, path))
    uses = [_bind_uses(method, place, scope, stated) for method, place in methods]
    _declare_unknowns(spec, path, [use for own in uses for use in own], scope, stated)
    bound = [_checked(*method, own, scope, catalogue) for method, own in zip(methods, uses, strict=True)]
    if not spec.branches:
        return bound[0]
    _check_words(spec, path)
    return BoundStep(spec, path, branches=tuple(zip(tests, bound, strict=True)))


def _test(texts: Sequence[str], path: DataPath, scope: Scope, unknowns: Sequence[str]) -> Test:
    for name in unknowns:
        if name not in scope.quantities and any(name in re.findall(r"\w+", text) for text in texts):
            advice = "Find a trial value in an earlier step, and test that."
            raise Misstated(path, f"{name} is what this step finds, so it cannot choose the branch.", advice)
    return read_test(texts, path, scope)


def _methods(spec: StepSpec, path: DataPath) -> Iterator[tuple[StepSpec, DataPath]]:
    """Each branch as if it were the whole step."""
    if not spec.branches:
        yield spec, path
    for index, branch in enumerate(spec.branches):
        own = {field: getattr(branch, field) for field in MethodSpec.model_fields}
        yield spec.model_copy(update={**own, "branches": ()}), (*path, "branches", index)


def _bind_uses(spec: StepSpec, path: DataPath, scope: Scope, stated: Mapping[str, str]) -> tuple[Use, ...]:
    places = [((*path, "using", i), use) for i, use in enumerate(spec.using)] or [(path, spec)]
    uses = tuple(Use.bind(use, place, scope, stated) for place, use in places)
    for name in spec.find:
        if not any(name in equation.names for use in uses for equation in use.equations):
            by_law = f"Say which symbol stands for it, as in “with: {{T: {name}}}”."
            advice = by_law if any(use.law for use in uses) else f"Write it as “{name} = …”."
            raise Misstated((*path, "find"), f"{name} is not in this step's equations.", advice)
    return uses


def _checked(
    spec: StepSpec, path: DataPath, uses: tuple[Use, ...], scope: Scope, catalogue: Mapping[str, Mistake]
) -> BoundStep:
    for use in uses:
        use.check_kinds(scope)
        with faults_at((*use.path, "with" if use.law else "equation"), use.spec.equation):
            for equation in use.equations:
                check_balance(equation, scope.kinds)
    forms = tuple(use.mistake_forms(catalogue, scope) for use in uses)
    _check_words(spec, path)
    step = BoundStep(spec, path, uses, forms, _bracket(spec, (*path, "between"), scope))
    if len(step.equations) != len(spec.find):
        message = f"This step has {len(step.equations)} equation(s) for {len(spec.find)} unknown(s)."
        raise Misstated(path, message, "Give one equation for each unknown.")
    return step


def _check_words(spec: StepSpec, path: DataPath) -> None:
    for field in ("title", "why"):
        check_prose(getattr(spec, field) or "", (*path, field))


def _declare_unknowns(
    spec: StepSpec, path: DataPath, uses: Sequence[Use], scope: Scope, stated: Mapping[str, str]
) -> None:
    equations = [equation for use in uses for equation in use.equations]
    may_be_zero = any(_may_give_zero(each, scope, is_branch=bool(spec.branches)) for each in equations)
    for name in spec.find:
        kind = stated[name] or next(filter(None, (use.kind_of(name, scope) for use in uses)), None)
        kind = kind or _inferred_kind(name, equations, scope, (*path, "find"))
        scope.check_kind(kind, (*path, "kind"))
        with faults_at((*path, "unit")):
            unit = {system: unit_text(text, kind) for system, text in spec.unit.items()}
        signed = spec.signed or any(use.is_signed(name) for use in uses)
        scope.declare(name, kind, (*path, "find"), signed=signed, may_be_zero=may_be_zero, unit=unit)


def _inferred_kind(name: str, equations: Sequence[Equation], scope: Scope, path: DataPath) -> str:
    if name in scope.kinds:
        return scope.kinds[name]
    kinds = possible_kinds(name, equations, scope.kinds)
    if len(kinds) == 1:
        return kinds[0]
    if kinds:
        advice = f"By its dimensions it could be {' or '.join(kinds)}. Say which, as in “kind: {kinds[0]}”."
    else:
        advice = "Add one, as in “kind: length”, and the equation's dimensions will be checked against it."
    raise Misstated(path, f"The kind of {name} is not known.", advice)


def _may_give_zero(equation: Equation, scope: Scope, *, is_branch: bool) -> bool:
    """An open gap carries no force, and nothing that follows from that force is a fault of the draw."""
    sides = (equation.left, equation.right)
    return (
        (is_branch and any(isinstance(side, Number) and side.value == 0 for side in sides))
        or any(isinstance(p, Call) and p.op in ("macaulay", *SPANS) for side in sides for p in walk(side))
        or any(scope.quantities[name].may_be_zero for name in equation.names if name in scope.quantities)
    )


def _bracket(spec: StepSpec, path: DataPath, scope: Scope) -> tuple[Node, Node] | None:
    if spec.between is None:
        return None
    low, high = (scope.read_like(end, Name(spec.find[0]), path) for end in spec.between)
    if len(spec.find) > 1 or spec.find[0] in (*names_in(low), *names_in(high)):
        raise Misstated(path, "“between” brackets a single unknown with values that are known already.")
    return low, high
