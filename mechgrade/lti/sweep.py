from django.utils import timezone

from mechgrade.core.workers import wake_worker
from mechgrade.lti import handshake, passback, syncing
from mechgrade.lti.models import RegistrationLink, SigningKey
from mechgrade.lti.outbox import LTI_TASK


def announce_due() -> None:
    if syncing.due_contexts().exists() or passback.due_line_items().exists():
        wake_worker(LTI_TASK)


def delete_expired() -> None:
    now = timezone.now()
    for expired in (
        handshake.forgotten_launches(),
        RegistrationLink.objects.filter(expires_at__lt=now),
        SigningKey.objects.filter(published_until__lt=now),
    ):
        # Deleting nothing would still take SQLite's one write lock.
        if expired.exists():
            expired.delete()


CHORES = [announce_due, delete_expired]
