"""Adding a problem to an assignment from the bank's pages."""

from itertools import groupby
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.bank.access import get_problem
from mechgrade.courses.access import enrolments_of
from mechgrade.courses.actions import add_problem
from mechgrade.courses.models import MAX_POINTS, Assignment, Role
from mechgrade.courses.picker import USUAL_POINTS
from mechgrade.courses.warnings import setting_warnings

LAST_CHOSEN = "last_assignment_added_to"


class AddProblemForm(forms.Form):
    assignment = forms.ChoiceField()
    points = forms.FloatField(min_value=0, max_value=MAX_POINTS, initial=USUAL_POINTS)

    def __init__(self, assignments: list[Assignment], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.assignments = {str(each.pk): each for each in assignments}
        choices: list[Any] = [("", "Choose one")]
        for course, its in groupby(assignments, lambda each: each.course):
            named = [(each.pk, f"{each} ({'draft' if each.is_draft else 'published'})") for each in its]
            choices.append((f"{course}, {course.term}" if course.term else course.title, named))
        self.fields["assignment"] = forms.ChoiceField(
            choices=choices, help_text="If it is published, every student is set the problem at once."
        )


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def add_to_assignment(request: SignedInRequest, slug: str) -> HttpResponse:
    problem = get_problem(request.user, slug)
    places = enrolments_of(request.user).filter(role=Role.INSTRUCTOR)
    own = Assignment.objects.filter(course__in=places.values("course"), is_archived=False)
    own = own.select_related("course").order_by("-course_id", "position", "pk")
    holding = list(own.filter(items__version__problem=problem))
    form = AddProblemForm(
        [each for each in own if each not in holding],
        request.POST or None,
        initial={"assignment": request.session.get(LAST_CHOSEN)},
    )
    back = request.GET.get("next", "")
    if not back.startswith("/") or not url_has_allowed_host_and_scheme(back, allowed_hosts=None):
        back = reverse("bank:problem", args=[slug])
    if form.is_valid():
        with errors_shown_on(form):
            assignment = form.assignments[form.cleaned_data["assignment"]]
            known = setting_warnings(assignment)
            assignment = add_problem(assignment, problem, form.cleaned_data["points"], by=request.user)
            request.session[LAST_CHOSEN] = assignment.pk
            messages.success(request, f"“{problem}” is added to “{assignment}”.")
            for warning in setting_warnings(assignment):
                if warning not in known:
                    messages.warning(request, warning.message)
            return redirect(back)
    context = {"form": form, "problem": problem, "holding": holding, "places": places, "back": back}
    return render(request, "courses/add_problem.html", context)
