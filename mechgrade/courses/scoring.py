"""What marked attempts are worth under a policy. Nothing here reads a clock or a database."""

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


def attempt_credit(policy: Policy, attempt: Attempt) -> float:
    """The share of its part that an attempt earns. Each deduction applies to what the others leave."""
    earned = 1.0 if attempt.correct else policy.follow_through_credit if attempt.follow_through else 0.0
    deductions = (
        policy.attempt_penalty * (attempt.number - 1),
        (policy.hint_cost or 0.0) * attempt.hints_taken,
        policy.late_penalty if policy.is_late(attempt.received_at) else 0.0,
    )
    for deduction in deductions:
        earned *= max(0.0, 1.0 - deduction)
    return earned


def part_credit(policy: Policy, attempts: Sequence[Attempt]) -> float:
    kept = attempts[-1:] if policy.keep == Keep.LAST else attempts
    return max((attempt_credit(policy, attempt) for attempt in kept), default=0.0)


def problem_score(policy: Policy, points: float, parts: Sequence[Sequence[Attempt]]) -> float:
    """`parts` has the attempts at every part, answered or not. Parts weigh the same."""
    credit = sum(part_credit(policy, attempts) for attempts in parts)
    return round(points * credit / len(parts), SCORE_DECIMALS)
