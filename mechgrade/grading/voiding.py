"""Voiding a faulty problem. Answers and marks stay as they are beneath it, so it can be undone."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Assignment, Enrolment, Item, Role, Void
from mechgrade.courses.policy import Mode, Phase
from mechgrade.grading.actions import variant_for
from mechgrade.grading.drawing import draw_next
from mechgrade.grading.models import ScoreChange
from mechgrade.grading.regrading import checked_comment
from mechgrade.grading.restating import Restated, announce_scores, restating
from mechgrade.grading.scores import AssignmentScore, Scores


def void_item(item: Item, how: str, *, by: User, comment: str = "") -> Item:
    if how not in Void.values:
        raise ValidationError(
            {"how": ValidationError("Choose full marks or leaving it out.", code="invalid")}
        )
    assignment = item.assignment
    is_to_come = assignment.policy.phase(timezone.now()) is Phase.UPCOMING
    if is_to_come and not item.variants.filter(enrolment__is_test=False).exists():
        raise Refused("Nobody has been set this problem yet. Remove it instead.", code="not_set")
    return _set(item, how, by, checked_comment(comment))


def restore_item(item: Item, *, by: User, comment: str = "") -> Item:
    return _set(item, "", by, checked_comment(comment))


def students_set(item: Item) -> int:
    """How many of the class have this among their problems."""
    current = set(item.assignment.course.students().values_list("pk", flat=True))
    sets = _set_so_far(Assignment.objects.get(pk=item.assignment_id))
    return sum(item in each.items for each in sets if each.student_id in current)


def announce_to_newcomers() -> None:
    """Someone who joins after a problem was voided has its full marks too, which an LMS has yet to hear."""
    voided = Item.objects.filter(void=Void.FULL_MARKS, pool=None).exclude(
        assignment__mode__in=(Mode.EXAM, Mode.PAPER)
    )
    for item in voided.select_related("assignment__course"):
        if _not_told(item).exists():
            _tell(item)


def _not_told(item: Item) -> QuerySet[Enrolment]:
    told = ScoreChange.objects.filter(variant__item=item, variant__enrolment=OuterRef("pk"))
    return item.assignment.course.students().filter(~Exists(told))


@transaction.atomic
def _tell(item: Item) -> None:
    Assignment.objects.select_for_update(no_key=True).get(pk=item.assignment_id)
    item.refresh_from_db(fields=["void", "points"])
    if item.void == Void.FULL_MARKS:
        variants = [variant_for(item, student) for student in _not_told(item)]
        changes = [Restated(each, None, item.points, "Voided: full marks") for each in variants]
        announce_scores(item.assignment, changes, by=None)


@transaction.atomic
def _set(item: Item, void: str, by: User, comment: str) -> Item:
    assignment = Assignment.objects.select_for_update(no_key=True).get(pk=item.assignment_id)
    stored = assignment.items.get(pk=item.pk)
    if stored.void != void:
        # A variant keeps a pool's problem in its student's draw, and carries the line of history.
        draw_next(
            (drawn, each.student_id)
            for each in _set_so_far(assignment)
            for drawn in each.items
            if drawn.pk not in each.opened
            and (drawn == stored or (stored.pool and drawn.pool == stored.pool))
        )
        with restating(assignment, by, comment):
            Item.objects.filter(pk=item.pk).update(void=void)
        # For those who watch the assignment, as its points may have changed.
        assignment.save(update_fields=["revision"])
    item.void = void
    return item


def _set_so_far(assignment: Assignment) -> list[AssignmentScore]:
    """An exam's problems are set when it is started or printed, and other work's to everyone at once."""
    scores = Scores([assignment])
    students = assignment.course.enrolments.filter(role=Role.STUDENT, is_test=False)
    sitters = set(assignment.sittings.values_list("enrolment", flat=True))
    is_for_everyone = not assignment.policy.whole_sheets
    found = ((student, scores.of(assignment.pk, student.pk)) for student in students)
    return [theirs for student, theirs in found if is_for_everyone or theirs.opened or student.pk in sitters]
