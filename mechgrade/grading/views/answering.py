"""A student's problem page and the forms on it."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from http import HTTPStatus
from typing import Any, cast

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import ValidationError
from django.db import DatabaseError, InterfaceError
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.bank.preview import render_preview
from mechgrade.core.errors import Refused
from mechgrade.courses.access import get_item
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading import actions, tabs
from mechgrade.grading.models import WORKING, Variant
from mechgrade.grading.progress import student_progress
from mechgrade.grading.scores import items_for
from mechgrade.grading.typed import is_too_long, latest_boxes, with_plain_breaks
from mechgrade.grading.views import drafts, failures
from mechgrade.grading.views.exams import exam_clock
from mechgrade.grading.views.feedback import answer_boxes, is_all_right
from mechgrade.grading.views.own import get_own_variant
from mechgrade.grading.views.posted import Posted
from mechgrade.grading.views.record import record_context
from mechgrade.grading.views.working import read_back
from mechgrade.grading.visibility import ProblemView, Reader, problem_view
from problems.base import DecimalMark, UnitSystem

SETS_OF_NUMBERS_SHOWN = 20
_DATABASE_FAILURES = (DatabaseError, InterfaceError)


@login_required
@never_cache
def problem(request: SignedInRequest, item_id: int) -> HttpResponse:
    """A student's newest variant. Staff get a preview, marked by the assignment's tolerance."""
    item, member = get_item(request.user, item_id)
    assignment = item.assignment
    if member.is_staff:
        return render_preview(
            request,
            "grading/staff_problem.html",
            item.version,
            {"item": item, "assignment": assignment, "course": assignment.course},
            units=cast(UnitSystem, assignment.units),
            tolerance=assignment.tolerance,
            decimal_mark=cast(DecimalMark, assignment.effective_decimal_mark),
        )
    if assignment.mode == Mode.EXAM and policy_for(assignment, member).awaits_start:
        return redirect("grading:assignment", assignment.pk)
    try:
        variant = actions.variant_for(item, member)
    except Refused:
        raise Http404 from None
    return _page(request, variant)


@login_required
@require_safe
@never_cache
def own_variant(request: SignedInRequest, variant_id: int) -> HttpResponse:
    """One particular set of numbers, which need not be the newest."""
    return _page(request, get_own_variant(request.user, variant_id))


def _page(request: HttpRequest, variant: Variant) -> HttpResponse:
    try:
        unsaved = drafts.recover(request.session, variant)
    except _DATABASE_FAILURES as error:
        held = drafts.held_for(request.session, variant)
        return _failure_page(request, variant.pk, failures.report(error, variant.pk), held)
    try:
        view = _view_of(variant)
    except Refused:
        return redirect("grading:assignment", variant.item.assignment_id)
    saved = latest_boxes(variant)
    too_late = [
        (each.part, text)
        for each in view.parts
        if (text := unsaved.answers.get(each.part.name)) and text != saved.get(each.part.name)
    ]
    working = with_plain_breaks(unsaved.working or "")
    is_lost = working.strip() and working.strip() not in saved.get(WORKING, "")
    context = _context(variant, view, saved) | {
        "unsaved": too_late,
        "unsaved_working": working if is_lost else "",
    }
    return render(request, "grading/problem.html", context)


def _view_of(variant: Variant) -> ProblemView:
    try:
        return problem_view(variant)
    except _DATABASE_FAILURES:
        # The answer is stored, so the student must still see that. A solution waits until it can be recorded.
        return problem_view(variant, reader=Reader.STUDENT_READING)


def _context(
    variant: Variant, view: ProblemView, saved: Mapping[str, str], unsaved: Posted | None = None
) -> dict[str, Any]:
    typed = {**saved, **unsaved.boxes} if unsaved else saved
    working = typed.get(WORKING, "")
    item, assignment = variant.item, variant.item.assignment
    [progress] = student_progress(variant.enrolment, [assignment])
    sets = item.variants.filter(enrolment=variant.enrolment).defer("state").order_by("-number")
    context = record_context(variant, view) | {
        "item": item,
        "assignment": assignment,
        "course": assignment.course,
        "policy": view.policy,
        "boxes": answer_boxes(variant, view, typed),
        "working": working,
        "tab": (unsaved and unsaved.tab) or tabs.new_tab(saved.get(WORKING, "")),
        "displaced_working": tabs.displaced_working(variant, working) if WORKING in saved else [],
        "all_right": is_all_right(view),
        "sets": list(sets[:SETS_OF_NUMBERS_SHOWN]),
        "progress": progress,
        "counted": next((each.score for each in progress.items if each.item == item), None),
        "next_item": next((each.item for each in progress.items if each.item.position > item.position), None),
    }
    if view.takes_working:
        context |= read_back(variant, working, view)
    if assignment.mode == Mode.EXAM and not view.verdicts_shown:
        context["history"] = []
    return context | exam_clock(view.policy)


def _failure_page(
    request: HttpRequest, variant_id: int, failure: failures.Failure, typed: Posted
) -> HttpResponse:
    """The student's page with what they typed, as far as the database can still be read."""
    with suppress(*_DATABASE_FAILURES, Refused):
        if request.user.is_authenticated:
            variant = get_own_variant(request.user, variant_id)
            view = problem_view(variant, reader=Reader.STUDENT_READING)
            context = _context(variant, view, latest_boxes(variant), typed) | {"failure": failure}
            return render(request, "grading/problem.html", context, status=failure.status)
    return failures.bare_page(request, variant_id, failure, typed)


