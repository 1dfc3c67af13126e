"""Credit for an answer that the right method gives from the student's own wrong earlier ones."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

from problems.expressions import Values
from problems.marks import Mark, Verdict
from problems.numeric.evaluation import is_physical, rework
from problems.numeric.solved import Solved
from problems.parts.sheet import TypedSheet
from problems.plan import Plan

PLAUSIBLE_FACTOR = 20
PLAUSIBLE_POWER_OF_TEN = 1001
_MOST_CARRIED_APART = 4


def follow_through(
    mark: Mark, solved: Solved, sheet: TypedSheet, follows: Callable[[Values, Values], bool]
) -> Mark:
    """`follows` is given the student's own values, and the values without the errors that they carried."""
    plan, truth, earlier = solved.cohort.plan, solved.values, sheet.earlier
    right = {n: m.value for n, m in earlier.items() if m.verdict is Verdict.CORRECT}
    wrong = {n: m.value for n, m in earlier.items() if n not in right and _is_plausible(solved, n, sheet)}
    if not wrong:
        return mark
    unaffected = rework(plan.formulas, truth, right)
    sizes = [size for size in range(1, len(wrong) + 1) if size <= _MOST_CARRIED_APART or size == len(wrong)]
    for carried in (group for size in sizes for group in combinations(wrong, size)):
        # A right answer in between stands as typed: the error did not travel through it.
        own = rework(plan.formulas, truth, {**right, **{name: wrong[name] for name in carried}})
        if follows(own, unaffected):
            return replace(mark, follow_through=True, message=_message(plan, carried))
    return mark


def has_a_possible_sign(plan: Plan, name: str, mark: Mark) -> bool:
    return mark.value is not None and bool(is_physical(mark.value, plan.quantities[name]))


def _is_plausible(solved: Solved, name: str, sheet: TypedSheet) -> bool:
    """Whether honest work could have given this value. A bare zero or an absurd size earns nothing later."""
    if name not in solved.cohort.plan.numbers_by_name:
        # Any row of a table could honestly be picked.
        return True
    key, mark = solved.values[name], sheet.earlier[name]
    if mark.value is None or not has_a_possible_sign(solved.cohort.plan, name, mark):
        return False
    if mark.follow_through or name in sheet.on_a_route:
        return True
    if mark.value == 0 and solved.cohort.plan.quantities[name].may_be_zero:
        # As when a gap is taken to stay open.
        return True
    if key == 0:
        # No multiple of zero says what is near it, so the problem's other values of that kind do.
        scale = solved.scale(solved.cohort.plan.quantities[name].kind)
        return not scale or abs(mark.value) <= scale * PLAUSIBLE_FACTOR
    factor = PLAUSIBLE_POWER_OF_TEN * 1.02 if "power-of-ten" in mark.mistakes else PLAUSIBLE_FACTOR
    return abs(key) / factor <= abs(mark.value) <= abs(key) * factor


def _message(plan: Plan, carried: Sequence[str]) -> str:
    quoted = " and ".join(f"“{part.plain_label}”" for part in plan.asked if part.quantity in carried)
    return f"Your method is right here: this follows from your answer to {quoted}, where the error lies."
