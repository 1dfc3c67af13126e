"""Who may reach a course and what is in it.

What lies in someone else's course does not exist (404). A member who lacks the role is told so (403).
"""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.lookups import Lookup
from mechgrade.courses.models import Assignment, Course, Enrolment, Item, Role
from mechgrade.courses.policy import Mode, Phase

MEMBERS = tuple(Role)
STAFF = (Role.INSTRUCTOR, Role.ASSISTANT)
INSTRUCTORS = (Role.INSTRUCTOR,)
STUDENTS = (Role.STUDENT,)

_places = Lookup(
    lambda users, courses: Enrolment.objects.filter(
        user__in=users, course__in=courses, dropped_at=None
    ).select_related("course")
)


def enrolments_of(user: User) -> QuerySet[Enrolment]:
    """The user's current places, newest course first."""
    return user.enrolments.filter(dropped_at=None).select_related("course").order_by("-course_id")


def get_course(user: User, course_id: int, roles: Collection[Role] = MEMBERS) -> tuple[Course, Enrolment]:
    member = next(iter(_places([user.pk], [course_id])), None)
    if member is None:
        raise Http404
    member.user = user
    if member.role not in roles:
        raise PermissionDenied("Your role in this course does not allow that.")
    return member.course, member


def assignments_for(member: Enrolment) -> QuerySet[Assignment]:
    assignments = member.course.assignments.all()
    if member.is_staff:
        return assignments
    now = timezone.now()
    is_open = Q(is_draft=False) & (Q(opens_at=None) | Q(opens_at__lte=now))
    return assignments.filter(
        is_open | Q(is_draft=True) if member.is_test else is_open,
        ~Q(mode=Mode.PAPER) | Q(released_at__lte=now),
    )


def get_assignment(
    user: User, assignment_id: int, roles: Collection[Role] = MEMBERS
) -> tuple[Assignment, Enrolment]:
    assignment = get_object_or_404(Assignment, pk=assignment_id)
    return assignment, _admit(user, assignment, roles)


def get_item(user: User, item_id: int, roles: Collection[Role] = MEMBERS) -> tuple[Item, Enrolment]:
    item = get_object_or_404(Item.objects.select_related("assignment"), pk=item_id)
    return item, _admit(user, item.assignment, roles)


def get_student(member: Enrolment, enrolment_id: int) -> Enrolment:
    """A student of the member's course: anyone for staff, and only themselves for a student."""
    if not member.is_staff and member.pk != enrolment_id:
        raise Http404
    students = member.course.enrolments.filter(role=Role.STUDENT).select_related("user")
    return get_object_or_404(students, pk=enrolment_id)


def _admit(user: User, assignment: Assignment, roles: Collection[Role]) -> Enrolment:
    assignment.course, member = get_course(user, assignment.course_id, roles)
    hide_if_upcoming(assignment, member)
    return member


def hide_if_upcoming(assignment: Assignment, member: Enrolment) -> None:
    if member.is_staff:
        return
    if assignment.policy.seen_by(is_test=member.is_test).phase(timezone.now()) is Phase.UPCOMING:
        raise Http404
