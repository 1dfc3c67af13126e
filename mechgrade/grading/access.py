"""Who may reach a student's work, and jobs."""

from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.shortcuts import get_object_or_404

from mechgrade.accounts.models import User
from mechgrade.core.lookups import Lookup
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment, get_course, hide_if_upcoming
from mechgrade.courses.models import Assignment, Enrolment, Extension
from mechgrade.courses.policy import Mode
from mechgrade.grading.models import Job, Variant

_variants = Lookup(
    lambda ids: (
        Variant.objects.filter(pk__in=ids)
        .select_related("enrolment", "item__assignment__course", "item__version")
        .defer("item__version__source", "item__version__compiled")
    )
)


def get_variant(user: User, variant_id: int) -> tuple[Variant, Enrolment]:
    """A variant, for its student or the course's staff, with the user's own enrolment."""
    variant = next(iter(_variants([variant_id])), None)
    if variant is None:
        raise Http404
    assignment, member = variant.item.assignment, variant.enrolment
    if member.user_id == user.pk and member.dropped_at is None:
        member.course, member.user = assignment.course, user
    else:
        _, member = get_course(user, assignment.course_id)
        if not member.is_staff:
            raise Http404
    hide_if_upcoming(assignment, member)
    return variant, member


def staff_acting_for(student: Enrolment, assignment: Assignment, user: User | None) -> User | None:
    """The member of staff who acts in the student's place, or None if it is the student.

    In a timed exam that can only be an instructor, which is how an LMS sends a student's answers.
    """
    if user is None or user.pk == student.user_id:
        return None
    if assignment.mode == Mode.EXAM and not get_course(user, assignment.course_id)[1].is_instructor:
        raise PermissionDenied("Only the student can sit their exam, or an instructor on their behalf.")
    return user


def get_extension(user: User, extension_id: int) -> Extension:
    extension = get_object_or_404(Extension, pk=extension_id)
    extension.assignment, _ = get_assignment(user, extension.assignment_id, INSTRUCTORS)
    return extension


def get_job(user: User, job_id: int) -> tuple[Job, Enrolment]:
    job = get_object_or_404(Job, pk=job_id)
    job.course, member = get_course(user, job.course_id, STAFF)
    return job, member
