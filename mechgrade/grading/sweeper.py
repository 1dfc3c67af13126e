"""Picks up whatever a crash or a broker outage left behind."""

import logging
import sqlite3
from contextlib import closing
from datetime import timedelta

from django.conf import settings
from django.db.models import Q
from django.dispatch import Signal
from django.utils import timezone

from mechgrade.grading import jobs
from mechgrade.grading.batches import BATCH
from mechgrade.grading.marking import mark_variants
from mechgrade.grading.models import Job, Submission, SubmissionStatus

logger = logging.getLogger(__name__)

# Younger submissions are still being marked by their own requests.
UNMARKED_AFTER = timedelta(seconds=10)

# For apps that import this one and have work of their own to pick up. Django logs what a receiver raises.
sweeping = Signal()


def sweep() -> None:
    """Safe to run at any time, and from several processes."""
    _mark_forgotten_submissions()
    _requeue_stalled_jobs()
    sweeping.send_robust(None)
    _prune_delivered_messages()


def _mark_forgotten_submissions() -> None:
    forgotten = Submission.objects.filter(
        status=SubmissionStatus.PENDING, received_at__lt=timezone.now() - UNMARKED_AFTER
    )
    # A batch's submissions are its job's to mark.
    in_hand = Job.objects.filter(kind=BATCH.name, finished_at=None).values("course")
    forgotten = forgotten.exclude(variant__enrolment__course__in=in_hand)
    for variant_id in set(forgotten.values_list("variant", flat=True)):
        try:
            mark_variants([variant_id])
        except Exception:
            logger.exception("Variant %s is left for the next sweep", variant_id)


def _requeue_stalled_jobs() -> None:
    stalled = Q(active_at=None) | Q(active_at__lt=timezone.now() - jobs.STALE_AFTER)
    for job_id in Job.objects.filter(stalled, finished_at=None).values_list("pk", flat=True):
        if not jobs.enqueue(job_id):
            return


def _prune_delivered_messages() -> None:
    """The SQLite transport only hides a message that it has delivered."""
    if settings.BROKER_FILE is None or not settings.BROKER_FILE.exists():
        return
    with closing(sqlite3.connect(settings.BROKER_FILE, timeout=10)) as broker, broker:
        if broker.execute("SELECT 1 FROM sqlite_master WHERE name = 'kombu_message'").fetchall():
            broker.execute("DELETE FROM kombu_message WHERE NOT visible")
