"""The variant that a student is answering."""

from django.core.exceptions import PermissionDenied
from django.http import Http404

from mechgrade.accounts.models import User
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading.access import get_variant
from mechgrade.grading.models import Variant


def get_own_variant(user: User, variant_id: int) -> Variant:
    variant, member = get_variant(user, variant_id)
    if member.is_staff:
        raise PermissionDenied("Only the student can answer their problem.")
    assignment = variant.item.assignment
    if (
        assignment.mode == Mode.EXAM
        and not variant.set_aside_by_id
        and policy_for(assignment, member).awaits_start
    ):
        raise Http404
    return variant
