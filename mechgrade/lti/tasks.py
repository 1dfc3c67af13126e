from mechgrade.celery import app
from mechgrade.core.workers import wake_worker
from mechgrade.lti import passback, syncing
from mechgrade.lti.outbox import LTI_TASK


def do_next() -> bool:
    """A little of what is due to the LMSs. Returns whether there was anything to do."""
    synced, sent = syncing.sync_next(), passback.send_next()
    return synced or sent


@app.task(name=LTI_TASK)  # type: ignore[untyped-decorator]
def lti_work() -> None:
    # Going to the back of the queue keeps a slow LMS from holding up other jobs.
    if do_next():
        wake_worker(LTI_TASK)
