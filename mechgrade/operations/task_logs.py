"""A log line for each task, with the id of the request that led to it."""

import logging
import time
from contextvars import ContextVar
from typing import Any

from celery import signals

from mechgrade.operations.logs import request_id, task_name

logger = logging.getLogger("mechgrade.tasks")

_PERIODIC = ("mechgrade.sweep", "mechgrade.heartbeat")
_started: ContextVar[float] = ContextVar("started")


def _keep_our_logging(**_: Any) -> None:
    """Celery replaces the handlers with its own, unless this signal has a receiver."""
    logging.captureWarnings(True)


def _pass_request_id_on(headers: dict[str, Any], **_: Any) -> None:
    headers["request_id"] = request_id.get()


def _begin(task: Any, **_: Any) -> None:
    request_id.set(getattr(task.request, "request_id", None))
    task_name.set(task.name)
    _started.set(time.perf_counter())


def _end(task: Any, args: list[object], state: str | None, **_: Any) -> None:
    if task.name not in _PERIODIC:
        fields = {
            "ids": [each for each in args if isinstance(each, int)] or None,
            "state": state,
            "ms": round(1000 * (time.perf_counter() - _started.get())),
        }
        logger.info("Task", extra={"fields": fields})
    request_id.set(None)
    task_name.set(None)


signals.setup_logging.connect(_keep_our_logging)
signals.before_task_publish.connect(_pass_request_id_on)
signals.task_prerun.connect(_begin)
signals.task_postrun.connect(_end)
