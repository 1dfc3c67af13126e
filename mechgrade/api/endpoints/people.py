"""Enrolments. Which account a person's details lead to is the roster's decision, as it is in the pages."""

from collections.abc import Collection
from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.accounts import links
from mechgrade.accounts.models import User
from mechgrade.accounts.site import site_url
from mechgrade.api import limits
from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.students import section_of
from mechgrade.api.fields import Id, Rows, Strict
from mechgrade.api.schema import operation
from mechgrade.courses import models
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_course
from mechgrade.courses.actions import drop
from mechgrade.courses.models import Role
from mechgrade.rosters.access import accounts_in_care_of, people_of
from mechgrade.rosters.actions import restore, update_person
from mechgrade.rosters.importing import add_person, import_people
from mechgrade.rosters.parsing import Person

MAX_PEOPLE = 10_000


def _text(longest: int, help_text: str | None = None) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, max_length=longest, help_text=help_text)


class EnrolmentSerializer(serializers.Serializer[Any]):
    """A person's place in a course."""

    id = serializers.IntegerField()
    external_id = serializers.CharField()
    student_id = serializers.CharField()
    username = serializers.CharField(source="user.username", help_text="What they sign in with here.")
    name = serializers.CharField(source="user.name")
    email = serializers.CharField(source="user.email")
    role = serializers.ChoiceField(Role.choices)
    section = serializers.IntegerField(source="section_id", allow_null=True)
    dropped_at = serializers.DateTimeField(allow_null=True)


class PersonSerializer(Strict):
    external_id = _text(255, "Their id in the LMS. It can name them in other calls.")
    student_id = _text(100)
    name = _text(200)
    email = serializers.EmailField(required=False, allow_blank=True, max_length=254)
    username = _text(150, "Their username in the LMS. A new account gets it too, if it is free.")
    section_name = _text(200, "The section is created if need be.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if not any(attrs.get(name) for name in ("external_id", "student_id", "email", "username")):
            message = "Give an external_id, a student_id, an email or a username."
            raise serializers.ValidationError({"external_id": message}, code="required")
        attrs["section"] = " ".join(attrs.pop("section_name", "").split())
        return attrs


class NewEnrolmentSerializer(PersonSerializer):
    role = serializers.ChoiceField(Role.choices, default=Role.STUDENT.value)


class PlaceSerializer(Strict):
    role = serializers.ChoiceField(Role.choices)
    section = Id(allow_null=True)
    student_id = _text(100)
    external_id = _text(255)
    dropped = serializers.BooleanField(help_text="A dropped person is shut out, and keeps their work.")


class FilterSerializer(Strict):
    external_id = serializers.CharField(required=False, max_length=255)
    student_id = serializers.CharField(required=False, max_length=100)
    role = serializers.ChoiceField(Role.choices, required=False)
    section = Id(required=False)


class RosterSerializer(Strict):
    students = Rows(child=PersonSerializer(), min_length=1, max_length=MAX_PEOPLE)
    drop_absent = serializers.BooleanField(default=False, help_text="Drop the students who are not listed.")
    dry_run = serializers.BooleanField(default=False, help_text="Count, and change nothing.")


class RosterOutcomeSerializer(serializers.Serializer[Any]):
    added = serializers.IntegerField()
    changed = serializers.IntegerField()
    unchanged = serializers.IntegerField()
    skipped = serializers.IntegerField(help_text="Listed, but among the course's staff.")
    dropped = serializers.IntegerField()


class LinkSerializer(serializers.Serializer[Any]):
    url = serializers.CharField(help_text="Lets its holder choose the account's password, once.")


def get_enrolment(user: User, pk: int, roles: Collection[Role]) -> tuple[models.Enrolment, models.Enrolment]:
    course, member = get_course(user, get_object_or_404(models.Enrolment, pk=pk).course_id, roles)
    return get_object_or_404(people_of(course), pk=pk), member


class Enrolments(Endpoint):
    @operation("listEnrolments", EnrolmentSerializer(many=True), query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List everyone in a course. Those who were dropped are included. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        return self.listing(EnrolmentSerializer, people_of(course).filter(**self.query(FilterSerializer)))

    @operation("createEnrolment", EnrolmentSerializer, 201, body=NewEnrolmentSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Enrol one person. No existing account's details change. For the course's instructors."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        details = self.body(NewEnrolmentSerializer)
        role, person = Role(details.pop("role")), Person(1, **details)
        added = self.once(lambda: EnrolmentSerializer(add_person(course, person, role, self.user)).data)
        return Response(added, 201)


class Roster(Endpoint):
    max_body_bytes = limits.BATCH_BODY_BYTES

    @operation("importRoster", RosterOutcomeSerializer, body=RosterSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Add and update many students. If a row has an error, nothing changes. For its instructors."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        given = self.body(RosterSerializer)
        people = [Person(row, **details) for row, details in enumerate(given["students"])]
        limits.count_batch(self.user, len(people))

        def act() -> Any:
            with transaction.atomic():
                plan = import_people(course, people, self.user, drop_absent=given["drop_absent"])
                transaction.set_rollback(given["dry_run"])
            if plan.errors:
                rows = {error.row: [error.message] for error in sorted(plan.errors)}
                raise serializers.ValidationError({"students": rows}, code="invalid")
            counts = {name: len(getattr(plan, name)) for name in ("added", "changed", "unchanged", "skipped")}
            return counts | {"dropped": len(plan.absent) if given["drop_absent"] else 0}

        return Response(self.once(act))


class Enrolment(Endpoint):
    @operation("getEnrolment", EnrolmentSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read an enrolment. For staff."""
        return Response(EnrolmentSerializer(self.fetch(get_enrolment, id, STAFF)[0]).data)

    @operation("updateEnrolment", EnrolmentSerializer, body=PlaceSerializer)
    @transaction.atomic
    def patch(self, request: Request, id: int) -> Response:
        """Change, drop or restore an enrolment. For the course's instructors."""
        place, member = self.fetch(get_enrolment, id, INSTRUCTORS)
        given = self.body(PlaceSerializer, partial=True)
        section_id = given.get("section", place.section_id)
        update_person(
            place,
            role=Role(given.get("role", place.role)),
            section=section_of(member.course, section_id) if section_id else None,
            student_id=given.get("student_id", place.student_id),
            external_id=given.get("external_id"),
        )
        if "dropped" in given:
            (drop if given["dropped"] else restore)(place)
        place.refresh_from_db()
        return Response(EnrolmentSerializer(place).data)


class Link(Endpoint):
    @operation("issueLink", LinkSerializer, 201)
    def post(self, request: Request, id: int) -> Response:
        """Issue a link to choose a password. Only for an account that your own courses made, and that holds
        nothing else. Its secret is not stored, so a retry gets a new link."""
        place, _ = self.fetch(get_enrolment, id, INSTRUCTORS)
        # The link opens the whole account, which may be in the instructor's other courses too.
        if not self.token.all_courses and not all(
            self.token.covers(course_id)
            for course_id in place.user.enrolments.values_list("course", flat=True)
        ):
            self.require_all_courses()
        if not accounts_in_care_of(self.user).contains(place.user):
            message = "This account is not only your course's, so the administrator issues its links."
            raise exceptions.PermissionDenied(message)
        self.once(lambda: None)
        return Response({"url": site_url(request) + links.issue([place.user], by=self.user)[0]}, 201)
