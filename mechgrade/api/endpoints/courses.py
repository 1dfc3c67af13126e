from typing import Any
from zoneinfo import ZoneInfo

from django.shortcuts import get_object_or_404
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.accounts.models import User
from mechgrade.api.base import Endpoint
from mechgrade.api.fields import Strict
from mechgrade.api.schema import operation
from mechgrade.courses import models
from mechgrade.courses.access import INSTRUCTORS, STAFF, enrolments_of, get_course
from mechgrade.courses.actions import create_course, update_course
from mechgrade.courses.clocks import zone_notes
from mechgrade.courses.copying import MAX_DAYS, copy_course
from mechgrade.courses.joining import reset_join_code
from mechgrade.rosters.actions import delete_section, name_section


class CourseSettingsSerializer(Strict, serializers.ModelSerializer[models.Course]):
    class Meta:
        model = models.Course
        fields = ["title", "term", "time_zone", "decimal_mark", "external_id", "join_code_works"]


class CourseChangesSerializer(CourseSettingsSerializer):
    keep_clock_times = serializers.BooleanField(
        required=False,
        help_text="With a new `time_zone`: 17:00 stays 17:00. Otherwise each time stays the same instant.",
    )

    class Meta(CourseSettingsSerializer.Meta):
        fields = [*CourseSettingsSerializer.Meta.fields, "keep_clock_times"]


class CourseSerializer(serializers.Serializer[Any]):
    """A course, with your own place in it."""

    id = serializers.IntegerField(source="course.pk")
    title = serializers.CharField(source="course.title")
    term = serializers.CharField(source="course.term")
    time_zone = serializers.CharField(source="course.time_zone")
    decimal_mark = serializers.ChoiceField(models.DecimalMark.choices, source="course.decimal_mark")
    external_id = serializers.CharField(source="course.external_id")
    join_code = serializers.SerializerMethodField(help_text="For staff only.")
    join_code_works = serializers.BooleanField(source="course.join_code_works")
    enrolment = serializers.IntegerField(source="pk")
    role = serializers.ChoiceField(models.Role.choices)

    def get_join_code(self, member: models.Enrolment) -> str | None:
        return member.course.join_code if member.is_staff else None


class ChangedCourseSerializer(CourseSerializer):
    notes = serializers.SerializerMethodField(help_text="Clock times that the new zone skips or repeats.")

    def get_notes(self, member: models.Enrolment) -> list[str]:
        return list(self.context["notes"])


class FilterSerializer(Strict):
    external_id = serializers.CharField(required=False, max_length=255)


class NewTermSerializer(Strict):
    title = serializers.CharField(max_length=200)
    term = serializers.CharField(max_length=100, allow_blank=True, required=False)
    days = serializers.IntegerField(
        min_value=-MAX_DAYS, max_value=MAX_DAYS, help_text="Every time moves this much later, by the clock."
    )


class CopySerializer(serializers.Serializer[Any]):
    course = CourseSerializer()
    notes = serializers.ListField(child=serializers.CharField(), help_text="Times that the clocks upset.")


class SectionSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()


class SectionNameSerializer(Strict):
    name = serializers.CharField(max_length=200)


def get_section(user: User, section_id: int) -> tuple[models.Section, models.Enrolment]:
    section = get_object_or_404(models.Section, pk=section_id)
    section.course, member = get_course(user, section.course_id, INSTRUCTORS)
    return section, member


class Courses(Endpoint):
    @operation("listCourses", CourseSerializer(many=True), query=FilterSerializer)
    def get(self, request: Request) -> Response:
        """List your courses."""
        filters = {f"course__{name}": value for name, value in self.query(FilterSerializer).items()}
        places = enrolments_of(self.user).filter(**filters)
        if not self.token.all_courses:
            places = places.filter(course__in=self.token.courses.all())
        return self.listing(CourseSerializer, places)

    @operation("createCourse", CourseSerializer, 201, body=CourseSettingsSerializer)
    def post(self, request: Request) -> Response:
        """Create a course, with yourself as its instructor. For instructors."""
        self.require_all_courses()
        fields = self.body(CourseSettingsSerializer)

        def act() -> Any:
            return CourseSerializer(get_course(self.user, create_course(self.user, **fields).pk)[1]).data

        return Response(self.once(act), 201)


class Course(Endpoint):
    @operation("getCourse", CourseSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read one of your courses."""
        return Response(CourseSerializer(self.fetch(get_course, id)[1]).data)

    @operation("updateCourse", ChangedCourseSerializer, body=CourseChangesSerializer)
    def patch(self, request: Request, id: int) -> Response:
        """Change a course's settings. For its instructors."""
        course, member = self.fetch(get_course, id, INSTRUCTORS)
        changes, notes = self.body(CourseChangesSerializer, partial=True), []
        if changes.get("keep_clock_times") and changes.get("time_zone", course.time_zone) != course.time_zone:
            notes = zone_notes(course, course.zone, ZoneInfo(changes["time_zone"]))
        update_course(course, by=self.user, **changes)
        return Response(ChangedCourseSerializer(member, context={"notes": notes}).data)


class JoinCode(Endpoint):
    @operation("resetJoinCode", CourseSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Replace a course's join code. For its instructors."""
        course, member = self.fetch(get_course, id, INSTRUCTORS)

        def act() -> Any:
            reset_join_code(course)
            return CourseSerializer(member).data

        return Response(self.once(act))


class Copies(Endpoint):
    @operation("copyCourse", CopySerializer, 201, body=NewTermSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Copy a course to a new term. It gets the assignments and sections, but no people or work."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        self.require_all_courses()
        fields = self.body(NewTermSerializer)

        def act() -> Any:
            copy, notes = copy_course(course, by=self.user, **fields)
            return CopySerializer({"course": get_course(self.user, copy.pk)[1], "notes": notes}).data

        return Response(self.once(act), 201)


class Sections(Endpoint):
    @operation("listSections", SectionSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List a course's sections. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        return self.listing(SectionSerializer, course.sections.all())

    @operation("createSection", SectionSerializer, 201, body=SectionNameSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Add a section. For the course's instructors."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        name = self.body(SectionNameSerializer)["name"]

        def act() -> Any:
            name_section(section := models.Section(course=course), name)
            return SectionSerializer(section).data

        return Response(self.once(act), 201)


class Section(Endpoint):
    @operation("updateSection", SectionSerializer, body=SectionNameSerializer)
    def patch(self, request: Request, id: int) -> Response:
        """Rename a section. For the course's instructors."""
        section, _ = self.fetch(get_section, id)
        name_section(section, self.body(SectionNameSerializer, partial=True).get("name", section.name))
        return Response(SectionSerializer(section).data)

    @operation("deleteSection", status=204)
    def delete(self, request: Request, id: int) -> Response:
        """Delete a section. Its people stay in the course. For the course's instructors."""
        delete_section(self.fetch(get_section, id)[0])
        return Response(status=204)
