from mechgrade.celery import app
from mechgrade.lti import waking, work


@app.task(name=waking.TASK)  # type: ignore[untyped-decorator]
def lti_work() -> None:
    # Going to the back of the queue keeps a slow LMS from holding up other jobs.
    if work.do_next():
        waking.wake_worker()
