"""Scores given by hand. Marking goes on beneath an override, so removing one shows the present score."""

from django.core.exceptions import ValidationError
from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Enrolment, Item
from mechgrade.courses.scoring import SCORE_DECIMALS
from mechgrade.courses.shares import Points
from mechgrade.grading.actions import variant_for
from mechgrade.grading.marking.save import lock_variants
from mechgrade.grading.models import Cause, ScoreChange, Variant
from mechgrade.grading.regrading import checked_comment
from mechgrade.grading.scores import items_for
from mechgrade.grading.signals import NewScore, scores_changed


@transaction.atomic
def set_override(item: Item, student: Enrolment, points: float, *, comment: str, by: User) -> Variant:
    """Give a score for a problem, opened or not. Returns the variant that carries it."""
    if not 0 <= points <= item.points:
        message = f"Give a score from 0 to {item.points:g}, which is what the problem is worth."
        raise ValidationError({"points": ValidationError(message, code="out_of_range")})
    if not (comment := checked_comment(comment)):
        raise ValidationError({"comment": ValidationError("Say why, for the history.", code="required")})
    if item.void:
        raise Refused("This problem is voided, so its score cannot be changed.", code="voided")
    if item not in items_for(item.assignment, student):
        raise Refused("This student was not given that problem from its pool.", code="not_drawn")
    carrier = overridden_variant(item, student) or variant_for(item, student)
    [variant] = lock_variants([carrier.pk])
    points = round(points, SCORE_DECIMALS)
    if variant.override != points or override_comment(variant) != comment:
        _store(variant, points / item.points if item.points else 0.0, comment, by)
    return variant


@transaction.atomic
def remove_override(variant: Variant, *, by: User, comment: str = "") -> Variant:
    [variant] = lock_variants([variant.pk])
    if variant.is_overridden:
        _store(variant, None, checked_comment(comment), by)
    return variant


def overridden_variant(item: Item, student: Enrolment) -> Variant | None:
    """In practice a student has many variants of a problem. At most one carries an override."""
    return item.variants.filter(enrolment=student, set_aside_by=None).exclude(override=None).first()


def override_comment(variant: Variant) -> str:
    comments = variant.score_changes.filter(cause=Cause.OVERRIDE).values_list("why", flat=True)
    return (comments.last() or "") if variant.is_overridden else ""


def _store(variant: Variant, share: float | None, comment: str, by: User) -> None:
    before = variant.score
    variant.override_share = share
    # The item is read only now that the variant is locked, so its points are the newest.
    variant.score, variant.earned, variant.held, variant.override = variant.shares.of(variant.item)
    variant.save(update_fields=["override_share", *Points._fields])
    ScoreChange.objects.create(
        variant=variant,
        before=before,
        after=variant.score,
        earned=variant.earned,
        held=variant.is_held,
        why=comment,
        cause=Cause.OVERRIDE_REMOVED if share is None else Cause.OVERRIDE,
        by=by,
    )
    if variant.score != before:
        assignment = variant.item.assignment
        where = (variant.pk, variant.enrolment_id, variant.item_id, assignment.pk, assignment.course_id)
        scores_changed.send(Variant, changes=[NewScore(*where, before, variant.score)], job=None)
