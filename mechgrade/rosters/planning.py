"""What importing a roster would do. Nothing here writes."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field

from mechgrade.accounts.models import User
from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.rosters.access import accounts_in_care_of, people_of
from mechgrade.rosters.columns import IDENTIFIERS
from mechgrade.rosters.duplicates import Likenesses
from mechgrade.rosters.matching import Conflict, KnownAccounts, Places, listed_email
from mechgrade.rosters.people import Person, Remark

_LABELS = {
    "name": "Name",
    "sort_name": "Sorted as",
    "email": "Email",
    "login": "LMS username",
    "student_id": "Student ID",
    "external_id": "LMS ID",
    "section": "Section",
}


@dataclass(frozen=True)
class Addition:
    person: Person
    account: User | None
    """None if one has to be made."""
    resembles: list[Enrolment] = field(default_factory=list)
    """Students whom the roster does not otherwise list, and who may be this person."""


@dataclass(frozen=True)
class Difference:
    name: str
    before: str
    after: str

    @property
    def label(self) -> str:
        return _LABELS[self.name]


@dataclass(frozen=True)
class Change:
    """A dropped student is also brought back."""

    person: Person
    place: Enrolment
    differences: list[Difference]
    is_in_care: bool
    is_matched_by_name: bool


@dataclass
class RosterPlan:
    added: list[Addition] = field(default_factory=list)
    changed: list[Change] = field(default_factory=list)
    unchanged: list[Enrolment] = field(default_factory=list)
    absent: list[Enrolment] = field(default_factory=list)
    """Current students whom the roster does not list."""
    withdrawn: list[Enrolment] = field(default_factory=list)
    """Current students whom it lists, but not as enrolled."""
    errors: list[Remark] = field(default_factory=list)
    skipped: list[Remark] = field(default_factory=list)

    @property
    def doubtful(self) -> list[Addition]:
        return [each for each in self.added if each.resembles]

    def to_drop(self, *, absent: bool, withdrawn: bool = False) -> list[Enrolment]:
        return (self.absent if absent else []) + (self.withdrawn if withdrawn else [])

    @property
    def fingerprint(self) -> str:
        """Shows whether an import would still do what its preview said."""
        added = [(each.person, each.account and each.account.pk) for each in self.added]
        changed = [(each.place.pk, each.place.dropped_at, each.differences) for each in self.changed]
        absent = [place.pk for place in self.absent], [place.pk for place in self.withdrawn]
        return hashlib.sha256(repr((added, changed, absent, self.errors)).encode()).hexdigest()


def make_plan(
    course: Course,
    people: Sequence[Person],
    by: User,
    role: Role = Role.STUDENT,
    *,
    withdrawn: Sequence[Person] = (),
) -> RosterPlan:
    plan, everyone = RosterPlan(), list(people_of(course).order_by("user__name", "pk"))
    places = Places(everyone)
    matches, by_name = _match(people, places, plan)
    known = KnownAccounts(course, by, for_staff=role != Role.STUDENT)
    in_care = set(accounts_in_care_of(by).values_list("pk", flat=True))
    place_of = {place.user_id: place for place in everyone}
    sections = {section.name.casefold(): section.name for section in course.sections.all()}
    row_of: dict[int, int] = {}
    for person, place in matches.items():
        account = place.user if place else known.find(person)
        if account and (earlier := row_of.setdefault(account.pk, person.row)) != person.row:
            plan.errors.append(Remark(person.row, f"This is the same person as in row {earlier}."))
        elif (place := place_of.get(account.pk) if account else None) is None:
            plan.added.append(Addition(person, account))
        elif place.is_staff:
            plan.skipped.append(Remark(person.row, f"{place} is listed among this course's staff."))
        else:
            section = sections.get(person.section.casefold(), person.section)
            differences = _differences(person, place, section, place.user_id in in_care)
            if differences or place.dropped_at:
                plan.changed.append(
                    Change(person, place, differences, place.user_id in in_care, person in by_name)
                )
            else:
                plan.unchanged.append(place)
    # Someone who changed sections is listed as dropped from one and as enrolled in the other, and stays.
    unlisted = [p for p in everyone if not (p.is_staff or p.dropped_at or p.user_id in row_of)]
    gone = {_place_of_withdrawn(person, places) for person in withdrawn}
    plan.withdrawn = [place for place in unlisted if place in gone]
    plan.absent = [place for place in unlisted if place not in gone]
    likenesses = Likenesses(plan.absent)
    for addition in plan.added:
        addition.resembles.extend(likenesses.of_person(addition.person))
    return plan


def _match(
    people: Sequence[Person], places: Places, plan: RosterPlan
) -> tuple[dict[Person, Enrolment | None], set[Person]]:
    """Identifiers first, so that a name cannot take a place that is plainly a later row's."""
    matches: dict[Person, Enrolment | None] = {}
    for person in people:
        try:
            matches[person] = places.identified(person)
        except Conflict as conflict:
            plan.errors.append(Remark(person.row, str(conflict)))
    taken, by_name = {place for place in matches.values() if place}, set()
    for person in [person for person, place in matches.items() if place is None]:
        try:
            if place := places.named(person, taken):
                matches[person] = place
                by_name.add(person)
        except Conflict as conflict:
            plan.errors.append(Remark(person.row, str(conflict)))
            del matches[person]
    return matches, by_name


def _place_of_withdrawn(person: Person, places: Places) -> Enrolment | None:
    """A namesake must not be dropped, so a name counts only in a row that has nothing else."""
    try:
        if any(getattr(person, field) for field in IDENTIFIERS):
            return places.identified(person)
        return places.named(person, set())
    except Conflict:
        return None


def _differences(person: Person, place: Enrolment, section: str, may_rename: bool) -> list[Difference]:
    """An empty cell erases nothing."""
    lost_its_zeros = place.student_id.lstrip("0") == person.student_id
    pairs = [
        Difference("name", place.user.name, person.name if may_rename else ""),
        Difference("sort_name", place.sort_name, person.sort_name),
        Difference("email", listed_email(place) or place.user.email, person.email),
        Difference("login", place.login, person.username),
        Difference("student_id", place.student_id, "" if lost_its_zeros else person.student_id),
        Difference("external_id", place.external_id, person.external_id),
        Difference("section", place.section.name if place.section else "", section),
    ]
    return [pair for pair in pairs if pair.after and pair.after != pair.before]
