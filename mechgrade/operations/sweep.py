import sqlite3
from contextlib import closing

from django.conf import settings
from django.contrib.sessions.models import Session
from django.utils import timezone

from mechgrade.operations.tasks import send_heartbeat


def delete_expired_sessions() -> None:
    """Django leaves them for ever, and they can hold typed answers."""
    expired = Session.objects.filter(expire_date__lt=timezone.now())
    if expired.exists():
        expired.delete()


def prune_delivered_messages() -> None:
    """The SQLite transport only hides a message that it has delivered."""
    if settings.BROKER_FILE is None or not settings.BROKER_FILE.exists():
        return
    with closing(sqlite3.connect(settings.BROKER_FILE, timeout=10)) as broker, broker:
        if broker.execute("SELECT 1 FROM sqlite_master WHERE name = 'kombu_message'").fetchall():
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")


CHORES = [send_heartbeat, delete_expired_sessions, prune_delivered_messages]
