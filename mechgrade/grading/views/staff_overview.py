"""What staff see on the home, course and assignment pages."""

from typing import Any

from django.db.models import Count, Max
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import assignments_for
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.picker import pool_names
from mechgrade.courses.policy import Phase
from mechgrade.grading import gradebook

LATEST_ON_HOME = 5
MAX_FLAGGED_SHOWN = 20


def home_context(places: list[Enrolment]) -> dict[str, Any]:
    teaching = [
        (place.course, place.course.students().count(), _summaries(place)[-LATEST_ON_HOME:])
        for place in places
    ]
    return {"teaching": teaching}


def course_page(request: SignedInRequest, member: Enrolment) -> HttpResponse:
    context = {"course": member.course, "member": member, "assignments": _summaries(member)}
    return render(request, "grading/staff_course.html", context)


def assignment_page(request: SignedInRequest, assignment: Assignment, member: Enrolment) -> HttpResponse:
    context = {"assignment": assignment, "course": assignment.course, "member": member}
    return render(request, "grading/staff_assignment.html", context | _for_staff(assignment))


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
