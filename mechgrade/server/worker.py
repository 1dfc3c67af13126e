"""A Celery worker that lives only as long as its standard input is open.

The supervisor holds the other end of that pipe, and the system closes it however the supervisor ends.
So even SIGKILL leaves no orphan.
"""

import os
import sys
import threading
import warnings

GRACE_SECONDS = 5

_task_in_hand = threading.Lock()


def _stop_with_supervisor() -> None:
    os.read(sys.stdin.fileno(), 1)
    # Celery's own shutdown takes seconds even when idle. Whatever this cuts short, the sweeper queues again.
    _task_in_hand.acquire(timeout=GRACE_SECONDS)
    os._exit(0)


def _work() -> None:
    # On Windows, loading NumPy is reported to hang while another thread is reading standard input.
    import numpy  # noqa: F401
    from celery.signals import task_postrun, task_prerun

    from mechgrade.celery import app

    threading.Thread(target=_stop_with_supervisor, daemon=True).start()
    task_prerun.connect(lambda **_: _task_in_hand.acquire(), weak=False)
    task_postrun.connect(lambda **_: _task_in_hand.release(), weak=False)
    # Its advice, to pass --uid, does not apply: the worker has the same user as the server that started it.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    # The solo pool has no child processes to leave behind.
    app.start(["--quiet", "worker", "--pool=solo", "--loglevel=WARNING"])


if __name__ == "__main__":
    _work()