@require_POST
@never_cache
def answer(request: HttpRequest, variant_id: int) -> HttpResponse:
    """Any button of the answer form. Whatever is not submitted is kept as a draft."""
    typed = Posted.read(request.POST)
    try:
        return _answer(request, variant_id, typed, timezone.now())
    except _DATABASE_FAILURES as error:
        return _failure_page(request, variant_id, failures.report(error, variant_id), typed)


def _answer(request: HttpRequest, variant_id: int, typed: Posted, received_at: datetime) -> HttpResponse:
    """A database error gets out of this only while the answers are not stored."""
    page = reverse("grading:variant", args=[variant_id])
    if not request.user.is_authenticated:
        drafts.hold(request.session, variant_id, typed)
        messages.warning(
            request, "Your sign-in had expired. Your answers are kept: sign in, then submit them."
        )
        return redirect_to_login(page)
    variant = get_own_variant(request.user, variant_id)
    back = f"{page}#your-working" if request.GET.get("back") == "working" else f"{page}#answers"
    try:
        if variant.item.assignment.mode != Mode.EXAM and {"hint", "check", "again"}.isdisjoint(request.POST):
            actions.store_submission(
                variant,
                typed.answers,
                working=typed.working,
                tab=typed.tab,
                by=request.user,
                arrived_at=received_at,
            )
            actions.mark_stored(variant.pk)
            return HttpResponseRedirect(back)
        actions.save_draft(
            variant, typed.answers, working=typed.working, tab=typed.tab, received_at=received_at
        )
        try:
            return redirect(_act(request, variant) or back)
        except _DATABASE_FAILURES as error:
            return _failure_page(
                request, variant_id, failures.report(error, variant_id, answers_saved=True), typed
            )
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        if not is_too_long(typed.working or ""):
            drafts.keep(request.session, variant, typed)
            return redirect(page)
    # Nothing can store that much, so it goes straight back into its box.
    drafts.keep(request.session, variant, Posted(typed.answers))
    try:
        view = problem_view(variant, reader=Reader.STUDENT_READING)
    except Refused:
        return redirect(page)
    context = _context(variant, view, latest_boxes(variant), typed) | {"working_too_long": True}
    return render(request, "grading/problem.html", context, status=HTTPStatus.BAD_REQUEST)


def _act(request: HttpRequest, variant: Variant) -> str | None:
    """Do what a button other than Submit asks. Returns where it leads, if not back to the answers."""
    if "hint" in request.POST:
        number, _, part = request.POST.get("hint", "").partition(":")
        actions.take_hint(variant, _hint_number(number), part=part)
        return reverse("grading:variant", args=[variant.pk]) + "#hints"
    if "again" in request.POST:
        actions.new_variant(variant)
        return reverse("grading:problem", args=[variant.item_id])
    if "onward" in request.POST:
        for item in items_for(variant.item.assignment, variant.enrolment):
            if item.position > variant.item.position:
                return reverse("grading:problem", args=[item.pk])
        return reverse("grading:assignment", args=[variant.item.assignment_id])
    return None


@require_POST
def autosave(request: HttpRequest, variant_id: int) -> HttpResponse:
    try:
        return _autosave(request, variant_id, Posted.read(request.POST), timezone.now())
    except _DATABASE_FAILURES as error:
        failure = failures.report(error, variant_id)
        return JsonResponse({"failure": failure.reason}, status=failure.status)


def _autosave(request: HttpRequest, variant_id: int, typed: Posted, received_at: datetime) -> HttpResponse:
    if not request.user.is_authenticated:
        drafts.hold(request.session, variant_id, typed)
        sign_in = redirect_to_login(reverse("grading:variant", args=[variant_id])).url
        return JsonResponse({"sign_in": sign_in}, status=HTTPStatus.UNAUTHORIZED)
    variant = get_own_variant(request.user, variant_id)
    try:
        if typed.answers and is_too_long(typed.working or ""):
            # The answers must not share the refusal.
            actions.save_draft(variant, typed.answers, received_at=received_at)
        actions.save_draft(
            variant, typed.answers, working=typed.working, tab=typed.tab, received_at=received_at
        )
    except ValidationError as error:
        drafts.hold(request.session, variant_id, typed)
        return JsonResponse({"refusal": error.messages[0]}, status=HTTPStatus.CONFLICT)
    assignment = variant.item.assignment
    return JsonResponse(
        exam_clock(policy_for(assignment, variant.enrolment)) if assignment.mode == Mode.EXAM else {}
    )


def _hint_number(posted: str) -> int:
    try:
        return int(posted)
    except ValueError:
        raise ValidationError("That hint is not available.") from None
