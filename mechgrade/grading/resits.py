"""Resetting one student's exam. The first sitting is kept, and no longer counts."""

from datetime import datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import update_course
from mechgrade.courses.models import Assignment, Enrolment, Resit
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading.exams import mark_saved_answers
from mechgrade.grading.marking.save import lock_variants
from mechgrade.grading.models import Variant
from mechgrade.grading.restating import Restated, announce_scores
from mechgrade.grading.scores import Scores


@transaction.atomic
def give_resit(
    assignment: Assignment,
    student: Enrolment,
    *,
    by: User,
    opens_at: datetime | None = None,
    closes_at: datetime | None = None,
    reason: str = "",
) -> Resit:
    """Without times, the student has the exam's own, or those of their last resit.

    Giving it again before they have begun only changes its times and reason.
    """
    update_course(assignment.course, has_accommodations=True)
    exam = Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    if not exam.policy.whole_sheets:
        raise Refused("Only an exam can be sat again. For other work, give an extension.", code="not_an_exam")
    if student.is_staff or student.dropped_at or student.course_id != exam.course_id:
        raise ValidationError("Choose a student of this course.", code="not_a_student")
    now, policy = timezone.now(), policy_for(exam, student)
    variants = Variant.objects.filter(item__assignment=exam, enrolment=student, set_aside_by=None)
    last = exam.resits.filter(enrolment=student).last()
    has_begun = policy.started_at is not None or variants.exists()
    is_pending = last is not None and not last.is_merge and not has_begun
    if last is None and not has_begun:
        message = (
            "This student has not sat the exam, so there is nothing to reset. Give an extension instead."
        )
        raise Refused(message, code="not_sat")

    resit = last
    if resit is None or not is_pending:
        resit = Resit(assignment=exam, enrolment=student, points=exam.points, started_at=policy.started_at)
        resit.ended_at = policy.started_at and min(now, policy.ends_at or now)
    resit.opens_at, resit.closes_at = opens_at, closes_at or (last.closes_at if last else None)
    resit.reason, resit.given_by, resit.given_at = reason, by, now
    resit.clean_fields(exclude=["started_at", "ended_at", "score"])
    resit.save()
    _check_times(resit, now, has_times=bool(opens_at or closes_at))
    if has_begun:
        _set_aside(resit, by)
    return resit


def _check_times(resit: Resit, now: datetime, *, has_times: bool) -> None:
    if resit.assignment.mode == Mode.PAPER:
        if has_times:
            raise ValidationError({"closes_at": "A paper exam has no opening or closing time."})
        return
    own = policy_for(resit.assignment, resit.enrolment)
    if own.closes_at and own.closes_at <= max(now, resit.opens_at or now):
        when = "the resit opens" if resit.opens_at and resit.opens_at > now else "now"
        raise ValidationError({"closes_at": f"Give the resit a closing time that is later than {when}."})


def _set_aside(resit: Resit, by: User) -> None:
    exam, student = resit.assignment, resit.enrolment
    sitting = exam.sittings.filter(enrolment=student)
    if sitting.update(collected_at=timezone.now()):
        mark_saved_answers(exam, [student.pk])
    theirs = Variant.objects.filter(item__assignment=exam, enrolment=student, set_aside_by=None)
    variants = {each.pk: each for each in lock_variants(list(theirs.values_list("pk", flat=True)))}
    before = Scores([exam], [student]).of(exam.pk, student.pk)
    resit.score = before.score
    resit.save(update_fields=["score"])
    # With no revision, no later edit makes them out of date.
    theirs.update(set_aside_by=resit, revision=None)
    sitting.delete()
    changes = [
        Restated(variants[before.opened[item.pk].variant_id], score, None, "Set aside for a resit")
        for item in before.items
        if item.pk in before.opened and (score := before.score_of(item)) is not None
    ]
    announce_scores(exam, changes, by=by)
