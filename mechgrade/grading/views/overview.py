"""The home, course and assignment pages, each as its reader's role sees it."""

from datetime import UTC, datetime

from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import enrolments_of, get_assignment, get_course
from mechgrade.courses.policy import Phase
from mechgrade.grading.progress import Progress, student_progress
from mechgrade.grading.views import staff_overview
from mechgrade.grading.views.exams import exam_clock


@login_required
@require_safe
def home(request: SignedInRequest) -> HttpResponse:
    places = list(enrolments_of(request.user))
    progress = [each for place in places if not place.is_staff for each in student_progress(place)]
    teaching = staff_overview.home_context([place for place in places if place.is_staff])
    studying = [place for place in places if not place.is_staff]
    return render(request, "grading/home.html", {**teaching, "studying": studying, **_grouped(progress)})


@login_required
@require_safe
def course_page(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id)
    context = {"course": course, "member": member}
    if not member.is_staff:
        return render(request, "grading/student_course.html", context | _grouped(student_progress(member)))
    return staff_overview.course_page(request, member)


@login_required
@require_safe
@never_cache
def assignment_page(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id)
    context = {"assignment": assignment, "course": assignment.course, "member": member}
    if member.is_staff:
        return staff_overview.assignment_page(request, assignment, member)
    [progress] = student_progress(member, [assignment])
    shown = {"progress": progress, "policy": progress.policy, **exam_clock(progress.policy)}
    return render(request, "grading/student_assignment.html", context | shown)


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
