"""The site-wide right to browse the bank and create courses, for as long as one teaches a linked course."""

from typing import Any

from mechgrade.accounts.models import User
from mechgrade.courses.models import Enrolment, Role
from mechgrade.lti.models import Membership


def grant_teaching(user: User) -> None:
    if User.objects.filter(pk=user.pk, is_instructor=False).update(
        is_instructor=True, instructor_by_lms=True
    ):
        user.is_instructor = user.instructor_by_lms = True


def settle_teaching(user: User) -> None:
    """Never takes away what an administrator gave."""
    teaching = Membership.objects.filter(
        is_active=True,
        role=Role.INSTRUCTOR,
        enrolment__user=user,
        enrolment__role=Role.INSTRUCTOR,
        enrolment__dropped_at=None,
    )
    by_lms = User.objects.filter(pk=user.pk, instructor_by_lms=True)
    if teaching.exists():
        grant_teaching(user)
    elif by_lms.update(is_instructor=False, instructor_by_lms=False):
        user.is_instructor = user.instructor_by_lms = False


def follow_enrolment(instance: Enrolment, created: bool, **_: Any) -> None:
    """For a role that is changed here, and not in the LMS."""
    if not created and instance.lti_memberships.filter(role=Role.INSTRUCTOR).exists():
        settle_teaching(instance.user)


def follow_unlinking(instance: Membership, **_: Any) -> None:
    if instance.role == Role.INSTRUCTOR:
        for user in User.objects.filter(enrolments=instance.enrolment_id, instructor_by_lms=True):
            settle_teaching(user)
