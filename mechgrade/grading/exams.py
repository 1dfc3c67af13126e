"""Timed exams: starting, handing in, and marking what was saved once a student's time is up."""

from collections import defaultdict
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Assignment, Enrolment, Sitting
from mechgrade.courses.policy import Mode, Phase
from mechgrade.courses.student_policy import StudentPolicies, policy_for
from mechgrade.grading.access import staff_acting_for
from mechgrade.grading.drawing import draw_next
from mechgrade.grading.exam_sheets import ExamSheets, sheet_of
from mechgrade.grading.jobs import Kind, Outcome, register, start_job
from mechgrade.grading.marking.save import lock_variants, mark_variants
from mechgrade.grading.models import Job, Submission, Variant
from mechgrade.grading.scores import Scores

# An answer received in the last instant is still being stored.
COLLECT_AFTER = timedelta(seconds=3)


def start(assignment: Assignment, student: Enrolment, *, by: User | None = None) -> Sitting:
    """Start the student's clock. Doing it again, here or on another device, does not restart it."""
    now = timezone.now()
    if assignment.mode != Mode.EXAM or student.is_staff:
        raise Refused("Only a student starts, and only a timed exam.", code="not_an_exam")
    staff = staff_acting_for(student, assignment, by)
    if policy_for(assignment, student).phase(now) is not Phase.OPEN:
        raise Refused("This exam is not open.", code="not_open")
    started = {"started_at": now, "started_by": staff}
    return assignment.sittings.get_or_create(enrolment=student, defaults=started)[0]


def hand_in(assignment: Assignment, student: Enrolment, *, by: User | None = None) -> None:
    """End the student's time now. If it has ended already, nothing changes."""
    now = timezone.now()
    staff = staff_acting_for(student, assignment, by)
    policy = policy_for(assignment, student)
    if policy.started_at is None:
        raise Refused("This exam has not been started.", code="not_started")
    if policy.accepts_answers(now):
        running = assignment.sittings.filter(enrolment=student, handed_in_at=None)
        running.update(handed_in_at=now, handed_in_by=staff)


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


@transaction.atomic
def mark_saved_answers(exam: Assignment, student_ids: list[int], job: Job | None = None) -> Outcome:
    """A problem that was left blank gets a blank sheet, so that it scores 0, unlike an absence."""
    # One that was resumed or reset since it ended is collected again when it next ends.
    ended = exam.sittings.filter(enrolment__in=student_ids).exclude(collected_at=None)
    started = {each.enrolment: each.started_at for each in ended.select_related("enrolment")}
    scores = Scores([exam], list(started))
    theirs = [scores.of(exam.pk, student.pk) for student in started]
    draw_next((item, each.student_id) for each in theirs for item in each.items if item.pk not in each.opened)

    variants = Variant.objects.filter(item__assignment=exam, enrolment__in=started, set_aside_by=None)
    ids = [variant.pk for variant in lock_variants(list(variants.values_list("pk", flat=True)))]
    sheets = ExamSheets(ids)
    written = sheets.add_drafts()
    for variant in variants.select_related("enrolment", "item__assignment__course"):
        if not sheets.has_sheet(variant.pk):
            written.append(sheet_of(variant, {}, started[variant.enrolment]))
    Submission.objects.bulk_create(written)
    return mark_variants(ids, job)


def _run(job: Job, student_ids: list[int]) -> Outcome:
    return mark_saved_answers(Assignment.objects.get(jobs=job), student_ids, job)


CLOSING = register(Kind("exam-closing", "Marking at closing", _run, max_chunk_size=20))
