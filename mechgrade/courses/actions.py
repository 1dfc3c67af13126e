"""Changes to courses, enrolments and assignments. Callers fetch their arguments through `access`."""

from typing import Any
from zoneinfo import ZoneInfo

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.bank.models import StoredProblem
from mechgrade.core.errors import Refused
from mechgrade.courses.clocks import move_to_zone
from mechgrade.courses.deleting import ANSWERED, check_deletable
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.items import (
    Pools,
    ProblemsWithPoints,
    remove_items,
    set_pools,
    set_problems,
)
from mechgrade.courses.models import Assignment, Course, Enrolment, Role
from mechgrade.courses.ordering import last_position


@transaction.atomic
def create_course(owner: User, **fields: Any) -> Course:
    if not owner.can_teach:
        raise PermissionDenied("Only instructors can create a course.")
    course = Course(**fields)
    course.full_clean()
    course.save()
    enrol(course, owner, Role.INSTRUCTOR)
    return course


@transaction.atomic
def update_course(
    course: Course, *, keep_clock_times: bool = False, by: User | None = None, **changes: Any
) -> Course:
    """In a new time zone every time stays the same instant, or with `keep_clock_times` reads the same."""
    # From the database, since a form may have set the new zone on `course` already.
    old_zone = Course.objects.select_for_update(no_key=True).get(pk=course.pk).time_zone
    for name, value in changes.items():
        setattr(course, name, value)
    course.full_clean()
    course.save(update_fields=list(changes))
    if keep_clock_times and changes.get("time_zone", old_zone) != old_zone:
        move_to_zone(course, ZoneInfo(old_zone), by=by)
    return course


@transaction.atomic
def enrol(course: Course, user: User, role: Role = Role.STUDENT, *, student_id: str = "") -> Enrolment:
    """Add a person, change their role, or bring them back with their work after being dropped."""
    if role != Role.INSTRUCTOR:
        _keep_an_instructor(course, leaving=user)
    enrolment, _ = course.enrolments.get_or_create(user=user)
    enrolment.role, enrolment.dropped_at = role, None
    enrolment.student_id = student_id or enrolment.student_id
    enrolment.clean_fields(exclude=["course", "user"])
    enrolment.save()
    return enrolment


@transaction.atomic
def drop(enrolment: Enrolment) -> None:
    _keep_an_instructor(enrolment.course, leaving=enrolment.user)
    enrolment.dropped_at = enrolment.dropped_at or timezone.now()
    enrolment.save(update_fields=["dropped_at"])


def _keep_an_instructor(course: Course, *, leaving: User) -> None:
    instructors = course.enrolments.filter(role=Role.INSTRUCTOR, dropped_at=None).order_by("pk")
    if [instructor.user_id for instructor in instructors.select_for_update(no_key=True)] == [leaving.pk]:
        raise Refused("A course needs at least one instructor.", code="last_instructor")


@transaction.atomic
def create_assignment(
    course: Course, *, problems: ProblemsWithPoints, pools: Pools = (), **fields: Any
) -> Assignment:
    """Each problem is pinned to its newest version. The members of `pools` are among `problems`."""
    assignment = Assignment(course=course, position=last_position(course), **fields)
    assignment.full_clean()
    assignment.save()
    set_problems(assignment, problems)
    set_pools(assignment, pools)
    return assignment


@transaction.atomic
def add_problem(
    assignment: Assignment, problem: StoredProblem, points: float, *, by: User | None = None
) -> Assignment:
    """Put it last, for every student, at its newest version."""
    Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    items = assignment.items.select_related("version__problem")
    problems = [(item.version.problem, item.points) for item in items]
    if problem in dict(problems):
        raise Refused(f"“{problem}” is in “{assignment}” already.", code="already_added")
    return update_assignment(assignment, problems=[*problems, (problem, points)], by=by)


@transaction.atomic
def delete_assignment(assignment: Assignment) -> None:
    # The full lock makes a student who is starting the exam either count here or wait.
    check_deletable(Assignment.objects.select_for_update().get(pk=assignment.pk))
    remove_items(assignment.items.all(), Refused(ANSWERED, code="has_answers"))
    assignment.delete()
