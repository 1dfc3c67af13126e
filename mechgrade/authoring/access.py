"""Who may write problems. A draft is its author's alone, and only they change what they published."""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from mechgrade.accounts.models import User
from mechgrade.authoring.models import Draft
from mechgrade.bank.access import get_problem
from mechgrade.bank.models import ProblemVersion, StoredProblem


def require_author(user: User) -> None:
    if not user.can_teach:
        raise PermissionDenied("Only instructors can write problems.")


def drafts_of(user: User) -> QuerySet[Draft]:
    require_author(user)
    return user.drafts.filter(discarded_at=None)


def get_draft(user: User, draft_id: int) -> Draft:
    """A discarded one too: it may still be open in a tab, and saving it brings it back."""
    require_author(user)
    return get_object_or_404(user.drafts, pk=draft_id)


def get_own_problem(user: User, slug: str) -> StoredProblem:
    problem = get_problem(user, slug)
    if problem.owner_id != user.pk:
        raise PermissionDenied("Only its author can change this problem. You can copy it.")
    return problem


def get_version(user: User, slug: str, number: int) -> ProblemVersion:
    return get_object_or_404(get_problem(user, slug).versions, number=number)
