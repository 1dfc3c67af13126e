"""Carrying a plan out: all of it or none, in a number of queries that hardly grows with the class."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils import timezone

from mechgrade.accounts.models import Link, User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Course, Enrolment, Role, Section
from mechgrade.rosters.actions import follow_new_sections, lock_people
from mechgrade.rosters.models import Entry, Upload
from mechgrade.rosters.parsing import Roster
from mechgrade.rosters.people import Person, checked
from mechgrade.rosters.planning import Addition, Change, RosterPlan, make_plan

MAX_SECTIONS = 500
UPLOADS_KEPT = timedelta(days=1)
_BATCH = 500


@transaction.atomic
def keep_upload(course: Course, by: User, name: str, content: bytes) -> Upload:
    Upload.objects.filter(course=course, by=by).only("pk").delete()
    return Upload.objects.create(course=course, by=by, name=name[:255], content=content)


def delete_old_uploads() -> None:
    old = Upload.objects.filter(created_at__lt=timezone.now() - UPLOADS_KEPT)
    if old.exists():
        old.delete()


def preview(course: Course, roster: Roster, by: User) -> RosterPlan:
    plan = make_plan(course, roster.people, by, withdrawn=roster.withdrawn)
    plan.errors, plan.skipped = sorted(plan.errors + roster.errors), sorted(plan.skipped + roster.skipped)
    if plan.errors or not roster.people:
        # A row that could not be read may be anybody's.
        plan.absent = []
    if plan.errors:
        plan.withdrawn = []
    return plan


@transaction.atomic
def import_roster(
    course: Course,
    roster: Roster,
    by: User,
    *,
    previewed: str,
    drop_absent: bool = False,
    drop_withdrawn: bool = False,
    skip_errors: bool = False,
) -> RosterPlan:
    """`previewed` is the fingerprint of the plan that the instructor saw."""
    lock_people(course)
    plan = preview(course, roster, by)
    if plan.fingerprint != previewed:
        raise Refused("The course's people have changed since the preview. Check it again.", code="stale")
    if plan.errors and not skip_errors:
        raise Refused("Nothing was imported, as some rows have errors.", code="has_errors")
    _carry_out(course, plan, plan.to_drop(absent=drop_absent, withdrawn=drop_withdrawn))
    return plan


@transaction.atomic
def import_people(
    course: Course, people: Sequence[Person], by: User, *, drop_absent: bool = False
) -> RosterPlan:
    """With no file and no preview. Nothing is written if the plan has errors."""
    lock_people(course)
    sound, errors = checked(people)
    plan = make_plan(course, sound, by)
    plan.errors = sorted(plan.errors + errors)
    if not plan.errors:
        _carry_out(course, plan, plan.to_drop(absent=drop_absent))
    return plan


def _carry_out(course: Course, plan: RosterPlan, dropped: Sequence[Enrolment]) -> None:
    people = [each.person for each in plan.added] + [each.person for each in plan.changed]
    sections = _sections(course, [person.section for person in people])
    _add(course, plan.added, Role.STUDENT, sections)
    _change(plan.changed, sections)
    Enrolment.objects.filter(pk__in=[place.pk for place in dropped]).update(dropped_at=timezone.now())


@transaction.atomic
def add_person(course: Course, person: Person, role: Role, by: User) -> Enrolment:
    lock_people(course)
    plan = make_plan(course, [person], by, role)
    if plan.errors:
        raise ValidationError(plan.errors[0].message)
    if not plan.added:
        raise Refused(
            f"{person} is in this course already, or was dropped from it. Edit their place instead."
        )
    return _add(course, plan.added, role, _sections(course, [person.section]))[0]


def _sections(course: Course, names: Sequence[str]) -> dict[str, Section]:
    sections = {section.name.casefold(): section for section in course.sections.all()}
    new = {
        n.casefold(): Section(course=course, name=n)
        for n in reversed(names)
        if n and n.casefold() not in sections
    }
    if new and len(sections) + len(new) > MAX_SECTIONS:
        raise ValidationError(
            f"A course may have {MAX_SECTIONS} sections. Check which column is the section."
        )
    Section.objects.bulk_create(new.values())
    return sections | new


def _add(
    course: Course, additions: Sequence[Addition], role: Role, sections: dict[str, Section]
) -> list[Enrolment]:
    taken = {name.lower() for name in User.objects.values_list("username", flat=True)} if additions else set()
    users = [each.account or _new_account(each.person, taken) for each in additions]
    places = [
        Enrolment(
            course=course,
            user=user,
            role=role,
            section=sections.get(each.person.section.casefold()),
            student_id=each.person.student_id,
            external_id=each.person.external_id,
            login=each.person.username,
            sort_name=each.person.sort_name,
        )
        for each, user in zip(additions, users, strict=True)
    ]
    try:
        User.objects.bulk_create([user for user in users if user.pk is None], _BATCH)
        Enrolment.objects.bulk_create(places, _BATCH)
    except IntegrityError:
        raise Refused("Somebody joined at the same moment, so nothing was saved. Try again.") from None
    entries = [
        Entry(enrolment=place, email=each.person.email, made_account=each.account is None)
        for each, place in zip(additions, places, strict=True)
    ]
    Entry.objects.bulk_create(entries, _BATCH)
    return places


def _new_account(person: Person, taken: set[str]) -> User:
    from_name = unicodedata.normalize("NFKD", person.name.lower().replace(" ", "."))
    wanted = person.username or person.email.lower() or person.student_id or from_name
    stem = unicodedata.normalize("NFKC", re.sub(r"[^\w.@+-]", "", wanted))[:140] or "student"
    username, number = stem, 1
    while username.lower() in taken:
        number += 1
        username = f"{stem.partition('@')[0]}-{number}"
    taken.add(username.lower())
    user = User(username=username, name=person.name, email=person.email)
    user.set_unusable_password()
    return user


def _change(changes: Sequence[Change], sections: dict[str, Section]) -> None:
    fields, renamed, readdressed, entries, moved = {"dropped_at"}, [], [], [], []
    for change in changes:
        place, user = change.place, change.place.user
        place.dropped_at = None
        for difference in change.differences:
            if difference.name == "name":
                user.name = difference.after
                renamed.append(user)
            elif difference.name == "email":
                entries.append(Entry(enrolment=place, email=difference.after))
                # Passwords are reset through an account's address, so only its owner changes it once in use.
                if change.is_in_care and user.is_unclaimed:
                    user.email = difference.after
                    readdressed.append(user)
            elif difference.name == "section":
                place.section = sections[difference.after.casefold()]
                fields.add("section")
                moved.append(place)
            else:
                setattr(place, difference.name, difference.after)
                fields.add(difference.name)
    Enrolment.objects.bulk_update([change.place for change in changes], sorted(fields), _BATCH)
    User.objects.bulk_update(renamed, ["name"], _BATCH)
    User.objects.bulk_update(readdressed, ["email"], _BATCH)
    Link.objects.filter(user__in=readdressed).exclude(mail_to="").delete()
    Entry.objects.bulk_create(
        entries, _BATCH, update_conflicts=True, update_fields=["email"], unique_fields=["enrolment"]
    )
    follow_new_sections(moved)
