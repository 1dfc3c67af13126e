"""Places that look like one person. A likeness only ever raises a question: it hands over nothing."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from mechgrade.courses.models import Course, Enrolment
from mechgrade.rosters.matching import listed_email, name_key, same_id
from mechgrade.rosters.parsing import Person

STUDENT_ID, EMAIL, USERNAME, NAME = "student ID", "email", "username", "name"
# More than this with one name or address is a placeholder, and would make pairs by the thousand.
_MOST_ALIKE = 10


@dataclass(frozen=True)
class Pair:
    keep: Enrolment
    duplicate: Enrolment
    reasons: list[str]
    """What the two have in common."""


class Likenesses:
    def __init__(self, places: Iterable[Enrolment]) -> None:
        self._having: dict[tuple[str, str], list[Enrolment]] = defaultdict(list)
        for place in places:
            for trait in _traits_of(place):
                self._having[trait].append(place)

    def of_person(self, person: Person) -> dict[Enrolment, list[str]]:
        traits = _traits(person.name, person.student_id, [person.email], [person.username])
        return self._sharing(traits, person.student_id, person.external_id)

    def of_place(self, place: Enrolment) -> dict[Enrolment, list[str]]:
        found = self._sharing(_traits_of(place), place.student_id, place.external_id)
        return {other: reasons for other, reasons in found.items() if other != place}

    def _sharing(
        self, traits: Iterable[tuple[str, str]], student_id: str, external_id: str
    ) -> dict[Enrolment, list[str]]:
        found: dict[Enrolment, list[str]] = defaultdict(list)
        for trait in traits:
            alike = self._having.get(trait, [])
            for place in alike if len(alike) <= _MOST_ALIKE else []:
                is_other = differ(student_id, place.student_id) or differ(external_id, place.external_id)
                if not (is_other and trait[0] == NAME) and trait[0] not in found[place]:
                    found[place].append(trait[0])
        return dict(found)


def likely_duplicates(course: Course) -> list[Pair]:
    """Among current students. Two with different IDs are two people."""
    students = list(course.students().select_related("entry"))
    likenesses = Likenesses(students)
    pairs = []
    for place in students:
        for other, reasons in likenesses.of_place(place).items():
            is_other = differ(place.student_id, other.student_id) or differ(
                place.external_id, other.external_id
            )
            if place.pk < other.pk and not is_other:
                keep, duplicate = sorted((place, other), key=_is_better_kept, reverse=True)
                pairs.append(Pair(keep, duplicate, reasons))
    return pairs


def differ(one_id: str, other_id: str) -> bool:
    return bool(one_id and other_id) and not same_id(one_id, other_id)


def _is_better_kept(place: Enrolment) -> tuple[bool, bool]:
    """The roster's place first, as its details are the registrar's."""
    return bool(listed_email(place) or place.login or place.external_id), bool(place.student_id)


def _traits_of(place: Enrolment) -> list[tuple[str, str]]:
    user = place.user
    return _traits(
        user.name, place.student_id, [user.email, listed_email(place)], [user.username, place.login]
    )


def _traits(name: str, student_id: str, emails: list[str], usernames: list[str]) -> list[tuple[str, str]]:
    traits = [
        (STUDENT_ID, student_id.lstrip("0")),
        *((EMAIL, each) for each in emails),
        *((USERNAME, each) for each in usernames),
        *((NAME, each) for each in _spellings(name)),
    ]
    return list(dict.fromkeys((what, value.casefold()) for what, value in traits if value))


def _spellings(name: str) -> Iterator[str]:
    """In any order, and with or without middle names."""
    yield " ".join(name_key(name))
    words = re.sub(r"[^\w ]", "", unicodedata.normalize("NFKD", name.casefold()).replace("-", " ")).split()
    if len(words) > 2 and "," not in name:
        yield " ".join(sorted((words[0], words[-1])))
