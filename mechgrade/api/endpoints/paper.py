"""Paper exams: the sheets go out, and a spreadsheet of answers comes back."""

import base64
from typing import Any

from django.http import HttpResponseBase
from django.urls import reverse
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api import limits
from mechgrade.api.base import Endpoint, FileEndpoint
from mechgrade.api.endpoints.jobs import started
from mechgrade.api.endpoints.parts import PartSerializer
from mechgrade.api.endpoints.students import StudentSerializer, named_student, section_of
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import FILE, operation
from mechgrade.api.webhooks.messages import JobSerializer
from mechgrade.courses.access import INSTRUCTORS
from mechgrade.paper.access import get_exam, get_paper_assignment
from mechgrade.paper.faults import Cause
from mechgrade.paper.models import Exam, Upload
from mechgrade.paper.printing import start_again, start_printing
from mechgrade.paper.sheets import ExamSheet, key_of, sheets_of
from mechgrade.paper.spreadsheet import blank_file
from mechgrade.paper.uploads import read_answers, store_answers
from mechgrade.spreadsheets.writing import download


class PrintingSerializer(StudentSerializer):
    enrolment = Id(required=False, help_text="One student.")
    section = Id(required=False, help_text="With neither a student nor a section, it is the whole class.")


class BoxSerializer(serializers.Serializer[Any]):
    """A place for one answer. Keep `key` and `accepted` from the student."""

    label = serializers.CharField(help_text="Such as Q2b, as in the spreadsheet.")  # type: ignore[assignment]
    part = PartSerializer()
    points = serializers.FloatField()
    key = serializers.CharField()
    accepted = serializers.CharField(help_text="The range that earns full marks.")


class SheetProblemSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField()
    item = serializers.IntegerField(source="problem.item.pk")
    points = serializers.FloatField(source="problem.item.points")
    statement_html = serializers.CharField(source="problem.variant.statement_html")
    figure_svg = serializers.CharField(source="problem.variant.figure_svg")
    boxes = BoxSerializer(many=True)


class PrintedSheetSerializer(serializers.Serializer[Any]):
    """One student's paper, with the marker's key."""

    exam_code = serializers.CharField()
    enrolment = serializers.IntegerField(source="student.pk")
    external_id = serializers.CharField(source="student.external_id")
    student_id = serializers.CharField(source="student.student_id")
    name = serializers.CharField(source="student")
    problems = SheetProblemSerializer(many=True)


class BlankSerializer(Strict):
    layout = serializers.ChoiceField(["csv", "xlsx"], default="csv")


class SpreadsheetSerializer(Strict):
    name = serializers.CharField(max_length=200, default="answers")
    content = serializers.CharField(help_text="The CSV, TSV or xlsx file, in base64.")
    keep_if_empty = serializers.BooleanField(
        default=False, help_text="Otherwise an empty cell, in a row with answers, removes the stored answer."
    )

    def validate_content(self, content: str) -> bytes:
        try:
            return base64.b64decode("".join(content.split()), validate=True)
        except ValueError:
            raise serializers.ValidationError("This is not base64.") from None


class ColumnFaultSerializer(serializers.Serializer[Any]):
    place = serializers.CharField()
    text = serializers.CharField()
    cause = serializers.ChoiceField(Cause.choices)
    message = serializers.CharField()


class UploadSerializer(serializers.Serializer[Any]):
    """A spreadsheet of answers. Its job's results report on each row."""

    id = serializers.IntegerField()
    name = serializers.CharField()
    job = JobSerializer()
    faults = ColumnFaultSerializer(many=True, help_text="Whole columns and worksheets that were not read.")


def _described(exam: Exam, sheet: ExamSheet) -> dict[str, Any]:
    keys = {entry.label: entry for entry in key_of(sheet, exam.assignment)}
    problems = [
        {
            "number": problem.number,
            "problem": problem,
            "boxes": [
                box._asdict() | {"key": keys[box.label].answer, "accepted": keys[box.label].accepted}
                for box in problem.boxes
            ],
        }
        for problem in sheet.problems
    ]
    return {"exam_code": exam.code, "student": sheet.student, "problems": problems}


class Sheets(Endpoint):
    @operation("listSheets", PrintedSheetSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List the sheets that have been drawn, with their keys. For staff."""
        assignment, _ = self.fetch(get_paper_assignment, id)
        printed = Exam.objects.filter(assignment=assignment).values("printed__variant__enrolment")
        students, sheets = self.page(assignment.course.students().filter(pk__in=printed)), []
        if students:
            exam = get_exam(self.user, id)
            sheets = [_described(exam, sheet) for sheet in sheets_of(exam, students)]
        return self.get_paginated_response(PrintedSheetSerializer(sheets, many=True).data)

    @operation("drawSheets", JobSerializer, 202, body=PrintingSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Draw students' numbers for a paper exam. A student who has numbers keeps them. For staff."""
        assignment, member = self.fetch(get_paper_assignment, id)
        given, students = self.body(PrintingSerializer), assignment.course.students()
        if "section" in given:
            students = students.filter(section=section_of(assignment.course, given.pop("section")))
        if given:
            students = students.filter(pk=named_student(member, given).pk)
        return started(self, lambda: start_printing(assignment, students, by=self.user))

    @operation("discardSheets", status=204)
    def delete(self, request: Request, id: int) -> Response:
        """Discard a trial printing. Refused once answers are uploaded. For the course's instructors."""
        self.fetch(get_paper_assignment, id, INSTRUCTORS)
        start_again(get_exam(self.user, id))
        return Response(status=204)


class Blank(FileEndpoint):
    @operation("getAnswerSpreadsheet", FILE, query=BlankSerializer)
    def get(self, request: Request, id: int) -> HttpResponseBase:
        """Download the blank spreadsheet for the answers, once sheets are drawn. For staff."""
        assignment, _ = self.fetch(get_paper_assignment, id)
        layout = self.query(BlankSerializer)["layout"]
        return download(blank_file(get_exam(self.user, id), layout), f"{assignment.title} answers.{layout}")


class Uploads(Endpoint):
    ordering = ("-id",)
    max_body_bytes = limits.BATCH_BODY_BYTES

    @operation("listUploads", UploadSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List the spreadsheets of answers that were uploaded, newest first. For staff."""
        self.fetch(get_paper_assignment, id)
        uploads = Upload.objects.filter(exam__assignment=id).defer("content").select_related("job")
        return self.listing(UploadSerializer, uploads)

    @operation("uploadAnswers", UploadSerializer, 202, body=SpreadsheetSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Upload a spreadsheet of answers, which a job grades. For staff."""
        assignment, _ = self.fetch(get_paper_assignment, id)
        given = self.body(SpreadsheetSerializer)
        file = read_answers(assignment, given["content"], keep_if_empty=given["keep_if_empty"])
        upload = self.once(lambda: UploadSerializer(store_answers(file, given["name"], by=self.user)).data)
        return Response(upload, 202, headers={"Location": reverse("api:job", args=[upload["job"]["id"]])})
