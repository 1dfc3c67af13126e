"""Setting up courses and assignments."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses import actions, copying
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.courses.forms import CopyCourseForm, CourseForm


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
def copy_course(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    form = CopyCourseForm(course, request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            title, term = form.cleaned_data["title"], form.cleaned_data["term"]
            copy, notes = copying.copy_course(course, by=request.user, title=title, term=term, days=form.days)
            messages.success(
                request, "The course is copied. Check its times against the new term’s holidays."
            )
            for note in notes:
                messages.warning(request, note)
            return redirect("grading:course", copy.pk)
    return render(request, "courses/copy.html", {"form": form, "course": course})
