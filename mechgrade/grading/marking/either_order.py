"""Parts whose answers may be given in any order. Each keeps an attempt, but one value earns only one of them.

The engine sees to that among answers that stand together. Kept attempts may be from different times.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations, product
from math import isclose

import problems
from mechgrade.courses.policy import Keep, Policy
from mechgrade.courses.scoring import Attempt, attempt_credit
from problems.quantities import format_quantity

# Two roundings of one value that follows through are no further apart.
_SAME_VALUE = 0.02
_MOST_TRIED = 5


def kept_apart(
    variant: problems.Variant,
    policy: Policy,
    attempts: Mapping[str, Sequence[Attempt]],
    weights: Mapping[str, float],
) -> dict[str, Attempt]:
    """For one group of parts, each with some attempt: those that earn the most together."""
    names = list(attempts)

    @cache
    def are_one_value(first: Attempt, second: Attempt) -> bool:
        if not (first.earns and second.earns) or first.value is None or second.value is None:
            return False
        if not (first.correct and second.correct):
            return isclose(first.value, second.value, rel_tol=_SAME_VALUE)
        # Two keys may be equal, or one angle have two values, so the engine has to say.
        return right_among(first.value, second.value) < right_among(first.value) + right_among(second.value)

    def right_among(*values: float) -> int:
        kind = variant.display.kind(names[0])
        texts = [format_quantity(value, kind, figures=15, decimal_mark="point") for value in values]
        typed = dict(zip(names, texts, strict=False))
        marks = variant.mark(typed, tolerance=policy.tolerance, decimal_mark="point")
        return sum(mark.verdict is problems.Verdict.CORRECT for mark in marks.values())

    def candidates(tried: Sequence[Attempt]) -> list[Attempt]:
        """Best first, with one for each value. The last of them earns nothing."""
        newest_first = tried[-1:] if policy.keep == Keep.LAST else tried[::-1]
        found: list[Attempt] = []
        for each in sorted(newest_first, key=lambda each: -attempt_credit(policy, each)):
            if len(found) < _MOST_TRIED and each.earns and not any(are_one_value(each, x) for x in found):
                found.append(each)
        return [*found, tried[-1]._replace(correct=False, follow_through=False)]

    def merit(kept: Sequence[Attempt]) -> tuple[float, int]:
        pairs = list(zip(names, kept, strict=True))
        credit = sum(weights[name] * attempt_credit(policy, each) for name, each in pairs)
        return credit, sum(each is attempts[name][-1] for name, each in pairs)

    ranked = sorted(product(*map(candidates, attempts.values())), key=merit, reverse=True)
    best = next(kept for kept in ranked if not any(are_one_value(*pair) for pair in combinations(kept, 2)))
    return dict(zip(names, best, strict=True))
