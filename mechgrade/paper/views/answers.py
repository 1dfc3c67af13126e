"""The blank spreadsheet, and the report on one that came back."""

from collections import Counter

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.paper.access import get_exam, get_upload
from mechgrade.paper.faults import Cause
from mechgrade.paper.spreadsheet import blank_file
from mechgrade.spreadsheets.writing import download

LINES_ON_A_PAGE = 100


@login_required
@require_safe
def blank_spreadsheet(request: SignedInRequest, assignment_id: int, extension: str) -> HttpResponse:
    exam = get_exam(request.user, assignment_id)
    if extension not in ("xlsx", "csv"):
        raise Http404
    return download(blank_file(exam, extension), f"{exam.assignment.title} answers.{extension}")


@login_required
@require_safe
def uploaded_file(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = get_upload(request.user, upload_id)
    if not upload.content:
        raise Http404
    return download(bytes(upload.content), upload.name)


@login_required
@require_safe
def report_page(request: SignedInRequest, upload_id: int) -> HttpResponse:
    upload = get_upload(request.user, upload_id)
    job, assignment = upload.job, upload.exam.assignment
    results = list(job.results.values_list("row", "data")) if job.is_finished else []
    faults = upload.faults + [
        fault | {"row": row, "student": data["student"]} for row, data in results for fault in data["faults"]
    ]
    lines = [fault | {"title": Cause(fault["cause"]).label} for fault in faults]
    context = {
        "upload": upload,
        # Erasing a student empties the files that may name them.
        "has_file": upload.exam.uploads.filter(pk=upload.pk).exclude(content=b"").exists(),
        "job": job,
        "assignment": assignment,
        "course": assignment.course,
        "answers_read": sum(data["read"] for _, data in results),
        "students_read": sum(data["read"] > 0 for _, data in results),
        "students_changed": sum(data["changed"] for _, data in results),
        "causes": Counter(line["title"] for line in lines).most_common(),
        "page": Paginator(lines, LINES_ON_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "paper/report.html", context)
