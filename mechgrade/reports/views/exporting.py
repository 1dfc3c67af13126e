from pathlib import PurePath

from django.contrib.auth.decorators import login_required
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_http_methods, require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, get_course
from mechgrade.courses.models import Enrolment
from mechgrade.grading.gradebook import course_gradebook, needs_regrade
from mechgrade.grading.views.scores import ALL, Selection
from mechgrade.reports.downloads import export_file, usual_style
from mechgrade.reports.forms import ColumnsForm, ExportForm, pack, unpack
from mechgrade.reports.lms_files import read_lms_file
from mechgrade.reports.matching import match, scores_to_fill
from mechgrade.spreadsheets import writing
from mechgrade.spreadsheets.tables import MAX_BYTES, TableError


@login_required
@require_safe
def export(request: SignedInRequest, course_id: int) -> HttpResponseBase:
    """The form, or with `format` in the query, the file."""
    course, member = get_course(request.user, course_id, STAFF)
    selection = Selection.read(request.GET, member)
    assignments = list(course.assignments.prefetch_related("items"))
    initial: dict[str, object] = {"style": usual_style(course)}
    if ticked := request.GET.getlist("assignment"):
        initial["assignment"] = ticked
    form = ExportForm(
        request.GET if "format" in request.GET else None, assignments=assignments, initial=initial
    )
    if form.is_valid():
        return export_file(
            course,
            form.cleaned_data["format"],
            form.chosen(),
            selection.students(),
            group="" if selection.chosen == ALL else selection.options[selection.chosen],
            style=form.cleaned_data["style"],
            blackboard_ids=form.blackboard_ids(),
        )
    context = {
        "course": course,
        "member": member,
        "selection": selection,
        "form": form,
        "out_of_date": [each for each in assignments if needs_regrade(each)],
    }
    return render(request, "reports/export.html", context)


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def fill_in(request: SignedInRequest, course_id: int) -> HttpResponse:
    course, member = get_course(request.user, course_id, STAFF)
    error = ""
    if request.method == "POST":
        try:
            return _fill_in(request, member)
        except TableError as refusal:
            error = str(refusal)
    return render(request, "reports/fill_in.html", {"course": course, "member": member, "error": error})


def _fill_in(request: SignedInRequest, member: Enrolment) -> HttpResponse:
    course, posted = member.course, request.POST
    if upload := request.FILES.get("file"):
        name, data = upload.name or "", upload.read(MAX_BYTES + 1)
    else:
        name, data = posted.get("name", ""), unpack(posted.get("packed", ""))
    chosen = posted.get("identity", "")
    identity = int(chosen) if chosen.isdecimal() and len(chosen) < 5 else None
    file = read_lms_file(data, identity_column=identity)
    students = list(course.students().select_related("entry"))
    matches = match(file, students, any_identifier=identity is not None)
    assignments = list(course.assignments.prefetch_related("items"))
    form = ColumnsForm(posted if "download" in posted else None, file=file, assignments=assignments)
    is_workbook = file.roster.table.dialect.is_xlsx
    book = course_gradebook(course, students, assignments=assignments)
    if form.is_valid():
        scores = scores_to_fill(file, matches, book, form.targets(), scale=form.cleaned_data["scale"])
        path = PurePath(name or "grades.csv")
        suffix = (
            path.suffix if path.suffix.lower() in (".xls", ".tsv", ".txt") and not is_workbook else ".csv"
        )
        return writing.download(file.filled(scores), f"{path.stem} (filled in){suffix}")
    context = {
        "course": course,
        "member": member,
        "name": name,
        "packed": pack(data),
        "identity": identity,
        "headers": [(index, text) for index, text in enumerate(file.header.cells) if text],
        "is_workbook": is_workbook,
        "decimal_mark": "comma" if file.decimal_mark == "," else "point",
        "matches": matches,
        "class_size": len(students),
        "excused": [(row.student, cell.column) for row in book.rows for cell in row.cells if cell.is_excused],
        "form": form,
    }
    return render(request, "reports/fill_in_columns.html", context)
