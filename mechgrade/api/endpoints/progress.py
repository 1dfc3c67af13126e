"""One student on one assignment, as they may see it."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.parts import PHASES, WITHHELD
from mechgrade.api.endpoints.students import StudentSerializer, named_student
from mechgrade.api.schema import operation
from mechgrade.courses.access import get_assignment
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.policy import Phase
from mechgrade.grading import exams
from mechgrade.grading.progress import student_progress


class ItemProgressSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="item.pk")
    title = serializers.CharField(source="item.title")
    points = serializers.FloatField(source="item.points")
    answered = serializers.BooleanField()
    score = serializers.FloatField(allow_null=True, help_text=WITHHELD)


class ProgressSerializer(serializers.Serializer[Any]):
    """A student's own problems and terms, with their extensions allowed for."""

    phase = serializers.ChoiceField(PHASES)
    due_at = serializers.DateTimeField(source="policy.due_at", allow_null=True)
    started_at = serializers.DateTimeField(source="policy.started_at", allow_null=True, help_text="An exam.")
    ends_at = serializers.DateTimeField(source="policy.ends_at", allow_null=True, help_text="Answers stop.")
    time_limit = serializers.IntegerField(source="policy.time_limit", allow_null=True, help_text="Minutes.")
    max_attempts = serializers.IntegerField(source="policy.max_attempts", allow_null=True)
    points = serializers.FloatField()
    score = serializers.FloatField(allow_null=True, help_text=WITHHELD)
    items = serializers.SerializerMethodField(help_text="Empty until it opens, or an exam is started.")

    @extend_schema_field(ItemProgressSerializer(many=True))
    def get_items(self, progress: Any) -> Any:
        is_hidden = progress.phase is Phase.UPCOMING or progress.policy.awaits_start
        return ItemProgressSerializer([] if is_hidden else progress.items, many=True).data


def _progress(assignment: Assignment, student: Enrolment) -> Response:
    return Response(ProgressSerializer(student_progress(student, [assignment])[0]).data)


class Progress(Endpoint):
    @operation("getProgress", ProgressSerializer, query=StudentSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read a student's problems, terms and score."""
        assignment, member = self.fetch(get_assignment, id)
        return _progress(assignment, named_student(member, self.query(StudentSerializer)))


class Sitting(Endpoint):
    def sitter(self, assignment_id: int) -> tuple[Assignment, Enrolment]:
        assignment, member = self.fetch(get_assignment, assignment_id)
        student = named_student(member, self.body(StudentSerializer))
        if student.dropped_at:
            raise Http404
        return assignment, student


class Start(Sitting):
    @operation("startExam", ProgressSerializer, body=StudentSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Start a student's clock in a timed exam. Doing it again does not restart it."""
        assignment, student = self.sitter(id)
        self.once(lambda: exams.start(assignment, student).pk)
        return _progress(assignment, student)


class HandIn(Sitting):
    @operation("handInExam", ProgressSerializer, body=StudentSerializer)
    def post(self, request: Request, id: int) -> Response:
        """End a student's time in a timed exam."""
        assignment, student = self.sitter(id)
        self.once(lambda: exams.hand_in(assignment, student))
        return _progress(assignment, student)
