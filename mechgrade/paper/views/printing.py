"""Pages that go to the printer, a batch at a time."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.models import Enrolment
from mechgrade.grading.models import Job, JobStatus
from mechgrade.paper.access import get_printing
from mechgrade.paper.models import Exam
from mechgrade.paper.sheets import ExamSheet, key_of, sheets_of

# More would make a browser's print preview slow.
BATCH_SIZE = 50


@login_required
@require_safe
def printing_page(request: SignedInRequest, job_id: int) -> HttpResponse:
    job, exam = get_printing(request.user, job_id)
    batches = _batches(job) if job.status == JobStatus.DONE else []
    return render(request, "paper/printing.html", _context(job, exam) | {"batches": batches})


@login_required
@require_safe
@never_cache
def sheets_page(request: SignedInRequest, job_id: int, batch: int) -> HttpResponse:
    job, exam = get_printing(request.user, job_id)
    two_sided = request.GET.get("sides") == "2"
    sheets = [(sheet, sheet.pages(two_sided=two_sided)) for sheet in _sheets(job, exam, batch)]
    shown = {"sheets": sheets, "two_sided": two_sided, "batch": batch}
    return render(request, "paper/sheets.html", _context(job, exam) | shown)


@login_required
@require_safe
@never_cache
def key_page(request: SignedInRequest, job_id: int, batch: int) -> HttpResponse:
    job, exam = get_printing(request.user, job_id)
    keys = [(sheet.student, key_of(sheet, exam.assignment)) for sheet in _sheets(job, exam, batch)]
    return render(request, "paper/key.html", _context(job, exam) | {"keys": keys, "batch": batch})


def _batches(job: Job) -> list[list[Enrolment]]:
    """As they were when the job started, so that a drop moves nobody into a batch already printed."""
    ids, current = job.options["students"], {student.pk: student for student in job.course.students()}
    return [
        [current[pk] for pk in ids[start : start + BATCH_SIZE] if pk in current]
        for start in range(0, len(ids), BATCH_SIZE)
    ]


def _sheets(job: Job, exam: Exam, batch: int) -> list[ExamSheet]:
    batches = _batches(job)
    if job.status != JobStatus.DONE or not 1 <= batch <= len(batches):
        raise Http404
    return sheets_of(exam, batches[batch - 1])


def _context(job: Job, exam: Exam) -> dict[str, Any]:
    return {"job": job, "exam": exam, "assignment": exam.assignment, "course": exam.assignment.course}
