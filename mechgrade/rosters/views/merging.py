"""Making one student of two, after a look at what that would do."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.errors import Refused
from mechgrade.rosters.access import get_person
from mechgrade.rosters.forms import MergeForm
from mechgrade.rosters.merge_plan import plan_merge
from mechgrade.rosters.merging import merge_students


@login_required
@require_safe
def choose(request: SignedInRequest, course_id: int, enrolment_id: int) -> HttpResponse:
    place, member = get_person(request.user, course_id, enrolment_id)
    form = MergeForm(place, request.GET or None)
    if form.is_valid():
        return redirect("rosters:merge", course_id, place.pk, form.cleaned_data["other"].pk)
    return render(request, "rosters/merge_with.html", {"course": member.course, "place": place, "form": form})


@login_required
def merge(request: SignedInRequest, course_id: int, enrolment_id: int, duplicate_id: int) -> HttpResponse:
    keep, member = get_person(request.user, course_id, enrolment_id)
    duplicate, _ = get_person(request.user, course_id, duplicate_id)
    if request.method == "POST" and (previewed := request.POST.get("previewed")):
        try:
            plan = merge_students(keep, duplicate, by=request.user, previewed=previewed)
        except Refused as refusal:
            messages.error(request, f"Nothing was merged. {refusal.messages[0]}")
            return redirect(request.path)
        messages.success(request, f"{keep} is now one student, who signs in as {plan.account.username}.")
        return redirect("rosters:people", course_id)
    context = {
        "course": member.course,
        "plan": plan_merge(keep, duplicate, by=request.user),
        "places": [keep, duplicate],
    }
    return render(request, "rosters/merge.html", context)
