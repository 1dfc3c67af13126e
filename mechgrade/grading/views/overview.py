"""The home, course and assignment pages, each as its reader's role sees it."""

from datetime import UTC, datetime
from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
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
    shown: dict[str, Any] = {"progress": progress, "policy": progress.policy, **exam_clock(progress.policy)}
    if progress.policy.started_at:
        sittings = assignment.sittings.select_related("started_by", "handed_in_by")
        shown["sitting"] = sittings.filter(enrolment=member).first()
    if progress.resit:
        earlier = member.variants.filter(item__assignment=assignment).exclude(set_aside_by=None)
        shown["set_aside"] = earlier.select_related("item__version").order_by(
            "set_aside_by", "item__position"
        )
    return render(request, "grading/student_assignment.html", context | shown)


def _grouped(progress: list[Progress]) -> dict[str, Any]:
    """What is due next; what else can be answered, soonest first; and what has closed, latest first."""

    def deadline(each: Progress) -> datetime:
        return each.deadline or each.policy.released_at or datetime.max.replace(tzinfo=UTC)

    def is_current(each: Progress) -> bool:
        is_owed = each.awaits_resit or (each.phase is Phase.LATE and not each.is_finished)
        return each.phase is Phase.OPEN or is_owed

    def is_to_do(each: Progress) -> bool:
        return bool(each.deadline) and each.phase is not Phase.LATE and not each.is_finished

    ordered = sorted(progress, key=deadline)
    listed = [each for each in ordered if each.is_sitting or not each.assignment.is_archived]
    # Overdue work would otherwise bury what can still be done on time.
    current = sorted(
        filter(is_current, listed), key=lambda each: (not each.is_sitting, each.phase is Phase.LATE)
    )
    due_next = next((each for each in current if each.is_sitting or is_to_do(each)), None)
    return {
        "now": timezone.now(),
        "due_next": due_next,
        "current": [each for each in current if each is not due_next],
        "past": [each for each in reversed(listed) if not is_current(each)],
        "archived": [
            each for each in reversed(ordered) if each.assignment.is_archived and not each.is_sitting
        ],
    }
