"""Steps with branches: one set of formulas that chooses among them, and which draws are too near an edge."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from problems.base import DEFAULT_TOLERANCE
from problems.expressions import Call, Name, Node, Number, Values, evaluate, parse, substitute, to_text
from problems.numeric.evaluation import holds, work
from problems.numeric.step_plan import Branch, Condition, Formula, Slip, Step, Test

if TYPE_CHECKING:
    from problems.plan import Plan

WRONG_BRANCH = "wrong-branch"
# Two values that are each within the tolerance must not compare the wrong way round.
_CLOSE_CALL = 2 * DEFAULT_TOLERANCE


def taken(tests: Sequence[Test], values: Values, misjudged: Condition | None = None) -> Any:
    """The index of the first test that is passed, or -1, for one variant or an array of them."""

    def passes(group: Sequence[Condition]) -> Any:
        return reduce(np.logical_and, (np.not_equal(holds(c, values), c == misjudged) for c in group))

    index: Any = -1
    for position, test in reversed(list(enumerate(tests))):
        index = np.where(reduce(np.logical_or, map(passes, test)) if test else True, position, index)
    return index


def joined(title: str, why: str, tests: Sequence[Test], ways: Sequence[Step]) -> Step:
    """Each way is one branch, solved as if it were the whole step."""
    order = max((way.finds for way in ways), key=lambda finds: sum(way.finds == finds for way in ways))
    right = [way.formulas for way in ways]
    slips = []
    for mistake, form in dict.fromkeys((slip.mistake, slip.form) for way in ways for slip in way.slips):
        made = [next((s for s in way.slips if (s.mistake, s.form) == (mistake, form)), None) for way in ways]
        formulas = [slip.formulas if slip else own for slip, own in zip(made, right, strict=True)]
        slips.append(
            Slip(
                mistake=mistake,
                form=form,
                formulas=_choosing(tests, formulas, order),
                misreads=tuple(sorted({name for slip in made if slip for name in slip.misreads})),
                misreports=tuple(sorted({name for slip in made if slip for name in slip.misreports})),
            )
        )
    first_free = sum(slip.mistake == WRONG_BRANCH for slip in slips)
    slips += [Slip(mistake=WRONG_BRANCH, form=i, formulas=each) for i, each in enumerate(right, first_free)]
    return Step(
        title=title,
        why=why,
        laws=tuple(dict.fromkeys(law for way in ways for law in way.laws)),
        equations=(),
        formulas=_choosing(tests, right, order),
        slips=tuple(slips),
        branches=tuple(
            Branch(
                when=test, **{field: getattr(way, field) for field in Branch.model_fields if field != "when"}
            )
            for test, way in zip(tests, ways, strict=True)
        ),
    )


def _choosing(
    tests: Sequence[Test], ways: Sequence[Sequence[Formula]], order: Sequence[str]
) -> tuple[Formula, ...]:
    trees = [_in_order(formulas, order) for formulas in ways]
    chosen = []
    for name in order:
        rest: tuple[Node, ...] = ()
        for test, own in reversed(list(zip(tests, trees, strict=True))):
            rest = (Call("when", (_as_tree(test), own[name], *rest)) if test else own[name],)
        chosen.append(Formula(name=name, expression=to_text(rest[0])))
    return tuple(chosen)


def _in_order(formulas: Sequence[Formula], order: Sequence[str]) -> dict[str, Node]:
    """Branches may find their unknowns in different orders, so what would come too late is written out."""
    trees: dict[str, Node] = {}
    in_full: dict[str, Node] = {}
    for formula in formulas:
        name, tree = formula.name, formula.tree
        if formula.between:
            tree = Call("trial", (tree, Name(name), *map(parse, formula.between)))
        too_late = {other: each for other, each in in_full.items() if order.index(other) >= order.index(name)}
        trees[name], in_full[name] = substitute(tree, too_late), substitute(tree, in_full)
    return trees


def _as_tree(test: Test) -> Node:
    def joined_by(op: str, nodes: Iterator[Node]) -> Node:
        return reduce(lambda left, right: Call(op, (left, right)), nodes)

    return joined_by("either", (joined_by("both", (each.tree for each in group)) for group in test))


def branch_checks(plan: "Plan", truth: Values) -> Iterator[tuple[str, Any]]:
    """A close test is unfair if misjudging it changes the result. Where the branches meet, it does not."""
    for step in (step for step in plan.steps if step.branches):
        tests = [branch.when for branch in step.branches]
        results = [work(branch.formulas, truth) for branch in step.branches]
        for condition in dict.fromkeys(c for test in tests for group in test for c in group):
            is_close = is_close_call(plan, condition, truth)
            other, misleads = taken(tests, truth, misjudged=condition), np.False_
            for index, result in enumerate(results):
                for name in step.finds:
                    agrees = np.isclose(result[name], truth[name], rtol=DEFAULT_TOLERANCE / 2, atol=0)
                    misleads = misleads | ((other == index) & ~agrees)
            yield f"“{condition.source}” is too close to call", ~(is_close & misleads)


def is_close_call(plan: "Plan", condition: Condition, truth: Values) -> Any:
    """Whether honest rounding could make a comparison go the other way."""
    if _is_exact(plan, condition):
        return np.False_
    left, right = (evaluate(parse(side), truth) for side in (condition.left, condition.right))
    return np.asarray(abs(left - right) <= _CLOSE_CALL * np.maximum(abs(left), abs(right)))


def _is_exact(plan: "Plan", condition: Condition) -> bool:
    """Nobody rounds a count, or a given that is compared as it stands."""
    inputs = dict(plan.inputs)
    sides = (parse(condition.left), parse(condition.right))
    return all(plan.quantities[name].kind == "count" for name in condition.inputs) or all(
        isinstance(side, Number) or (isinstance(side, Name) and side.name in inputs) for side in sides
    )
