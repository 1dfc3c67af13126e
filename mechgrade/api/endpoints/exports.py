"""The gradebook as a file."""

from django.http import HttpResponseBase
from rest_framework import serializers
from rest_framework.request import Request

from mechgrade.api.base import FileEndpoint
from mechgrade.api.endpoints.students import section_of
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import FILE, operation
from mechgrade.courses.access import STAFF, get_course
from mechgrade.reports.downloads import export_file
from mechgrade.reports.forms import CSV_STYLES, FORMATS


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


class Export(FileEndpoint):
    @operation("exportGrades", FILE, query=ExportSerializer)
    def get(self, request: Request, id: int) -> HttpResponseBase:
        """Download scores or typed answers, as a spreadsheet or in an LMS's layout. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        query, group = self.query(ExportSerializer), ""
        assignments, students = list(course.assignments.prefetch_related("items")), course.students()
        if "assignment" not in query:
            assignments = [each for each in assignments if each.counts_in_total]
            if "blackboard_column" in query:
                raise serializers.ValidationError({"assignment": "Name the column's assignment."}, "required")
        elif not (assignments := [each for each in assignments if each.pk == query["assignment"]]):
            raise serializers.ValidationError(
                {"assignment": "This course has no such assignment."}, "unknown"
            )
        if "section" in query:
            section = section_of(course, query["section"])
            students, group = students.filter(section=section), section.name
        column = query.get("blackboard_column")
        return export_file(
            course,
            query["layout"],
            assignments,
            list(students.select_related("entry")),
            group=group,
            style=query["csv_style"],
            blackboard_ids={query["assignment"]: column} if column else {},
        )
