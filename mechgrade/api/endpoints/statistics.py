from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint
from mechgrade.api.fields import Id, Strict
from mechgrade.api.schema import operation
from mechgrade.courses.access import STAFF, get_assignment, get_course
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


class PartStatisticsSerializer(_Shape):
    name = serializers.CharField()
    attempts = AttemptsSerializer(allow_null=True)
    discrimination = serializers.FloatField(source="discrimination.value", allow_null=True)
    doubt = DoubtSerializer(allow_null=True)


class ItemStatisticsSerializer(_Shape):
    item = serializers.IntegerField(source="item.pk")
    title = serializers.CharField(source="item.title")
    students = serializers.IntegerField()
    mean_share = serializers.FloatField(allow_null=True, help_text="Of its points, so lower is harder.")
    discrimination = serializers.FloatField(
        source="discrimination.value", allow_null=True, help_text=DISCRIMINATION
    )
    parts = PartStatisticsSerializer(many=True)
    mistakes = MistakeSerializer(many=True)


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
