"""Starting and handing in a timed exam."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STUDENTS, get_assignment
from mechgrade.courses.policy import Mode, Policy
from mechgrade.grading import exams
from mechgrade.grading.scores import items_for


@login_required
@require_POST
def start(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id, STUDENTS)
    try:
        exams.start(assignment, member)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect("grading:assignment", assignment_id)
    return redirect("grading:problem", items_for(assignment, member)[0].pk)


@login_required
@require_POST
def hand_in(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id, STUDENTS)
    try:
        exams.hand_in(assignment, member)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    return redirect("grading:assignment", assignment_id)


def exam_clock(policy: Policy) -> dict[str, float]:
    """The seconds left in a running exam, or the minutes that starting it now would give."""
    now = timezone.now()
    if policy.mode != Mode.EXAM or policy.ends_at is None or now > policy.ends_at:
        return {}
    seconds = (policy.ends_at - now).total_seconds()
    if policy.awaits_start:
        to_closing = int(seconds // 60)
        return {"minutes_offered": min(policy.time_limit or to_closing, to_closing)}
    return {"seconds_left": seconds}
