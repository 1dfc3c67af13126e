from collections import defaultdict
from typing import Any

from django.db.models import Prefetch, prefetch_related_objects
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.accounts.models import User
from mechgrade.api.base import Endpoint
from mechgrade.api.fields import CourseTime, Id, Strict, Voided
from mechgrade.api.schema import operation
from mechgrade.bank.access import problems_for
from mechgrade.bank.models import StoredProblem
from mechgrade.courses import models
from mechgrade.courses.access import INSTRUCTORS, assignments_for, get_assignment, get_course, get_item
from mechgrade.courses.actions import create_assignment, delete_assignment
from mechgrade.courses.copying import duplicate_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.items import MAX_PROBLEMS
from mechgrade.courses.ordering import reorder_assignments
from mechgrade.grading.versions import move_to_newest_version
from mechgrade.grading.warnings import warnings_for

SETTINGS = ["title", "units", "decimal_mark", *models.POLICY_FIELDS, "is_draft", "is_archived"]
MAX_ORDERED = 10_000


class NewItemSerializer(Strict):
    problem = serializers.SlugField(max_length=150)
    points = serializers.FloatField(
        min_value=0, max_value=models.MAX_POINTS, required=False, help_text="1 for a new item, unless given."
    )


class PoolSerializer(Strict):
    """Problems of equal points, of which each student gets a few."""

    draw = serializers.IntegerField(min_value=1, max_value=MAX_PROBLEMS)
    problems = serializers.ListField(child=serializers.SlugField(max_length=150), max_length=MAX_PROBLEMS)


class AssignmentSettingsSerializer(Strict, serializers.ModelSerializer[models.Assignment]):
    opens_at = CourseTime("Students see nothing before this.")
    due_at = CourseTime("Answers after this are late.")
    closes_at = CourseTime("No answer is accepted after this.")
    released_at = CourseTime("For a paper exam: students see nothing until this is set.")
    problems = serializers.ListField(
        child=NewItemSerializer(), min_length=1, max_length=MAX_PROBLEMS, help_text="All of them, in order."
    )
    pools = serializers.ListField(
        child=PoolSerializer(), required=False, max_length=MAX_PROBLEMS, help_text="From among `problems`."
    )

    class Meta:
        model = models.Assignment
        fields = [*SETTINGS, "problems", "pools"]


class ItemSerializer(serializers.Serializer[Any]):
    """A problem in an assignment."""

    id = serializers.IntegerField()
    problem = serializers.CharField(source="version.problem.slug")
    version = serializers.IntegerField(source="version.number")
    title = serializers.CharField()
    points = serializers.FloatField()
    void = Voided()


class WarningSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="Such as `solutions_seen`. More may be added.")
    message = serializers.CharField()


class AssignmentSerializer(serializers.ModelSerializer[models.Assignment]):
    decimal_mark = serializers.ChoiceField(
        models.DecimalMark.choices, allow_blank=True, help_text="If it is empty, the course's applies."
    )
    points = serializers.FloatField(help_text="What each student's score is out of.")
    items = serializers.SerializerMethodField(help_text="Empty for a student, whose own are in `progress/`.")
    pools = serializers.SerializerMethodField()
    counts_in_total = serializers.BooleanField(help_text="False for practice and for a draft.")
    warnings = serializers.SerializerMethodField(help_text="Null in a list, and for a student.")

    class Meta:
        model = models.Assignment
        fields = [
            "id",
            "course",
            *SETTINGS,
            "position",
            "counts_in_total",
            "points",
            "items",
            "pools",
            "warnings",
        ]
        read_only_fields = fields

    @extend_schema_field(ItemSerializer(many=True))
    def get_items(self, assignment: models.Assignment) -> Any:
        return ItemSerializer(self._visible(assignment), many=True).data

    @extend_schema_field(PoolSerializer(many=True))
    def get_pools(self, assignment: models.Assignment) -> Any:
        members = defaultdict(list)
        for item in self._visible(assignment):
            members[item.pool].append(item.version.problem.slug)
        return [{"draw": pool.draw, "problems": slugs} for pool, slugs in members.items() if pool]

    @extend_schema_field(WarningSerializer(many=True, allow_null=True))
    def get_warnings(self, assignment: models.Assignment) -> Any:
        # They take several queries for each assignment.
        if self.context.get("is_listed") or not self.context["member"].is_staff:
            return None
        return WarningSerializer(warnings_for(assignment), many=True).data

    def _visible(self, assignment: models.Assignment) -> list[models.Item]:
        # Their titles would tell a student what an exam holds before it starts.
        return list(assignment.items.all()) if self.context["member"].is_staff else []


class OrderSerializer(Strict):
    assignments = serializers.ListField(
        child=Id(), max_length=MAX_ORDERED, help_text="Each id once, drafts and archived ones included."
    )


class CopyTitleSerializer(Strict):
    title = serializers.CharField(required=False, max_length=200)


