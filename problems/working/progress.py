"""How far a working has come towards each part."""

from collections.abc import Iterable, Sequence

from problems.parts.plan import ChoicePart
from problems.plan import Plan
from problems.working.lines import CheckedLine

EQUATION_ALONE = 0.5
"""What a step is worth when its equation is right and its value is missing or wrong."""


def steps_behind(plan: Plan, names: Iterable[str]) -> tuple[int, ...]:
    """The steps that find these values, and all that those need."""
    needed, places = set(names), []
    for place in reversed(range(len(plan.steps))):
        formulas = plan.steps[place].formulas
        if any(formula.name in needed for formula in formulas):
            places.append(place)
            for formula in reversed(formulas):
                if formula.name in needed:
                    needed |= formula.inputs
    return tuple(reversed(places))


def steps_towards(plan: Plan, part_name: str) -> tuple[int, ...]:
    part = plan.parts_by_name[part_name]
    conditions = part.conditions if isinstance(part, ChoicePart) else ()
    return steps_behind(plan, [part.quantity, *(name for each in conditions for name in each.inputs)])


def method_share(steps: Sequence[int], lines: Iterable[CheckedLine]) -> float:
    worth = dict.fromkeys(steps, 0.0)
    for line in lines:
        for step in line.steps_got & worth.keys():
            worth[step] = max(worth[step], 1.0 if step in line.steps_finished else EQUATION_ALONE)
    return sum(worth.values()) / len(worth) if worth else 0.0
