"""One person who is in a course twice."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.endpoints.people import EnrolmentSerializer, get_enrolment
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import operation
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.rosters.access import people_of
from mechgrade.rosters.duplicates import likely_duplicates
from mechgrade.rosters.merge_plan import plan_merge
from mechgrade.rosters.merging import merge_students


class PairSerializer(serializers.Serializer[Any]):
    keep = EnrolmentSerializer()
    duplicate = EnrolmentSerializer()
    reasons = serializers.ListField(child=serializers.CharField(), help_text="What the two have in common.")


class DuplicatesSerializer(serializers.Serializer[Any]):
    pairs = PairSerializer(many=True)


class MergeSerializer(Strict):
    duplicate = Id(help_text="The enrolment whose work moves here. It is then deleted.")
    dry_run = serializers.BooleanField(default=False, help_text="Say what would happen, and change nothing.")
    fingerprint = serializers.CharField(
        required=False, max_length=64, help_text="A dry run's. The merge is refused if it would now differ."
    )


class MergePlanSerializer(serializers.Serializer[Any]):
    username = serializers.CharField(
        source="account.username", help_text="What they sign in with afterwards."
    )
    notes = serializers.ListField(child=serializers.CharField(), help_text="What the merge does.")
    obstacles = serializers.ListField(child=serializers.CharField(), help_text="Why it cannot be done.")
    fingerprint = serializers.CharField()


class Duplicates(Endpoint):
    @operation("listDuplicates", DuplicatesSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List the students who look like one person. For the course's instructors."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        self.query(Strict)
        return Response(DuplicatesSerializer({"pairs": likely_duplicates(course)}).data)


class Merge(Endpoint):
    @operation("mergeStudents", MergePlanSerializer, body=MergeSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Merge another student into this one. It cannot be undone. For the course's instructors."""
        keep, member = self.fetch(get_enrolment, id, INSTRUCTORS)
        given = self.body(MergeSerializer)

        def act() -> Any:
            # Looked up here, since it no longer exists when a retry comes.
            duplicate = people_of(member.course).filter(pk=given["duplicate"]).first()
            if duplicate is None:
                raise serializers.ValidationError(
                    {"duplicate": "This course has no such student."}, "unknown"
                )
            if given["dry_run"]:
                return MergePlanSerializer(plan_merge(keep, duplicate, by=self.user)).data
            plan = merge_students(keep, duplicate, by=self.user, previewed=given.get("fingerprint"))
            return MergePlanSerializer(plan).data

        return Response(self.once(act))
