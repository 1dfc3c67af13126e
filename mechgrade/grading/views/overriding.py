"""Giving a score by hand, and taking it back."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.courses.access import INSTRUCTORS, get_item, get_student
from mechgrade.grading import overrides
from mechgrade.grading.access import get_variant
from mechgrade.grading.regrading import MAX_COMMENT_LENGTH
from mechgrade.grading.scores import Scores
from mechgrade.grading.views.record import record_context
from mechgrade.grading.visibility import problem_view


class OverrideForm(forms.Form):
    points = forms.FloatField(label="Score", widget=forms.NumberInput({"min": 0, "step": "any"}))
    comment = forms.CharField(
        label="Reason",
        max_length=MAX_COMMENT_LENGTH,
        help_text="Kept in the history. Students do not see it.",
    )


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def override(request: SignedInRequest, item_id: int, enrolment_id: int) -> HttpResponse:
    item, member = get_item(request.user, item_id, INSTRUCTORS)
    student = get_student(member, enrolment_id)
    standing = Scores([item.assignment], [student]).of(item.assignment_id, student.pk).opened.get(item.pk)
    variant = item.variants.get(pk=standing.variant_id) if standing else None
    initial: dict[str, Any] = {}
    if variant and variant.override is not None:
        initial = {"points": f"{variant.override:g}", "comment": overrides.override_comment(variant)}
    form = OverrideForm(request.POST if request.method == "POST" else None, initial=initial)
    form.fields["points"].help_text = f"From 0 to {item.points:g}. Later answers and regrades leave it alone."
    if form.is_valid():
        try:
            variant = overrides.set_override(item, student, **form.cleaned_data, by=request.user)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, f"{student} now scores {variant.score:g} for this problem.")
            return redirect("grading:work", variant.pk)
    context = {"form": form, "item": item, "student": student, "variant": variant, "member": member}
    if variant:
        context |= record_context(variant, problem_view(variant, for_staff=True))
    return render(
        request, "grading/override.html", context | {"assignment": item.assignment, "course": member.course}
    )


@login_required
@require_POST
def remove(request: SignedInRequest, variant_id: int) -> HttpResponse:
    variant, _ = get_variant(request.user, variant_id)
    item, member = get_item(request.user, variant.item_id, INSTRUCTORS)
    if variant.is_overridden and not is_confirmed(request):
        return ask_first(
            request,
            "grading/confirm_removing_override.html",
            course=member.course,
            assignment=item.assignment,
            variant=variant,
            after=variant.shares._replace(override=None).of(item).score,
            comment=overrides.override_comment(variant),
        )
    overrides.remove_override(variant, by=request.user)
    messages.success(request, "The override is removed. The score comes from the answers again.")
    return redirect("grading:work", variant.pk)
