"""Scores, for staff. They are here whatever the rules withhold from students."""

from typing import Any

from django.utils import timezone
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api import feed, withheld
from mechgrade.api.base import Endpoint, Pages
from mechgrade.api.fields import CourseTime, Id, Strict, Voided
from mechgrade.api.models import FeedEntry
from mechgrade.api.schema import operation
from mechgrade.api.webhooks.messages import NewScoreSerializer
from mechgrade.courses.access import STAFF, get_assignment, get_course
from mechgrade.courses.models import Course, Enrolment
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading import gradebook
from mechgrade.grading.models import Cause
from mechgrade.grading.scores import Scores

EXCUSED = "All of the student's problems were voided and left out, so they have no score and need none."
SCALED = "A pool's problem was voided and left out, so their others stand for the assignment's points."


class ScoreSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="column.id", help_text="Of the assignment, or of the item.")
    title = serializers.CharField(source="column.title")
    points = serializers.FloatField(source="column.points", help_text="What it is out of.")
    score = serializers.FloatField(allow_null=True, help_text="Null where no answer has counted.")
    is_set = serializers.BooleanField(help_text="False for a pool's problem that the student did not draw.")
    counts = serializers.BooleanField(source="column.counts", help_text="Whether it is in the total.")
    void = Voided(source="column.void")
    is_excused = serializers.BooleanField(help_text=EXCUSED)
    is_scaled = serializers.BooleanField(help_text=SCALED)


class GradeSerializer(serializers.Serializer[Any]):
    enrolment = serializers.IntegerField(source="student.pk")
    external_id = serializers.CharField(source="student.external_id")
    student_id = serializers.CharField(source="student.student_id")
    username = serializers.CharField(source="student.user.username")
    name = serializers.CharField(source="student.user.name")
    total = serializers.FloatField(allow_null=True)
    points = serializers.FloatField(help_text="What this student's total is out of.")
    is_excused = serializers.BooleanField(help_text=f"In an assignment's grades. {EXCUSED}")
    is_scaled = serializers.BooleanField(help_text=f"In an assignment's grades. {SCALED}")
    scores = ScoreSerializer(source="cells", many=True)


class FilterSerializer(Strict):
    external_id = serializers.CharField(required=False, max_length=255)
    section = Id(required=False)


class SinceSerializer(Strict):
    since = CourseTime("The `as_of` of the last page that you read.", allow_null=False)


class GradeChangeSerializer(NewScoreSerializer):
    """A change to one problem's score, with the grade for its assignment as that stands now."""

    id = serializers.IntegerField(help_text="The same change always has the same one.")
    changed_at = serializers.DateTimeField()
    cause = serializers.ChoiceField(Cause.choices)
    assignment_score = serializers.FloatField(allow_null=True)
    assignment_points = serializers.FloatField()
    is_excused = serializers.BooleanField(help_text=EXCUSED)


class FeedPages(Pages):
    def get_paginated_response_schema(self, schema: Any) -> Any:
        page = super().get_paginated_response_schema(schema)
        page["properties"]["as_of"] = {
            "type": "string",
            "format": "date-time",
            "description": "The next since.",
        }
        page["required"].append("as_of")
        return page


class Grades(Endpoint):
    def students(self, course: Course) -> list[Enrolment]:
        return self.page(course.students().filter(**self.query(FilterSerializer)))


class CourseGrades(Grades):
    @operation("listCourseGrades", GradeSerializer(many=True), query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List each student's score for each assignment. Practice and drafts are not in the total.
        For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        book = gradebook.course_gradebook(course, self.students(course))
        return self.get_paginated_response(GradeSerializer(book.rows, many=True).data)


class AssignmentGrades(Grades):
    @operation("listAssignmentGrades", GradeSerializer(many=True), query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List each student's score for each problem. For staff."""
        assignment, _ = self.fetch(get_assignment, id, STAFF)
        book = gradebook.assignment_gradebook(assignment, self.students(assignment.course))
        return self.get_paginated_response(GradeSerializer(book.rows, many=True).data)


class GradeChanges(Endpoint):
    pagination_class = FeedPages

    @operation("listGradeChanges", GradeChangeSerializer(many=True), query=SinceSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List the grades changed since a time. Follow `next` to the end, and give that page's `as_of` as
        `since` next time: no change is then missed, even one that was slow to be stored. A score that was
        hidden from its student is listed again when it is shown. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        entries, as_of = feed.changes_since(
            course, self.query(SinceSerializer, zone=course.zone).get("since")
        )
        entries = entries.select_related("change__variant__enrolment", "change__variant__item")
        rows = _with_grades(course, self.page(entries.defer("change__variant__state")))
        withheld.remember_once([row["variant_id"] for row in rows if not row["shown_to_student"]])
        response = self.get_paginated_response(GradeChangeSerializer(rows, many=True).data)
        response.data["as_of"] = as_of
        return response


def _with_grades(course: Course, entries: list[FeedEntry]) -> list[dict[str, Any]]:
    variants = [entry.change.variant for entry in entries]
    assignments = course.assignments.in_bulk({variant.item.assignment_id for variant in variants})
    students = list({variant.enrolment for variant in variants})
    results = Scores(assignments.values(), students)
    policies, now = (
        StudentPolicies(assignments.values(), [student.pk for student in students]),
        timezone.now(),
    )
    rows = []
    for entry, variant in zip(entries, variants, strict=True):
        assignment = assignments[variant.item.assignment_id]
        result = results.of(assignment.pk, variant.enrolment_id)
        change, is_repeat = entry.change, entry.became_visible
        row = {
            "id": entry.pk,
            "changed_at": entry.listed_at if is_repeat else change.changed_at,
            "cause": Cause.RULES if is_repeat else change.cause,
            "student": variant.enrolment,
            "enrolment_id": variant.enrolment_id,
            "assignment_id": assignment.pk,
            "item_id": variant.item_id,
            "variant_id": variant.pk,
            "before": change.after if is_repeat else change.before,
            "after": change.after,
            "assignment_score": result.score,
            "assignment_points": assignment.points,
            "is_excused": result.is_excused,
            "shown_to_student": result.is_shown(policies.policy(assignment.pk, variant.enrolment), now),
            "became_visible": is_repeat,
        }
        rows.append(row)
    return rows
