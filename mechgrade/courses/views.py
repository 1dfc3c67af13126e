"""Creating, editing and copying courses."""

from copy import copy
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first
from mechgrade.courses import actions, copying
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.courses.clocks import zone_moves, zone_notes
from mechgrade.courses.forms import CopyCourseForm, CourseForm
from mechgrade.courses.models import Course


@login_required
def new_course(request: SignedInRequest) -> HttpResponse:
    if not request.user.can_teach:
        raise PermissionDenied("Only instructors can create a course.")
    form = CourseForm(request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            course = actions.create_course(request.user, **form.cleaned_data)
            messages.success(request, "The course is created. Students join it with the code on this page.")
            return redirect("grading:course", course.pk)
    return render(request, "courses/new_course.html", {"form": form})


@login_required
def edit_course(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, INSTRUCTORS)
    form = CourseForm(request.POST or None, instance=copy(course))
    if form.is_valid():
        times = request.POST.get("times")
        if times not in ("clock", "instants") and (question := _zone_question(course, form.instance)):
            return ask_first(request, "courses/confirm_zone.html", **question)
        with errors_shown_on(form):
            keep = times == "clock"
            actions.update_course(form.instance, keep_clock_times=keep, by=request.user, **form.cleaned_data)
            messages.success(request, "The course is saved.")
            return redirect("grading:course", course.pk)
    return render(request, "courses/settings.html", {"form": form, "course": course, "member": member})


def _zone_question(course: Course, moved: Course) -> dict[str, Any]:
    """One of the course's own times as each answer would leave it. Empty if there is nothing to ask."""
    if moved.time_zone == course.time_zone or not (
        moves := list(zone_moves(course, course.zone, moved.zone))
    ):
        return {}
    example = moves[-1]
    name = "due_at" if "due_at" in example.times else list(example.times)[-1]
    return {
        "course": course,
        "moved": moved,
        "example": example.assignment,
        "time": getattr(example.row, name),
        "same_clock": example.times[name],
        "notes": zone_notes(course, course.zone, moved.zone),
    }


@login_required
def copy_course(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    form = CopyCourseForm(course, request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            title, term = form.cleaned_data["title"], form.cleaned_data["term"]
            copied, notes = copying.copy_course(
                course, by=request.user, title=title, term=term, days=form.days
            )
            messages.success(
                request, "The course is copied. Check its times against the new term’s holidays."
            )
            for note in notes:
                messages.warning(request, note)
            return redirect("grading:course", copied.pk)
    return render(request, "courses/copy.html", {"form": form, "course": course})
