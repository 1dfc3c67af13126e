import gc

from celery.signals import worker_init

from mechgrade.celery import app
from mechgrade.grading import jobs, sweeper


@worker_init.connect  # type: ignore[untyped-decorator]
def spare_the_collector(**_: object) -> None:
    # A chunk makes many objects, and each full collection would otherwise walk all of Django as well.
    gc.freeze()


@app.task(name=jobs.ADVANCE_TASK)  # type: ignore[untyped-decorator]
def advance_job(job_id: int) -> None:
    # Going to the back of the queue after each chunk lets a small job pass a large one.
    if jobs.advance(job_id):
        jobs.enqueue(job_id, messages=1)


@app.task(name="mechgrade.sweep")  # type: ignore[untyped-decorator]
def sweep() -> None:
    sweeper.sweep()
