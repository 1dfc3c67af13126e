from django.contrib.auth.decorators import login_required
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_http_methods, require_safe

from mechgrade.accounts.http import SignedInRequest
from mechgrade.courses.access import STAFF, get_course
from mechgrade.courses.models import Enrolment
from mechgrade.grading.gradebook import course_gradebook, needs_regrade
from mechgrade.grading.views.scores import ALL, Selection
from mechgrade.reports.blanks import Blanks
from mechgrade.reports.downloads import export_name, spreadsheet, usual_style
from mechgrade.reports.filling import filled_in
from mechgrade.reports.forms import ColumnsForm, ExportForm, ImportForm, pack, unpack
from mechgrade.reports.layouts import LAYOUTS
from mechgrade.reports.lms_export import plan_export
from mechgrade.reports.lms_files import read_lms_file
from mechgrade.reports.matching import match
from mechgrade.spreadsheets.tables import MAX_BYTES, TableError


@login_required
@require_safe
def export(request: SignedInRequest, course_id: int) -> HttpResponseBase:
    """The form, or with `format` in the query, the file. One for an LMS is described first."""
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
        kind, chosen = form.cleaned_data["format"], form.chosen()
        group = "" if selection.chosen == ALL else selection.options[selection.chosen]
        name = export_name(course, chosen, group)
        if kind in LAYOUTS:
            return _for_an_lms(request, member, form, selection.students(), name)
        style = form.cleaned_data["style"]
        return spreadsheet(course, kind, chosen, selection.students(), name=name, style=style)
    context = {
        "course": course,
        "member": member,
        "selection": selection,
        "form": form,
        "out_of_date": [each for each in assignments if needs_regrade(each)],
    }
    return render(request, "reports/export.html", context)


def _for_an_lms(
    request: SignedInRequest, member: Enrolment, asked: ExportForm, students: list[Enrolment], name: str
) -> HttpResponse:
    query, layout, assignments = request.GET, LAYOUTS[asked.cleaned_data["format"]], asked.chosen()
    book = course_gradebook(member.course, students, assignments=assignments)
    match_on = query.get("match_on", "")
    planned = plan_export(layout, book, match_on if match_on in layout.keys else "")
    form = ImportForm(query if "download" in query else None, export=planned, assignments=assignments)
    if form.is_valid():
        blanks = form.cleaned_data["blanks"] or Blanks.KEEP
        return planned.download(name, blanks, form.maxima(), asked.blackboard_ids())
    # The form always asks for the check. A script that gives only the format gets its file, as from the API.
    if not (form.is_bound or "check" in query):
        return planned.download(name, Blanks.KEEP, form.likely, asked.blackboard_ids())
    carried = [*asked.fields, "section"]
    context = {
        "course": member.course,
        "member": member,
        "export": planned,
        "class_size": len(students),
        "form": form,
        "carried": [(field, value) for field in carried for value in query.getlist(field) if value],
    }
    return render(request, "reports/export_check.html", context)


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
    book = course_gradebook(course, students, assignments=assignments)
    if form.is_valid():
        return filled_in(
            file, name, matches, book, form.targets(), form.cleaned_data["blanks"] or Blanks.KEEP
        )
    found = set(matches.students.values())
    unscored = (
        (
            column,
            [row.student for row in book.rows if row.student in found and row.cells[place].score is None],
        )
        for place, column in enumerate(book.columns)
    )
    context = {
        "course": course,
        "member": member,
        "name": name,
        "packed": pack(data),
        "identity": identity,
        "headers": [(index, text) for index, text in enumerate(file.header.cells) if text],
        "is_workbook": file.roster.table.dialect.is_xlsx,
        "decimal_mark": "comma" if file.decimal_mark == "," else "point",
        "file": file,
        "matches": matches,
        "blanks": [(column, students) for column, students in unscored if students],
        "class_size": len(students),
        "excused": [(row.student, cell.column) for row in book.rows for cell in row.cells if cell.is_excused],
        "form": form,
    }
    return render(request, "reports/fill_in_columns.html", context)
