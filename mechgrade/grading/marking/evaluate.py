"""Marks stored work by the present rules, and says what differs from the stored marks. It writes nothing."""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

import problems
from mechgrade.core.lookups import Lookup
from mechgrade.courses.models import Enrolment, Item
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.marking import working
from mechgrade.grading.marking.reasons import describe_answers, describe_method
from mechgrade.grading.marking.replay import Replay
from mechgrade.grading.marking.rows import Checked, MarkRow, SubmissionRow, VariantRow, lock_and_read
from mechgrade.grading.marking.score_rules import ScoreRules
from mechgrade.grading.models import SubmissionStatus

logger = logging.getLogger(__name__)

# Shares this close are the same. One that was worked back from rounded points is only this exact.
SAME_SHARE = 1e-5
PENDING, MARKED, FAILED = (str(SubmissionStatus[name]) for name in ("PENDING", "MARKED", "FAILED"))


class NewStatus(NamedTuple):
    """Of a submission."""

    id: int
    status: str
    error: str
    overtaken: bool
    checked: Checked | None


@dataclass(slots=True)
class Evaluation:
    """The effect of edited rules is kept apart from that of new answers: only the first may be held back."""

    variant: VariantRow
    rules: ScoreRules
    earlier: float | None
    """The share that the submissions that had been marked before earn now."""
    earned: float | None
    """The share that all of them earn."""
    afresh: bool = False
    why_earlier: str = ""
    why_earned: str = ""
    restored: bool = True
    flagged: int = 0
    remarked: list[tuple[SubmissionRow, dict[str, MarkRow]]] = field(default_factory=list)
    statuses: list[NewStatus] = field(default_factory=list)
    checks: dict[tuple[str | None, str, bool], Checked] = field(default_factory=dict)
    """The page sends the same working with each attempt, and once is enough to check it."""


class _Student(NamedTuple):
    """StudentPolicies reads only these fields, and rows are far cheaper than instances."""

    pk: int
    section_id: int | None
    is_test: bool = False


_sections = Lookup(lambda ids: Enrolment.objects.filter(pk__in=ids).values_list("pk", "section_id"))
_items = Lookup(lambda ids: Item.objects.select_related("assignment__course").filter(pk__in=ids))


def evaluate(ids: Collection[int], *, afresh: bool = True) -> Iterator[Evaluation]:
    """Call this in a transaction: it locks the variants.

    Without `afresh`, working is not checked again where the version and tolerance are what they were.
    """
    by_item = defaultdict(list)
    for variant in lock_and_read(ids):
        by_item[variant.item_id].append(variant)
    # Rules are read only once the locks are held, so whoever writes last read last.
    items = _items(by_item)
    student_ids = {variant.enrolment_id for variants in by_item.values() for variant in variants}
    policies = StudentPolicies({item.assignment for item in items}, student_ids)
    sections = dict(_sections(student_ids)) if policies.vary_by_section else {}
    for item in items:
        variants = by_item[item.pk]
        shared: dict[int, ScoreRules] = {}
        for variant, restored in zip(variants, _restore(item, variants), strict=True):
            student = _Student(variant.enrolment_id, sections.get(variant.enrolment_id))
            policy = policies.policy(item.assignment_id, cast(Enrolment, student))
            # By identity, as hashing a policy is slow. The rules keep it alive.
            rules = shared.get(id(policy)) or shared.setdefault(id(policy), ScoreRules(item, policy))
            result = Evaluation(variant, rules, variant.earned_share, variant.earned_share, afresh)
            if isinstance(restored, Exception):
                result.restored = False
                for submission in variant.submissions:
                    _flag(result, submission, restored)
            else:
                _replay(result, restored)
            yield result


def _restore(item: Item, variants: Sequence[VariantRow]) -> Sequence[problems.Variant | Exception]:
    try:
        return item.version.load().restore_many([variant.state for variant in variants])
    except Exception as error:
        return [error] if len(variants) == 1 else [_restore(item, [variant])[0] for variant in variants]


