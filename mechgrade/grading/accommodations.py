"""What one student is allowed across a course, such as a quarter more time in every exam."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.courses.actions import update_course
from mechgrade.courses.models import Accommodation, Enrolment
from mechgrade.grading.regrading import apply_rules


@transaction.atomic
def accommodate(student: Enrolment, *, by: User, **fields: Any) -> Accommodation:
    """Set the one that this student has, in place of any before it. It covers past assignments too."""
    if student.is_staff:
        raise ValidationError("Choose a student of this course.", code="not_a_student")
    accommodation = Accommodation(enrolment=student, **fields)
    accommodation.clean_fields()
    if accommodation.time_factor == 1 and not (accommodation.extra_days or accommodation.extra_attempts):
        raise ValidationError("Give more time or more attempts.", code="empty")
    # This also locks the course, so that two at once cannot both be the first.
    update_course(student.course, has_accommodations=True)
    accommodation.pk = Accommodation.objects.filter(enrolment=student).values_list("pk", flat=True).first()
    accommodation.save()
    _rescore(student, by)
    return accommodation


@transaction.atomic
def end_accommodation(student: Enrolment, *, by: User) -> None:
    """Answers that it let in are kept. A score that would fall is held until the next regrade."""
    if Accommodation.objects.filter(enrolment=student).delete()[0]:
        _rescore(student, by)


def _rescore(student: Enrolment, by: User) -> None:
    for assignment in student.course.assignments.exclude(due_at=None):
        apply_rules(assignment, [student.pk], by=by)
