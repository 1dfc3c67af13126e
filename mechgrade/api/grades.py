from typing import Any

from django.urls import reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint, answers_with
from mechgrade.courses import access
from mechgrade.grading import gradebook, models
from mechgrade.grading.access import get_job
from mechgrade.grading.regrading import start_regrade


class ScoreSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="column.id", help_text="Of the assignment, or of the item.")
    title = serializers.CharField(source="column.title")
    points = serializers.FloatField(source="column.points", help_text="What it is out of.")
    score = serializers.FloatField(allow_null=True, help_text="Null where no answer has counted.")


class GradeSerializer(serializers.Serializer[Any]):
    enrolment = serializers.IntegerField(source="student.pk")
    username = serializers.CharField(source="student.user.username")
    name = serializers.CharField(source="student.user.name")
    student_id = serializers.CharField(source="student.student_id")
    total = serializers.FloatField(allow_null=True)
    scores = ScoreSerializer(source="cells", many=True)


class JobSerializer(serializers.ModelSerializer[models.Job]):
    class Meta:
        model = models.Job
        fields = [
            "id",
            "kind",
            "assignment",
            "status",
            "total",
            "done",
            "changed",
            "flagged",
            "created_at",
            "finished_at",
        ]
        read_only_fields = fields


class CourseGrades(Endpoint):
    @extend_schema(responses=answers_with(GradeSerializer(many=True)))
    def get(self, request: Request, id: int) -> Response:
        """List each current student's score for each assignment. For staff."""
        course, _ = access.get_course(self.user, id, access.STAFF)
        book = gradebook.course_gradebook(course, self.page(gradebook.students_of(course)))
        return self.get_paginated_response(GradeSerializer(book.rows, many=True).data)


class AssignmentGrades(Endpoint):
    @extend_schema(responses=answers_with(GradeSerializer(many=True)))
    def get(self, request: Request, id: int) -> Response:
        """List each current student's score for each problem of an assignment. For staff."""
        assignment, _ = access.get_assignment(self.user, id, access.STAFF)
        book = gradebook.assignment_gradebook(assignment, self.page(gradebook.students_of(assignment.course)))
        return self.get_paginated_response(GradeSerializer(book.rows, many=True).data)


class Regrade(Endpoint):
    @extend_schema(request=None, responses=answers_with(JobSerializer, status.HTTP_202_ACCEPTED))
    def post(self, request: Request, id: int) -> Response:
        """Start a job that marks every stored answer again. For the course's instructors."""
        assignment, _ = access.get_assignment(self.user, id, access.INSTRUCTORS)
        job = start_regrade(assignment, by=self.user)
        headers = {"Location": reverse("api:job", args=[job.pk])}
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED, headers=headers)


class Job(Endpoint):
    @extend_schema(responses=answers_with(JobSerializer))
    def get(self, request: Request, id: int) -> Response:
        """Read a job's progress. For staff."""
        job, _ = get_job(self.user, id)
        return Response(JobSerializer(job).data)
