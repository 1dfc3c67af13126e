"""Joining a course, and setting up courses and assignments."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db.models import Case, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses import actions
from mechgrade.courses.access import INSTRUCTORS, STAFF, course_with_code, get_assignment, get_course
from mechgrade.courses.forms import USUAL_ATTEMPTS, AssignmentForm, CourseForm, JoinForm, RegistrationForm
from mechgrade.courses.models import Assignment, Role
from mechgrade.courses.picker import Picker

PEOPLE_PER_PAGE = 100


@sensitive_post_parameters()
def join(request: HttpRequest, code: str = "") -> HttpResponse:
    """Join by a typed code or by a link that holds one. A visitor gets an account on the way."""
    user = request.user
    form = (JoinForm if user.is_authenticated else RegistrationForm)(
        request.POST or None, initial={"code": code}
    )
    if form.is_valid():
        with errors_shown_on(form):
            if user.is_authenticated:
                enrolment = actions.join_course(user, form.cleaned_data["code"])
            else:
                enrolment = actions.register_student(**form.cleaned_data)
                login(request, enrolment.user)
            messages.success(request, f"You are in {enrolment.course}.")
            return redirect("grading:course", enrolment.course_id)
    try:
        course = course_with_code(code) if code else None
    except ValidationError:
        course = None
    return render(request, "courses/join.html", {"form": form, "course": course, "code": code})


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
@require_POST
def reset_join_code(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    actions.reset_join_code(course)
    messages.success(request, "The course has a new join code. The old code and link no longer work.")
    return redirect("courses:people", course.pk)


@login_required
@require_safe
def people(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    staff_first = Case(*(When(role=role, then=rank) for rank, role in enumerate(Role)))
    current = course.enrolments.filter(dropped_at=None).select_related("user")
    everyone = current.order_by(staff_first, "user__name", "user__username")
    page = Paginator(everyone, PEOPLE_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "courses/people.html", {"course": course, "member": member, "page": page})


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
