"""Where verdicts have a price: whether working that no answer pays for is checked, and which part pays."""

import re
from collections.abc import Mapping, Sequence
from typing import cast

import problems
from mechgrade.courses.policy import Policy
from mechgrade.grading.marking.attempts import has_a_price
from mechgrade.grading.marking.rows import MarkRow, SubmissionRow
from mechgrade.grading.models import MarkStatus, SubmissionStatus
from mechgrade.grading.typed import wording

_NOT_A_REMARK = re.compile(r"[=\N{ALMOST EQUAL TO}\d]")


def price_of(
    variant: problems.Variant,
    submission: SubmissionRow,
    found: Mapping[str, MarkRow],
    next_attempts: Mapping[str, int],
    policy: Policy,
    checked_before: Sequence[str],
) -> tuple[bool, str | None]:
    """`found` has the marks of its answers, and `next_attempts` the parts that are open."""
    spent = {name for name, mark in found.items() if mark.attempt}
    if submission.status == SubmissionStatus.MARKED or submission.marks or submission.checked:
        # The student has acted on what it cost. A regrade may lift that price, but never adds or moves one.
        paid = (name for name, mark in submission.marks.items() if mark.status == MarkStatus.WORKING)
        return submission.checked is not None, next(
            (n for n in paid if n in next_attempts.keys() - spent), None
        )
    # A new answer never costs another part's attempt, even if it cannot be read or its part has closed.
    if any(mark.status != MarkStatus.REPEATED for mark in found.values()):
        return False, None
    if wording(submission.working) in map(wording, checked_before):
        # A page that was left open has sent it again, and its verdicts are known.
        return False, None
    mark = cast(problems.DecimalMark, submission.decimal_mark)
    claims = _claims(variant, submission.working or "", mark)
    if not claims or any(claims == _claims(variant, last, mark) for last in checked_before[-1:]):
        return False, None
    # A choice often has one attempt, which its answer needs.
    numbers = {part.name for part in variant.plan.numbers}
    able = (n for n, at in next_attempts.items() if n in numbers and has_a_price(n, submission, policy, at))
    payer = next(able, None)
    return payer is not None, payer


def _claims(variant: problems.Variant, working: str, mark: problems.DecimalMark) -> list[list[str]]:
    """The lines that could get a verdict. No key decides which, so the price tells nothing of one."""
    lines = variant.read_working(working, decimal_mark=mark)
    return [line.text.split() for line in lines if not line.problem and _NOT_A_REMARK.search(line.text)]
