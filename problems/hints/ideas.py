"""Which steps a part needs, which of them are one idea, and which idea governs."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from problems.expressions import Call, Equation, Name, Node, names_in, parse_equation
from problems.expressions.tree import walk
from problems.numeric.dimensions import NONE, of_kind
from problems.numeric.step_plan import Step
from problems.plan import Plan
from problems.tables.plan import TableStep

# Laws that say how members act together. Most can be told by their shape only when solved with another.
JOINING_LAWS = frozenset(
    {"common-twist", "common-twist-at-stress", "equal-twist-lengths", "wall-reaction", "series-twist"}
    | {"uniform-shaft-twist", "equal-strength-tube", "equivalent-torque", "bolt-circle-stress"}
    | {"falling-weight", "opposing-couple", "springs-in-series", "springs-in-parallel", "spring-share"}
    | {"equal-spring-deflections", "springs-with-gap", "hinged-bar-deflections", "rigid-bar-deflections"}
    | {"level-bar-load-position"}
)
# With one of these, a balance is about deformation. Without, it is only the statics that come first.
_ELASTIC_KINDS = frozenset({"stress", "stiffness", "rigidity", "flexural_rigidity", "torsional_stiffness"})
_ALIKE = 0.9


def ideas(plan: Plan, needed: Sequence[int]) -> list[tuple[int, tuple[int, ...]]]:
    """For each idea, the plan's first step that uses it, and the needed steps that do."""
    found: dict[int, tuple[int, ...]] = {}
    firsts = list(_first_uses(plan))
    for index in needed:
        found[firsts[index]] = (*found.get(firsts[index], ()), index)
    governing = max(needed, key=lambda index: (_importance(plan, plan.steps[index]), index), default=None)
    return sorted(found.items(), key=lambda idea: governing not in idea[1])


def _shape(equation: Equation) -> Equation:
    """What is left when the names are forgotten."""
    return equation.substitute({name: Name(f"x{place}") for place, name in enumerate(equation.names)})


def _first_uses(plan: Plan) -> Iterator[int]:
    firsts: list[int] = []
    for index, step in enumerate(plan.steps):
        alike = (firsts[i] for i in range(index) if _is_one_idea(plan, plan.steps[i], step))
        firsts.append(next(alike, index))
        yield firsts[-1]


def _is_one_idea(plan: Plan, earlier: Step, step: Step) -> bool:
    if not (earlier.equations and step.equations):
        return False
    if _are_coupled(earlier) or _are_coupled(step):
        return bool(step.laws) and set(step.laws) == set(earlier.laws)
    if set(earlier.laws) & set(step.laws):
        return True
    if earlier.why and step.why and SequenceMatcher(None, earlier.why, step.why).ratio() > _ALIKE:
        return True
    return not (earlier.laws or step.laws) and _own_forms(plan, earlier) == _own_forms(plan, step)


def _own_forms(plan: Plan, step: Step) -> set[tuple[Equation, tuple[str, ...]]]:
    """An author's two equations are one law if they have one shape, with the same kinds in it."""
    kinds = {name: quantity.kind for name, quantity in plan.quantities.items()}
    equations = map(parse_equation, step.equations)
    return {(_shape(each), tuple(kinds.get(name, "") for name in each.names)) for each in equations}


def _are_coupled(step: Step) -> bool:
    return any(len(set(parse_equation(text).names) & set(step.finds)) > 1 for text in step.equations)


def _importance(plan: Plan, step: Step) -> int:
    """From 5, for what decides the problem, down to 0, for a detail. The last of equals governs."""
    if isinstance(step, TableStep):
        return 1
    equations = [parse_equation(text) for text in step.equations]
    if step.branches or any(_chooses(side) for each in equations for side in (each.left, each.right)):
        return 5
    kinds = {plan.quantities[n].kind for each in equations for n in each.names if n in plan.quantities}
    is_balance = not step.laws and any(map(_is_balance, equations))
    if JOINING_LAWS.intersection(step.laws) or (is_balance and kinds & _ELASTIC_KINDS):
        return 4 + _are_coupled(step)
    if _are_coupled(step):
        return 3
    is_geometry = all(not any(of_kind(kind)[:1] + of_kind(kind)[2:]) for kind in kinds)
    is_one_kind = sum(of_kind(kind) != NONE for kind in kinds) < 2
    # A sum or a multiple is bookkeeping. A root, as in von Mises' stress, is a theory.
    if is_geometry or (is_one_kind and not any("sqrt(" in text for text in step.equations)):
        return int(bool(step.why or is_balance) and "round-up" not in step.laws)
    return 2


def _chooses(side: Node) -> bool:
    return any(isinstance(node, Call) and node.op in ("min", "max") for node in walk(side))


def _is_balance(equation: Equation) -> bool:
    """An equation that its author did not write as a formula for one thing states a principle."""
    return all(len(names_in(side)) > 1 for side in (equation.left, equation.right))
