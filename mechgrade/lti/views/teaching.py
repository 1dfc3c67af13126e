"""The instructor's pages: what is linked, and what has become of each score."""

from collections import Counter

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.lti import linking, outbox
from mechgrade.lti.access import get_context, get_line_item
from mechgrade.lti.protocol.deep_links import column_points
from mechgrade.lti.standing import Status, members_of, standings

PAGE_SIZE = 100


@login_required
@require_safe
def course_page(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, INSTRUCTORS)
    counts = {
        "sent": Count("deliveries", filter=Q(deliveries__failures=0, deliveries__sent_score__isnull=False)),
        "failed": Count("deliveries", filter=Q(deliveries__failures__gt=0)),
    }
    published = course.assignments.filter(is_draft=False).prefetch_related("items")
    linked = [
        (
            each,
            each.line_items.select_related("assignment").annotate(**counts).order_by("assignment_id", "pk"),
            [other for other in published.exclude(lti_line_items__context=each) if other.points > 0],
        )
        for each in course.lti_contexts.select_related("platform")
    ]
    context = {"course": course, "member": member, "linked": linked, "now": timezone.now()}
    return render(request, "lti/course.html", context)


@login_required
@require_safe
def line_item_page(request: SignedInRequest, line_item_id: int) -> HttpResponse:
    line_item, member = get_line_item(request.user, line_item_id)
    everyone = standings(line_item, list(members_of(line_item)))
    counts = Counter(each.status for each in everyone)
    everyone.sort(key=lambda each: each.status not in (Status.FAILED, Status.RETRYING))
    context = {
        "course": member.course,
        "line_item": line_item,
        "column_points": column_points(line_item.assignment.points),
        "page": Paginator(everyone, PAGE_SIZE).get_page(request.GET.get("page")),
        "counts": [(status, counts[status]) for status in Status if counts[status]],
        "failures": counts[Status.FAILED] + counts[Status.RETRYING],
        "unlisted": member.course.students().exclude(lti_memberships__is_active=True).count(),
    }
    return render(request, "lti/line_item.html", context)


@login_required
@require_POST
def retry(request: SignedInRequest, line_item_id: int) -> HttpResponse:
    line_item, _ = get_line_item(request.user, line_item_id)
    named = request.POST.get("member", "")
    count = outbox.retry(line_item, int(named) if named.isdecimal() and len(named) < 16 else None)
    if line_item.fault:
        # Only the LMS's list of columns says what each is worth.
        linking.sync_soon(line_item.context)
    messages.success(request, f"{count:,} score{' is' if count == 1 else 's are'} queued to be sent again.")
    return redirect("lti:line-item", line_item.pk)


@login_required
@require_POST
def forget(request: SignedInRequest, line_item_id: int) -> HttpResponse:
    line_item, member = get_line_item(request.user, line_item_id)
    if not is_confirmed(request):
        consequences = [
            "The record of what was sent to it goes, and scores that are waiting are not sent.",
            "Scores here are kept. If the LMS still has the column, it is found again.",
        ]
        question, back = (
            f"Forget the column for “{line_item.assignment}”?",
            reverse("lti:line-item", args=[line_item.pk]),
        )
        return ask_first(
            request, question=question, consequences=consequences, button="Forget this column", back=back
        )
    linking.forget_line_item(line_item)
    messages.success(request, "The column is forgotten.")
    return redirect("lti:course", member.course_id)


@login_required
@require_POST
def sync(request: SignedInRequest, context_id: int) -> HttpResponse:
    context = get_context(request.user, context_id)
    linking.sync_soon(context)
    messages.success(request, "The class list is being fetched. Reload this page in a moment.")
    return redirect("lti:course", context.course_id)


@login_required
@require_POST
def unlink(request: SignedInRequest, context_id: int) -> HttpResponse:
    context = get_context(request.user, context_id)
    if not is_confirmed(request):
        columns = context.line_items.count()
        consequences = [
            f"The ties to {columns:,} gradebook column{'' if columns == 1 else 's'} go, with the record of "
            "what was sent. No more scores are sent, not even those that are waiting.",
            "Students cannot come in from the LMS until an instructor links it again.",
            "People and their work stay here, and the LMS keeps the scores that it has.",
        ]
        back = reverse("lti:course", args=[context.course_id])
        return ask_first(
            request, question=f"Unlink “{context}”?", consequences=consequences, button="Unlink", back=back
        )
    linking.unlink_course(context)
    messages.success(request, f"“{context}” is no longer linked.")
    return redirect("lti:course", context.course_id)
