"""Telling the workers that there is work. The work itself is in the database, so a message may be lost."""

import logging
from functools import partial

from django.db import transaction

from mechgrade.celery import app

logger = logging.getLogger(__name__)


def wake_worker(task: str, *ids: int) -> bool:
    """Returns whether the broker took the message. Nobody waits for one that is down: a sweep tries again."""
    try:
        app.send_task(task, list(ids), retry=False, ignore_result=True)
    except Exception as error:
        fields = {"waiting_task": task, "ids": list(ids)}
        logger.warning("A task waits for the broker: %r", error, extra={"fields": fields})
        return False
    return True


def wake_worker_on_commit(task: str, *ids: int) -> None:
    """A worker that was woken sooner would not yet see the work."""
    transaction.on_commit(partial(wake_worker, task, *ids))
