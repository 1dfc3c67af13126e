"""What an LMS knows a student by, and which of those columns can match a whole file."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from mechgrade.courses.models import Enrolment
from mechgrade.rosters.matching import listed_email

# An account that is made for someone from an LMS gets such a name, which the LMS has never heard of.
_INVENTED = re.compile("lms-[0-9a-f]{12}")


def username(student: Enrolment) -> str:
    """The one that they sign in with here, or for an account without one, the LMS's."""
    return student.login if _INVENTED.fullmatch(student.user.username) else student.user.username


def login(student: Enrolment) -> str:
    return student.login or username(student)


def name(student: Enrolment) -> str:
    """An LMS may be set to send neither a name nor a username."""
    return student.user.name or username(student) or f"No name (enrolment {student.pk})"


def email(student: Enrolment) -> str:
    return listed_email(student) or student.user.email


def last_and_first(student: Enrolment) -> tuple[str, str]:
    """Without a roster's word for it, the last word is taken as the surname."""
    if student.sort_name:
        last, _, first = student.sort_name.partition(", ")
    else:
        first, _, last = (student.user.name or login(student)).rpartition(" ")
    return last, first


def faults(values: Sequence[str]) -> list[str]:
    """For each cell of a matching column, why it names nobody for certain, or else nothing."""
    counts = Counter(value.casefold() for value in values)
    return ["empty" if not value else "shared" if counts[value.casefold()] > 1 else "" for value in values]


def reason(fault: str, heading: str) -> str:
    return f"has no {heading}" if fault == "empty" else f"has the same {heading} as somebody else"


def best_column(columns: Mapping[str, Sequence[str]]) -> str:
    """The first of those that match the most rows."""
    return max(columns, key=lambda key: faults(columns[key]).count(""))
