from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint, Strict, answers_with
from mechgrade.courses import access, models
from mechgrade.courses.actions import create_course


class NewCourseSerializer(Strict, serializers.ModelSerializer[models.Course]):
    class Meta:
        model = models.Course
        fields = ["title", "term", "time_zone", "decimal_mark"]


class CourseSerializer(serializers.Serializer[Any]):
    """A course, with your own place in it."""

    id = serializers.IntegerField(source="course.pk")
    title = serializers.CharField(source="course.title")
    term = serializers.CharField(source="course.term")
    time_zone = serializers.CharField(source="course.time_zone")
    decimal_mark = serializers.ChoiceField(models.DecimalMark.choices, source="course.decimal_mark")
    join_code = serializers.SerializerMethodField(help_text="For staff only.")
    enrolment = serializers.IntegerField(source="pk")
    role = serializers.ChoiceField(models.Role.choices)

    def get_join_code(self, member: models.Enrolment) -> str | None:
        return member.course.join_code if member.is_staff else None


class EnrolmentSerializer(serializers.ModelSerializer[models.Enrolment]):
    username = serializers.CharField(source="user.username")
    name = serializers.CharField(source="user.name")
    email = serializers.CharField(source="user.email")

    class Meta:
        model = models.Enrolment
        fields = ["id", "username", "name", "email", "student_id", "role", "dropped_at"]
        read_only_fields = fields


class Courses(Endpoint):
    @extend_schema(responses=answers_with(CourseSerializer(many=True)))
    def get(self, request: Request) -> Response:
        """List your courses."""
        return self.listing(CourseSerializer, access.enrolments_of(self.user))

    @extend_schema(
        request=NewCourseSerializer, responses=answers_with(CourseSerializer, status.HTTP_201_CREATED)
    )
    def post(self, request: Request) -> Response:
        """Create a course, with yourself as its instructor."""
        course = create_course(self.user, **self.read(NewCourseSerializer, request.data))
        _, member = access.get_course(self.user, course.pk)
        return Response(CourseSerializer(member).data, status.HTTP_201_CREATED)


class Course(Endpoint):
    @extend_schema(responses=answers_with(CourseSerializer))
    def get(self, request: Request, id: int) -> Response:
        """Read one of your courses."""
        _, member = access.get_course(self.user, id)
        return Response(CourseSerializer(member).data)


class Enrolments(Endpoint):
    @extend_schema(responses=answers_with(EnrolmentSerializer(many=True)))
    def get(self, request: Request, id: int) -> Response:
        """List everyone in a course, and everyone dropped from it. For staff."""
        course, _ = access.get_course(self.user, id, access.STAFF)
        return self.listing(EnrolmentSerializer, course.enrolments.select_related("user"))
