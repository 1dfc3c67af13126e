"""What a worker does for the LMSs, a little at a time."""

from typing import Any

from django.utils import timezone

from mechgrade.lti import handshake, passback, syncing
from mechgrade.lti.models import RegistrationLink, SigningKey
from mechgrade.lti.waking import wake_worker


def do_next() -> bool:
    """Returns whether there was anything to do."""
    synced, sent = syncing.sync_next(), passback.send_next()
    return synced or sent


def sweep(**_: Any) -> None:
    if syncing.due_contexts().exists() or passback.due_line_items().exists():
        wake_worker()
    now = timezone.now()
    for expired in (
        handshake.forgotten_launches(),
        RegistrationLink.objects.filter(expires_at__lt=now),
        SigningKey.objects.filter(published_until__lt=now),
    ):
        # Deleting nothing would still take SQLite's one write lock.
        if expired.exists():
            expired.delete()
