"""Sending what is in the outbox. A message may arrive twice, but none is lost without a line in the log."""

import base64
import hmac
import time
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from mechgrade.api.models import Delivery, DeliveryStatus, Webhook
from mechgrade.api.webhooks import targets
from mechgrade.api.webhooks.outbox import DELIVER_TASK
from mechgrade.core.workers import wake_worker

BACK_OFF = [timedelta(minutes=minutes) for minutes in (0.25, 1, 5, 30, 120, 360, 720, 1440)]
GIVE_UP_AFTER = timedelta(days=3)
LOG_KEPT_FOR = timedelta(days=30)
TRIES_LOGGED = 30
# One worker may be doing everything, so a turn is short and a silent server is left alone for a while.
TURN_SECONDS = 2.0
REST = timedelta(minutes=1)
ABANDONED_AFTER = timedelta(minutes=2)


def deliver(webhook_id: int) -> bool:
    """Send a webhook's due messages, oldest first, for one turn. Returns whether it wants another."""
    due = _due().filter(webhook=webhook_id).select_related("webhook").order_by("due_at", "pk")
    webhook = Webhook.objects.filter(pk=webhook_id)
    if not due.exists() or not webhook.filter(_is_free()).update(busy_until=timezone.now() + ABANDONED_AFTER):
        return False
    turn_ends = time.monotonic() + TURN_SECONDS
    while time.monotonic() < turn_ends and (delivery := due.first()):
        if _try(delivery) is None:
            webhook.update(busy_until=timezone.now() + REST)
            return False
    webhook.update(busy_until=None)
    return _due().filter(webhook=webhook_id).exists()


def signature(secret: str, message_id: str, timestamp: str, body: bytes) -> str:
    """As the Standard Webhooks specification has it."""
    key = base64.b64decode(secret.removeprefix("whsec_"))
    digest = hmac.digest(key, f"{message_id}.{timestamp}.".encode() + body, "sha256")
    return f"v1,{base64.b64encode(digest).decode()}"


def retire_old() -> None:
    now = timezone.now()
    stale = Delivery.objects.filter(status=DeliveryStatus.PENDING, queued_at__lt=now - GIVE_UP_AFTER)
    if stale.exists():
        stale.update(status=DeliveryStatus.FAILED, due_at=None)
    if (old := Delivery.objects.filter(queued_at__lt=now - LOG_KEPT_FOR)).exists():
        old.delete()


def announce_due() -> None:
    waiting = Webhook.objects.filter(_is_free(), pk__in=_due().values("webhook"))
    for webhook_id in waiting.values_list("pk", flat=True):
        if not wake_worker(DELIVER_TASK, webhook_id):
            return


def _due() -> QuerySet[Delivery]:
    pending = Delivery.objects.filter(status=DeliveryStatus.PENDING, webhook__in=Webhook.objects.live())
    return pending.filter(due_at__lte=timezone.now())


def _is_free() -> Q:
    return Q(busy_until=None) | Q(busy_until__lte=timezone.now())


def _try(delivery: Delivery) -> int | None:
    """Returns the status of the answer, if there was one."""
    now, body, message_id = timezone.now(), delivery.body.encode(), str(delivery.message_id)
    timestamp = str(int(now.timestamp()))
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "MechGrade",
        "Webhook-Id": message_id,
        "Webhook-Timestamp": timestamp,
        "Webhook-Signature": signature(delivery.webhook.secret, message_id, timestamp, body),
    }
    status = None
    try:
        status = targets.post(delivery.webhook.url, body, headers)
    except targets.Unreachable as unreachable:
        error = str(unreachable)
    else:
        not_followed = ", and redirects are not followed" if 300 <= status < 400 else ""
        error = "" if 200 <= status < 300 else f"It answered {status}{not_followed}."
    if not error:
        outcome, due_at = DeliveryStatus.DELIVERED, None
    elif delivery.failures < len(BACK_OFF):
        outcome, due_at = DeliveryStatus.PENDING, timezone.now() + BACK_OFF[delivery.failures]
    else:
        outcome, due_at = DeliveryStatus.FAILED, None
    log = [*delivery.log, {"at": now.isoformat(), "status": status, "error": error}][-TRIES_LOGGED:]
    Delivery.objects.filter(pk=delivery.pk).update(
        status=outcome, due_at=due_at, failures=delivery.failures + bool(error), log=log
    )
    return status
