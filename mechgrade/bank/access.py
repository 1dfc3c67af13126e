"""Who may see which problems. The bank shows keys, so students never browse it."""

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from mechgrade.accounts.models import User
from mechgrade.bank.models import StoredProblem

MAX_SEARCH_WORDS = 20


def can_browse(user: User) -> bool:
    return user.can_teach or StoredProblem.objects.filter(_by_own_instructors(user)).exists()


def sets_work(user: User) -> bool:
    return user.enrolments.filter(dropped_at=None, role="instructor").exists()


def problems_for(
    user: User, *, search: str = "", topic: str = "", difficulty: str = "", type: str = "", tag: str = ""
) -> QuerySet[StoredProblem]:
    """The problems that the user may see and that match every filter given.

    A course's staff see what its instructors wrote. Only those who may create courses see the built-in
    and shared problems too, since an assistant may be a student elsewhere.
    """
    if not can_browse(user):
        raise PermissionDenied("Only instructors can browse the problem bank.")
    visible = _by_own_instructors(user)
    if user.can_teach:
        visible |= Q(owner=None) | Q(shared=True) | Q(owner=user)
    found = StoredProblem.objects.filter(visible)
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


def _by_own_instructors(user: User) -> Q:
    # The roles are spelt out because courses import the bank.
    staffed = user.enrolments.filter(dropped_at=None, role__in=("instructor", "assistant")).values("course")
    instructors = User.objects.filter(
        enrolments__course__in=staffed, enrolments__role="instructor", enrolments__dropped_at=None
    )
    return Q(owner__in=instructors)
