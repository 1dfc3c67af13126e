"""One student on one assignment, as they may see it."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.grades import EXCUSED, SCALED
from mechgrade.api.endpoints.parts import PHASES, WITHHELD
from mechgrade.api.endpoints.students import StudentSerializer, named_student
from mechgrade.api.fields import StaffName, Voided
from mechgrade.api.schema import operation
from mechgrade.courses.access import get_assignment
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.policy import Phase
from mechgrade.grading import exams
from mechgrade.grading.progress import student_progress


class GapSerializer(serializers.Serializer[Any]):
    """A part that would earn nothing, as it is blank or cannot be read."""

    part = serializers.CharField(source="part.name")
    text = serializers.CharField()
    reason = serializers.CharField(help_text="Why the text cannot be read.")


class ItemProgressSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="item.pk")
    title = serializers.CharField(source="item.title")
    points = serializers.FloatField(source="item.points")
    answered = serializers.BooleanField()
    score = serializers.FloatField(allow_null=True, help_text=WITHHELD)
    void = Voided(source="item.void")
    gaps = GapSerializer(many=True, help_text="In an exam's problem that has something typed in it.")


class ProgressSerializer(serializers.Serializer[Any]):
    """A student's own problems and terms, with their extensions allowed for."""

    phase = serializers.ChoiceField(PHASES)
    opens_at = serializers.DateTimeField(source="policy.opens_at", allow_null=True)
    due_at = serializers.DateTimeField(source="policy.due_at", allow_null=True)
    started_at = serializers.DateTimeField(source="policy.started_at", allow_null=True, help_text="An exam.")
    ends_at = serializers.DateTimeField(source="policy.ends_at", allow_null=True, help_text="Answers stop.")
    time_limit = serializers.IntegerField(source="policy.time_limit", allow_null=True, help_text="Minutes.")
    max_attempts = serializers.IntegerField(source="policy.max_attempts", allow_null=True)
    choice_attempts = serializers.IntegerField(
        source="policy.choice_attempts", allow_null=True, help_text="If null, `max_attempts` applies."
    )
    points = serializers.FloatField()
    score = serializers.FloatField(allow_null=True, help_text=WITHHELD)
    is_excused = serializers.BooleanField(help_text=EXCUSED)
    is_scaled = serializers.BooleanField(help_text=SCALED)
    is_resit = serializers.BooleanField(help_text="An earlier sitting of this exam was set aside.")
    started_by = StaffName(
        "The instructor who started the exam for the student.", source="sitting.started_by"
    )
    handed_in_by = StaffName("The instructor who handed it in for them.", source="sitting.handed_in_by")
    items = serializers.SerializerMethodField(help_text="Empty until it opens, or an exam is started.")

    @extend_schema_field(ItemProgressSerializer(many=True))
    def get_items(self, progress: dict[str, Any]) -> Any:
        is_hidden = progress["phase"] is Phase.UPCOMING or progress["policy"].awaits_start
        return ItemProgressSerializer([] if is_hidden else progress["items"], many=True).data


def _progress(assignment: Assignment, student: Enrolment) -> Response:
    [progress] = student_progress(student, [assignment])
    sittings = assignment.sittings.filter(enrolment=student).select_related("started_by", "handed_in_by")
    more = {
        "points": progress.points,
        "is_resit": progress.resit is not None,
        "sitting": sittings.first() if progress.policy.started_at else None,
    }
    return Response(ProgressSerializer(vars(progress) | more).data)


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
        """Start a student's clock in a timed exam. Doing it again does not restart it. For the student, or an
        instructor."""
        assignment, student = self.sitter(id)
        self.once(lambda: exams.start(assignment, student, by=self.user).pk)
        return _progress(assignment, student)


class HandIn(Sitting):
    @operation("handInExam", ProgressSerializer, body=StudentSerializer)
    def post(self, request: Request, id: int) -> Response:
        """End a student's time in a timed exam. For the student, or an instructor."""
        assignment, student = self.sitter(id)
        self.once(lambda: exams.hand_in(assignment, student, by=self.user))
        return _progress(assignment, student)
