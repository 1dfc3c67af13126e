"""The heartbeat, which shows that sweeps happen and that messages get through to a worker."""

import logging
from typing import Any

from celery.signals import worker_ready
from django.contrib.sessions.models import Session
from django.dispatch import receiver
from django.utils import timezone

from mechgrade.celery import app
from mechgrade.grading.sweeper import sweeping
from mechgrade.operations.models import Heartbeat

logger = logging.getLogger(__name__)

HEARTBEAT_TASK = "mechgrade.heartbeat"


@app.task(name=HEARTBEAT_TASK)  # type: ignore[untyped-decorator]
def heartbeat() -> None:
    Heartbeat.objects.update_or_create(pk=1, defaults={"heard_at": timezone.now()})


@receiver(sweeping)
def send_heartbeat(**_: Any) -> None:
    try:
        app.send_task(HEARTBEAT_TASK, retry=False, ignore_result=True)
    except Exception as error:
        logger.warning("The heartbeat could not be sent: %r", error)


# The scheduler's first sweep is half a minute away.
worker_ready.connect(send_heartbeat)


@receiver(sweeping)
def delete_expired_sessions(**_: Any) -> None:
    """Django leaves them for ever, and they can hold typed answers."""
    expired = Session.objects.filter(expire_date__lt=timezone.now())
    if expired.exists():
        expired.delete()
