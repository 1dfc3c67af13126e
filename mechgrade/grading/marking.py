"""Replays variants and stores what changed, in a number of queries that does not grow with them."""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from operator import attrgetter

from django.db import transaction

from mechgrade.courses.models import Item
from mechgrade.courses.scoring import problem_score
from mechgrade.grading.models import Job, Mark, ScoreChange, Submission, SubmissionStatus, Variant
from mechgrade.grading.replay import Replay

logger = logging.getLogger(__name__)

_content = attrgetter(
    "part", "status", "attempt", "verdict", "follow_through", "mistakes", "message", "value"
)


@dataclass(frozen=True)
class Tally:
    changed: int
    flagged: int


@dataclass
class _Writes:
    stale_marks: list[int] = field(default_factory=list)
    new_marks: list[Mark] = field(default_factory=list)
    statuses: dict[tuple[str, str], list[int]] = field(default_factory=lambda: defaultdict(list))
    scores: dict[tuple[float | None, int], list[int]] = field(default_factory=lambda: defaultdict(list))
    score_changes: list[ScoreChange] = field(default_factory=list)

    def save(self) -> None:
        if self.stale_marks:
            Mark.objects.filter(submission_id__in=self.stale_marks).delete()
        Mark.objects.bulk_create(self.new_marks)
        # A class has few distinct scores, so an update for each beats a CASE over every row.
        for (status, error), ids in self.statuses.items():
            Submission.objects.filter(pk__in=ids).update(status=status, error=error)
        for (score, revision), ids in self.scores.items():
            Variant.objects.filter(pk__in=ids).update(score=score, revision=revision)
        ScoreChange.objects.bulk_create(self.score_changes)


def lock_variants(ids: Collection[int]) -> list[Variant]:
    """Always in the same order, so that two jobs cannot deadlock."""
    return list(Variant.objects.filter(pk__in=ids).order_by("pk").select_for_update(no_key=True))


@transaction.atomic
def mark_variants(ids: Collection[int], job: Job | None = None) -> Tally:
    """Bring the marks and scores of these variants up to date. Doing it twice changes nothing."""
    variants = lock_variants(ids)
    # Rules and submissions are read only once the locks are held, so whoever writes last read last.
    items = Item.objects.select_related("assignment").in_bulk({variant.item_id for variant in variants})
    submissions = defaultdict(list)
    for submission in Submission.objects.filter(variant_id__in=ids):
        submissions[submission.variant_id].append(submission)
    stored = defaultdict(list)
    for mark in Mark.objects.filter(submission__variant_id__in=ids):
        stored[mark.submission_id].append(mark)

    writes = _Writes()
    flagged = 0
    for variant in variants:
        if its_submissions := submissions[variant.pk]:
            variant.item = items[variant.item_id]
            score = _replay(variant, its_submissions, stored, writes)
            flagged += sum(each.status == SubmissionStatus.FAILED for each in its_submissions)
            revision = variant.item.assignment.revision
            if (score, revision) != (variant.score, variant.revision):
                writes.scores[score, revision].append(variant.pk)
            if score != variant.score:
                writes.score_changes.append(
                    ScoreChange(
                        variant=variant,
                        before=variant.score,
                        after=score,
                        submission=its_submissions[-1],
                        job=job,
                    )
                )
    writes.save()
    return Tally(changed=len(writes.score_changes), flagged=flagged)


def _replay(
    variant: Variant, submissions: list[Submission], stored: dict[int, list[Mark]], writes: _Writes
) -> float | None:
    """Queue the marks that differ from those stored, and return the score."""
    policy = variant.item.assignment.policy
    try:
        restored = variant.restore()
    except Exception as error:
        for submission in submissions:
            _flag(submission, error, writes)
        return variant.score

    replay = Replay(restored.problem.part_names)
    for submission in submissions:
        marks = before = stored[submission.pk]
        try:
            marks = replay.mark(submission, restored, policy.tolerance)
        except Exception as error:
            # It keeps any marks it had: a fault of ours must not lower a score.
            _flag(submission, error, writes)
        else:
            _set_status(submission, SubmissionStatus.MARKED, "", writes)
        if _contents(marks) != _contents(before):
            writes.new_marks += marks
            if before:
                writes.stale_marks.append(submission.pk)
        replay.record(submission, marks)
    attempts = [standing.attempts for standing in replay.parts.values()]
    return problem_score(policy, variant.item.points, attempts) if any(attempts) else None


def _contents(marks: Iterable[Mark]) -> dict[str, object]:
    return {mark.part: _content(mark) for mark in marks}


def _flag(submission: Submission, error: Exception, writes: _Writes) -> None:
    logger.error("Submission %s could not be marked", submission.pk, exc_info=error)
    _set_status(submission, SubmissionStatus.FAILED, repr(error)[:500], writes)


def _set_status(submission: Submission, status: SubmissionStatus, error: str, writes: _Writes) -> None:
    if (submission.status, submission.error) != (status, error):
        submission.status, submission.error = status, error
        writes.statuses[status, error].append(submission.pk)
