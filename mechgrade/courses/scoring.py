"""What marked attempts are worth under a policy. Nothing here reads a clock or a database."""

import math
from collections.abc import Mapping, Sequence
from datetime import datetime
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from mechgrade.courses.policy import Keep, Policy
from problems import Problem

SCORE_DECIMALS = 6


class Attempt(NamedTuple):
    number: int
    received_at: datetime
    correct: bool
    follow_through: bool = False
    hints_taken: int = 0
    """Only hints taken before an attempt lower it."""
    value: float | None = None
    method: float = 0.0
    """For working, in place of an answer: how much of the way to the part it gets right."""

    @property
    def earns(self) -> bool:
        return self.correct or self.follow_through or self.method > 0


class Deductions(NamedTuple):
    """The shares that an attempt loses, in order. Each is taken from what those before it leave."""

    follow_through: float
    retries: float
    hints: float
    lateness: float


def deductions(policy: Policy, attempt: Attempt) -> Deductions:
    return Deductions(
        follow_through=0.0 if attempt.correct or attempt.method else 1.0 - policy.follow_through_credit,
        retries=min(1.0, policy.attempt_penalty * (attempt.number - 1)),
        hints=min(1.0, (policy.hint_cost or 0.0) * attempt.hints_taken),
        lateness=policy.late_penalty if policy.is_late(attempt.received_at) else 0.0,
    )


def attempt_credit(policy: Policy, attempt: Attempt) -> float:
    """The share of its part that an attempt earns."""
    if not attempt.earns:
        return 0.0
    left = math.prod([1.0 - each for each in deductions(policy, attempt)])
    return left * policy.method_credit * attempt.method if attempt.method else left


def kept_attempt(policy: Policy, attempts: Sequence[Attempt]) -> Attempt | None:
    """The one that gives a part its credit. Of equals it is the latest."""
    if policy.keep == Keep.LAST or len(attempts) < 2:
        return attempts[-1] if attempts else None
    return max(reversed(attempts), key=lambda attempt: attempt_credit(policy, attempt))


def kept_method(policy: Policy, answer: Attempt | None, workings: Sequence[Attempt]) -> Attempt | None:
    """The working that gives a part its credit, where that is more than its kept answer gives."""
    method = kept_attempt(policy, workings)
    if method is None or (answer and answer.correct and policy.keep == Keep.LAST):
        return None
    return (
        method if attempt_credit(policy, method) > (attempt_credit(policy, answer) if answer else 0) else None
    )


@lru_cache(maxsize=512)
def weights_of(problem: Problem) -> Mapping[str, float]:
    """By part. The greatest is 1, so that equal weights of any size give the very same scores."""
    greatest = max(part.weight for part in problem.asked)
    return {part.name: part.weight / greatest for part in problem.asked}


def part_points(problem: Problem, points: float) -> dict[str, float]:
    return {name: points * top / bottom for name, (top, bottom) in _shares_of(problem).items()}


@lru_cache(maxsize=512)
def _shares_of(problem: Problem) -> Mapping[str, tuple[int, int]]:
    """As exact fractions, so that 3 parts in 10 of 10 points is 3."""
    weights = {part.name: Fraction(str(part.weight)) for part in problem.asked}
    return {name: (weight / sum(weights.values())).as_integer_ratio() for name, weight in weights.items()}


def problem_share(policy: Policy, kept: Mapping[str, Attempt], weights: Mapping[str, float]) -> float:
    """`weights` has every part, and `kept` those that have been answered."""
    earned = [weights[name] * attempt_credit(policy, attempt) for name, attempt in kept.items()]
    return sum(earned) / sum(weights.values())


def in_points(share: float, points: float) -> float:
    return round(points * share, SCORE_DECIMALS)
