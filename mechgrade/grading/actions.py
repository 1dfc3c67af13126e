"""Changes to students' work. Callers fetch their arguments through the access functions."""

import logging
import re
from collections.abc import Mapping
from datetime import datetime
from typing import cast

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from mechgrade.accounts.models import User
from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.actions import pin_version
from mechgrade.courses.models import Assignment, Enrolment, Item
from mechgrade.courses.policy import Phase
from mechgrade.errors import Refused
from mechgrade.grading.marking import lock_variants, mark_variants
from mechgrade.grading.models import Mark, Submission, Variant
from mechgrade.grading.student_view import problem_view
from problems.base import UnitSystem
from problems.errors import ProblemError

logger = logging.getLogger(__name__)

MAX_ANSWER_LENGTH = 2000
MAX_SUBMISSIONS = 500
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def variant_for(item: Item, student: Enrolment) -> Variant:
    """The student's variant, drawn the first time that it is asked for."""
    if student.is_staff or student.course_id != item.assignment.course_id:
        raise Refused("Only a student of this course has a variant.", code="not_a_student")
    variant = item.variants.filter(enrolment=student).first()
    if variant is None:
        digest = salted_hmac("mechgrade.variant", f"{item.pk}:{student.pk}", algorithm="sha256").digest()
        with transaction.atomic():
            item.version = _lock_version(item)
            units = cast(UnitSystem, item.assignment.units)
            drawn = item.version.load().variant(int.from_bytes(digest[:16]), units)
            variant, _ = item.variants.get_or_create(enrolment=student, defaults={"state": drawn.state})
    variant.enrolment = student
    return variant


def _lock_version(item: Item) -> ProblemVersion:
    """The lock keeps a move to a newer version from missing a variant being drawn on the old one."""
    locked = Item.objects.filter(pk=item.pk).select_for_update(no_key=True)
    version_id = locked.values_list("version", flat=True).get()
    return ProblemVersion.objects.defer("source", "compiled").get(pk=version_id)


def submit(
    variant: Variant, answers: Mapping[str, str], *, by: User, received_at: datetime | None = None
) -> Submission:
    """Store the answers, then mark them. Once this returns they are safe, whatever became of marking.

    `received_at` is for a caller that has held the answers since an earlier time.
    """
    submission = _store(variant, _checked(variant, answers), by, received_at or timezone.now())
    try:
        mark_variants([variant.pk])
        submission.refresh_from_db(fields=["status", "error"])
    except Exception:
        logger.exception("Submission %s is left for the sweeper to mark", submission.pk)
    return submission


def _checked(variant: Variant, answers: Mapping[str, str]) -> dict[str, str]:
    names = variant.item.version.load().part_names
    if not set(answers) <= set(names):
        message = f"This problem has no such part. Its parts are {', '.join(names)}."
        raise ValidationError({"answers": ValidationError(message, code="unknown_part")})
    if any(len(text) > MAX_ANSWER_LENGTH for text in answers.values()):
        message = f"An answer can have at most {MAX_ANSWER_LENGTH} characters."
        raise ValidationError({"answers": ValidationError(message, code="max_length")})
    if not any(text.strip() for text in answers.values()):
        raise ValidationError({"answers": ValidationError("Answer at least one part.", code="blank")})
    return {name: _UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", text) for name, text in answers.items()}


@transaction.atomic(durable=True)
def _store(variant: Variant, answers: dict[str, str], by: User, received_at: datetime) -> Submission:
    # Under the lock, ids are committed in order. A submission can then never slip in ahead of one whose
    # verdict has been shown, so simultaneous posts cannot win more verdicts than there are attempts.
    lock_variants([variant.pk])
    assignment = Assignment.objects.select_related("course").get(pk=variant.item.assignment_id)
    policy = assignment.policy
    if variant.enrolment.dropped_at:
        raise Refused("This student is no longer in the course.", code="dropped")
    if policy.phase(received_at) is Phase.UPCOMING:
        raise Refused("This assignment is not open yet.", code="not_open")
    if not policy.accepts_answers(received_at):
        raise Refused("This assignment has closed, so the answer was not accepted.", code="closed")
    if variant.submissions.count() >= MAX_SUBMISSIONS:
        raise Refused(f"A problem takes at most {MAX_SUBMISSIONS} submissions.", code="too_many_submissions")
    return variant.submissions.create(
        answers=answers,
        received_at=received_at,
        submitted_by=by,
        decimal_mark=assignment.course.decimal_mark,
        max_attempts=policy.max_attempts,
        verdicts_shown=policy.shows_verdicts(received_at),
        hints_taken=variant.hints.count(),
    )


@transaction.atomic
def take_hint(variant: Variant, number: int) -> None:
    """Take hint `number`, counting from 1. Naming it makes a double click harmless."""
    lock_variants([variant.pk])
    view = problem_view(variant)
    if 1 <= number <= len(view.hints_html):
        return
    if number != view.next_hint:
        raise Refused("That hint is not available.", code="no_hint")
    variant.hints.create(number=number)


@transaction.atomic
def move_to_newest_version(item: Item) -> bool:
    """Returns whether there was a newer version. Students keep their numbers; regrade to apply its key."""
    # The assignment first, as when it is edited, so that the two cannot deadlock.
    Assignment.objects.select_for_update(no_key=True).get(pk=item.assignment_id)
    current = _lock_version(item)
    newest = current.problem.latest
    if newest == current:
        return False
    problem = newest.load()
    answered = set(
        Mark.objects.filter(submission__variant__item=item).values_list("part", flat=True).distinct()
    )
    if lost := sorted(answered - set(problem.part_names)):
        message = f"The newest version does not ask for {', '.join(lost)}, which students have answered."
        raise Refused(message, code="incompatible_version")
    for state in item.variants.values_list("state", flat=True):
        try:
            problem.restore(state)
        except ProblemError as error:
            message = f"The newest version does not fit the numbers that students already have. {error}"
            raise Refused(message, code="incompatible_version") from None
    pin_version(item, newest)
    return True
