"""The home, course and assignment pages, each as its reader's role sees it."""

from datetime import UTC, datetime

from django.contrib.auth.decorators import login_required
from django.db.models import Count, Max, Sum
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import assignments_for, enrolments_of, get_assignment, get_course
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.policy import Phase
from mechgrade.grading import gradebook

LATEST_ON_HOME = 5
MAX_FLAGGED_SHOWN = 20


@login_required
@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    places = list(enrolments_of(request.user))
    progress = [each for place in places if not place.is_staff for each in gradebook.student_progress(place)]
    teaching = [
        (place.course, gradebook.students_of(place.course).count(), _summaries(place)[-LATEST_ON_HOME:])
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
        return render(
            request, "grading/student_course.html", context | _grouped(gradebook.student_progress(member))
        )
    return render(request, "grading/staff_course.html", {**context, "assignments": _summaries(member)})


@login_required
@require_safe
def assignment_page(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id)
    context = {"assignment": assignment, "course": assignment.course, "member": member}
    if not member.is_staff:
        [progress] = gradebook.student_progress(member, [assignment])
        return render(request, "grading/student_assignment.html", {**context, "progress": progress})
    for_staff = {
        "phase": assignment.policy.phase(timezone.now()),
        "items": assignment.items.annotate(newest=Max("version__problem__versions__number")).order_by(
            "position"
        ),
        "needs_regrade": gradebook.needs_regrade(assignment),
        "flagged": gradebook.flagged_submissions(assignment)[:MAX_FLAGGED_SHOWN],
        "job": assignment.jobs.first(),
    }
    return render(request, "grading/staff_assignment.html", {**context, **for_staff})


def _summaries(member: Enrolment) -> list[tuple[Assignment, Phase]]:
    now = timezone.now()
    assignments = assignments_for(member).annotate(problems=Count("items"), points=Sum("items__points"))
    return [(each, each.policy.phase(now)) for each in assignments.order_by("pk")]


def _grouped(progress: list[gradebook.Progress]) -> dict[str, list[gradebook.Progress]]:
    """What is still to come, soonest first, and what is past, latest first."""

    def deadline(each: gradebook.Progress) -> datetime:
        return each.assignment.due_at or each.assignment.closes_at or datetime.max.replace(tzinfo=UTC)

    ordered = sorted(progress, key=deadline)
    return {
        "current": [each for each in ordered if each.phase is Phase.OPEN],
        "past": [each for each in reversed(ordered) if each.phase is not Phase.OPEN],
    }
