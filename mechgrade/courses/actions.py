"""Changes to courses, enrolments and assignments. Callers fetch their arguments through `access`."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.bank.models import ProblemVersion
from mechgrade.core.errors import Refused
from mechgrade.courses.access import course_with_code
from mechgrade.courses.items import (
    Pools,
    ProblemsWithPoints,
    remove_items,
    set_pools,
    set_problems,
    with_work,
)
from mechgrade.courses.models import Assignment, Course, Enrolment, Item, Role, new_join_code
from mechgrade.courses.policy import Mode

SCORING_FIELDS = (
    "tolerance",
    "due_at",
    "attempt_penalty",
    "keep",
    "late_penalty",
    "follow_through_credit",
    "hint_cost",
)


@transaction.atomic
def create_course(owner: User, **fields: Any) -> Course:
    if not owner.can_teach:
        raise PermissionDenied("Only instructors can create a course.")
    course = Course(**fields)
    course.full_clean()
    course.save()
    enrol(course, owner, Role.INSTRUCTOR)
    return course


def update_course(course: Course, **changes: Any) -> Course:
    for name, value in changes.items():
        setattr(course, name, value)
    course.full_clean()
    course.save(update_fields=list(changes))
    return course


def reset_join_code(course: Course) -> Course:
    return update_course(course, join_code=new_join_code())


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


def join_course(user: User, code: str) -> Enrolment:
    """Join as a student. Someone who is in the course already keeps their role."""
    enrolment, _ = course_with_code(code).enrolments.get_or_create(user=user)
    if enrolment.dropped_at:
        raise Refused("You were removed from this course. Ask your instructor to add you.", code="dropped")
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
    assignment = Assignment(course=course, **fields)
    assignment.full_clean()
    assignment.save()
    set_problems(assignment, problems)
    set_pools(assignment, pools)
    return assignment


@transaction.atomic
def update_assignment(
    assignment: Assignment,
    *,
    problems: ProblemsWithPoints | None = None,
    pools: Pools | None = None,
    **changes: Any,
) -> Assignment:
    """Return the edited assignment. Scores follow the new rules once it is regraded.

    Problems that stay keep their versions, and students keep the numbers they have seen.
    """
    stored = Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    before = [getattr(stored, name) for name in SCORING_FIELDS]
    modes = {stored.mode, changes.get("mode", stored.mode)}
    if len(modes) > 1 and modes != {Mode.HOMEWORK, Mode.PRACTICE} and _is_under_way(stored):
        message = f"Students have begun this assignment, so it stays as {stored.get_mode_display().lower()}."
        raise Refused(message, code="has_answers")
    for name, value in changes.items():
        setattr(stored, name, value)
    stored.full_clean()
    points_changed = problems is not None and set_problems(stored, problems)
    if problems is not None or pools is not None:
        set_pools(stored, pools)
    if points_changed or before != [getattr(stored, name) for name in SCORING_FIELDS]:
        stored.revision += 1
    stored.save()
    return stored


def _is_under_way(assignment: Assignment) -> bool:
    started = assignment.sittings.filter(enrolment__is_test=False)
    return started.exists() or with_work(assignment.items.all()).exists()


def pin_version(item: Item, version: ProblemVersion) -> None:
    """Callers first make sure that the students' variants fit the new version."""
    item.version = version
    item.save(update_fields=["version"])
    Assignment.objects.filter(pk=item.assignment_id).update(revision=F("revision") + 1)


@transaction.atomic
def delete_assignment(assignment: Assignment) -> None:
    message = "Students have answered this assignment, so it is kept."
    remove_items(assignment.items.all(), Refused(message, code="has_answers"))
    assignment.delete()
