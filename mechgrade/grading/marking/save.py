"""Stores what marking finds, in a number of queries that does not grow with the variants."""

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from django.db import connection, transaction
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.lookups import among
from mechgrade.courses.shares import Points, Shares
from mechgrade.grading.jobs import Outcome
from mechgrade.grading.marking import rows
from mechgrade.grading.marking.evaluate import SAME_SHARE, Evaluation, NewStatus, evaluate
from mechgrade.grading.marking.rows import MarkRow, locked
from mechgrade.grading.models import Cause, Job, Mark, ScoreChange, Submission, Variant
from mechgrade.grading.models.scored import UNSETTLED
from mechgrade.grading.signals import NewScore, scores_changed


class _NewScoring(NamedTuple):
    """Of a variant."""

    id: int
    score: float | None
    earned: float | None
    held: float | None
    override: float | None
    earned_share: float | None
    held_share: float | None
    revision: int | None
    rules: str


class _ScoreChangeRow(NamedTuple):
    variant_id: int
    before: float | None
    after: float | None
    earned: float | None
    held: bool
    why: str
    cause: str
    by_id: int | None
    job_id: int | None
    changed_at: str | None


def lock_variants(ids: Collection[int]) -> list[Variant]:
    return list(locked(among(ids)))


@transaction.atomic
def mark_variants(
    ids: Collection[int], job: Job | None = None, *, may_fall: bool | None = None, by: User | None = None
) -> Outcome:
    """Bring the marks and scores of these variants up to date. Doing it twice changes nothing.

    `may_fall` is the instructor's choice, in a regrade. Without one, a score that edited rules would lower
    is held up until it is made.
    """
    writes = _Writes(job, job.started_by_id if job else by.pk if by else None)
    flagged = 0
    for result in evaluate(ids, afresh=may_fall is not None):
        flagged += result.flagged
        writes.add_marks(result)
        if result.restored:
            writes.add_score(result, may_fall)
    writes.save()
    return Outcome(changed=len(writes.news), flagged=flagged)


def _hold(result: Evaluation, may_fall: bool | None) -> tuple[float | None, int]:
    """The share to hold the variant at, if any, and the revision that it is then settled under."""
    variant, revision = result.variant, result.rules.item.assignment.revision
    before, after, held = variant.earned_share or 0.0, result.earlier or 0.0, variant.held_share
    if may_fall:
        return None, revision
    if after < before:
        return max(before, held or 0.0), UNSETTLED if may_fall is None else revision
    if held is None or (after > before and after >= held - SAME_SHARE):
        return None, revision
    return held, UNSETTLED if may_fall is None and variant.revision == UNSETTLED else revision


def _why_else(result: Evaluation, held: float | None) -> str:
    """Where the answers earn the share that they did."""
    if result.variant.held and held is None:
        return "No longer held up"
    return "Restated in the problem’s present points" if result.earlier == result.variant.earned_share else ""


@dataclass
class _Writes:
    job: Job | None
    by_id: int | None
    stale_marks: list[int] = field(default_factory=list)
    marks: list[MarkRow] = field(default_factory=list)
    statuses: list[NewStatus] = field(default_factory=list)
    scores: list[_NewScoring] = field(default_factory=list)
    history: list[_ScoreChangeRow] = field(default_factory=list)
    news: list[NewScore] = field(default_factory=list)

    def add_marks(self, result: Evaluation) -> None:
        self.statuses += result.statuses
        for submission, marks in result.remarked:
            if submission.marks:
                self.stale_marks.append(submission.id)
            self.marks += marks.values()

    def add_score(self, result: Evaluation, may_fall: bool | None) -> None:
        variant, item, job = result.variant, result.rules.item, self.job
        is_regrade = may_fall is not None
        if job and job.revision != item.assignment.revision:
            # The instructor's choice was about other rules than these.
            may_fall = None
        held, revision = _hold(result, may_fall)
        stored = Points(variant.score, variant.earned, variant.held, variant.override)
        between = Shares(result.earlier, held, variant.override_share).of(item)
        now = between
        if result.earned != result.earlier:
            now = Shares(result.earned, held, variant.override_share).of(item)

        if (between.score, between.earned) != (stored.score, stored.earned):
            why = result.why_earlier or _why_else(result, held)
            cause = Cause.REGRADE if is_regrade else Cause.RULES
            self._log(result, stored.score, between, why, cause, self.by_id)
        if now.earned != between.earned:
            by = variant.newest.submitted_by_id
            self._log(result, between.score, now, result.why_earned, Cause.SUBMISSION, by)

        basis = (result.earned, held, revision, result.rules.text)
        if now != stored or basis != (
            variant.earned_share,
            variant.held_share,
            variant.revision,
            variant.rules,
        ):
            self.scores.append(_NewScoring(variant.id, *now, *basis))
        if now.score != stored.score:
            where = (variant.id, variant.enrolment_id, item.pk, item.assignment_id, item.assignment.course_id)
            self.news.append(NewScore(*where, stored.score, now.score))

    def _log(
        self, result: Evaluation, before: float | None, now: Points, why: str, cause: Cause, by: int | None
    ) -> None:
        self.history.append(
            _ScoreChangeRow(
                variant_id=result.variant.id,
                before=before,
                after=now.score,
                earned=now.earned,
                held=now.override is None and now.score != now.earned and not result.rules.item.void,
                why=why,
                cause=str(cause),
                by_id=by,
                job_id=self.job.pk if self.job else None,
                changed_at=self._now,
            )
        )

    @cached_property
    def _now(self) -> str | None:
        # First read once the variants are locked, so that a variant's changes are timed in their order.
        return connection.ops.adapt_datetimefield_value(timezone.now())

    def save(self) -> None:
        if self.stale_marks:
            Mark.objects.filter(submission__in=among(self.stale_marks)).delete()
        rows.insert_marks(self.marks)
        rows.update(Submission, self.statuses)
        rows.update(Variant, self.scores)
        rows.insert(ScoreChange, self.history)
        if self.news:
            scores_changed.send(Variant, changes=self.news, job=self.job)
