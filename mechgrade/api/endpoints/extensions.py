from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.accounts.models import User
from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.students import StudentSerializer, named_student, section_of
from mechgrade.api.fields import CourseTime, Id
from mechgrade.api.schema import operation
from mechgrade.courses import models
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment, get_course
from mechgrade.grading.access import get_extension
from mechgrade.grading.extensions import grant, revoke
from mechgrade.grading.reopening import give_new_numbers

TERMS = ["due_at", "closes_at", "extra_minutes", "extra_attempts", "note"]


class ExtensionSerializer(serializers.ModelSerializer[models.Extension]):
    class Meta:
        model = models.Extension
        fields = ["id", "assignment", "enrolment", "section", *TERMS]
        read_only_fields = fields


class NewExtensionSerializer(StudentSerializer, serializers.ModelSerializer[models.Extension]):
    section = Id(required=False, help_text="In place of a student.")
    due_at = CourseTime()
    closes_at = CourseTime()
    resume = serializers.BooleanField(required=False, help_text="Reopen an exam that has been handed in.")

    class Meta:
        model = models.Extension
        fields = ["enrolment", "external_id", "section", *TERMS, "resume"]


class RedrawnSerializer(serializers.Serializer[Any]):
    variants = serializers.IntegerField(help_text="How many were drawn.")


def _get_extension(user: User, extension_id: int) -> tuple[models.Extension, models.Enrolment]:
    extension = get_extension(user, extension_id)
    return extension, get_course(user, extension.assignment.course_id)[1]


class Extensions(Endpoint):
    @operation("listExtensions", ExtensionSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List an assignment's extensions. For staff."""
        assignment, _ = self.fetch(get_assignment, id, STAFF)
        return self.listing(ExtensionSerializer, assignment.extensions.exclude(enrolment__is_test=True))

    @operation("grantExtension", ExtensionSerializer, 201, body=NewExtensionSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Give more time or attempts. It replaces any that the student or section had. For instructors."""
        assignment, member = self.fetch(get_assignment, id, INSTRUCTORS)
        given = self.body(NewExtensionSerializer, zone=member.course.zone)
        fields = {name: given[name] for name in (*TERMS, "resume") if name in given}
        if "section" in given:
            fields["section"] = section_of(member.course, given["section"])
        if "section" not in given or "enrolment" in given or "external_id" in given:
            fields["student"] = named_student(member, given)
        granted = self.once(lambda: ExtensionSerializer(grant(assignment, by=self.user, **fields)).data)
        return Response(granted, 201)


class Extension(Endpoint):
    @operation("revokeExtension", status=204)
    def delete(self, request: Request, id: int) -> Response:
        """Remove an extension. The answers that it let in are kept. For the course's instructors."""
        revoke(self.fetch(_get_extension, id)[0], by=self.user)
        return Response(status=204)


class NewNumbers(Endpoint):
    @operation("giveNewNumbers", RedrawnSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Redraw problems whose solutions were seen. The better score counts. For instructors."""
        extension, _ = self.fetch(_get_extension, id)
        return Response(self.once(lambda: {"variants": give_new_numbers(extension.assignment, extension)}))


class ClassNewNumbers(Endpoint):
    @operation("giveClassNewNumbers", RedrawnSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Redraw, for the whole class, problems whose solutions were seen. Use it after reopening an
        assignment. The better score counts. For instructors."""
        assignment, _ = self.fetch(get_assignment, id, INSTRUCTORS)
        return Response(self.once(lambda: {"variants": give_new_numbers(assignment)}))
