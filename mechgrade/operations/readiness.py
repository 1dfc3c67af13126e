"""Whether the database, the broker and a worker are all there. The answer never takes long."""

import logging
import sqlite3
import threading
import time
from collections.abc import Callable
from contextlib import closing
from datetime import timedelta

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from mechgrade.celery import app
from mechgrade.core.storage import is_out_of_space
from mechgrade.operations.models import Heartbeat
from mechgrade.operations.writability import check_writable

logger = logging.getLogger(__name__)

OK, UNAVAILABLE, UNKNOWN = "ok", "unavailable", "unknown"
FULL, UNWRITABLE = "full", "unwritable"
PATIENCE_SECONDS = 2
SILENCE_ALLOWED = timedelta(seconds=90)


class _Probe(threading.Thread):
    """In a thread, because a server that hangs can outlast any of its driver's timeouts."""

    def __init__(self, look: Callable[[], dict[str, str]]) -> None:
        super().__init__(daemon=True)
        self.look = look
        self.found: dict[str, str] = {}

    def run(self) -> None:
        try:
            self.found = self.look()
        except Exception as error:
            logger.warning("A readiness check failed: %r", error)


_probes: dict[Callable[[], dict[str, str]], _Probe] = {}
_starting = threading.Lock()


def readiness() -> dict[str, str]:
    """The worker's heartbeat is kept in the database, so it is unknown while that is down."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    states = {"database": UNAVAILABLE, "broker": UNAVAILABLE, "worker": UNKNOWN}
    for probe in [_started(_look_at_database), _started(_look_at_broker)]:
        probe.join(max(0, deadline - time.monotonic()))
        states |= probe.found
    return states


def _started(look: Callable[[], dict[str, str]]) -> _Probe:
    """Requests share a probe that is still running, so threads do not pile up behind one that hangs."""
    with _starting:
        if look not in _probes or not _probes[look].is_alive():
            _probes[look] = _Probe(look)
            _probes[look].start()
        return _probes[look]


def _look_at_database() -> dict[str, str]:
    with closing(connection):
        is_heard = Heartbeat.objects.filter(heard_at__gt=timezone.now() - SILENCE_ALLOWED).exists()
        found = {"database": OK, "worker": OK if is_heard else UNAVAILABLE}
        try:
            check_writable()
        except (Error, OSError) as error:
            logger.warning("The database cannot be written: %r", error)
            found |= {"database": UNAVAILABLE, "storage": FULL if is_out_of_space(error) else UNWRITABLE}
    return found


def _look_at_broker() -> dict[str, str]:
    if settings.BROKER_FILE:
        address = f"{settings.BROKER_FILE.as_uri()}?mode=rw"
        with closing(sqlite3.connect(address, timeout=PATIENCE_SECONDS, uri=True)) as queue:
            queue.execute("SELECT 1 FROM kombu_queue")
    else:
        with app.connection_for_write(transport_options={"socket_timeout": PATIENCE_SECONDS}) as broker:
            broker.ensure_connection(max_retries=0)
    return {"broker": OK}
