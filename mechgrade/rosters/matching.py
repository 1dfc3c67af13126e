"""Finding the place or the account that a roster's row means.

Anyone with a join code can register any free username and type any email. So a row reaches beyond its
course only to accounts that somebody has vouched for. Everyone else gets a new account, and may swap it
for their own when they accept the invitation.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Q

from mechgrade.accounts.models import User
from mechgrade.courses.models import Course, Enrolment
from mechgrade.rosters.access import courses_taught_by
from mechgrade.rosters.columns import IDENTIFIERS, LABELS, Field
from mechgrade.rosters.people import Person


class Conflict(Exception):
    """A row could mean two people, or contradicts the one that it names."""


def listed_email(place: Enrolment) -> str:
    return place.entry.email if hasattr(place, "entry") else ""


def same_id(one: str, other: str) -> bool:
    """A spreadsheet that is opened and saved again loses its leading zeros."""
    return one.lstrip("0").casefold() == other.lstrip("0").casefold()


def name_key(name: str) -> tuple[str, ...]:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return tuple(sorted("".join(c for c in letters if c.isalnum() or c == " ").split()))


def _identifiers(place: Enrolment) -> dict[Field, list[str]]:
    values = {
        Field.EMAIL: [listed_email(place), place.user.email],
        Field.USERNAME: [place.login or place.user.username],
        Field.STUDENT_ID: [place.student_id],
        Field.EXTERNAL_ID: [place.external_id],
    }
    return {field: [value.casefold() for value in found if value] for field, found in values.items()}


class Places:
    """Enrolments, indexed by all that identifies them."""

    def __init__(self, places: Iterable[Enrolment]) -> None:
        self._by_value: dict[tuple[Field, str], set[Enrolment]] = defaultdict(set)
        self._by_bare_id: dict[str, set[Enrolment]] = defaultdict(set)
        self._by_name: dict[tuple[str, ...], set[Enrolment]] = defaultdict(set)
        for place in places:
            self._by_name[name_key(place.user.name)].add(place)
            self._by_bare_id[place.student_id.lstrip("0")].add(place)
            for field, values in _identifiers(place).items():
                for value in values:
                    self._by_value[field, value].add(place)

    def sharing_an_identifier(self, person: Person) -> dict[Enrolment, list[Field]]:
        found: dict[Enrolment, list[Field]] = defaultdict(list)
        for field in IDENTIFIERS:
            for place in self._by_value.get((field, getattr(person, field).casefold()), ()):
                found[place].append(field)
        if not found and (bare := person.student_id.lstrip("0")):
            for place in self._by_bare_id.get(bare, ()):
                found[place].append(Field.STUDENT_ID)
        return found

    def identified(self, person: Person) -> Enrolment | None:
        found = self.sharing_an_identifier(person)
        for place, fields in list(found.items()):
            is_namesake = not person.name or name_key(person.name) == name_key(place.user.name)
            if len(fields) > 1 or is_namesake:
                continue
            if fields == [Field.USERNAME] and not place.login and _contradicts(person, place):
                # Somebody else happened to choose that username.
                del found[place]
            elif _contradicts(person, place) or _only_claims_the_id(person, place, fields):
                value = getattr(person, fields[0])
                raise Conflict(
                    f"{LABELS[fields[0]]} “{value}” belongs to {place}, whose other details differ."
                )
        # Dropping one of a person's two places settles which is meant.
        places = [place for place in found if not place.dropped_at] or list(found)
        if len(places) > 1:
            names = " and ".join(sorted(f"{place} ({place.user.username})" for place in places)[:3])
            raise Conflict(f"This row fits {names}. Correct it, or drop one of them.")
        return places[0] if places else None

    def named(self, person: Person, taken: set[Enrolment]) -> Enrolment | None:
        """For a row that shares no identifier with anyone, such as a student who joined with the code."""
        namesakes = self._by_name.get(name_key(person.name), set()) if person.name else set()
        fitting = [p for p in namesakes - taken if not p.is_staff and not _contradicts(person, p)]
        if len(fitting) > 1:
            raise Conflict(f"Several people in the course are called {person.name}. Add an email or an ID.")
        return fitting[0] if fitting else None


def _contradicts(person: Person, place: Enrolment) -> bool:
    known = _identifiers(place) | {Field.USERNAME: [place.login] if place.login else []}
    return any(
        (value := getattr(person, field)) and values and not any(same_id(value, other) for other in values)
        for field, values in known.items()
    )


def _only_claims_the_id(person: Person, place: Enrolment, fields: list[Field]) -> bool:
    """Someone who joins with the code types their own ID, which alone must not win them another's row."""
    is_listed = listed_email(place) or place.login or place.external_id or place.sort_name
    has_joined = not is_listed and place.user.has_usable_password()
    shares_a_name = set(name_key(person.name)) & set(name_key(place.user.name))
    return fields == [Field.STUDENT_ID] and has_joined and bool(place.user.name) and not shares_a_name


class KnownAccounts:
    """Accounts outside a course that its instructor's rows may name."""

    def __init__(self, course: Course, instructor: User, *, for_staff: bool) -> None:
        # Students chose their own details, which is too little to hand them a course's answers on.
        others = [] if for_staff else [pk for pk in courses_taught_by(instructor) if pk != course.pk]
        taught = Enrolment.objects.filter(course__in=others, is_test=False, user__is_active=True)
        self._taught = Places(taught.select_related("user", "entry"))
        self._vouched: dict[tuple[Field, str], list[User]] = defaultdict(list)
        vouched = Q(is_instructor=True) | Q(is_superuser=True) | Q(email_is_confirmed=True)
        for user in User.objects.filter(vouched, is_active=True).defer("password"):
            self._vouched[Field.EMAIL, user.email.casefold()].append(user)
            if user.can_teach:
                self._vouched[Field.USERNAME, user.username.casefold()].append(user)

    def find(self, person: Person) -> User | None:
        users = {
            place.user
            for place, fields in self._taught.sharing_an_identifier(person).items()
            if Field.EMAIL in fields
            or (_is_named_alike(person, place.user) and not _contradicts(person, place))
        }
        if not users and person.email:
            users = set(self._vouched.get((Field.EMAIL, person.email.casefold()), ()))
        if not users and person.username:
            named = self._vouched.get((Field.USERNAME, person.username.casefold()), ())
            users = {user for user in named if _is_named_alike(person, user)}
        return users.pop() if len(users) == 1 else None


def _is_named_alike(person: Person, user: User) -> bool:
    return not person.name or name_key(person.name) == name_key(user.name)
