"""A student's problem page and the forms on it."""

from typing import cast

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.accounts.models import User
from mechgrade.bank.answer_boxes import typed_answers
from mechgrade.bank.preview import render_preview
from mechgrade.courses.access import get_item
from mechgrade.grading import actions
from mechgrade.grading.access import get_variant
from mechgrade.grading.gradebook import student_progress
from mechgrade.grading.models import Variant
from mechgrade.grading.student_view import preview_answer, problem_view
from mechgrade.grading.views.drafts import draft_of, keep_draft
from mechgrade.grading.views.feedback import answer_boxes, history
from problems.base import DecimalMark, UnitSystem


@login_required
def problem(request: SignedInRequest, item_id: int) -> HttpResponse:
    """A student's own variant. Staff get a preview, marked by the assignment's tolerance."""
    item, member = get_item(request.user, item_id)
    assignment = item.assignment
    context = {"item": item, "assignment": assignment, "course": assignment.course}
    if member.is_staff:
        return render_preview(
            request,
            "grading/staff_problem.html",
            item.version,
            context,
            units=cast(UnitSystem, assignment.units),
            tolerance=assignment.tolerance,
            decimal_mark=cast(DecimalMark, assignment.course.decimal_mark),
        )
    variant = actions.variant_for(item, member)
    view = problem_view(variant)
    [progress] = student_progress(member, [assignment])
    shown = {
        "view": view,
        "boxes": answer_boxes(variant, view, draft_of(request.session, view)),
        "key": [(each.part, each.key) for each in view.parts if each.key is not None],
        "history": history(view),
        "progress": progress,
        "next_item": next((each.item for each in progress.items if each.item.position > item.position), None),
    }
    return render(request, "grading/problem.html", {**context, **shown})


@require_POST
def answer(request: HttpRequest, variant_id: int) -> HttpResponse:
    """Submit, take a hint or check the reading. Whatever is not submitted is kept as a draft."""
    typed = typed_answers(request.POST)
    if not request.user.is_authenticated:
        keep_draft(request.session, variant_id, typed)
        messages.warning(
            request, "Your sign-in had expired. Your answers are kept: sign in, then submit them."
        )
        return redirect_to_login(reverse("grading:work", args=[variant_id]))
    variant = _own_variant(request.user, variant_id)
    page = reverse("grading:problem", args=[variant.item_id])
    try:
        if "hint" in request.POST:
            keep_draft(request.session, variant_id, typed)
            actions.take_hint(variant, _hint_number(request))
            return redirect(f"{page}#hints")
        if "check" in request.POST:
            keep_draft(request.session, variant_id, typed)
        else:
            actions.submit(variant, typed, by=request.user)
    except ValidationError as error:
        keep_draft(request.session, variant_id, typed)
        messages.error(request, " ".join(error.messages))
        return redirect(page)
    return redirect(f"{page}#answers")


@login_required
@require_POST
def reading(request: SignedInRequest, variant_id: int) -> HttpResponse:
    """How one box is being read. It is a post so that answers stay out of access logs."""
    variant = _own_variant(request.user, variant_id)
    part = next((each for each in variant.restore().parts if each.name == request.POST.get("part")), None)
    if part is None:
        raise Http404
    typed = typed_answers(request.POST).get(part.name, "")
    read = preview_answer(variant, part.name, typed) if typed.strip() else None
    return render(request, "components/reading.html", {"part": part, "reading": read})


def _own_variant(user: User, variant_id: int) -> Variant:
    variant, member = get_variant(user, variant_id)
    if member.is_staff:
        raise PermissionDenied("Only the student can answer their problem.")
    return variant


def _hint_number(request: HttpRequest) -> int:
    try:
        return int(request.POST.get("hint", ""))
    except ValueError:
        raise ValidationError("That hint is not available.") from None
