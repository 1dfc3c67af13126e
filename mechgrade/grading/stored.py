"""Students' stored work, locked and read as plain rows."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.db.models.expressions import RawSQL

from mechgrade.core.lookups import Lookup
from mechgrade.grading.bulk import decoded, plain
from mechgrade.grading.models import Mark, Submission, SubmissionStatus, Variant


class MarkRow(NamedTuple):
    submission_id: int
    part: str
    status: str
    attempt: int | None = None
    verdict: str = ""
    follow_through: bool = False
    message: str = ""
    value: float | None = None
    mistakes: list[str] = []


@dataclass(slots=True)
class SubmissionRow:
    id: int
    variant_id: int
    received_at: datetime
    submitted_by_id: int
    decimal_mark: str
    max_attempts: int | None
    verdicts_shown: bool
    hints_taken: int
    status: str
    error: str
    overtaken: bool
    answers: dict[str, str]
    marks: dict[str, MarkRow] = field(default_factory=dict)


@dataclass(slots=True)
class VariantRow:
    id: int
    item_id: int
    enrolment_id: int
    score: float | None
    earned: float | None
    held: float | None
    override: float | None
    revision: int | None
    rules: str
    state: dict[str, Any]
    submissions: list[SubmissionRow] = field(default_factory=list)


def locked(ids: RawSQL) -> QuerySet[Variant]:
    """Always in the same order, so that two jobs cannot deadlock."""
    return Variant.objects.filter(pk__in=ids).order_by("pk").select_for_update(no_key=True)


_lock_variants = Lookup(lambda ids: plain(locked(ids), VariantRow.__slots__[:-1]))
_submissions_to = Lookup(
    lambda ids: plain(Submission.objects.filter(variant__in=ids), SubmissionRow.__slots__[:-1])
)
_marks_of = Lookup(lambda ids: plain(Mark.objects.filter(submission__in=ids), MarkRow._fields))


def lock_and_read(ids: Collection[int]) -> list[VariantRow]:
    """Those of the variants that have submissions."""
    variants = {row[0]: VariantRow(*row) for row in decoded(_lock_variants(ids))}
    submissions = {row[0]: SubmissionRow(*row) for row in decoded(_submissions_to(ids))}
    for submission in submissions.values():
        variants[submission.variant_id].submissions.append(submission)
    # Marks are written in the transaction that ends a submission's wait, so a pending one has none.
    seen = [each.id for each in submissions.values() if each.status != SubmissionStatus.PENDING]
    for row in decoded(_marks_of(seen)):
        submissions[row[0]].marks[row[1]] = MarkRow._make(row)
    return [variant for variant in variants.values() if variant.submissions]
