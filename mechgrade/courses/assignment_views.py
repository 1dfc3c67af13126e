"""The form that sets or edits an assignment."""

from copy import copy
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed, rehearsal
from mechgrade.courses.access import INSTRUCTORS, get_assignment, get_course
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.assignment_forms import PRESETS, AssignmentForm
from mechgrade.courses.deleting import work_lost
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.meaning import meaning
from mechgrade.courses.models import Assignment, Item
from mechgrade.courses.picker import Picker
from mechgrade.courses.policy import Mode
from mechgrade.courses.warnings import setting_warnings


@login_required
def new_assignment(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    return _edit(request, Assignment(course=course, is_draft=True, **PRESETS[Mode.HOMEWORK]))


@login_required
def edit_assignment(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    return _edit(request, assignment)


def _edit(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    picker = Picker(request.user, assignment, request.POST)
    preset = request.POST.get("preset", "")
    if picker.was_pressed or preset or "explain" in request.POST:
        typed: dict[str, object] = {**request.POST.dict()}
        if preset in PRESETS and preset != typed.get("mode"):
            typed |= {"mode": preset, **PRESETS[preset]}
        # Unbound, so that what is typed so far comes back without being judged.
        form = AssignmentForm(instance=assignment, initial=typed)
    else:
        form = AssignmentForm(request.POST or None, instance=copy(assignment))
    context = {"form": form, "picker": picker, "assignment": assignment, "course": assignment.course}
    if form.is_valid():
        with errors_shown_on(form):
            fields = {"problems": picker.problems(), "pools": picker.pools(), **form.cleaned_data}
            if assignment.pk and not is_confirmed(request) and (losses := _losses(assignment, picker)):
                with rehearsal():
                    update_assignment(assignment, by=request.user, **fields)
                return ask_first(request, "courses/confirm_removing.html", losses=losses, **context)
            if assignment.pk:
                saved = update_assignment(assignment, by=request.user, **fields)
            else:
                saved = create_assignment(assignment.course, is_draft=True, **fields)
            messages.success(request, f"The assignment is saved{' as a draft' if saved.is_draft else ''}.")
            return redirect("grading:assignment", saved.pk)
    is_fragment = "explain" in request.POST and "HX-Request" in request.headers
    template = "courses/meaning.html" if is_fragment else "courses/assignment_form.html"
    return render(request, template, context | _explained(assignment, form, picker))


def _losses(assignment: Assignment, picker: Picker) -> list[tuple[Item, list[str]]]:
    """For each problem that would be removed with something of a student's."""
    removed = assignment.items.exclude(version__problem__slug__in=picker.slugs)
    return [(item, lost) for item in removed if (lost := work_lost(removed.filter(pk=item.pk)))]


def _explained(assignment: Assignment, form: AssignmentForm, picker: Picker) -> dict[str, Any]:
    """The rules as they stand in the form. One that cannot be read is taken as it was."""
    trial = AssignmentForm({field.name: field.value() for field in form}, instance=copy(assignment))
    for name in trial.errors.keys() & trial.fields.keys():
        setattr(trial.instance, name, getattr(assignment, name))
    versions = picker.versions
    return {
        "meaning": meaning(trial.instance.policy, versions),
        "warnings": setting_warnings(trial.instance, versions),
    }
