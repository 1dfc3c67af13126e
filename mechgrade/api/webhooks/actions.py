"""Reaching and changing webhooks, from the pages and the API alike. They are for a course's instructors."""

from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.api import withheld
from mechgrade.api.models import Delivery, DeliveryStatus, Event, Webhook
from mechgrade.api.webhooks import outbox
from mechgrade.api.webhooks.targets import Unreachable, checked_target
from mechgrade.core.errors import Refused
from mechgrade.core.workers import wake_worker_on_commit
from mechgrade.courses.access import INSTRUCTORS, get_course
from mechgrade.courses.models import Course, Enrolment

MAX_WEBHOOKS = 10
PING = "ping"


def get_webhook(user: User, webhook_id: int) -> tuple[Webhook, Enrolment]:
    webhook = get_object_or_404(Webhook, pk=webhook_id)
    webhook.course, member = get_course(user, webhook.course_id, INSTRUCTORS)
    return webhook, member


def get_delivery(user: User, delivery_id: int) -> tuple[Delivery, Enrolment]:
    delivery = get_object_or_404(Delivery, pk=delivery_id)
    delivery.webhook, member = get_webhook(user, delivery.webhook_id)
    return delivery, member


def new_webhook(course: Course, *, url: str, events: Collection[str], by: User) -> Webhook:
    """The slow half of adding one, which looks the name up and writes nothing. Each delivery checks again."""
    try:
        checked_target(url)
    except Unreachable as error:
        raise ValidationError({"url": ValidationError(str(error), code="unusable_address")}) from None
    return Webhook(course=course, url=url, events=[e for e in Event.values if e in events], created_by=by)


@transaction.atomic
def save_webhook(webhook: Webhook) -> Webhook:
    others = Course.objects.select_for_update(no_key=True).get(pk=webhook.course_id).webhooks
    if others.filter(url=webhook.url).exists():
        raise Refused({"url": ValidationError("This course has a webhook for that address.", code="taken")})
    if others.count() >= MAX_WEBHOOKS:
        raise Refused(f"A course may have {MAX_WEBHOOKS} webhooks.", code="too_many_webhooks")
    webhook.save()
    if Event.SCORE_CHANGED in webhook.events:
        withheld.remember_all(webhook.course, timezone.now())
    return webhook


def delete_webhook(webhook: Webhook) -> None:
    """Its outbox and its log go with it."""
    webhook.delete()


@transaction.atomic
def ping(webhook: Webhook) -> Delivery:
    """Send a message that says nothing, to try the address. One that is waiting already will do."""
    waiting = webhook.deliveries.filter(event=PING, status=DeliveryStatus.PENDING, failures=0).first()
    return waiting or outbox.queue(webhook, PING, {})


@transaction.atomic
def send_again(delivery: Delivery) -> None:
    delivery.status, delivery.failures = DeliveryStatus.PENDING, 0
    delivery.due_at = delivery.queued_at = timezone.now()
    delivery.save(update_fields=["status", "failures", "due_at", "queued_at"])
    wake_worker_on_commit(outbox.DELIVER_TASK, delivery.webhook_id)
