"""Timed exams: starting, handing in, and marking what was saved once a student's time is up."""

from collections import defaultdict
from datetime import timedelta

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.courses.models import Assignment, Enrolment, Sitting
from mechgrade.courses.policy import Mode, Phase
from mechgrade.courses.student_policy import StudentPolicies, policy_for
from mechgrade.grading.jobs import Kind, Outcome, register, start_job
from mechgrade.grading.marking.save import lock_variants, mark_variants
from mechgrade.grading.models import Draft, Job, Submission, Variant

# An answer received in the last instant is still being stored.
COLLECT_AFTER = timedelta(seconds=3)


def start(assignment: Assignment, student: Enrolment) -> Sitting:
    """Start the student's clock. Doing it again, here or on another device, does not restart it."""
    now = timezone.now()
    if assignment.mode != Mode.EXAM or student.is_staff:
        raise Refused("Only a student starts, and only a timed exam.", code="not_an_exam")
    if policy_for(assignment, student).phase(now) is not Phase.OPEN:
        raise Refused("This exam is not open.", code="not_open")
    return assignment.sittings.get_or_create(enrolment=student, defaults={"started_at": now})[0]


def hand_in(assignment: Assignment, student: Enrolment) -> None:
    """End the student's time now. If it has ended already, nothing changes."""
    now = timezone.now()
    policy = policy_for(assignment, student)
    if policy.started_at is None:
        raise Refused("This exam has not been started.", code="not_started")
    if policy.accepts_answers(now):
        assignment.sittings.filter(enrolment=student, handed_in_at=None).update(handed_in_at=now)


def collect_ended_sittings() -> None:
    """Start a job for each exam in which somebody's time is up."""
    waiting = defaultdict(list)
    uncollected = Sitting.objects.filter(collected_at=None)
    for sitting in uncollected.select_related("enrolment", "assignment__course"):
        waiting[sitting.assignment].append(sitting)
    policies = StudentPolicies(waiting)
    cut_off = timezone.now() - COLLECT_AFTER
    for exam, sittings in waiting.items():
        ended = [
            each.pk
            for each in sittings
            if policies.policy(exam.pk, each.enrolment).phase(cut_off) is Phase.CLOSED
        ]
        if ended:
            _start_collecting(exam, ended)


@transaction.atomic
def _start_collecting(exam: Assignment, sitting_ids: list[int]) -> None:
    # Another sweeper may have taken some of them since they were read.
    free = Sitting.objects.filter(pk__in=sitting_ids, collected_at=None).order_by("pk")
    if students := dict(free.select_for_update(no_key=True).values_list("pk", "enrolment")):
        Sitting.objects.filter(pk__in=students).update(collected_at=timezone.now())
        start_job(CLOSING, exam.course, list(students.values()), assignment=exam)


def _submit_saved_answers(job: Job, student_ids: list[int]) -> Outcome:
    """Each draft is submitted as of when it was saved. Only answers saved in time are in a draft."""
    theirs = Variant.objects.filter(item__assignment=job.assignment, enrolment__in=student_ids)
    ids = [variant.pk for variant in lock_variants(list(theirs.values_list("pk", flat=True)))]
    drafts = Draft.objects.filter(variant__in=ids).annotate(sent_at=Max("variant__submissions__received_at"))
    Submission.objects.bulk_create(
        Submission(
            variant=draft.variant,
            answers=draft.answers,
            received_at=draft.saved_at,
            submitted_by_id=draft.variant.enrolment.user_id,
            decimal_mark=draft.variant.item.assignment.effective_decimal_mark,
            max_attempts=None,
            verdicts_shown=False,
            hints_taken=0,
        )
        for draft in drafts.select_related("variant__enrolment", "variant__item__assignment__course")
        if (draft.saved_at > draft.sent_at if draft.sent_at else any(map(str.strip, draft.answers.values())))
    )
    return mark_variants(ids, job)


CLOSING = register(Kind("exam-closing", "Marking at closing", _submit_saved_answers, max_chunk_size=20))
