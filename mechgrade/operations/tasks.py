"""The sweep's task, and the heartbeat, which shows that sweeps happen and that messages reach a worker."""

from typing import Any

from celery.signals import worker_ready
from django.utils import timezone

from mechgrade.celery import app
from mechgrade.core.sweep import sweep
from mechgrade.core.workers import wake_worker
from mechgrade.operations.models import Heartbeat

HEARTBEAT_TASK = "mechgrade.heartbeat"


@app.task(name="mechgrade.sweep")  # type: ignore[untyped-decorator]
def run_sweep() -> None:
    sweep()


@app.task(name=HEARTBEAT_TASK)  # type: ignore[untyped-decorator]
def heartbeat() -> None:
    Heartbeat.objects.update_or_create(pk=1, defaults={"heard_at": timezone.now()})


def send_heartbeat(**_: Any) -> None:
    wake_worker(HEARTBEAT_TASK)


# The scheduler's first sweep is half a minute away.
worker_ready.connect(send_heartbeat)
