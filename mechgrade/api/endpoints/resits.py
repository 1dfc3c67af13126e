from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.students import StudentSerializer, named_student
from mechgrade.api.fields import CourseTime, StaffName
from mechgrade.api.schema import operation
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment
from mechgrade.grading.resits import give_resit


class SetAsideSerializer(serializers.Serializer[Any]):
    item = serializers.IntegerField(source="item_id")
    variant = serializers.IntegerField(source="pk")


class FirstSittingSerializer(serializers.Serializer[Any]):
    """The sitting that a resit set aside. It is on record, and counts nowhere."""

    started_at = serializers.DateTimeField(allow_null=True)
    ended_at = serializers.DateTimeField(allow_null=True)
    score = serializers.FloatField(allow_null=True, help_text="When it was set aside.")
    points = serializers.FloatField(help_text="What that score was out of.")
    variants = SetAsideSerializer(many=True, help_text="Read each with `view=staff`.")


class ResitSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    assignment = serializers.IntegerField(source="assignment_id")
    enrolment = serializers.IntegerField(source="enrolment_id")
    opens_at = serializers.DateTimeField(allow_null=True)
    closes_at = serializers.DateTimeField(allow_null=True)
    reason = serializers.CharField()
    given_by = StaffName("Who gave it.")
    given_at = serializers.DateTimeField()
    is_merge = serializers.BooleanField(help_text="No resit: it records a sitting that a merge set aside.")
    set_aside = FirstSittingSerializer(source="*")


class NewResitSerializer(StudentSerializer):
    opens_at = CourseTime("A timed exam cannot be started again before this.")
    closes_at = CourseTime("Needed once a timed exam has closed.")
    reason = serializers.CharField(
        required=False, allow_blank=True, max_length=200, help_text="Only staff see this."
    )


class Resits(Endpoint):
    @operation("listResits", ResitSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List an exam's resits. Each has the sitting that it set aside. For staff."""
        assignment, _ = self.fetch(get_assignment, id, STAFF)
        resits = assignment.resits.filter(enrolment__is_test=False)
        return self.listing(ResitSerializer, resits.select_related("given_by").prefetch_related("variants"))

    @operation("giveResit", ResitSerializer, 201, body=NewResitSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Reset one student's exam, with new numbers. Until they begin again, another request only changes
        its times and reason. For the course's instructors."""
        assignment, member = self.fetch(get_assignment, id, INSTRUCTORS)
        given = self.body(NewResitSerializer, zone=member.course.zone)
        student = named_student(member, given)
        terms = {name: given[name] for name in ("opens_at", "closes_at", "reason") if name in given}
        resit = self.once(
            lambda: ResitSerializer(give_resit(assignment, student, by=self.user, **terms)).data
        )
        return Response(resit, 201)
