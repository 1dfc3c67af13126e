"""Who may read what. Guides for staff list laws, mistakes and whole problems, which would help in an exam."""

from collections.abc import Collection

from django.contrib.auth.models import AnonymousUser

from mechgrade.accounts.models import User
from mechgrade.courses.access import STAFF, enrolments_of
from mechgrade.help.library import PUBLIC, documents


def readable_by(user: User | AnonymousUser) -> Collection[str]:
    if not user.is_authenticated:
        return PUBLIC
    if user.can_teach or enrolments_of(user).filter(role__in=STAFF).exists():
        return documents()
    # A student can have an API token.
    return (*PUBLIC, "api")
