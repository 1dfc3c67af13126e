"""Who may reach a student's work, and jobs."""

from django.http import Http404
from django.shortcuts import get_object_or_404

from mechgrade.accounts.models import User
from mechgrade.courses.access import INSTRUCTORS, STAFF, get_assignment, get_course, get_item
from mechgrade.courses.models import Enrolment, Extension
from mechgrade.grading.models import Job, Variant


def get_variant(user: User, variant_id: int) -> tuple[Variant, Enrolment]:
    """A variant, for its student or the course's staff, with the user's own enrolment."""
    variant = get_object_or_404(Variant, pk=variant_id)
    variant.item, member = get_item(user, variant.item_id)
    if member.pk == variant.enrolment_id:
        variant.enrolment = member
    elif not member.is_staff:
        raise Http404
    return variant, member


def get_extension(user: User, extension_id: int) -> Extension:
    extension = get_object_or_404(Extension, pk=extension_id)
    extension.assignment, _ = get_assignment(user, extension.assignment_id, INSTRUCTORS)
    return extension


def get_job(user: User, job_id: int) -> tuple[Job, Enrolment]:
    job = get_object_or_404(Job, pk=job_id)
    job.course, member = get_course(user, job.course_id, STAFF)
    return job, member
