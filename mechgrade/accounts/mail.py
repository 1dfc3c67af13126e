"""Links by mail. They wait in the database, and get their secrets only when a worker sends them."""

import logging
import smtplib
import time
from collections.abc import Sequence
from datetime import timedelta

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.db.models import Q, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone

from mechgrade.accounts import links
from mechgrade.accounts.models import Link, User
from mechgrade.accounts.site import site_url
from mechgrade.accounts.throttle import RESETS_OF_ACCOUNT
from mechgrade.core.workers import wake_worker

logger = logging.getLogger(__name__)

TASK = "mechgrade.send_links"
MAX_FAILURES = 6
_RETRY_AFTER = timedelta(minutes=2)
# The worker also marks answers, so it turns to other jobs this often.
_SECONDS_AT_A_TIME = 5
_ACCOUNTS_PER_ADDRESS = 5


def queue(users: Sequence[User], by: User | None) -> int:
    """Mail a link to each user who has an address and none waiting. Returns how many that is."""
    waiting = set(Link.objects.exclude(mail_due_at=None).values_list("user", flat=True))
    outbox = []
    for user in users:
        if user.email and user.pk not in waiting:
            link = links.unsaved_link(user, by)
            link.mail_to, link.mail_due_at = user.email, timezone.now()
            outbox.append(link)
    Link.objects.bulk_create(outbox)
    transaction.on_commit(announce)
    return len(outbox)


def request_reset(who: str) -> None:
    """Tells the caller nothing, so that nobody learns who has an account."""
    named = User.objects.filter(Q(username__iexact=who) | Q(email__iexact=who), is_active=True)
    for user in named.order_by("-email_is_confirmed", "pk")[:_ACCOUNTS_PER_ADDRESS]:
        if RESETS_OF_ACCOUNT.count(str(user.pk)) >= RESETS_OF_ACCOUNT.most:
            continue
        RESETS_OF_ACCOUNT.record(str(user.pk))
        if user.has_usable_password():
            queue([user], by=None)
        elif user.is_unclaimed and (invitation := user.links.exclude(issued_by=None).last()):
            # The address is the inviter's word, so the new link has only the inviter's authority.
            queue([user], by=invitation.issued_by)


def announce() -> None:
    if settings.SENDS_MAIL and _due().exists():
        wake_worker(TASK)


def send_due() -> None:
    """Send for a few seconds. A message that fails is tried again later, at ever longer intervals."""
    stop_at, connection = time.monotonic() + _SECONDS_AT_A_TIME, get_connection()
    try:
        while time.monotonic() < stop_at and (link := _due().select_related("user", "issued_by").first()):
            path = links.give_secret(link)
            # Claimed by moving it on, so that two workers do not both send it and a killed one loses nothing.
            retry_at = timezone.now() + _RETRY_AFTER * 2**link.mail_failures
            if not _due().filter(pk=link.pk).update(digest=link.digest, mail_due_at=retry_at):
                continue
            stored = Link.objects.filter(pk=link.pk)
            try:
                connection.open()
                connection.send_messages([_message(link, site_url() + path)])
            except (OSError, ValueError) as error:
                logger.warning("Link %s could not be mailed: %s", link.pk, error)
                failures = link.mail_failures + 1
                stored.update(
                    mail_failures=failures, mail_due_at=retry_at if failures < MAX_FAILURES else None
                )
                if not isinstance(error, smtplib.SMTPRecipientsRefused | ValueError):
                    return
            else:
                stored.update(mail_due_at=None, mail_failures=0)
    finally:
        connection.fail_silently = True
        connection.close()
    announce()


def _due() -> QuerySet[Link]:
    # Someone is waiting for a reset, which expires sooner than a class's invitations.
    now = timezone.now()
    return Link.objects.filter(mail_due_at__lte=now, expires_at__gt=now).order_by("expires_at")


def _message(link: Link, url: str) -> EmailMessage:
    is_invitation = link.user is not None and link.user.is_unclaimed
    subject = "Your invitation to MechGrade" if is_invitation else "Choose a new MechGrade password"
    body = render_to_string(
        "accounts/link_mail.txt", {"link": link, "url": url, "is_invitation": is_invitation}
    )
    return EmailMessage(subject, body, to=[link.mail_to])
