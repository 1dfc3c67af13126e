"""Picks up whatever a crash or a broker outage left behind."""

import logging
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from mechgrade.grading import jobs
from mechgrade.grading.batches import BATCH
from mechgrade.grading.exams import collect_ended_sittings
from mechgrade.grading.marking.save import mark_variants
from mechgrade.grading.models import Job, Submission, SubmissionStatus
from mechgrade.grading.voiding import announce_to_newcomers

logger = logging.getLogger(__name__)

# Younger submissions are still being marked by their own requests.
UNMARKED_AFTER = timedelta(seconds=10)


def mark_forgotten_submissions() -> None:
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


def requeue_stalled_jobs() -> None:
    stalled = Q(active_at=None) | Q(active_at__lt=timezone.now() - jobs.STALE_AFTER)
    for job_id in Job.objects.filter(stalled, finished_at=None).values_list("pk", flat=True):
        if not jobs.enqueue(job_id):
            return


CHORES = [mark_forgotten_submissions, requeue_stalled_jobs, collect_ended_sittings, announce_to_newcomers]
