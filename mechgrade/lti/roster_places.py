"""Giving someone from an LMS the place that a roster has already made for them.

Only the place passes to them, never an account, and only a place whose account nobody has used.
"""

from collections import Counter
from collections.abc import Iterable

from mechgrade.accounts.models import User
from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.lti.protocol.claims import Person
from mechgrade.rosters import parsing
from mechgrade.rosters.access import people_of
from mechgrade.rosters.columns import Field
from mechgrade.rosters.duplicates import differ
from mechgrade.rosters.matching import Places, name_key
from mechgrade.rosters.models import Entry


def places_awaiting(course: Course, people: Iterable[Person]) -> dict[str, Enrolment]:
    """By subject. A place that two people fit goes to neither, and so with a person who fits two."""
    unused = people_of(course).filter(
        dropped_at=None, user__last_login=None, user__lti_identities=None, lti_memberships=None
    )
    places = Places(each for each in unused if each.user.is_unclaimed)
    fits = {person.subject: _fitting(places, person) for person in people if not person.is_test_user}
    claims = Counter(place for found in fits.values() for place in found)
    return {subject: found[0] for subject, found in fits.items() if len(found) == 1 == claims[found[0]]}


def hand_over(place: Enrolment, user: User) -> None:
    """The place keeps its section, its extensions and any marks from paper."""
    unused = place.user
    if not Enrolment.objects.filter(pk=place.pk, user=unused, user__last_login=None).update(user=user):
        return
    # Or the instructor could have a link that sets this account's password.
    Entry.objects.filter(enrolment=place).update(made_account=False)
    if not unused.can_teach and not unused.enrolments.exists():
        unused.delete()


def _fitting(places: Places, person: Person) -> list[Enrolment]:
    row = parsing.Person(
        0,
        email=person.email,
        username=person.username,
        student_id=person.student_id,
        external_id=person.external_id,
    )
    return [
        place
        for place, shared in places.sharing_an_identifier(row).items()
        if _is_sure(person, place, shared)
    ]


def _is_sure(person: Person, place: Enrolment, shared: list[Field]) -> bool:
    """People can edit their own name, email address and ID in some LMSs, so one of those is too little."""
    is_staff = person.role != Role.STUDENT
    logins = {each.casefold() for each in (person.username, place.login) if each}
    if is_staff != place.is_staff or len(logins) > 1 or differ(person.student_id, place.student_id):
        return False
    # With no login from the roster, the account's username is one that was made up here.
    agreeing = [field for field in shared if field != Field.USERNAME or place.login]
    if Field.USERNAME in agreeing or len(agreeing) > 1:
        return True
    if not place.user.name:
        return agreeing == [Field.EMAIL]
    return bool(agreeing) and name_key(person.full_name) == name_key(place.user.name)
