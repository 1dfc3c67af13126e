"""A Celery worker that lives only as long as its standard input is open.

The supervisor holds the other end of that pipe, and the system closes it however the supervisor ends.
So even SIGKILL leaves no orphan.
"""

import os
import signal
import sys
import threading
import time
import warnings

GRACE_SECONDS = 5


def _stop_with_supervisor() -> None:
    os.read(sys.stdin.fileno(), 1)
    os.kill(os.getpid(), signal.SIGTERM)
    # Celery finishes the task in hand. If that takes too long, the sweeper has it done again.
    time.sleep(GRACE_SECONDS)
    os._exit(1)


def _work() -> None:
    threading.Thread(target=_stop_with_supervisor, daemon=True).start()

    from mechgrade.celery import app

    # Its advice, to pass --uid, does not apply: the worker has the same user as the server that started it.
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    # The solo pool has no child processes to leave behind.
    app.start(["--quiet", "worker", "--pool=solo", "--loglevel=WARNING"])


if __name__ == "__main__":
    _work()