def _replay(result: Evaluation, restored: problems.Variant) -> None:
    variant, rules = result.variant, result.rules
    settled = [each for each in variant.submissions if each.status != PENDING]
    replay = Replay(restored, rules.policy.whole_sheets)
    for submission in settled:
        _mark(result, submission, replay)
    result.earlier = result.earned = share = replay.share(rules.policy)
    if (
        share is not None
        and variant.earned_share is not None
        and abs(share - variant.earned_share) < SAME_SHARE
    ):
        variant.earned_share = share
    if share != variant.earned_share:
        answers = describe_answers(result.remarked, restored) + _describe_method(result, settled, restored)
        edits = rules.explain(variant.rules, replay, verdicts_changed=bool(answers))
        result.why_earlier = "\n".join(answers + edits)
    if len(settled) == len(variant.submissions):
        return

    waiting = variant.submissions[len(settled) :]
    if any(each.status != PENDING for each in waiting):
        # A new one was received before one that has been marked, so all are taken again in their order.
        replay, waiting = Replay(restored, rules.policy.whole_sheets), variant.submissions
        result.remarked, result.statuses, result.flagged = [], [], 0
    explained = len(result.remarked)
    for submission in waiting:
        _mark(result, submission, replay)
    result.earned = replay.share(rules.policy)
    answers = describe_answers(result.remarked[explained:], restored)
    result.why_earned = "\n".join(answers + _describe_method(result, waiting, restored))


def _mark(result: Evaluation, submission: SubmissionRow, replay: Replay) -> None:
    try:
        marks = replay.mark(submission, result.rules.policy)
        checked = _mark_working(result, submission, marks, replay) if submission.working else None
    except Exception as error:
        # It keeps any marks it had: a fault of ours must not lower a score.
        marks, checked = submission.marks, submission.checked
        _flag(result, submission, error)
    else:
        if submission.status != MARKED or checked != submission.checked:
            submission.overtaken |= _was_overtaken(submission, result.variant)
            result.statuses.append(NewStatus(submission.id, MARKED, "", submission.overtaken, checked))
        if marks != submission.marks:
            result.remarked.append((submission, marks))
    replay.record(submission, marks.values(), checked)


def _mark_working(
    result: Evaluation, submission: SubmissionRow, marks: dict[str, MarkRow], replay: Replay
) -> Checked | None:
    policy, version, stored = result.rules.policy, result.rules.item.version.number, submission.checked

    def check() -> Checked:
        if (
            stored
            and not result.afresh
            and (stored["version"], stored["tolerance"]) == (version, policy.tolerance)
        ):
            return stored
        sent = (submission.working, submission.decimal_mark, submission.is_rationed)
        if sent not in result.checks:
            result.checks[sent] = working.check(replay.variant, submission, version, policy.tolerance)
        return result.checks[sent]

    try:
        return replay.mark_working(submission, marks, policy, check)
    except Exception:
        if policy.method_credit or stored:
            raise
        # No mark rests on it, so the answers need not wait.
        logger.exception("The working of submission %s could not be checked", submission.id)
        return None


def _was_overtaken(submission: SubmissionRow, variant: VariantRow) -> bool:
    """Whether the student sent more while this showed as flagged, and so as having cost no attempt."""
    is_unmarked = submission.status == FAILED and not (submission.marks or submission.checked)
    return is_unmarked and submission is not variant.newest


def _flag(result: Evaluation, submission: SubmissionRow, error: Exception) -> None:
    logger.error("Submission %s could not be marked", submission.id, exc_info=error)
    result.flagged += 1
    cause = repr(error)[:500]
    if (submission.status, submission.error) != (FAILED, cause):
        result.statuses.append(
            NewStatus(submission.id, FAILED, cause, submission.overtaken, submission.checked)
        )


def _describe_method(
    result: Evaluation, submissions: Sequence[SubmissionRow], restored: problems.Variant
) -> list[str]:
    if not result.rules.policy.method_credit:
        return []
    return describe_method(submissions, {each.id: each.checked for each in result.statuses}, restored)
