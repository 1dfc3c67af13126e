"""What a student is allowed across a course. Students see only its effect, in `progress/`."""

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.people import get_enrolment
from mechgrade.api.fields import Strict
from mechgrade.api.schema import operation
from mechgrade.courses import models
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_course
from mechgrade.grading.accommodations import accommodate, end_accommodation

TERMS = ["time_factor", "extra_days", "extra_attempts", "note"]


class AccommodationSerializer(serializers.ModelSerializer[models.Accommodation]):
    class Meta:
        model = models.Accommodation
        fields = ["enrolment", *TERMS]
        read_only_fields = fields


class NewAccommodationSerializer(Strict, serializers.ModelSerializer[models.Accommodation]):
    class Meta:
        model = models.Accommodation
        fields = TERMS


class Accommodations(Endpoint):
    @operation("listAccommodations", AccommodationSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List a course's standing accommodations. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        given = models.Accommodation.objects.filter(enrolment__course=course, enrolment__is_test=False)
        return self.listing(AccommodationSerializer, given)


class Accommodation(Endpoint):
    @operation("setAccommodation", AccommodationSerializer, body=NewAccommodationSerializer)
    def put(self, request: Request, id: int) -> Response:
        """Give a student more time or attempts in every assignment. It replaces any that they had. For the
        course's instructors."""
        student, _ = self.fetch(get_enrolment, id, INSTRUCTORS)
        terms = self.body(NewAccommodationSerializer)
        return Response(AccommodationSerializer(accommodate(student, by=self.user, **terms)).data)

    @operation("endAccommodation", status=204)
    def delete(self, request: Request, id: int) -> Response:
        """End a student's accommodation. The answers that it let in are kept. For instructors."""
        end_accommodation(self.fetch(get_enrolment, id, INSTRUCTORS)[0], by=self.user)
        return Response(status=204)
