"""The gradebook as a file."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from django.http import HttpResponse, HttpResponseBase, JsonResponse
from rest_framework import serializers
from rest_framework.request import Request

from mechgrade.api.base import FileEndpoint
from mechgrade.api.endpoints.students import section_of
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import FILE, operation
from mechgrade.courses.access import STAFF, get_course
from mechgrade.courses.models import Assignment, Course, Enrolment
from mechgrade.grading.gradebook import course_gradebook
from mechgrade.reports.blanks import Blanks
from mechgrade.reports.downloads import export_name, spreadsheet
from mechgrade.reports.forms import CSV_STYLES, FORMATS
from mechgrade.reports.layouts import LAYOUTS
from mechgrade.reports.lms_export import LmsExport, plan_export
from mechgrade.reports.scales import LEAST_POINTS, MOST_POINTS, likely_maxima

_FOR_AN_LMS = ("without_score", "match_on", "out_of", "preview")


class ExportSerializer(Strict):
    layout = serializers.ChoiceField(
        [name for group in FORMATS.values() for name in group],
        default="csv",
        help_text="`answers` is every typed answer, as CSV. The others hold scores.",
    )
    csv_style = serializers.ChoiceField(
        list(CSV_STYLES), default="plain", help_text="`point` and `comma` are for Excel."
    )
    assignment = Id(required=False, help_text="Without it, all but practice and drafts.")
    section = Id(required=False)
    blackboard_column = Id(required=False, help_text="Blackboard's id for the one assignment's column.")
    without_score = serializers.ChoiceField(
        Blanks.values,
        required=False,
        help_text="An LMS takes an empty cell as an order to erase its grade. `keep`, the default, "
        "writes such cells. `leave_out` leaves out each student who would have one. `separate` does so for "
        "each assignment by itself, and gives a zip of files if there are several.",
    )
    match_on = serializers.ChoiceField(
        list(LAYOUTS["moodle"].keys),
        required=False,
        help_text="The column on which Moodle will match students. Those who lack it are left out. "
        "Without it, the one that the most students have.",
    )
    out_of = serializers.FloatField(
        min_value=LEAST_POINTS,
        max_value=MOST_POINTS,
        required=False,
        help_text="What the one assignment's column in the LMS is out of. Scores are scaled to it.",
    )
    preview = serializers.BooleanField(
        required=False,
        help_text="In place of a file for an LMS, JSON that says what it would do: `match_on`, who is "
        "`left_out` or `matched_by_name`, and for each of the `columns`, its `out_of` and `without_score`.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["layout"] not in LAYOUTS and (given := [name for name in _FOR_AN_LMS if attrs.get(name)]):
            raise serializers.ValidationError(dict.fromkeys(given, "This is only for an LMS's layout."))
        if "match_on" in attrs and attrs["layout"] != "moodle":
            raise serializers.ValidationError({"match_on": "Only Moodle lets you choose."})
        if math.isnan(attrs.get("out_of", 0)):
            raise serializers.ValidationError({"out_of": "A valid number is required."})
        return attrs


class Export(FileEndpoint):
    @operation("exportGrades", FILE, query=ExportSerializer)
    def get(self, request: Request, id: int) -> HttpResponseBase:
        """Download scores or typed answers, as a spreadsheet or in an LMS's layout. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        query, group = self.query(ExportSerializer), ""
        assignments, students = list(course.assignments.prefetch_related("items")), course.students()
        if "assignment" not in query:
            assignments = [each for each in assignments if each.counts_in_total]
            if "blackboard_column" in query or "out_of" in query:
                raise serializers.ValidationError({"assignment": "Name the column's assignment."}, "required")
        elif not (assignments := [each for each in assignments if each.pk == query["assignment"]]):
            raise serializers.ValidationError(
                {"assignment": "This course has no such assignment."}, "unknown"
            )
        if "section" in query:
            section = section_of(course, query["section"])
            students, group = students.filter(section=section), section.name
        people, name = list(students.select_related("entry")), export_name(course, assignments, group)
        if query["layout"] in LAYOUTS:
            return _for_an_lms(course, assignments, people, name, query)
        return spreadsheet(course, query["layout"], assignments, people, name=name, style=query["csv_style"])


def _for_an_lms(
    course: Course,
    assignments: Sequence[Assignment],
    students: Sequence[Enrolment],
    name: str,
    query: Mapping[str, Any],
) -> HttpResponse:
    book = course_gradebook(course, students, assignments=assignments)
    export = plan_export(LAYOUTS[query["layout"]], book, query.get("match_on", ""))
    maxima = likely_maxima(assignments, is_moodle=query["layout"] == "moodle")
    if "out_of" in query:
        maxima[query["assignment"]] = query["out_of"]
    if query.get("preview"):
        return JsonResponse(_preview(export, maxima))
    blanks, column = query.get("without_score", Blanks.KEEP), query.get("blackboard_column")
    response = export.download(name, blanks, maxima, {query["assignment"]: column} if column else {})
    response["MechGrade-Match-On"] = export.heading
    response["MechGrade-Left-Out"] = len(export.left_out)
    response["MechGrade-Empty-Cells"] = sum(len(each) for _, each in export.blanks) * (blanks == Blanks.KEEP)
    return response


def _preview(export: LmsExport, maxima: Mapping[int, float | None]) -> dict[str, Any]:
    def person(student: Enrolment) -> dict[str, Any]:
        return {"enrolment": student.pk, "name": str(student)}

    blanks = dict(export.blanks)
    return {
        "match_on": export.heading,
        "left_out": [person(student) | {"message": f"{student} {why}."} for student, why in export.left_out],
        "matched_by_name": [person(student) for student in export.by_name],
        "empty_cell_message": export.layout.blank_means,
        "columns": [
            {
                "assignment": column.id,
                "out_of": maxima[column.id] or column.points,
                "out_of_is_in_doubt": maxima[column.id] is None,
                "without_score": [person(student) for student in blanks.get(column, ())],
            }
            for column in export.columns
        ],
    }
