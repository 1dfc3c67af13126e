from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.fields import Id, Strict, Voided
from mechgrade.api.schema import operation
from mechgrade.courses.access import STAFF, get_assignment, get_course
from mechgrade.grading.participation import participation
from mechgrade.reports.doubts import DoubtKind
from mechgrade.reports.insight import assignment_insight, course_insight

_Shape = serializers.Serializer[Any]
DISCRIMINATION = "A correlation with the rest of the assignment. Null with too few students, or all alike."


class DistributionSerializer(_Shape):
    """Of shares of the points, each from 0 to 1."""

    students = serializers.IntegerField()
    mean = serializers.FloatField()
    median = serializers.FloatField()
    lower_quartile = serializers.FloatField()
    upper_quartile = serializers.FloatField()
    bands = serializers.ListField(child=serializers.IntegerField(), help_text="Students in each tenth.")


class AttemptsSerializer(_Shape):
    students = serializers.IntegerField()
    mean = serializers.FloatField()
    right_at = serializers.ListField(
        child=serializers.IntegerField(), help_text="Students first right at attempt 1, 2, 3, and 4 or later."
    )
    never_right = serializers.IntegerField()


class DoubtSerializer(_Shape):
    """A sign that the key, and not the class, is wrong."""

    kind = serializers.ChoiceField([kind.value for kind in DoubtKind])
    students = serializers.IntegerField()
    out_of = serializers.IntegerField()
    ratio = serializers.FloatField(allow_null=True, help_text="Of their answers to the key.")
    mistake = serializers.CharField()


class MistakeSerializer(_Shape):
    label = serializers.CharField()  # type: ignore[assignment]
    students = serializers.IntegerField()
    share = serializers.FloatField()


class WrongStepSerializer(_Shape):
    number = serializers.IntegerField(help_text="As in the worked solution, from 1.")
    title = serializers.CharField()
    students = serializers.IntegerField()
    out_of = serializers.IntegerField(help_text="Those whose working was checked.")


class PartStatisticsSerializer(_Shape):
    name = serializers.CharField()
    points = serializers.FloatField(help_text="Its share of the problem's, by its weight.")
    attempts = AttemptsSerializer(allow_null=True)
    discrimination = serializers.FloatField(source="discrimination.value", allow_null=True)
    doubt = DoubtSerializer(allow_null=True)


class ItemStatisticsSerializer(_Shape):
    item = serializers.IntegerField(source="item.pk")
    title = serializers.CharField(source="item.title")
    void = Voided(source="item.void")
    students = serializers.IntegerField()
    mean_share = serializers.FloatField(allow_null=True, help_text="Of its points, so lower is harder.")
    discrimination = serializers.FloatField(
        source="discrimination.value", allow_null=True, help_text=DISCRIMINATION
    )
    parts = PartStatisticsSerializer(many=True)
    mistakes = MistakeSerializer(many=True)
    wrong_steps = WrongStepSerializer(many=True, help_text="Where working first goes wrong, commonest first.")


class StickingSerializer(_Shape):
    item = serializers.IntegerField(source="item.pk")
    variant = serializers.IntegerField(source="variant_id")
    attempts = serializers.IntegerField()
    last_mistake = serializers.CharField()


class StuckStudentSerializer(_Shape):
    enrolment = serializers.IntegerField(source="student.pk")
    problems = StickingSerializer(many=True)


class StatisticsSerializer(_Shape):
    class_size = serializers.IntegerField()
    scores = DistributionSerializer(allow_null=True)
    mistakes = MistakeSerializer(many=True, help_text="The commonest.")
    stuck = StuckStudentSerializer(many=True)


class AssignmentStatisticsSerializer(StatisticsSerializer):
    assignment = serializers.IntegerField(source="assignment.pk")
    items = ItemStatisticsSerializer(source="problems", many=True)


class CourseStatisticsSerializer(StatisticsSerializer):
    assignments = AssignmentStatisticsSerializer(many=True)


class ParticipationSerializer(_Shape):
    """How far the class has got with an assignment, by each student's own deadline."""

    assignment = serializers.IntegerField()
    class_size = serializers.IntegerField()
    started = serializers.IntegerField(help_text="How many, including those who have finished.")
    finished = serializers.IntegerField(
        help_text="How many have answered every problem, or ended their exam."
    )
    average = serializers.FloatField(allow_null=True, help_text="A share, among those who have a score.")
    missed = serializers.ListField(
        child=serializers.IntegerField(), help_text="Enrolments with nothing done, whose deadline has passed."
    )
    awaited = serializers.ListField(
        child=serializers.IntegerField(), help_text="The other enrolments with nothing done."
    )


class FilterSerializer(Strict):
    section = Id(required=False)


class CourseStatistics(Endpoint):
    @operation("getCourseStatistics", CourseStatisticsSerializer, query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read a course's statistics. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        students = list(course.students().filter(**self.query(FilterSerializer)))
        return Response(CourseStatisticsSerializer(course_insight(course, students)).data)


class AssignmentStatistics(Endpoint):
    @operation("getAssignmentStatistics", AssignmentStatisticsSerializer, query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read an assignment's statistics. For staff."""
        assignment, _ = self.fetch(get_assignment, id, STAFF)
        students = list(assignment.course.students().filter(**self.query(FilterSerializer)))
        return Response(AssignmentStatisticsSerializer(assignment_insight(assignment, students)).data)


class Participation(Endpoint):
    @operation("listParticipation", ParticipationSerializer(many=True), query=FilterSerializer)
    def get(self, request: Request, id: int) -> Response:
        """List who has started, finished and missed each assignment. For staff."""
        course, _ = self.fetch(get_course, id, STAFF)
        students = list(course.students().filter(**self.query(FilterSerializer)))
        rows = [
            {
                "assignment": pk,
                "class_size": each.class_size,
                "started": each.started,
                "finished": len(each.finished),
                "average": each.average,
                "missed": [student.pk for student in each.missed],
                "awaited": [student.pk for student in each.awaited],
            }
            for pk, each in participation(self.page(course.assignments.all()), students).items()
        ]
        return self.get_paginated_response(ParticipationSerializer(rows, many=True).data)
