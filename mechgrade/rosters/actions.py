"""Changes to one person's place, and to sections. Callers fetch their arguments through `access`."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q

from mechgrade.accounts import links
from mechgrade.accounts.actions import new_user, save_new_user, update_user
from mechgrade.accounts.models import Link, User
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import enrol
from mechgrade.courses.models import Course, Enrolment, Extension, Role, Section
from mechgrade.grading.extensions import rescore
from mechgrade.rosters.models import Entry

_FROM_ROSTER = ("student_id", "external_id", "login", "sort_name", "section")


def lock_people(course: Course) -> None:
    """Within a transaction: imports and edits of one course take turns."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)


def register_student(
    course: Course, *, username: str, password: str, name: str, email: str = ""
) -> Enrolment:
    is_listed = Q(user__username__iexact=username) | Q(login__iexact=username)
    if email:
        is_listed |= Q(entry__email__iexact=email)
    listed = course.enrolments.filter(is_listed, dropped_at=None).select_related("user")
    if any(place.user.is_unclaimed for place in listed):
        # A second account would split the student's work from the row that goes back to the LMS.
        raise Refused(
            "You are on the roster already. Use your invitation link, or ask your instructor for one."
        )
    # Hashing is slow, and SQLite's one write lock must not be held for it while a whole class signs up.
    user = new_user(username, password, name=name, email=email)
    with transaction.atomic():
        place = enrol(course, save_new_user(user))
        Entry.objects.create(enrolment=place, made_account=True)
    return place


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


def can_take_over(invited: User) -> bool:
    """Whether the account is nothing but places, which an account that its owner has already can take."""
    return (
        invited.is_unclaimed
        and not invited.can_teach
        and Entry.objects.filter(enrolment__user=invited, made_account=True).exists()
    )


@transaction.atomic
def accept_with_own_account(link: Link, invited: User, user: User) -> None:
    """Move the invited account's places to the user's own account, and close the invited one."""
    if not can_take_over(invited):
        raise Refused("This link sets a password, and cannot be used with another account.")
    links.spend(link)
    for place in invited.enrolments.select_related("course"):
        lock_people(place.course)
        Entry.objects.filter(enrolment=place).update(made_account=False)
        if own := user.enrolments.filter(course=place.course).first():
            _merge(place, into=own)
        else:
            place.user = user
            place.save(update_fields=["user"])
    invited.delete()


def _merge(place: Enrolment, *, into: Enrolment) -> None:
    """For a student on the roster who also joined with the code."""
    is_someone_else = into.student_id and place.student_id and into.student_id != place.student_id
    if into.is_staff or place.is_staff or into.dropped_at or place.dropped_at or is_someone_else:
        raise Refused(f"You have another place in {place.course}. If this link is yours, ask the instructor.")
    if place.variants.exists() or place.extensions.exists() or place.sittings.exists():
        raise Refused(
            f"Work or an extension is recorded for both accounts in {place.course}. Ask the instructor."
        )
    for name in _FROM_ROSTER:
        setattr(into, name, getattr(place, name) or getattr(into, name))
    into.save(update_fields=_FROM_ROSTER)
    if entry := Entry.objects.filter(enrolment=place).first():
        Entry.objects.update_or_create(enrolment=into, defaults={"email": entry.email})
    place.delete()
    follow_new_sections([into])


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


def delete_section(section: Section) -> None:
    """Its people stay in the course."""
    if Extension.objects.filter(section=section).exists():
        raise Refused(f"“{section}” has extensions. Remove them first.", code="has_extensions")
    section.delete()
