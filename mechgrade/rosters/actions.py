"""Changes to one person's place, and to sections. Callers fetch their arguments through `access`."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction

from mechgrade.accounts.actions import update_user
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import enrol
from mechgrade.courses.models import Course, Enrolment, Extension, Role, Section
from mechgrade.grading.extensions import rescore
from mechgrade.rosters.models import Entry


def lock_people(course: Course) -> None:
    """Within a transaction: imports and edits of one course take turns."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)


@transaction.atomic
def update_person(
    place: Enrolment,
    *,
    role: Role,
    section: Section | None,
    student_id: str,
    external_id: str | None = None,
    **account: str,
) -> None:
    """`account` is a name or an email, for an account in the instructor's care."""
    lock_people(place.course)
    external_id = place.external_id if external_id is None else external_id
    others = place.course.enrolments.filter(dropped_at=None).exclude(pk=place.pk)
    for name, value in {"student_id": student_id, "external_id": external_id}.items():
        if value and value != getattr(place, name) and (other := others.filter(**{name: value}).first()):
            raise ValidationError({name: f"{other} has that ID."})
    if not place.dropped_at:
        enrol(place.course, place.user, role)
    if section != place.section:
        follow_new_sections([place])
    if account.get("name", place.user.name) != place.user.name:
        place.sort_name = ""
    if account.get("email", place.user.email) != place.user.email:
        Entry.objects.filter(enrolment=place).update(email=account["email"])
    place.role, place.section, place.student_id, place.external_id = role, section, student_id, external_id
    place.save(update_fields=["role", "section", "student_id", "external_id", "sort_name"])
    if account:
        update_user(place.user, **account)


def restore(place: Enrolment) -> None:
    enrol(place.course, place.user, Role(place.role))


def follow_new_sections(places: Sequence[Enrolment]) -> None:
    """A section's extensions decide which of its students' answers were late."""
    if places and Extension.objects.filter(section__course=places[0].course_id).exists():
        transaction.on_commit(lambda: rescore(places))


@transaction.atomic
def name_section(section: Section, name: str) -> None:
    """Create a section, or rename one."""
    lock_people(section.course)
    section.name = " ".join(name.split())
    section.clean_fields()
    others = section.course.sections.exclude(pk=section.pk)
    if section.name.casefold() in {other.name.casefold() for other in others}:
        raise ValidationError({"name": f"There is already a section called “{section.name}”."})
    section.save()


def check_deletable(section: Section) -> None:
    if Extension.objects.filter(section=section).exists():
        raise Refused(f"“{section}” has extensions. Remove them first.", code="has_extensions")


def delete_section(section: Section) -> None:
    """Its people stay in the course."""
    check_deletable(section)
    section.delete()
