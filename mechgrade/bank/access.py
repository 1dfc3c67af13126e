"""Who may see which problems. The bank shows keys, so students never browse it."""

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from mechgrade.accounts.models import User
from mechgrade.bank.models import StoredProblem

MAX_SEARCH_WORDS = 20


def problems_for(
    user: User, *, search: str = "", topic: str = "", difficulty: str = "", type: str = "", tag: str = ""
) -> QuerySet[StoredProblem]:
    """The built-in, shared and own problems that match every filter given."""
    if not user.can_teach:
        raise PermissionDenied("Only instructors can browse the problem bank.")
    found = StoredProblem.objects.filter(Q(owner=None) | Q(shared=True) | Q(owner=user))
    if "\0" in search + topic + difficulty + type + tag:
        # PostgreSQL raises on this character, and no problem holds one.
        return found.none()
    filters = {"topic": topic, "difficulty": difficulty, "type": type, "tags__name": tag}
    found = found.filter(**{field: value for field, value in filters.items() if value})
    for word in search.casefold().split()[:MAX_SEARCH_WORDS]:
        found = found.filter(search_text__contains=word)
    return found.prefetch_related("tags")


def get_problem(user: User, slug: str) -> StoredProblem:
    return get_object_or_404(problems_for(user), slug=slug)
