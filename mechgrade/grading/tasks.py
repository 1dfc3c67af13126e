from mechgrade.celery import app
from mechgrade.grading import jobs, sweeper


@app.task(name=jobs.ADVANCE_TASK)  # type: ignore[untyped-decorator]
def advance_job(job_id: int) -> None:
    # Going to the back of the queue after each chunk lets a small job pass a large one.
    if jobs.advance(job_id):
        jobs.enqueue(job_id, messages=1)


@app.task(name="mechgrade.sweep")  # type: ignore[untyped-decorator]
def sweep() -> None:
    sweeper.sweep()
