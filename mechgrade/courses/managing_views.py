"""Publishing, releasing, ordering, duplicating, archiving and deleting assignments."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.courses import actions
from mechgrade.courses.access import INSTRUCTORS, get_assignment, get_course
from mechgrade.courses.copying import duplicate_assignment
from mechgrade.courses.deleting import check_deletable, lost_with
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Assignment
from mechgrade.courses.ordering import move_assignment
from mechgrade.courses.policy import Mode, Phase
from mechgrade.courses.warnings import setting_warnings


@login_required
@require_POST
def publish(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    if "withdraw" in request.POST:
        return _change(request, assignment, "It is a draft again. Students cannot see it.", is_draft=True)
    if assignment.is_draft and not is_confirmed(request) and (warnings := setting_warnings(assignment)):
        context = {"assignment": assignment, "course": assignment.course, "warnings": warnings}
        return ask_first(request, "courses/confirm_publishing.html", **context)
    assignment.is_draft = False
    if assignment.policy.phase(timezone.now()) is not Phase.UPCOMING:
        when = "now"
    else:
        when = "when you release the results" if assignment.mode == Mode.PAPER else "when it opens"
    return _change(request, assignment, f"It is published. Students can see it {when}.", is_draft=False)


@login_required
@require_POST
def release(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    if assignment.mode != Mode.PAPER:
        messages.error(request, "Only a paper exam has results to release.")
        return redirect("grading:assignment", assignment_id)
    if "withdraw" in request.POST:
        return _change(request, assignment, "Students can no longer see this exam.", released_at=None)
    done = "Students can now see their answers and scores."
    return _change(request, assignment, done, released_at=timezone.now(), is_draft=False)


@login_required
@require_POST
def archive(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    if "restore" in request.POST:
        return _change(request, assignment, "It is back in the course’s list.", is_archived=False)
    return _change(
        request, assignment, "It is archived. Its rules and scores are unchanged.", is_archived=True
    )


def _change(request: SignedInRequest, assignment: Assignment, done: str, **changes: object) -> HttpResponse:
    try:
        update_assignment(assignment, by=request.user, problems=None, pools=None, **changes)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, done)
    return redirect("grading:assignment", assignment.pk)


@login_required
@require_POST
def duplicate(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    copy, notes = duplicate_assignment(assignment)
    messages.success(request, "This is the copy, saved as a draft. Give it its own title and times.")
    for note in notes:
        messages.warning(request, note)
    return redirect("courses:edit-assignment", copy.pk)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def order(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, _ = get_course(request.user, course_id, INSTRUCTORS)
    listed = {str(each.pk): each for each in course.assignments.filter(is_archived=False)}
    for way in ("up", "down"):
        if moved := listed.get(request.POST.get(way, "")):
            move_assignment(moved, up=way == "up")
            # The fragment gives the button the focus again, for the next step.
            return redirect(f"{request.path}#{way}-{moved.pk}")
    return render(request, "courses/order.html", {"course": course, "assignments": listed.values()})


@login_required
@require_POST
def delete(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    try:
        if not is_confirmed(request):
            check_deletable(assignment)
            return ask_first(
                request,
                "courses/confirm_deleting.html",
                assignment=assignment,
                course=assignment.course,
                lost=lost_with(assignment),
                is_visible=assignment.policy.phase(timezone.now()) is not Phase.UPCOMING,
            )
        actions.delete_assignment(assignment)
    except ValidationError as error:
        messages.error(request, error.messages[0])
        return redirect("grading:assignment", assignment_id)
    messages.success(request, f"“{assignment}” is deleted.")
    return redirect("grading:course", assignment.course_id)
