"""Setting up courses and assignments."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses import actions
from mechgrade.courses.access import INSTRUCTORS, get_assignment, get_course
from mechgrade.courses.forms import USUAL_ATTEMPTS, AssignmentForm, CourseForm
from mechgrade.courses.models import Assignment
from mechgrade.courses.picker import Picker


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
    form = CourseForm(request.POST or None, instance=course)
    if form.is_valid():
        with errors_shown_on(form):
            actions.update_course(course, **form.cleaned_data)
            messages.success(request, "The course is saved.")
            return redirect("grading:course", course.pk)
    return render(request, "courses/settings.html", {"form": form, "course": course, "member": member})


@login_required
def new_assignment(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    return _edit(request, Assignment(course=course, max_attempts=USUAL_ATTEMPTS))


@login_required
def edit_assignment(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    return _edit(request, assignment)


def _edit(request: SignedInRequest, assignment: Assignment) -> HttpResponse:
    picker = Picker(request.user, assignment, request.POST)
    if picker.was_pressed:
        # Unbound, so that what is typed so far comes back without being judged.
        form = AssignmentForm(instance=assignment, initial=request.POST.dict())
    else:
        form = AssignmentForm(request.POST or None, instance=assignment)
    if form.is_valid():
        with errors_shown_on(form):
            fields = {"problems": picker.problems(), **form.cleaned_data}
            if assignment.pk:
                saved = actions.update_assignment(assignment, **fields)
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
