"""Copying a course to a new term."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.courses.actions import create_course
from mechgrade.courses.models import POLICY_FIELDS, Assignment, Course, Item, Section

TIMES = ("opens_at", "due_at", "closes_at")
MAX_DAYS = 100 * 366


@transaction.atomic
def copy_course(
    course: Course, *, by: User, title: str, term: str = "", days: int
) -> tuple[Course, list[str]]:
    """A course with the same assignments and sections, and no people but `by`, its times `days` later.

    Also returns a note on each time that a change of the clocks made doubtful.
    """
    if abs(days) > MAX_DAYS:
        raise ValidationError("Check the year: times can move by at most a century.")
    copy = create_course(
        by, title=title, term=term, time_zone=course.time_zone, decimal_mark=course.decimal_mark
    )
    Section.objects.bulk_create(Section(course=copy, name=section.name) for section in course.sections.all())
    notes = []
    for original in course.assignments.prefetch_related("items", "pools"):
        fields = {
            name: getattr(original, name) for name in (*POLICY_FIELDS, "title", "units", "decimal_mark")
        }
        for name in TIMES:
            if fields[name]:
                fields[name], doubt = _shifted(fields[name], days, course.zone)
                notes += [f"“{original}”: {doubt}"] if doubt else []
        _copy_assignment(original, Assignment(course=copy, **fields | {"released_at": None}))
    return copy, notes


def first_time(course: Course) -> datetime | None:
    times = [time for row in course.assignments.values_list(*TIMES) for time in row if time]
    return min(times).astimezone(course.zone) if times else None


def _shifted(moment: datetime, days: int, zone: ZoneInfo) -> tuple[datetime, str]:
    """The same time on the clock. Where that has two readings the later is taken, as it cuts nobody short."""
    wall = moment.astimezone(zone) + timedelta(days=days)
    first, second = (wall.replace(fold=fold).astimezone(UTC) for fold in (0, 1))
    if first == second:
        return first, ""
    when = f"{wall:%H:%M} on {wall.day} {wall:%B %Y}"
    if first < second:
        return second, f"{when} occurs twice, because the clocks go back. The second is used."
    return (
        first,
        f"{when} does not exist, because the clocks go forward. {first.astimezone(zone):%H:%M} is used.",
    )


def _copy_assignment(original: Assignment, copy: Assignment) -> None:
    try:
        copy.full_clean()
    except ValidationError as error:
        raise ValidationError(f"“{original}” cannot be moved to that date. {error.messages[0]}") from None
    copy.save()
    pools = {pool.pk: copy.pools.create(draw=pool.draw) for pool in original.pools.all()}
    Item.objects.bulk_create(
        Item(
            assignment=copy,
            version_id=item.version_id,
            pool=pools[item.pool_id] if item.pool_id else None,
            position=item.position,
            points=item.points,
        )
        for item in original.items.all()
    )
