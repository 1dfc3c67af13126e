"""Making, finding and revoking API tokens."""

import hashlib
import secrets
from collections.abc import Collection
from typing import Any
from uuid import UUID, uuid4

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.api.models import Token
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Course

MAX_TOKENS = 50


def tokens_of(user: User) -> QuerySet[Token]:
    return user.tokens.filter(revoked_at=None)


@transaction.atomic
def create_token(
    user: User,
    name: str,
    *,
    can_write: bool = True,
    courses: Collection[Course] | None = None,
    form_id: UUID | None = None,
) -> tuple[Token, str]:
    """Return the token and its secret, which cannot be read again. Without `courses` it covers them all."""
    # The two requests of a double click take turns.
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    if form_id and Token.objects.filter(form_id=form_id).exists():
        message = "This form has made its token already. If you did not copy it, revoke it and make another."
        raise Refused(message, code="resent")
    if tokens_of(user).count() >= MAX_TOKENS:
        raise Refused(f"An account may have {MAX_TOKENS} tokens. Revoke one first.", code="too_many_tokens")
    secret = f"mg_{secrets.token_hex(32)}"
    token = Token(
        user=user,
        name=name,
        digest=_digest(secret),
        can_write=can_write,
        all_courses=courses is None,
        form_id=form_id or uuid4(),
    )
    token.clean_fields()
    token.save()
    token.courses.set(courses or ())
    return token, secret


def find_token(secret: str) -> Token | None:
    live = Token.objects.filter(revoked_at=None, user__is_active=True)
    return live.select_related("user").filter(digest=_digest(secret)).first()


def note_use(token: Token) -> None:
    if token.last_used_on != (today := timezone.now().date()):
        Token.objects.filter(pk=token.pk).update(last_used_on=today)


def revoke_token(user: User, token_id: int) -> None:
    """The row stays, so that resending the form that made it makes no other."""
    token = get_object_or_404(user.tokens, pk=token_id)
    tokens_of(user).filter(pk=token.pk).update(revoked_at=timezone.now())


def revoke_all(user: User, **_: Any) -> None:
    tokens_of(user).update(revoked_at=timezone.now())


def _digest(secret: str) -> str:
    # The secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()
