"""Telling a worker that something is due. What is due is in the database, so a message may be lost."""

import logging

from django.db import transaction

from mechgrade.celery import app

logger = logging.getLogger(__name__)

TASK = "mechgrade.lti_work"


def wake_worker() -> None:
    transaction.on_commit(_send)


def _send() -> None:
    try:
        app.send_task(TASK, retry=False, ignore_result=True)
    except Exception as error:
        logger.warning("Work for an LMS waits for the broker: %r", error)
