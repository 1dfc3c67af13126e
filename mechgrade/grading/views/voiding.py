"""Voiding a faulty problem, and counting it again."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from mechgrade.accounts.forms import errors_shown_on
from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import INSTRUCTORS, get_item
from mechgrade.courses.models import Void
from mechgrade.grading.regrading import MAX_COMMENT_LENGTH
from mechgrade.grading.voiding import restore_item, students_set, void_item


class VoidForm(forms.Form):
    how = forms.ChoiceField(
        label="In place of its marks",
        choices=Void.choices,
        error_messages={"required": "Choose full marks, or leaving it out."},
    )
    comment = forms.CharField(
        label="Reason",
        required=False,
        max_length=MAX_COMMENT_LENGTH,
        help_text="Kept in the history. Students do not see it.",
    )


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def void(request: SignedInRequest, item_id: int) -> HttpResponse:
    item, member = get_item(request.user, item_id, INSTRUCTORS)
    assignment = item.assignment
    form = VoidForm(request.POST if request.method == "POST" else None, initial={"how": item.void})
    if form.is_valid():
        with errors_shown_on(form):
            how = Void(form.cleaned_data["how"])
            void_item(item, how, by=request.user, comment=form.cleaned_data["comment"])
            messages.success(request, f"“{item}” is voided: {how.label.lower()}. Scores follow at once.")
            return redirect("grading:assignment", assignment.pk)
    context = {
        "form": form,
        "item": item,
        "assignment": assignment,
        "course": member.course,
        "students": students_set(item),
        "points_without": assignment.points - (0 if item.void == Void.LEFT_OUT else item.points),
    }
    return render(request, "grading/void.html", context)


@login_required
@require_POST
def restore(request: SignedInRequest, item_id: int) -> HttpResponse:
    item, _ = get_item(request.user, item_id, INSTRUCTORS)
    try:
        restore_item(item, by=request.user)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, f"“{item}” counts again, with the marks that its answers earn.")
    return redirect("grading:assignment", item.assignment_id)
