from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import INSTRUCTORS, get_assignment, get_item
from mechgrade.grading.access import get_job
from mechgrade.grading.actions import move_to_newest_version
from mechgrade.grading.regrading import start_regrade


@login_required
@require_POST
def regrade(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    return redirect("grading:job", start_regrade(assignment, by=request.user).pk)


@login_required
@require_safe
def job_page(request: SignedInRequest, job_id: int) -> HttpResponse:
    job, member = get_job(request.user, job_id)
    return render(
        request, "grading/job.html", {"job": job, "assignment": job.assignment, "course": member.course}
    )


@login_required
@require_POST
def use_newest_version(request: SignedInRequest, item_id: int) -> HttpResponse:
    item, _ = get_item(request.user, item_id, INSTRUCTORS)
    try:
        move_to_newest_version(item)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, f"“{item}” is at its newest version. Students keep their numbers.")
    return redirect("grading:assignment", item.assignment_id)
