"""The order of a course's assignments, which lists, the gradebook and exports follow."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max

from mechgrade.courses.models import Assignment, Course


def last_position(course: Course) -> int:
    """For a new assignment. Two that are made at once share it, and are then ordered by id."""
    return int(course.assignments.aggregate(last=Max("position", default=0))["last"]) + 1


@transaction.atomic
def reorder_assignments(course: Course, ids: Sequence[int]) -> None:
    """`ids` has each of the course's assignments once, drafts and archived ones included."""
    assignments = {each.pk: each for each in _locked(course)}
    if sorted(ids) != sorted(assignments):
        message = "Give each of the course’s assignments once, drafts and archived ones included."
        raise ValidationError({"assignments": ValidationError(message, code="invalid")})
    _store([assignments[pk] for pk in ids])


@transaction.atomic
def move_assignment(assignment: Assignment, *, up: bool) -> None:
    """Change places with its neighbour in the list that shows it. At the end of that list it stays."""
    assignments = _locked(assignment.course)
    listed = [
        each for each in assignments if each.is_archived == assignment.is_archived or each == assignment
    ]
    place = listed.index(assignment) + (-1 if up else 1)
    if 0 <= place < len(listed):
        here, there = assignments.index(assignment), assignments.index(listed[place])
        assignments[here], assignments[there] = assignments[there], assignments[here]
        _store(assignments)


def _locked(course: Course) -> list[Assignment]:
    # By id, so that two who reorder at once take the locks in the same order.
    locked = course.assignments.order_by("pk").select_for_update(no_key=True)
    return sorted(locked, key=lambda each: each.position)


def _store(assignments: list[Assignment]) -> None:
    for position, each in enumerate(assignments, start=1):
        each.position = position
    Assignment.objects.bulk_update(assignments, ["position"])
