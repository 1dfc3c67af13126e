"""Who may see a course's people, and whose accounts an instructor may open."""

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from mechgrade.accounts import links
from mechgrade.accounts.models import Link, User
from mechgrade.courses.access import INSTRUCTORS, enrolments_of, get_course
from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.rosters.models import Entry, Upload


def people_of(course: Course) -> QuerySet[Enrolment]:
    """Dropped people too, but no test students."""
    return course.enrolments.filter(is_test=False).select_related("user", "section", "entry")


def get_person(user: User, course_id: int, enrolment_id: int) -> tuple[Enrolment, Enrolment]:
    course, member = get_course(user, course_id, INSTRUCTORS)
    return get_object_or_404(people_of(course), pk=enrolment_id), member


def get_upload(user: User, course_id: int, upload_id: int) -> Upload | None:
    course, _ = get_course(user, course_id, INSTRUCTORS)
    return Upload.objects.filter(course=course, by=user, pk=upload_id).first()


def courses_taught_by(user: User) -> list[int]:
    return list(enrolments_of(user).filter(role=Role.INSTRUCTOR).values_list("course", flat=True))


def accounts_in_care_of(instructor: User) -> QuerySet[User]:
    """The accounts to which an instructor may have a link, and whose names they may correct.

    A link gives the whole account away. So the account must have been made for one of the instructor's
    courses, and must hold nothing that the instructor does not have already.
    """
    taught = courses_taught_by(instructor)
    made_here = Entry.objects.filter(made_account=True, enrolment__course__in=taught).values(
        "enrolment__user"
    )
    places = Enrolment.objects.filter(user__in=made_here)
    has_no_password = Q(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    is_unclaimed = has_no_password & Q(last_login=None)
    is_staff = Q(pk__in=places.exclude(role=Role.STUDENT).values("user"))
    return (
        User.objects.filter(pk__in=made_here, is_active=True, is_instructor=False, is_superuser=False)
        .exclude(pk__in=places.exclude(course__in=taught).values("user"))
        # Someone who signs in through an LMS would never notice that a password had been set.
        .filter(is_unclaimed | ~(is_staff | has_no_password))
    )


def find_link(secret: str) -> tuple[Link, User] | None:
    """A link is good only while its issuer could issue it again: the account may since have gained a role."""
    link = links.find(secret)
    if link is None or link.user is None:
        return None
    by = link.issued_by
    if by is None or (by.is_active and (by.is_superuser or accounts_in_care_of(by).contains(link.user))):
        return link, link.user
    return None


def not_signed_in_yet(course: Course, instructor: User) -> QuerySet[Enrolment]:
    """The people whom the instructor can invite."""
    return people_of(course).filter(
        dropped_at=None,
        user__last_login=None,
        user__password__startswith=UNUSABLE_PASSWORD_PREFIX,
        user__in=accounts_in_care_of(instructor),
    )
