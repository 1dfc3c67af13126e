"""Moving times to another day or another zone, so that the clock reads the same."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.models import Assignment, Course, Extension, Resit, Sitting
from mechgrade.courses.student_policy import StudentPolicies

TIMES = ("opens_at", "due_at", "closes_at")


class Move(NamedTuple):
    assignment: Assignment
    row: Assignment | Extension | Resit
    times: dict[str, datetime]
    notes: list[str]


def on_the_clock(wall: datetime, zone: ZoneInfo) -> tuple[datetime, str]:
    """When `zone`'s clock reads as `wall` does, with a note if a change of the clocks makes that doubtful.

    Of two readings the later is taken, as it cuts nobody short.
    """
    first, second = (wall.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))
    if first == second:
        return first, ""
    when = f"{wall:%H:%M} on {wall.day} {wall:%B %Y}"
    if first < second:
        return second, f"{when} occurs twice, because the clocks go back. The second is used."
    used = first.astimezone(zone)
    return first, f"{when} does not exist, because the clocks go forward. {used:%H:%M} is used."


def zone_moves(course: Course, old: ZoneInfo, new: ZoneInfo) -> Iterator[Move]:
    """What keeping the clock times would change. An assignment comes after its extensions and resits."""
    now = timezone.now()
    for assignment in course.assignments.prefetch_related("extensions", "resits"):
        rows: list[Assignment | Extension | Resit] = [*assignment.extensions.all(), *assignment.resits.all()]
        for row in (*rows, assignment):
            stored = {name: time for name in TIMES if (time := getattr(row, name, None))}
            # A release that has happened is a record, and not a plan.
            if isinstance(row, Assignment) and row.released_at and row.released_at > now:
                stored["released_at"] = row.released_at
            moved = {name: on_the_clock(time.astimezone(old), new) for name, time in stored.items()}
            if moved:
                notes = [f"“{assignment}”: {note}" for _, note in moved.values() if note]
                yield Move(assignment, row, {name: time for name, (time, _) in moved.items()}, notes)


def zone_notes(course: Course, old: ZoneInfo, new: ZoneInfo) -> list[str]:
    return list(dict.fromkeys(note for move in zone_moves(course, old, new) for note in move.notes))


def move_to_zone(course: Course, old: ZoneInfo, *, by: User | None) -> None:
    """For `update_course`, in its transaction, once the course has its new zone."""
    if exam := _exam_being_sat(course):
        message = f"Students are sitting “{exam}”, and its closing time would move. Wait until they finish."
        raise Refused(message, code="exam_running")
    for assignment, row, times, _ in zone_moves(course, old, course.zone):
        if not isinstance(row, Assignment):
            type(row).objects.filter(pk=row.pk).update(**times)
            continue
        try:
            update_assignment(assignment, by=by, problems=None, pools=None, **times)
        except ValidationError as error:
            message = f"“{assignment}” cannot keep its clock times. {error.messages[0]}"
            raise type(error)(message, code="cannot_move") from None


def _exam_being_sat(course: Course) -> Assignment | None:
    unfinished = Sitting.objects.filter(
        assignment__course=course, collected_at=None, enrolment__is_test=False
    )
    sittings = list(unfinished.select_related("enrolment", "assignment__course"))
    policies, now = StudentPolicies({each.assignment for each in sittings}), timezone.now()
    for each in sittings:
        if policies.policy(each.assignment_id, each.enrolment).accepts_answers(now):
            return each.assignment
    return None
