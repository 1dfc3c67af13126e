"""The page from which a paper exam is printed and its answers are uploaded."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST

from mechgrade.accounts.http import SignedInRequest
from mechgrade.core.confirming import ask_first, is_confirmed
from mechgrade.courses.access import INSTRUCTORS
from mechgrade.courses.models import Assignment
from mechgrade.paper.access import get_exam, get_paper_assignment
from mechgrade.paper.boxes import numbered
from mechgrade.paper.forms import PrintForm, UploadForm
from mechgrade.paper.models import Exam
from mechgrade.paper.printing import check_discardable, start_again, start_printing
from mechgrade.paper.uploads import upload_answers
from mechgrade.spreadsheets.tables import MAX_BYTES

UPLOADS_LISTED = 50


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def exam_page(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    assignment, member = get_paper_assignment(request.user, assignment_id)
    action = request.POST.get("action")
    print_form = PrintForm(assignment.course, request.POST if action == "print" else None)
    upload_form = UploadForm(request.POST, request.FILES) if action == "upload" else UploadForm()
    if print_form.is_valid():
        try:
            job = start_printing(assignment, print_form.chosen(), by=request.user)
        except ValidationError as error:
            print_form.add_error(None, error)
        else:
            return redirect("paper:printing", job.pk)
    if upload_form.is_valid():
        file, keep = upload_form.cleaned_data["file"], upload_form.cleaned_data["keep_if_empty"]
        try:
            content = file.read(MAX_BYTES + 1)
            upload = upload_answers(assignment, file.name, content, by=request.user, keep_if_empty=keep)
        except ValidationError as error:
            upload_form.add_error(None, error)
        else:
            return redirect("paper:upload", upload.pk)
    context = {
        "assignment": assignment,
        "course": assignment.course,
        "member": member,
        "is_released": assignment.policy.is_released(timezone.now()) and not assignment.is_draft,
        "print_form": print_form,
        "upload_form": upload_form,
    }
    return render(request, "paper/exam.html", context | _standing(assignment))


@login_required
@require_POST
def discard_sheets(request: SignedInRequest, assignment_id: int) -> HttpResponse:
    exam = get_exam(request.user, assignment_id, INSTRUCTORS)
    try:
        check_discardable(exam)
        if not is_confirmed(request):
            return _ask_to_discard(request, exam)
        start_again(exam)
    except ValidationError as error:
        messages.error(request, error.messages[0])
    else:
        messages.success(request, "The sheets are discarded. Do not hand out any that were printed.")
    return redirect("paper:exam", assignment_id)


def _ask_to_discard(request: SignedInRequest, exam: Exam) -> HttpResponse:
    count = exam.current.values("variant__enrolment").distinct().count()
    consequences = [
        f"The sheets of {count:,} student{'' if count == 1 else 's'} go, with their keys.",
        "Sheets that are already on paper can no longer be graded. If anyone has sat this exam, cancel.",
        "The next sheets follow the assignment as it then stands.",
    ]
    return ask_first(
        request,
        course=exam.assignment.course,
        assignment=exam.assignment,
        question=f"Discard all sheets of “{exam.assignment}”?",
        consequences=consequences,
        button="Discard all sheets",
        back=reverse("paper:exam", args=[exam.assignment_id]),
    )


def _standing(assignment: Assignment) -> dict[str, Any]:
    students = assignment.course.students()
    exam = Exam.objects.filter(assignment=assignment).first()
    if exam is None:
        return {"class_size": students.count()}
    printed = exam.current.values("variant__enrolment")
    return {
        "class_size": students.count(),
        "exam": exam,
        "is_edited": numbered(assignment.items.all()) != exam.numbering,
        "resitting": students.filter(pk__in=assignment.resits.values("enrolment")).exclude(pk__in=printed),
        "printed": students.filter(pk__in=printed).count(),
        "answered": students.filter(pk__in=printed.filter(variant__submissions__isnull=False)).count(),
        "uploads": exam.uploads.defer("content").select_related("job__started_by")[:UPLOADS_LISTED],
    }
