"""Copying an assignment within its course, and a course to a new term."""

from datetime import datetime, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.courses.actions import create_course
from mechgrade.courses.clocks import TIMES, on_the_clock
from mechgrade.courses.models import POLICY_FIELDS, Assignment, Course, Item, Section
from mechgrade.courses.ordering import last_position

MAX_DAYS = 100 * 366
MAX_TITLE_LENGTH = 200
COPY_SUFFIX = " (copy)"


@transaction.atomic
def duplicate_assignment(original: Assignment, *, title: str = "") -> tuple[Assignment, list[str]]:
    """A draft at the end of the course, with the same problems, rules and times, and nobody's work.

    Also returns a note on each voided problem, which counts again in the copy.
    """
    title = title or original.title[: MAX_TITLE_LENGTH - len(COPY_SUFFIX)] + COPY_SUFFIX
    fields = _settings(original) | {"title": title, "is_draft": True}
    copy = Assignment(course=original.course, position=last_position(original.course), **fields)
    copy.full_clean()
    return copy, _save_with_problems(copy, original)


@transaction.atomic
def copy_course(
    course: Course, *, by: User, title: str, term: str = "", days: int
) -> tuple[Course, list[str]]:
    """A course with the same assignments and sections, and no people but `by`, its times `days` later.

    Also returns a note on each time that a change of the clocks made doubtful, and on each voided problem.
    """
    if abs(days) > MAX_DAYS:
        raise ValidationError("Check the year: times can move by at most a century.")
    copy = create_course(
        by, title=title, term=term, time_zone=course.time_zone, decimal_mark=course.decimal_mark
    )
    Section.objects.bulk_create(Section(course=copy, name=section.name) for section in course.sections.all())
    notes = []
    for position, original in enumerate(course.assignments.prefetch_related("items", "pools"), start=1):
        fields = _settings(original)
        for name in TIMES:
            if fields[name]:
                wall = fields[name].astimezone(course.zone) + timedelta(days=days)
                fields[name], doubt = on_the_clock(wall, course.zone)
                notes += [f"“{original}”: {doubt}"] if doubt else []
        if original.is_archived and not original.is_draft:
            notes.append(f"“{original}” was archived, so its copy is an archived draft.")
        # Archived work still counts, so a published copy would be set to the new class out of sight.
        is_draft = original.is_draft or original.is_archived
        assignment = Assignment(
            course=copy, position=position, is_draft=is_draft, is_archived=original.is_archived, **fields
        )
        try:
            assignment.full_clean()
        except ValidationError as error:
            raise ValidationError(f"“{original}” cannot be moved to that date. {error.messages[0]}") from None
        notes += _save_with_problems(assignment, original)
    return copy, notes


def first_time(course: Course) -> datetime | None:
    times = [time for row in course.assignments.values_list(*TIMES) for time in row if time]
    return min(times).astimezone(course.zone) if times else None


def _settings(original: Assignment) -> dict[str, Any]:
    names = (*POLICY_FIELDS, "title", "units", "decimal_mark")
    return {name: getattr(original, name) for name in names} | {"released_at": None}


def _save_with_problems(copy: Assignment, original: Assignment) -> list[str]:
    copy.save()
    pools = {pool.pk: copy.pools.create(draw=pool.draw) for pool in original.pools.all()}
    items = original.items.all()
    Item.objects.bulk_create(
        Item(
            assignment=copy,
            version_id=item.version_id,
            pool=pools[item.pool_id] if item.pool_id else None,
            position=item.position,
            points=item.points,
        )
        for item in items
    )
    return [
        f"“{item}” was voided in “{original}”. It counts again in the copy, so correct or remove it there."
        for item in items
        if item.void
    ]