class AssignmentCopySerializer(serializers.Serializer[Any]):
    assignment = AssignmentSerializer()
    notes = serializers.ListField(
        child=serializers.CharField(), help_text="Voided problems, which count again."
    )


def _items() -> "Prefetch[Any]":
    return Prefetch("items", models.Item.objects.select_related("version__problem"))


def _shown(assignment: models.Assignment, member: models.Enrolment) -> Any:
    prefetch_related_objects([assignment], _items())
    return AssignmentSerializer(assignment, context={"member": member}).data


def _with_problems(user: User, given: dict[str, Any], items: list[models.Item]) -> dict[str, Any]:
    """Put problems in place of their ids. One that is there already stays, even if it is no longer shared."""
    known: dict[str, StoredProblem] = {item.version.problem.slug: item.version.problem for item in items}
    points = {item.version.problem.slug: item.points for item in items}
    if new := [each["problem"] for each in given.get("problems", ()) if each["problem"] not in known]:
        known |= problems_for(user).in_bulk(new, field_name="slug")

    def problem(slug: str, field: str) -> StoredProblem:
        if slug not in known:
            raise serializers.ValidationError({field: f"There is no problem “{slug}”."}, "unknown_problem")
        return known[slug]

    found = dict(given)
    if "problems" in given:
        found["problems"] = [
            (
                problem(each["problem"], f"problems.{n}.problem"),
                each.get("points", points.get(each["problem"], 1)),
            )
            for n, each in enumerate(given["problems"])
        ]
    if "pools" in given:
        found["pools"] = [
            (pool["draw"], [problem(slug, f"pools.{n}.problems") for slug in pool["problems"]])
            for n, pool in enumerate(given["pools"])
        ]
    return found


class Assignments(Endpoint):
    @operation("listAssignments", AssignmentSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """List a course's assignments. They come oldest first; `position` gives the course's own order.
        Students see those that are published and have opened."""
        _, member = self.fetch(get_course, id)
        assignments = assignments_for(member).prefetch_related(_items())
        return self.listing(AssignmentSerializer, assignments, member=member, is_listed=True)

    @operation("createAssignment", AssignmentSerializer, 201, body=AssignmentSettingsSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Create an assignment. It takes each problem's newest version. For the course's instructors."""
        course, member = self.fetch(get_course, id, INSTRUCTORS)
        fields = _with_problems(self.user, self.body(AssignmentSettingsSerializer, zone=course.zone), [])
        return Response(self.once(lambda: _shown(create_assignment(course, **fields), member)), 201)


class Assignment(Endpoint):
    @operation("getAssignment", AssignmentSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Read an assignment. These are its general rules: a student's own are in `progress/`."""
        return Response(_shown(*self.fetch(get_assignment, id)))

    @operation("updateAssignment", AssignmentSerializer, body=AssignmentSettingsSerializer)
    def patch(self, request: Request, id: int) -> Response:
        """Change its rules, problems or pools, or publish or archive it. Scores follow new points at once,
        and other new rules at a regrade. For its instructors."""
        assignment, member = self.fetch(get_assignment, id, INSTRUCTORS)
        given = self.body(AssignmentSettingsSerializer, partial=True, zone=member.course.zone)
        changes = _with_problems(self.user, given, list(assignment.items.select_related("version__problem")))
        return Response(_shown(update_assignment(assignment, by=self.user, **changes), member))

    @operation("deleteAssignment", status=204)
    def delete(self, request: Request, id: int) -> Response:
        """Delete an assignment that nobody has answered. A running exam is refused. For instructors."""
        delete_assignment(self.fetch(get_assignment, id, INSTRUCTORS)[0])
        return Response(status=204)


class Order(Endpoint):
    @operation("orderAssignments", OrderSerializer, body=OrderSerializer)
    def put(self, request: Request, id: int) -> Response:
        """Set the order of a course's assignments. Pages, grades and exports follow it. For instructors."""
        course, _ = self.fetch(get_course, id, INSTRUCTORS)
        given = self.body(OrderSerializer)
        reorder_assignments(course, given["assignments"])
        return Response(given)


class Copies(Endpoint):
    @operation("duplicateAssignment", AssignmentCopySerializer, 201, body=CopyTitleSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Duplicate an assignment. The copy is a draft, with nobody's work. For the course's instructors."""
        assignment, member = self.fetch(get_assignment, id, INSTRUCTORS)
        given = self.body(CopyTitleSerializer)

        def act() -> Any:
            copy, notes = duplicate_assignment(assignment, **given)
            return {"assignment": _shown(copy, member), "notes": notes}

        return Response(self.once(act), 201)


class NewestVersion(Endpoint):
    @operation("useNewestVersion", ItemSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Move an item to its problem's newest version. Students keep their numbers. For its instructors."""
        item, _ = self.fetch(get_item, id, INSTRUCTORS)

        def act() -> Any:
            move_to_newest_version(item)
            return ItemSerializer(item).data

        return Response(self.once(act))
