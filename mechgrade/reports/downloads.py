"""A course's scores or answers as a named spreadsheet, in the format that was asked for."""

from collections.abc import Sequence

from django.http import HttpResponseBase, StreamingHttpResponse

from mechgrade.courses.models import Assignment, Course, DecimalMark, Enrolment
from mechgrade.grading.gradebook import assignment_gradebook, course_gradebook
from mechgrade.reports import exports
from mechgrade.spreadsheets import writing

_DIALECTS = {"point": writing.EXCEL_POINT, "comma": writing.EXCEL_COMMA, "plain": writing.PLAIN}


def usual_style(course: Course) -> str:
    return "comma" if course.decimal_mark == DecimalMark.COMMA else "point"


def export_name(course: Course, assignments: Sequence[Assignment], group: str) -> str:
    """`group` names the part of the class, if it is not the whole."""
    return f"{(assignments[0].title if len(assignments) == 1 else course.title)[:70]} {group[:30]}"


def spreadsheet(
    course: Course,
    kind: str,
    assignments: Sequence[Assignment],
    students: Sequence[Enrolment],
    *,
    name: str,
    style: str,
) -> HttpResponseBase:
    dialect = _DIALECTS[style or usual_style(course)]
    if kind == "answers":
        chunks = writing.csv_chunks(exports.answer_rows(assignments, students), dialect)
        return StreamingHttpResponse(chunks, headers=writing.download_headers(f"{name} answers.csv"))
    if kind == "xlsx":
        return writing.download(exports.workbook(course, assignments, students), f"{name} scores.xlsx")
    if len(assignments) == 1:
        book = assignment_gradebook(assignments[0], students)
    else:
        book = course_gradebook(course, students, assignments=assignments, count_all=True)
    return writing.download(writing.csv_bytes(exports.score_rows(book), dialect), f"{name} scores.csv")
