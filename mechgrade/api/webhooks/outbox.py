"""Writing messages. Each is stored by the transaction that made it true, and a worker sends it afterwards."""

import json
from collections.abc import Collection, Sequence
from typing import Any

from django.utils import timezone
from rest_framework.utils.encoders import JSONEncoder

from mechgrade.api import withheld
from mechgrade.api.models import Delivery, Event, Webhook
from mechgrade.api.webhooks.messages import JobSerializer, ScoreChangesSerializer
from mechgrade.core.lookups import Lookup
from mechgrade.core.workers import wake_worker_on_commit
from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.grading.models import Job, ScoreChange
from mechgrade.grading.signals import NewScore

DELIVER_TASK = "mechgrade.deliver_webhooks"

_webhooks_of = Lookup(lambda ids: Webhook.objects.filter(course__in=ids).values_list("pk"))


def on_scores_changed(changes: Sequence[NewScore], job: Job | None, **_: Any) -> None:
    webhooks = _listening(Event.SCORE_CHANGED, {change.course_id for change in changes})
    if not webhooks:
        return
    students = Enrolment.objects.filter(is_test=False).in_bulk({change.enrolment_id for change in changes})
    theirs = [
        (change, students[change.enrolment_id]) for change in changes if change.enrolment_id in students
    ]
    hidden = withheld.hidden_among({(change.assignment_id, who) for change, who in theirs}, timezone.now())
    rows = [
        _row(change, student, is_shown=(change.assignment_id, student) not in hidden, became_visible=False)
        for change, student in theirs
    ]
    withheld.remember(row["variant_id"] for row in rows if not row["shown_to_student"])
    _queue_scores(webhooks, rows, job)


def tell_of_visible_scores(assignment: Assignment, last_changes: Sequence[ScoreChange]) -> None:
    rows = []
    for change in last_changes:
        variant = change.variant
        where = (variant.pk, variant.enrolment_id, variant.item_id, assignment.pk, assignment.course_id)
        unchanged = NewScore(*where, before=change.after, after=change.after)
        rows.append(_row(unchanged, variant.enrolment, is_shown=True, became_visible=True))
    _queue_scores(_listening(Event.SCORE_CHANGED, [assignment.course_id]), rows, None)


def _row(change: NewScore, student: Enrolment, *, is_shown: bool, became_visible: bool) -> dict[str, Any]:
    return {
        **change._asdict(),
        "student": student,
        "shown_to_student": is_shown,
        "became_visible": became_visible,
    }


def _queue_scores(webhooks: Sequence[Webhook], rows: Sequence[dict[str, Any]], job: Job | None) -> None:
    for webhook in webhooks:
        if its_own := [row for row in rows if row["course_id"] == webhook.course_id]:
            data = ScoreChangesSerializer({"job": job.pk if job else None, "changes": its_own}).data
            queue(webhook, Event.SCORE_CHANGED, data)


def on_job_finished(job: Job, **_: Any) -> None:
    for webhook in _listening(Event.JOB_FINISHED, [job.course_id]):
        queue(webhook, Event.JOB_FINISHED, JobSerializer(job).data)


def queue(webhook: Webhook, event: str, data: Any) -> Delivery:
    now = timezone.now()
    message = {"type": event, "timestamp": now, "course": webhook.course_id, "data": data}
    body = json.dumps(message, cls=JSONEncoder)
    delivery = webhook.deliveries.create(event=event, body=body, queued_at=now, due_at=now)
    wake_worker_on_commit(DELIVER_TASK, webhook.pk)
    return delivery


def _listening(event: Event, course_ids: Collection[int]) -> list[Webhook]:
    # The cheap query comes first, since most courses have none and every submission passes through here.
    if not _webhooks_of(course_ids):
        return []
    return [each for each in Webhook.objects.live().filter(course__in=course_ids) if event in each.events]
