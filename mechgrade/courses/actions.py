"""Changes to courses, enrolments and assignments. Callers fetch their arguments through `access`."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import F, ProtectedError
from django.utils import timezone

from mechgrade.accounts.actions import new_user, save_new_user
from mechgrade.accounts.models import User
from mechgrade.bank.models import ProblemVersion, StoredProblem
from mechgrade.courses.access import course_with_code
from mechgrade.courses.models import Assignment, Course, Enrolment, Item, Role, new_join_code
from mechgrade.errors import Refused

MAX_PROBLEMS = 100
SCORING_FIELDS = (
    "tolerance",
    "due_at",
    "attempt_penalty",
    "keep",
    "late_penalty",
    "follow_through_credit",
    "hint_cost",
)

ProblemsWithPoints = Sequence[tuple[StoredProblem, float]]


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


def register_student(code: str, username: str, password: str, *, name: str, email: str = "") -> Enrolment:
    """Make an account and join a course. Without a code, nobody learns which usernames are taken."""
    course = course_with_code(code)
    # Hashing is slow, and SQLite's one write lock must not be held for it while a whole class signs up.
    user = new_user(username, password, name=name, email=email)
    with transaction.atomic():
        return enrol(course, save_new_user(user))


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
def create_assignment(course: Course, *, problems: ProblemsWithPoints, **fields: Any) -> Assignment:
    """Each problem is pinned to its newest version."""
    assignment = Assignment(course=course, **fields)
    assignment.full_clean()
    assignment.save()
    _set_problems(assignment, problems)
    return assignment


@transaction.atomic
def update_assignment(
    assignment: Assignment, *, problems: ProblemsWithPoints | None = None, **changes: Any
) -> Assignment:
    """Return the edited assignment. Scores follow the new rules once it is regraded.

    Problems that stay keep their versions, and students keep the numbers they have seen.
    """
    stored = Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    before = [getattr(stored, name) for name in SCORING_FIELDS]
    for name, value in changes.items():
        setattr(stored, name, value)
    stored.full_clean()
    points_changed = problems is not None and _set_problems(stored, problems)
    if points_changed or before != [getattr(stored, name) for name in SCORING_FIELDS]:
        stored.revision += 1
    stored.save()
    return stored


def pin_version(item: Item, version: ProblemVersion) -> None:
    """Callers first make sure that the students' variants fit the new version."""
    item.version = version
    item.save(update_fields=["version"])
    Assignment.objects.filter(pk=item.assignment_id).update(revision=F("revision") + 1)


def delete_assignment(assignment: Assignment) -> None:
    try:
        assignment.delete()
    except ProtectedError:
        raise Refused("Students have answered this assignment, so it is kept.", code="has_answers") from None


def _set_problems(assignment: Assignment, problems: ProblemsWithPoints) -> bool:
    """Returns whether a problem that stays is now worth something else."""
    if not 1 <= len(problems) <= MAX_PROBLEMS:
        raise ValidationError({"problems": f"Choose from 1 to {MAX_PROBLEMS} problems."})
    if len({problem.pk for problem, _ in problems}) < len(problems):
        raise ValidationError({"problems": "A problem can be in an assignment only once."})

    unused = {item.version.problem_id: item for item in assignment.items.all()}
    points_changed = False
    for position, (problem, points) in enumerate(problems, start=1):
        item = unused.pop(problem.pk, None) or Item(assignment=assignment, version=problem.latest)
        points_changed |= item.pk is not None and item.points != points
        item.position, item.points = position, points
        try:
            item.clean_fields(exclude=["assignment", "version"])
        except ValidationError as error:
            raise ValidationError({"problems": f"Points for “{problem}”: {error.messages[0]}"}) from None
        item.save(update_fields=["position", "points"] if item.pk else None)
    for item in unused.values():
        try:
            item.delete()
        except ProtectedError:
            message = f"Students have answered “{item}”, so it is kept. You can make it worth 0 points."
            raise Refused({"problems": message}) from None
    return points_changed
