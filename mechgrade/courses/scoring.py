"""What marked attempts are worth under a policy. Nothing here reads a clock or a database."""

import math
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from mechgrade.courses.policy import Keep, Policy

SCORE_DECIMALS = 6


class Attempt(NamedTuple):
    number: int
    received_at: datetime
    correct: bool
    follow_through: bool = False
    hints_taken: int = 0
    """Only hints taken before an attempt lower it."""


class Deductions(NamedTuple):
    """The shares that an attempt loses, in order. Each is taken from what those before it leave."""

    follow_through: float
    retries: float
    hints: float
    lateness: float


def deductions(policy: Policy, attempt: Attempt) -> Deductions:
    return Deductions(
        follow_through=0.0 if attempt.correct else 1.0 - policy.follow_through_credit,
        retries=min(1.0, policy.attempt_penalty * (attempt.number - 1)),
        hints=min(1.0, (policy.hint_cost or 0.0) * attempt.hints_taken),
        lateness=policy.late_penalty if policy.is_late(attempt.received_at) else 0.0,
    )


def attempt_credit(policy: Policy, attempt: Attempt) -> float:
    """The share of its part that an attempt earns."""
    if not (attempt.correct or attempt.follow_through):
        return 0.0
    return math.prod([1.0 - each for each in deductions(policy, attempt)])


def kept_attempt(policy: Policy, attempts: Sequence[Attempt]) -> Attempt | None:
    """The one that gives a part its credit. Of equals it is the latest."""
    if policy.keep == Keep.LAST or len(attempts) < 2:
        return attempts[-1] if attempts else None
    return max(reversed(attempts), key=lambda attempt: attempt_credit(policy, attempt))


def part_credit(policy: Policy, attempts: Sequence[Attempt]) -> float:
    kept = kept_attempt(policy, attempts)
    return attempt_credit(policy, kept) if kept else 0.0


def problem_share(policy: Policy, parts: Sequence[Sequence[Attempt]]) -> float:
    """`parts` has the attempts at every part, answered or not. Parts weigh the same."""
    return sum([part_credit(policy, attempts) for attempts in parts]) / len(parts)


def in_points(share: float, points: float) -> float:
    return round(points * share, SCORE_DECIMALS)
