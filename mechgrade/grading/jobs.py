"""Bulk work. Its state is in the database; a message only says "this job may have something to do".

So a message can be lost, or arrive twice, and the job still ends with each chunk done once.
"""

import logging
from datetime import timedelta
from functools import partial

from django.db import transaction
from django.db.models import Exists, F, OuterRef, Q
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.celery import app
from mechgrade.courses.models import Assignment
from mechgrade.grading.marking import mark_variants
from mechgrade.grading.models import Chunk, Job, JobKind, JobStatus, Submission, Variant

logger = logging.getLogger(__name__)

ADVANCE_TASK = "mechgrade.advance_job"
# Students wait for a chunk's locks, so it has to be brief.
CHUNK_SIZE = 100
MAX_WORKERS_PER_JOB = 8
MAX_TRIES = 5
STALE_AFTER = timedelta(seconds=60)


@transaction.atomic
def start_regrade(assignment: Assignment, *, by: User) -> Job:
    """Mark all of an assignment's stored answers again. One under way on the same rules is returned."""
    revision = Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk).revision
    if under_way := assignment.jobs.filter(kind=JobKind.REGRADE, revision=revision, finished_at=None).first():
        return under_way
    answered = Exists(Submission.objects.filter(variant=OuterRef("pk")))
    variants = Variant.objects.filter(answered, item__assignment=assignment).order_by("pk")
    ids = list(variants.values_list("pk", flat=True))
    job = assignment.jobs.create(
        kind=JobKind.REGRADE,
        revision=revision,
        started_by=by,
        total=len(ids),
        status=JobStatus.QUEUED if ids else JobStatus.DONE,
        finished_at=None if ids else timezone.now(),
    )
    Chunk.objects.bulk_create(
        Chunk(job=job, ids=ids[start : start + CHUNK_SIZE]) for start in range(0, len(ids), CHUNK_SIZE)
    )
    transaction.on_commit(partial(enqueue, job.pk), robust=True)
    return job


def enqueue(job_id: int, messages: int = MAX_WORKERS_PER_JOB) -> bool:
    """Tell the workers about a job. If the broker is down, the sweeper does so later."""
    wanted = Chunk.objects.filter(job=job_id)[:messages].count()
    try:
        for _ in range(wanted):
            app.send_task(ADVANCE_TASK, [job_id], retry=False, ignore_result=True)
    except Exception as error:
        logger.warning("Job %s waits for the broker: %r", job_id, error)
        return False
    Job.objects.filter(pk=job_id).update(active_at=timezone.now())
    return True


def advance(job_id: int) -> bool:
    """Do one chunk of a job. Returns whether there was one to take."""
    chunk = _claim(job_id)
    if chunk is None:
        return False
    with transaction.atomic():
        # Deleting waits for any other worker that holds this chunk, and tells us if that one finished it.
        deleted, _ = Chunk.objects.filter(pk=chunk.pk).delete()
        if not deleted:
            return True
        jobs = Job.objects.filter(pk=job_id)
        if chunk.tries > MAX_TRIES:
            logger.error("Job %s gave up on variants %s", job_id, chunk.ids)
            jobs.update(active_at=timezone.now())
        else:
            tally = mark_variants(chunk.ids, chunk.job)
            jobs.update(
                status=JobStatus.RUNNING,
                done=F("done") + len(chunk.ids),
                changed=F("changed") + tally.changed,
                flagged=F("flagged") + tally.flagged,
                active_at=timezone.now(),
            )
        # The update has locked the job, so of two last chunks the later one sees that both are gone.
        if not Chunk.objects.filter(job=job_id).exists():
            job = jobs.get()
            status = JobStatus.DONE if job.done == job.total else JobStatus.FAILED
            jobs.update(status=status, finished_at=timezone.now())
    return True


@transaction.atomic
def _claim(job_id: int) -> Chunk | None:
    """The try is committed before the work, so that a chunk which kills its worker is given up on."""
    now = timezone.now()
    free = Chunk.objects.filter(Q(claimed_at=None) | Q(claimed_at__lt=now - STALE_AFTER), job=job_id)
    chunk = free.select_for_update(skip_locked=True).order_by("pk").first()
    if chunk:
        chunk.claimed_at = now
        chunk.tries += 1
        chunk.save(update_fields=["claimed_at", "tries"])
    return chunk
