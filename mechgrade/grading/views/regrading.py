"""Dry runs, regrades and other jobs, and the history that they leave."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment, get_course, get_item
from mechgrade.courses.models import Enrolment
from mechgrade.grading import history, jobs, regrading
from mechgrade.grading.access import get_job
from mechgrade.grading.gradebook import needs_regrade
from mechgrade.grading.models import Cause, Job, JobStatus
from mechgrade.grading.versions import move_to_newest_version

ROWS_PER_PAGE = 50
MAX_SEARCH_WORDS = 10
CAUSES_SHOWN = {
    "": ("Every change", list(Cause)),
    "regrades": ("Regrades and changes of rules", [Cause.REGRADE, Cause.RULES]),
    "overrides": ("Overrides", [Cause.OVERRIDE, Cause.OVERRIDE_REMOVED]),
    "submissions": ("Submissions", [Cause.SUBMISSION]),
}


class ApplyForm(forms.Form):
    falls = forms.ChoiceField(
        label="Scores that would fall",
        choices=[("hold", "Hold them"), ("fall", "Let them fall")],
        error_messages={"required": "Choose whether scores may fall."},
    )
    comment = forms.CharField(
        label="Reason",
        required=False,
        max_length=regrading.MAX_COMMENT_LENGTH,
        help_text="Kept in the history. Students do not see it.",
    )


@login_required
@require_POST
def dry_run(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, _ = get_assignment(request.user, assignment_id, INSTRUCTORS)
    return redirect("grading:job", regrading.start_dry_run(assignment, by=request.user).pk)


@login_required
@require_safe
def job_page(request: SignedInRequest, job_id: int) -> HttpResponse:
    job, member = get_job(request.user, job_id)
    if job.kind == regrading.DRY_RUN.name:
        return _dry_run_page(request, job, member, ApplyForm())
    context = _job_context(job, member)
    if job.is_finished and job.assignment and job.kind == regrading.REGRADE.name:
        changes = history.score_history(job.assignment).filter(job=job)
        context |= {"page": _page(request, changes), "held": changes.filter(held=True).count()}
    elif job.is_finished:
        context["page"] = _page(request, job.results.exclude(code=""))
    template = "regrade" if job.kind == regrading.REGRADE.name else "job"
    return render(request, f"grading/{template}.html", context)


@login_required
@require_safe
def job_progress(request: SignedInRequest, job_id: int) -> HttpResponse:
    job, _ = get_job(request.user, job_id)
    if job.is_finished:
        return HttpResponseClientRefresh()
    return render(request, "grading/job_progress.html", {"job": job})


@login_required
@require_POST
def apply(request: SignedInRequest, job_id: int) -> HttpResponse:
    job, member = _own_job(request, job_id)
    form = ApplyForm(request.POST)
    if job.kind == regrading.DRY_RUN.name and not form.is_valid():
        return _dry_run_page(request, job, member, form)
    chosen = form.cleaned_data if form.is_valid() else {}
    try:
        job = regrading.apply_dry_run(
            job, by=request.user, may_fall=chosen.get("falls") == "fall", comment=chosen.get("comment", "")
        )
    except ValidationError as error:
        messages.error(request, f"Nothing was applied. {error.messages[0]}")
    return redirect("grading:job", job.pk)


@login_required
@require_POST
def retry(request: SignedInRequest, job_id: int) -> HttpResponse:
    job, _ = _own_job(request, job_id)
    try:
        jobs.retry(job)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    return redirect("grading:job", job.pk)


@login_required
@require_safe
def history_page(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_assignment(request.user, assignment_id, STAFF)
    _, causes = CAUSES_SHOWN.get(request.GET.get("show", ""), CAUSES_SHOWN[""])
    changes = history.score_history(assignment).filter(cause__in=causes)
    context = {
        "assignment": assignment,
        "course": member.course,
        "member": member,
        "needs_regrade": needs_regrade(assignment),
        "regrades": assignment.jobs.filter(kind=regrading.REGRADE.name).select_related("started_by"),
        "shown": [(value, label) for value, (label, _) in CAUSES_SHOWN.items()],
        "page": _page(request, _searched(request, changes)),
    }
    return render(request, "grading/assignment_history.html", context)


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


def _own_job(request: SignedInRequest, job_id: int) -> tuple[Job, Enrolment]:
    job, _ = get_job(request.user, job_id)
    return job, get_course(request.user, job.course_id, INSTRUCTORS)[1]


def _job_context(job: Job, member: Enrolment) -> dict[str, Any]:
    return {"job": job, "assignment": job.assignment, "course": member.course, "member": member}


def _dry_run_page(request: SignedInRequest, job: Job, member: Enrolment, form: ApplyForm) -> HttpResponse:
    context = _job_context(job, member)
    if job.status == JobStatus.DONE:
        context |= {
            "form": form,
            "applied": regrading.regrade_from(job),
            "stale": regrading.why_stale(job),
            "changed_since": regrading.changes_since(job).values("variant__enrolment").distinct().count(),
            "summary": history.summary(job),
            "page": _page(request, history.proposals(job)),
        }
    return render(request, "grading/dry_run.html", context)


def _searched(request: SignedInRequest, rows: QuerySet[Any]) -> QuerySet[Any]:
    # PostgreSQL raises on a null character.
    for word in request.GET.get("search", "").replace("\0", " ").split()[:MAX_SEARCH_WORDS]:
        rows = rows.filter(
            Q(variant__enrolment__user__name__icontains=word)
            | Q(variant__enrolment__user__username__icontains=word)
            | Q(variant__enrolment__student_id__icontains=word)
        )
    return rows


def _page(request: SignedInRequest, rows: QuerySet[Any]) -> "Page[Any]":
    return Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page"))
