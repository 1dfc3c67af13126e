"""What staff see on the home, course and assignment pages."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.picker import pool_names
from mechgrade.courses.policy import Mode, Phase
from mechgrade.grading import gradebook
from mechgrade.grading.participation import Participation, participation
from mechgrade.grading.warnings import warnings_for

MOST_ON_HOME = 5
MAX_FLAGGED_SHOWN = 20


class Summary(NamedTuple):
    assignment: Assignment
    phase: Phase
    tally: Participation


def home_context(places: list[Enrolment]) -> dict[str, Any]:
    teaching = []
    for course in (place.course for place in places):
        students = list(course.students())
        current = list(course.assignments.filter(is_archived=False))
        shown = _for_home(current)
        teaching.append((course, len(students), _summaries(shown, students), len(current) - len(shown)))
    return {"teaching": teaching}


def _for_home(assignments: Sequence[Assignment]) -> list[Assignment]:
    """Those that are taking answers, and then the last of the rest, in the course's order."""
    now = timezone.now()
    ranked = sorted(assignments, key=lambda each: each.policy.phase(now) in (Phase.OPEN, Phase.LATE))
    return [each for each in assignments if each in ranked[-MOST_ON_HOME:]]


def course_page(request: SignedInRequest, member: Enrolment) -> HttpResponse:
    summaries = _summaries(list(member.course.assignments.all()), list(member.course.students()))
    current = [each for each in summaries if not each.assignment.is_archived]
    context = {
        "course": member.course,
        "member": member,
        "assignments": current,
        "archived": [each for each in summaries if each.assignment.is_archived],
        "watched": [each.assignment for each in current if each.tally.started],
    }
    return render(request, "grading/staff_course.html", context)


def assignment_page(request: SignedInRequest, assignment: Assignment, member: Enrolment) -> HttpResponse:
    [(_, phase, tally)] = _summaries([assignment], list(assignment.course.students()))
    items = assignment.items.annotate(newest=Max("version__problem__versions__number")).order_by("position")
    names = pool_names(items)
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "member": member,
        "policy": assignment.policy,
        "phase": phase,
        "tally": tally,
        "items": [(item, names.get(item.pool_id)) for item in items],
        "needs_regrade": gradebook.needs_regrade(assignment),
        "flagged": gradebook.flagged_submissions(assignment)[:MAX_FLAGGED_SHOWN],
        "warnings": warnings_for(assignment),
        "is_set": assignment.mode == Mode.PAPER or phase is not Phase.UPCOMING or tally.started,
        "has_preview": assignment.mode != Mode.PAPER and (assignment.is_draft or phase is not Phase.UPCOMING),
    }
    return render(request, "grading/staff_assignment.html", context)


def _summaries(assignments: Sequence[Assignment], students: Sequence[Enrolment]) -> list[Summary]:
    now, tallies = timezone.now(), participation(assignments, students)
    return [Summary(each, each.policy.phase(now), tallies[each.pk]) for each in assignments]
