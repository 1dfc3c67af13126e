"""Many submissions at once: stored before the caller answers, and marked by a job."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.lookups import among
from mechgrade.courses.models import Assignment, Course, Enrolment, Item
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.access import staff_acting_for
from mechgrade.grading.actions import new_submission
from mechgrade.grading.exam_sheets import ExamSheets
from mechgrade.grading.jobs import Kind, Outcome, register, start_job
from mechgrade.grading.marking.rows import locked
from mechgrade.grading.marking.save import mark_variants
from mechgrade.grading.models import Hint, Job, JobResult, Mark, Submission, SubmissionStatus, Variant
from mechgrade.grading.typed import submittable

MAX_ENTRIES = 10_000
_LARGEST_ID = 2**63 - 1


class BatchRow(NamedTuple):
    row: int
    """Its number in the job's results."""
    variant_id: int
    answers: Mapping[str, str]
    received_at: datetime | None = None
    working: str | None = None


@transaction.atomic
def submit_many(
    course: Course,
    entries: Sequence[BatchRow],
    *,
    by: User,
    assignment: Assignment | None = None,
    options: Mapping[str, Any] | None = None,
    rejected: Sequence[JobResult] = (),
) -> Job:
    """Store each entry that `submit` would accept. One that it would refuse stops no other.

    `rejected` are the results of rows that the caller could not make into entries.
    """
    if len(entries) + len(rejected) > MAX_ENTRIES:
        raise ValidationError(f"A batch can have at most {MAX_ENTRIES:,} submissions.", code="too_many_rows")
    now = timezone.now()
    variants = _lock(course, {entry.variant_id for entry in entries if 0 < entry.variant_id <= _LARGEST_ID})
    policies = StudentPolicies({variant.item.assignment for variant in variants.values()})
    in_exams = [variant for variant in variants.values() if variant.item.assignment.mode == Mode.EXAM]
    # The rule is about the sender, so one of their students stands for all.
    if other := next((each for each in in_exams if each.enrolment.user_id != by.pk), None):
        staff_acting_for(other.enrolment, other.item.assignment, by)
    sent, hints = _submission_counts(variants), _hints_taken(variants)
    sheets = ExamSheets([variant.pk for variant in in_exams])
    accepted, written, refused = [], [], list(rejected)
    for entry in entries:
        try:
            if (variant := variants.get(entry.variant_id)) is None:
                raise ValidationError("This course has no such variant.", code="unknown_variant")
            policy = policies.policy(variant.item.assignment_id, variant.enrolment)
            received_at = entry.received_at or now
            submission = new_submission(
                variant,
                submittable(variant, entry.answers, entry.working),
                policy,
                by=by,
                received_at=received_at,
                hints=[part for taken_at, part in hints[variant.pk] if taken_at <= received_at],
                sent=sent[variant.pk],
            )
        except ValidationError as error:
            [cause, *_] = (
                next(iter(error.error_dict.values())) if hasattr(error, "error_dict") else error.error_list
            )
            refused.append(JobResult(row=entry.row, code=cause.code or "invalid", message=cause.messages[0]))
        else:
            sent[variant.pk] += 1
            written += sheets.add(submission) if policy.whole_sheets else [submission]
            accepted.append((entry.row, submission))
    Submission.objects.bulk_create(written, batch_size=1000)
    accepted.sort(key=lambda each: (each[1].variant.item_id, each[1].variant_id))
    rows = [(row, submission.pk, submission.variant_id) for row, submission in accepted]
    return start_job(BATCH, course, rows, assignment=assignment, by=by, options=options, settled=refused)


def _lock(course: Course, ids: Collection[int]) -> dict[int, Variant]:
    """The course's variants among these, each with its item and its student."""
    items = Item.objects.filter(assignment__course=course).select_related("assignment__course")
    variants = list(locked(among(ids)).filter(item__in=items.values("pk")).defer("state"))
    by_id = {item.pk: item for item in items}
    students = Enrolment.objects.filter(
        pk__in=among({variant.enrolment_id for variant in variants})
    ).in_bulk()
    for variant in variants:
        variant.item, variant.enrolment = by_id[variant.item_id], students[variant.enrolment_id]
    return {variant.pk: variant for variant in variants}


def _submission_counts(variants: Collection[int]) -> Counter[int]:
    rows = Submission.objects.filter(variant__in=among(variants)).order_by().values_list("variant")
    return Counter(dict(rows.annotate(Count("pk"))))


def _hints_taken(variants: Collection[int]) -> dict[int, list[tuple[datetime, str]]]:
    taken, hints = defaultdict(list), Hint.objects.filter(variant__in=list(variants)).order_by("number")
    for variant_id, taken_at, part in hints.values_list("variant", "taken_at", "part"):
        taken[variant_id].append((taken_at, part))
    return taken


def _mark(job: Job, rows: list[list[int]]) -> Outcome:
    outcome = mark_variants({variant_id for _, _, variant_id in rows}, job)
    ids = among(submission_id for _, submission_id, _ in rows)
    parts: dict[int, dict[str, Any]] = defaultdict(dict)
    marks = Mark.objects.filter(submission__in=ids)
    for submission_id, part, status, verdict, message in marks.values_list(
        "submission", "part", "status", "verdict", "message"
    ):
        parts[submission_id][part] = {"status": status, "verdict": verdict or None, "message": message}
    stored = Submission.objects.filter(pk__in=ids).values_list("pk", "status", "variant__score")
    found = {pk: (status, score) for pk, status, score in stored}
    results = []
    for row, submission_id, variant_id in rows:
        status, score = found[submission_id]
        data = {
            "submission": submission_id,
            "variant": variant_id,
            "score": score,
            "parts": parts[submission_id],
        }
        result = JobResult(row=row, data=data)
        if status == SubmissionStatus.FAILED:
            result.code, result.message = "not_marked", f"{SubmissionStatus.FAILED.label}."
        results.append(result)
    return Outcome(outcome.changed, sum(not result.ok for result in results), results)


BATCH = register(Kind("submissions", "Marking a batch", _mark))
