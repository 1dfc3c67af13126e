from datetime import datetime
from typing import Any

from django.db.models import Prefetch, prefetch_related_objects
from django.forms.utils import from_current_timezone
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.api.base import Endpoint, Strict, answers_with
from mechgrade.bank.access import problems_for
from mechgrade.courses import access, models
from mechgrade.courses.actions import MAX_PROBLEMS, create_assignment, update_assignment

SETTINGS = [
    "title",
    "units",
    "tolerance",
    "opens_at",
    "due_at",
    "closes_at",
    "max_attempts",
    "attempt_penalty",
    "keep",
    "late_penalty",
    "follow_through_credit",
    "hint_cost",
    "show_verdicts",
    "show_solutions",
]


class CourseTime(serializers.DateTimeField):
    """A time with no offset is a wall time in the course's zone, which has to occur exactly once."""

    def __init__(self) -> None:
        super().__init__(
            required=False, allow_null=True, help_text="In the course's zone, without an offset."
        )

    def enforce_timezone(self, value: datetime) -> datetime:
        with timezone.override(self.context["zone"]):
            value = from_current_timezone(value)
        return super().enforce_timezone(value)


class NewItemSerializer(Strict):
    problem = serializers.SlugField(max_length=150)
    points = serializers.FloatField(min_value=0, max_value=models.MAX_POINTS, default=1)


class NewAssignmentSerializer(Strict, serializers.ModelSerializer[models.Assignment]):
    opens_at = CourseTime()
    due_at = CourseTime()
    closes_at = CourseTime()
    problems = serializers.ListField(child=NewItemSerializer(), min_length=1, max_length=MAX_PROBLEMS)

    class Meta:
        model = models.Assignment
        fields = [*SETTINGS, "problems"]

    def validate_problems(self, items: list[dict[str, Any]]) -> list[tuple[Any, float]]:
        slugs = [item["problem"] for item in items]
        found = problems_for(self.context["user"]).in_bulk(slugs, field_name="slug")
        missing = {
            str(index): {"problem": [f"The bank has no problem “{slug}”."]}
            for index, slug in enumerate(slugs)
            if slug not in found
        }
        if missing:
            raise serializers.ValidationError(missing, code="unknown_problem")
        return [(found[item["problem"]], item["points"]) for item in items]


class AssignmentChangesSerializer(NewAssignmentSerializer):
    problems = None  # type: ignore[assignment]

    class Meta:
        model = models.Assignment
        fields = SETTINGS


class ItemSerializer(serializers.Serializer[Any]):
    """A problem in an assignment."""

    id = serializers.IntegerField()
    problem = serializers.CharField(source="version.problem.slug")
    version = serializers.IntegerField(source="version.number")
    title = serializers.CharField()
    points = serializers.FloatField()


class AssignmentSerializer(serializers.ModelSerializer[models.Assignment]):
    items = ItemSerializer(many=True)

    class Meta:
        model = models.Assignment
        fields = ["id", "course", *SETTINGS, "items"]
        read_only_fields = fields


def _items() -> "Prefetch[Any]":
    return Prefetch("items", models.Item.objects.select_related("version__problem"))


def _respond(assignment: models.Assignment, code: int = status.HTTP_200_OK) -> Response:
    prefetch_related_objects([assignment], _items())
    return Response(AssignmentSerializer(assignment).data, code)


class Assignments(Endpoint):
    @extend_schema(responses=answers_with(AssignmentSerializer(many=True)))
    def get(self, request: Request, id: int) -> Response:
        """List a course's assignments. Students see those that have opened."""
        _, member = access.get_course(self.user, id)
        return self.listing(AssignmentSerializer, access.assignments_for(member).prefetch_related(_items()))

    @extend_schema(
        request=NewAssignmentSerializer, responses=answers_with(AssignmentSerializer, status.HTTP_201_CREATED)
    )
    def post(self, request: Request, id: int) -> Response:
        """Create an assignment from the newest version of each problem. For the course's instructors."""
        course, _ = access.get_course(self.user, id, access.INSTRUCTORS)
        context = {"zone": course.zone, "user": self.user}
        fields = self.read(NewAssignmentSerializer, request.data, context=context)
        return _respond(create_assignment(course, **fields), status.HTTP_201_CREATED)


class Assignment(Endpoint):
    @extend_schema(responses=answers_with(AssignmentSerializer))
    def get(self, request: Request, id: int) -> Response:
        """Read an assignment."""
        assignment, _ = access.get_assignment(self.user, id)
        return _respond(assignment)

    @extend_schema(request=AssignmentChangesSerializer, responses=answers_with(AssignmentSerializer))
    def patch(self, request: Request, id: int) -> Response:
        """Change an assignment's title or policy. Regrade it to apply the change to existing scores."""
        assignment, _ = access.get_assignment(self.user, id, access.INSTRUCTORS)
        context = {"zone": assignment.course.zone}
        changes = self.read(AssignmentChangesSerializer, request.data, partial=True, context=context)
        return _respond(update_assignment(assignment, **changes))
