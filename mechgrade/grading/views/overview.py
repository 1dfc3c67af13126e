"""The home, course and assignment pages, each as its reader's role sees it."""

from datetime import UTC, datetime
from typing import Any

from django.contrib.auth.decorators import login_required
from django.db.models import Count, Max
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import assignments_for, enrolments_of, get_assignment, get_course
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.picker import pool_names
from mechgrade.courses.policy import Phase
from mechgrade.grading import gradebook
from mechgrade.grading.progress import Progress, student_progress
from mechgrade.grading.views.exams import exam_clock

LATEST_ON_HOME = 5
MAX_FLAGGED_SHOWN = 20


@login_required
@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    places = list(enrolments_of(request.user))
    progress = [each for place in places if not place.is_staff for each in student_progress(place)]
    teaching = [
        (place.course, place.course.students().count(), _summaries(place)[-LATEST_ON_HOME:])
        for place in places
        if place.is_staff
    ]
    studying = [place for place in places if not place.is_staff]
    return render(
        request, "grading/home.html", {"teaching": teaching, "studying": studying, **_grouped(progress)}
    )


@login_required
@require_safe
def course_page(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id)
    context = {"course": course, "member": member}
    if not member.is_staff:
        return render(request, "grading/student_course.html", context | _grouped(student_progress(member)))
    return render(request, "grading/staff_course.html", {**context, "assignments": _summaries(member)})


@login_required
@require_safe
@never_cache
def assignment_page(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id)
    context = {"assignment": assignment, "course": assignment.course, "member": member}
    if member.is_staff:
        return render(request, "grading/staff_assignment.html", context | _for_staff(assignment))
    [progress] = student_progress(member, [assignment])
    shown = {"progress": progress, "policy": progress.policy, **exam_clock(progress.policy)}
    return render(request, "grading/student_assignment.html", context | shown)


def _for_staff(assignment: Assignment) -> dict[str, Any]:
    items = assignment.items.annotate(newest=Max("version__problem__versions__number")).order_by("position")
    names = pool_names(items)
    sittings = assignment.sittings.filter(enrolment__is_test=False)
    return {
        "policy": assignment.policy,
        "phase": assignment.policy.phase(timezone.now()),
        "items": [(item, names.get(item.pool_id)) for item in items],
        "needs_regrade": gradebook.needs_regrade(assignment),
        "flagged": gradebook.flagged_submissions(assignment)[:MAX_FLAGGED_SHOWN],
        "sittings": sittings.aggregate(started=Count("pk"), ended=Count("collected_at")),
    }


def _summaries(member: Enrolment) -> list[tuple[Assignment, Phase]]:
    now = timezone.now()
    return [(each, each.policy.phase(now)) for each in assignments_for(member).prefetch_related("items")]


def _grouped(progress: list[Progress]) -> dict[str, list[Progress]]:
    """What can still be answered, soonest first, and what has closed, latest first."""

    def deadline(each: Progress) -> datetime:
        return (
            each.policy.due_at
            or each.policy.ends_at
            or each.policy.released_at
            or datetime.max.replace(tzinfo=UTC)
        )

    def is_current(each: Progress) -> bool:
        return each.phase is Phase.OPEN or (each.phase is Phase.LATE and each.answered < len(each.items))

    ordered = sorted(progress, key=deadline)
    # Overdue work would otherwise bury what can still be done on time.
    current = sorted(
        filter(is_current, ordered), key=lambda each: (not each.is_sitting, each.phase is Phase.LATE)
    )
    return {"current": current, "past": [each for each in reversed(ordered) if not is_current(each)]}
