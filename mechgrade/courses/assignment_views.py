"""Setting, editing, releasing and deleting assignments."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses import actions
from mechgrade.courses.access import INSTRUCTORS, get_assignment, get_course
from mechgrade.courses.assignment_forms import PRESETS, AssignmentForm
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Assignment
from mechgrade.courses.picker import Picker
from mechgrade.courses.policy import Mode


@login_required
def new_assignment(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    return _edit(request, Assignment(course=course, **PRESETS[Mode.HOMEWORK]))


@login_required
def edit_assignment(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    return _edit(request, assignment)


def _edit(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    picker = Picker(request.user, assignment, request.POST)
    preset = request.POST.get("preset", "")
    if picker.was_pressed or preset:
        typed: dict[str, object] = {**request.POST.dict()}
        if preset in PRESETS and preset != typed.get("mode"):
            typed |= {"mode": preset, **PRESETS[preset]}
        # Unbound, so that what is typed so far comes back without being judged.
        form = AssignmentForm(instance=assignment, initial=typed)
    else:
        form = AssignmentForm(request.POST or None, instance=assignment)
    if form.is_valid():
        with errors_shown_on(form):
            fields = {"problems": picker.problems(), "pools": picker.pools(), **form.cleaned_data}
            if assignment.pk:
                saved = update_assignment(assignment, **fields)
            else:
                saved = actions.create_assignment(assignment.course, **fields)
            messages.success(request, "The assignment is saved.")
            return redirect("grading:assignment", saved.pk)
    context = {"form": form, "picker": picker, "assignment": assignment, "course": assignment.course}
    return render(request, "courses/assignment_form.html", context)


@login_required
@require_POST
def delete_assignment(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    try:
        actions.delete_assignment(assignment)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect("grading:assignment", assignment_id)
    messages.success(request, f"“{assignment}” is deleted.")
    return redirect("grading:course", assignment.course_id)


@login_required
@require_POST
def release(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    if assignment.mode != Mode.PAPER:
        messages.error(request, "Only a paper exam has results to release.")
    elif "withdraw" in request.POST:
        update_assignment(assignment, released_at=None)
        messages.success(request, "Students can no longer see this exam.")
    else:
        update_assignment(assignment, released_at=timezone.now())
        messages.success(request, "Students can now see their answers and scores.")
    return redirect("grading:assignment", assignment_id)
