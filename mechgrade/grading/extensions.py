"""Giving a student or a section more time or attempts, and bringing their scores into line."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.courses.models import Assignment, Enrolment, Extension, Section
from mechgrade.courses.policy import Mode
from mechgrade.grading.regrading import apply_rules


@transaction.atomic
def grant(
    assignment: Assignment,
    *,
    by: User,
    student: Enrolment | None = None,
    section: Section | None = None,
    resume: bool = False,
    **fields: Any,
) -> Extension:
    """Set the one extension that this student or section has, in place of any before it.

    `resume` lets those who have handed an exam in carry on for as long as their time lasts.
    """
    whose = student or section
    if whose is None or (student and section) or (student and student.is_staff):
        raise ValidationError("Choose either a student or a section.")
    if whose.course_id != assignment.course_id:
        raise ValidationError("Choose a student or a section of this course.")
    Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    extension = Extension(assignment=assignment, enrolment=student, section=section, **fields)
    extension.clean_fields()
    _check(extension)
    earlier = assignment.extensions.filter(enrolment=student, section=section).first()
    extends = extension.due_at or extension.closes_at or extension.extra_minutes or extension.extra_attempts
    if not extends and not resume:
        raise ValidationError("Give more time or more attempts.")
    if earlier and not extends:
        extension = earlier
    else:
        extension.pk = earlier.pk if earlier else None
        extension.save()
    if resume:
        assignment.sittings.filter(enrolment__in=_students(extension)).update(
            handed_in_at=None, handed_in_by=None
        )
    _apply(extension, by)
    return extension


@transaction.atomic
def revoke(extension: Extension, *, by: User) -> None:
    """Answers that it let in are kept. A score that would fall is held until the next regrade."""
    Extension.objects.filter(pk=extension.pk).delete()
    _apply(extension, by)


def rescore(students: Iterable[Enrolment], *, by: User | None = None) -> None:
    """For students whose section has changed, and with it their extensions."""
    by_course = defaultdict(list)
    for student in students:
        by_course[student.course_id].append(student.pk)
    extended = Assignment.objects.filter(course__in=by_course, extensions__section__isnull=False)
    for assignment in extended.distinct():
        apply_rules(assignment, by_course[assignment.course_id], by=by)


def _apply(extension: Extension, by: User) -> None:
    apply_rules(extension.assignment, _students(extension), by=by)


def _students(extension: Extension) -> list[int]:
    if extension.enrolment_id:
        return [extension.enrolment_id]
    return list(Enrolment.objects.filter(section=extension.section).values_list("pk", flat=True))


def _check(extension: Extension) -> None:
    assignment = extension.assignment
    errors = {}
    for name, label in (("due_at", "due time"), ("closes_at", "closing time")):
        asked, general = getattr(extension, name), getattr(assignment, name)
        if asked and not general:
            errors[name] = f"This assignment has no {label} to extend."
        elif asked and asked <= general:
            errors[name] = f"Give a time after the assignment’s own {label}."
    if extension.due_at and extension.closes_at and extension.closes_at < extension.due_at:
        errors["closes_at"] = "The closing time cannot be before the due time."
    if extension.extra_minutes and assignment.mode != Mode.EXAM:
        errors["extra_minutes"] = "Only a timed exam has minutes to add to."
    if extension.extra_attempts and not (assignment.max_attempts or assignment.choice_attempts):
        errors["extra_attempts"] = "This assignment has no limit on attempts."
    if errors:
        raise ValidationError(errors)
