import gc
import time

from celery.signals import worker_init
from django.db import connection

from mechgrade.celery import app
from mechgrade.grading import jobs

# Celery connects to the database afresh for each task, which is too dear to do for each chunk.
CHUNKS_PER_TURN = 8
# SQLite has one writer and no queue: the others try again every 0.1 s. Without a longer rest than that
# between chunks, a job would keep students' answers waiting until it ended.
SQLITE_REST_SECONDS = 0.15


@worker_init.connect  # type: ignore[untyped-decorator]
def spare_the_collector(**_: object) -> None:
    # A chunk makes many objects and few cycles. By default they, and all of Django, are walked many times.
    gc.freeze()
    gc.set_threshold(50_000)


@app.task(name=jobs.ADVANCE_TASK)  # type: ignore[untyped-decorator]
def advance_job(job_id: int) -> None:
    for _ in range(CHUNKS_PER_TURN):
        if not jobs.advance(job_id):
            return
        if connection.vendor == "sqlite":
            time.sleep(SQLITE_REST_SECONDS)
    # Going to the back of the queue after a turn lets a small job pass a large one.
    jobs.enqueue(job_id, messages=1)
