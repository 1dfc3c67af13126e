"""One steady role, from an LMS whose launches and class list disagree. Nothing here saves.

| In Moodle | Launches as | Is listed as |
|---|---|---|
| Teacher | Instructor | Instructor |
| Teacher who has switched role to student | Learner | Instructor |
| Non-editing teacher | Instructor | Learner |
| Student | Learner | Learner |
"""

from dataclasses import dataclass
from datetime import timedelta

from django.utils import timezone

from mechgrade.courses.models import Role
from mechgrade.lti.models import Membership
from mechgrade.lti.protocol.claims import Person

# A switch of role ends with the LMS's session. Where no class list settles it, one that lasts is a demotion.
LONGEST_SWITCH = timedelta(hours=12)
VISIT_LASTS = timedelta(days=1)
_STAFF = (Role.INSTRUCTOR, Role.ASSISTANT)


@dataclass(frozen=True)
class Listing:
    """What the class list says of one person at the moment of their launch."""

    role: Role | None


def hear_list(member: Membership, role: Role) -> None:
    has_changed = member.listed_as not in ("", role) or (member.learner_since and role == Role.STUDENT)
    if has_changed or member.launched_as == Role.STUDENT:
        # What earlier launches said is out of date, or adds nothing.
        member.launched_as = ""
    member.listed_as, member.learner_since = role, None
    member.role = _agreed(member)


def hear_launch(member: Membership, person: Person, role: Role, listing: Listing | None) -> None:
    now = timezone.now()
    if listing and listing.role:
        hear_list(member, listing.role)
    if role == Role.STUDENT and (member.role == Role.INSTRUCTOR or member.listed_as in _STAFF):
        if listing and listing.role:
            return
        member.learner_since = member.learner_since or now
        if now - member.learner_since < LONGEST_SWITCH:
            return
        member.listed_as = ""
    may_be_unlisted = role in _STAFF and (person.administers_lms or listing == Listing(None))
    member.visits_until = now + VISIT_LASTS if may_be_unlisted else None
    member.launched_as, member.learner_since = role, None
    member.role = _agreed(member)


def is_news(member: Membership | None, launched_as: Role) -> bool:
    """Whether the class list is needed to tell what this launch means."""
    if member is None or not member.listed_as:
        return launched_as != Role.STUDENT or (member is not None and member.role == Role.INSTRUCTOR)
    return launched_as not in (member.listed_as, member.launched_as)


def is_visiting(member: Membership) -> bool:
    """The LMS's administrators and managers can teach in a course without being on its list."""
    return not member.listed_as and member.visits_until is not None and member.visits_until > timezone.now()


def _agreed(member: Membership) -> Role:
    """Each of the two can call an assistant something else, but neither calls a student staff."""
    said = {member.launched_as, member.listed_as} - {""}
    return Role(said.pop()) if len(said) == 1 else Role.ASSISTANT
