"""Bulk work. Its state is in the database; a message only says "this job may have something to do".

So a message can be lost, or arrive twice, and the job still ends with each chunk done once.
"""

import logging
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from itertools import islice
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.core.workers import wake_worker
from mechgrade.courses.models import Assignment, Course
from mechgrade.grading.models import Chunk, Job, JobResult, JobStatus
from mechgrade.grading.signals import job_finished

logger = logging.getLogger(__name__)

ADVANCE_TASK = "mechgrade.advance_job"
# Students wait for a chunk's locks, so it has to be brief.
CHUNK_SIZE = 500
MAX_WORKERS_PER_JOB = 8
MAX_TRIES = 5
STALE_AFTER = timedelta(seconds=60)


@dataclass(frozen=True)
class Outcome:
    """Of one chunk."""

    changed: int = 0
    flagged: int = 0
    results: Sequence[JobResult] = ()
    """Unsaved, and without their job."""


@dataclass(frozen=True)
class Kind:
    name: str
    label: str
    run: Callable[[Job, list[Any]], Outcome]
    """Does a chunk's rows, inside the transaction that crosses them off. If it raises, it is run again."""
    max_chunk_size: int = CHUNK_SIZE


KINDS: dict[str, Kind] = {}


def register(kind: Kind) -> Kind:
    """Call this in a module that an app's `ready` imports, so that workers and pages both know the kind."""
    KINDS[kind.name] = kind
    return kind


@transaction.atomic
def start_job(
    kind: Kind,
    course: Course,
    rows: Iterable[Any],
    *,
    assignment: Assignment | None = None,
    by: User | None = None,
    options: Mapping[str, Any] | None = None,
    settled: Sequence[JobResult] = (),
) -> Job:
    """Store rows of JSON data for the workers. `settled` has the results of rows that need no work."""
    job = Job.objects.create(
        kind=kind.name,
        course=course,
        assignment=assignment,
        revision=assignment.revision if assignment else None,
        options=dict(options or {}),
        started_by=by,
        total=len(settled),
        done=len(settled),
    )
    _save_results(job, settled)
    remaining, size = iter(rows), min(kind.max_chunk_size, CHUNK_SIZE)
    while some := list(islice(remaining, 100 * size)):
        Chunk.objects.bulk_create(
            Chunk(job=job, rows=some[at : at + size]) for at in range(0, len(some), size)
        )
        job.total += len(some)
    job.save(update_fields=["total"])
    if job.done == job.total:
        _finish(job)
    else:
        transaction.on_commit(partial(enqueue, job.pk), robust=True)
    return job


@transaction.atomic
def retry(job: Job) -> None:
    """Give the chunks that a failed job abandoned another go."""
    failed = Job.objects.filter(pk=job.pk, status=JobStatus.FAILED)
    if not failed.update(status=JobStatus.QUEUED, finished_at=None, active_at=None):
        raise Refused("Only a job that has failed can be tried again.", code="not_failed")
    job.chunks.update(abandoned=False, tries=0, claimed_at=None)
    transaction.on_commit(partial(enqueue, job.pk), robust=True)


def enqueue(job_id: int, messages: int = MAX_WORKERS_PER_JOB) -> bool:
    """Tell the workers about a job. If the broker is down, the sweeper does so later."""
    wanted = _waiting(job_id)[:messages].count()
    if not all(wake_worker(ADVANCE_TASK, job_id) for _ in range(wanted)):
        return False
    Job.objects.filter(pk=job_id).update(active_at=timezone.now())
    return True


def advance(job_id: int) -> bool:
    """Do one chunk of a job. Returns whether there was one to take."""
    chunk = _claim(job_id)
    if chunk is None:
        return False
    job, jobs = chunk.job, Job.objects.filter(pk=job_id)
    with transaction.atomic():
        # Writing waits for any other worker that holds this chunk, and tells us if that one finished it.
        mine = _waiting(job_id).filter(pk=chunk.pk)
        if chunk.tries > MAX_TRIES:
            if not mine.update(abandoned=True):
                return True
            logger.error("Job %s gave up on chunk %s", job_id, chunk.pk)
            jobs.update(active_at=timezone.now())
        else:
            if not mine.delete()[0]:
                return True
            outcome = KINDS[job.kind].run(job, chunk.rows)
            _save_results(job, outcome.results)
            jobs.update(
                status=JobStatus.RUNNING,
                done=F("done") + len(chunk.rows),
                changed=F("changed") + outcome.changed,
                flagged=F("flagged") + outcome.flagged,
                active_at=timezone.now(),
            )
        # The update has locked the job, so of two last chunks the later one sees that both are gone.
        if not _waiting(job_id).exists():
            _finish(jobs.get())
    return True


def _waiting(job_id: int) -> QuerySet[Chunk]:
    return Chunk.objects.filter(job=job_id, abandoned=False)


@transaction.atomic
def _claim(job_id: int) -> Chunk | None:
    """The try is committed before the work, so that a chunk which kills its worker is given up on."""
    now = timezone.now()
    free = _waiting(job_id).filter(Q(claimed_at=None) | Q(claimed_at__lt=now - STALE_AFTER))
    chunk = free.select_for_update(skip_locked=True).order_by("pk").first()
    if chunk:
        chunk.claimed_at = now
        chunk.tries += 1
        chunk.save(update_fields=["claimed_at", "tries"])
    return chunk


def _save_results(job: Job, results: Sequence[JobResult]) -> None:
    for result in results:
        result.job = job
    JobResult.objects.bulk_create(results, batch_size=1000)


def _finish(job: Job) -> None:
    job.status = JobStatus.DONE if job.done == job.total else JobStatus.FAILED
    job.finished_at = timezone.now()
    job.save(update_fields=["status", "finished_at"])
    job_finished.send(Job, job=job)
