"""A course's scores or answers as a named file, in the format that was asked for."""

from collections.abc import Mapping, Sequence

from django.http import HttpResponseBase, StreamingHttpResponse

from mechgrade.courses.models import Assignment, Course, DecimalMark, Enrolment
from mechgrade.grading.gradebook import assignment_gradebook, course_gradebook
from mechgrade.reports import exports
from mechgrade.spreadsheets import writing

_DIALECTS = {"point": writing.EXCEL_POINT, "comma": writing.EXCEL_COMMA, "plain": writing.PLAIN}
_LAYOUTS = {"canvas": exports.canvas, "moodle": exports.moodle, "brightspace": exports.brightspace}


def usual_style(course: Course) -> str:
    return "comma" if course.decimal_mark == DecimalMark.COMMA else "point"


def export_file(
    course: Course,
    kind: str,
    assignments: Sequence[Assignment],
    students: Sequence[Enrolment],
    *,
    group: str,
    style: str,
    blackboard_ids: Mapping[int, int],
) -> HttpResponseBase:
    """`group` names the part of the class, if it is not the whole."""
    dialect = _DIALECTS[style or usual_style(course)]
    name = f"{(assignments[0].title if len(assignments) == 1 else course.title)[:70]} {group[:30]}"
    if kind == "answers":
        chunks = writing.csv_chunks(exports.answer_rows(assignments, students), dialect)
        return StreamingHttpResponse(chunks, headers=writing.download_headers(f"{name} answers.csv"))
    if kind == "xlsx":
        return writing.download(exports.workbook(course, assignments, students), f"{name} scores.xlsx")
    if kind == "csv" and len(assignments) == 1:
        book = assignment_gradebook(assignments[0], students)
    else:
        book = course_gradebook(course, students, assignments=assignments, count_all=True)
    if kind == "csv":
        return writing.download(writing.csv_bytes(exports.score_rows(book), dialect), f"{name} scores.csv")
    if kind == "blackboard":
        return writing.download(exports.blackboard(book, blackboard_ids), f"{name} for Blackboard.xls")
    return writing.download(_LAYOUTS[kind](book), f"{name} for {kind.title()}.csv")
