"""One-time links: to make the first administrator, to accept an invitation, and to reset a password."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.dispatch import Signal
from django.urls import reverse
from django.utils import timezone

from mechgrade.accounts.actions import new_user, save_new_user, update_user
from mechgrade.accounts.models import Link, User
from mechgrade.core.errors import Refused

INVITATION_LASTS = timedelta(days=14)
RESET_LASTS = timedelta(days=1)

# With `user`, for apps that give other ways in to an account.
shutting_out = Signal()


def unsaved_link(user: User | None, by: User | None) -> Link:
    lasts = INVITATION_LASTS if user and user.is_unclaimed else RESET_LASTS
    stamp = user.get_session_auth_hash() if user else ""
    return Link(user=user, issued_by=by, password_stamp=stamp, expires_at=timezone.now() + lasts)


def give_secret(link: Link) -> str:
    """Returns the link's path, which cannot be read again."""
    secret = secrets.token_hex(20)
    link.digest = _digest(secret)
    return reverse("rosters:link" if link.user else "accounts:set-up", args=[secret])


def issue(users: Sequence[User], by: User | None) -> list[str]:
    """A path for each. Earlier links go on working until one is used, as they may be on their way."""
    links = [unsaved_link(user, by) for user in users]
    paths = [give_secret(link) for link in links]
    Link.objects.bulk_create(links)
    return paths


@transaction.atomic
def issue_set_up() -> str | None:
    """The path that makes the first administrator, or None if there is one. It replaces any earlier path."""
    Link.objects.filter(user=None).delete()
    if _has_administrator():
        return None
    link = unsaved_link(None, None)
    path = give_secret(link)
    link.save()
    return path


def find(secret: str) -> Link | None:
    live = Link.objects.filter(expires_at__gt=timezone.now()).select_related("user", "issued_by")
    link = live.filter(digest=_digest(secret)).first()
    if link is None or link.user is None:
        return None if _has_administrator() else link
    is_current = link.user.is_active and link.password_stamp == link.user.get_session_auth_hash()
    return link if is_current else None


def spend(link: Link) -> None:
    """Within the transaction that acts on the link. Of two requests at once, only one deletes the row."""
    if not Link.objects.filter(pk=link.pk).delete()[0]:
        raise Refused("This link has just been used.", code="spent")
    Link.objects.filter(user=link.user).delete()


def create_first_administrator(link: Link, *, username: str, password: str, name: str, email: str) -> User:
    user = new_user(username, password, name=name, email=email, is_superuser=True, is_instructor=True)
    with transaction.atomic():
        spend(link)
        return save_new_user(user)


def choose_password(link: Link, user: User, *, password: str, email: str) -> None:
    """Whoever had the account before is shut out: its sessions and API tokens end."""
    user.set_password(password)
    with transaction.atomic():
        spend(link)
        update_user(user, password=user.password, email=email)
        # A link passed on by hand may have reached somebody other than the address's owner.
        update_user(user, email_is_confirmed=bool(email) and link.mail_to.lower() == email.lower())
        shutting_out.send(User, user=user)


def delete_expired() -> None:
    expired = Link.objects.filter(expires_at__lt=timezone.now())
    if expired.exists():
        expired.delete()


def _has_administrator() -> bool:
    return User.objects.filter(is_superuser=True, is_active=True).exists()


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
