"""A course's standing accommodations. Assistants read them; instructors give them."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_course, get_student
from mechgrade.courses.models import MAX_ATTEMPTS, MAX_EXTRA_DAYS, MAX_TIME_FACTOR, Accommodation, Enrolment
from mechgrade.grading.accommodations import accommodate, end_accommodation
from mechgrade.grading.views.labels import student_label

WHEN_EMPTY = {"time_factor": 1.0, "extra_days": 0, "extra_attempts": 0, "note": ""}


class AccommodationForm(forms.Form):
    student = forms.ChoiceField()
    time_factor = forms.FloatField(
        label="Exam time factor",
        required=False,
        min_value=1,
        max_value=MAX_TIME_FACTOR,
        help_text="With 1.25, a 60-minute exam lasts 75 minutes and closes 15 minutes later.",
    )
    extra_days = forms.IntegerField(
        required=False,
        min_value=0,
        max_value=MAX_EXTRA_DAYS,
        help_text="Added to the due and closing times of homework and practice.",
    )
    extra_attempts = forms.IntegerField(
        required=False, min_value=0, max_value=MAX_ATTEMPTS, help_text="Wherever attempts are limited."
    )
    note = forms.CharField(required=False, max_length=200, help_text="Only staff see this.")

    def __init__(self, students: list[Enrolment], edited: Accommodation | None, data: Any) -> None:
        """`students` are those who have none yet, so that adding one never replaces another."""
        stored = {name: getattr(edited, name, empty) for name, empty in WHEN_EMPTY.items()}
        super().__init__(data, initial={name: v for name, v in stored.items() if v != WHEN_EMPTY[name]})
        self.students = {str(each.pk): each for each in students}
        if edited:
            del self.fields["student"]
        else:
            choices = [(key, student_label(each)) for key, each in self.students.items()]
            self.fields["student"] = forms.ChoiceField(choices=[("", "Choose one"), *choices])

    def terms(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] or empty for name, empty in WHEN_EMPTY.items()}


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def accommodations(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, INSTRUCTORS if request.method == "POST" else STAFF)
    students = list(course.students().select_related("accommodation"))
    given = [each.accommodation for each in students if hasattr(each, "accommodation")]
    edited = next((each for each in given if str(each.enrolment_id) == request.GET.get("edit")), None)
    without = [each for each in students if not hasattr(each, "accommodation")]
    form = AccommodationForm(without, edited, request.POST or None)
    if form.is_valid():
        with errors_shown_on(form):
            student = edited.enrolment if edited else form.students[form.cleaned_data["student"]]
            accommodate(student, by=request.user, **form.terms())
            messages.success(request, f"The accommodation for {student} is saved.")
            return redirect("grading:accommodations", course_id)
    context = {"course": course, "member": member, "form": form, "accommodations": given, "edited": edited}
    return render(request, "grading/accommodations.html", context)


@login_required
@require_POST
def end(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, INSTRUCTORS)
    student = get_student(member, enrolment_id)
    accommodation = get_object_or_404(Accommodation, enrolment=student)
    if not is_confirmed(request):
        template = "grading/confirm_ending_accommodation.html"
        return ask_first(request, template, course=course, accommodation=accommodation)
    end_accommodation(student, by=request.user)
    messages.success(
        request, f"The accommodation for {student} is removed. No score falls until you regrade."
    )
    return redirect("grading:accommodations", course_id)
