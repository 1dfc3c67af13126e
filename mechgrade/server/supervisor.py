"""Keeps a worker alive, and sweeps up after crashes, beside the web server."""

import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.db import connections

from mechgrade.core.sweep import sweep
from mechgrade.server.worker import GRACE_SECONDS

logger = logging.getLogger(__name__)

SWEEP_SECONDS = 15
MAX_RESTART_SECONDS = 30
_POLL_SECONDS = 0.2


@contextmanager
def supervised_worker() -> Iterator[None]:
    stopping = threading.Event()
    # Separate threads, so that a sweep that waits for the database does not hold up a restart.
    keeper = threading.Thread(target=_keep_a_worker, args=[stopping], daemon=True)
    sweeper = threading.Thread(target=_keep_sweeping, args=[stopping], daemon=True)
    keeper.start()
    sweeper.start()
    try:
        yield
    finally:
        stopping.set()
        keeper.join()
        sweeper.join(GRACE_SECONDS)


def _keep_a_worker(stopping: threading.Event) -> None:
    pause = 0
    while not stopping.wait(pause):
        started = time.monotonic()
        try:
            status = _run_worker(stopping)
        except OSError:
            logger.exception("The worker could not start")
            status = 1
        # One that dies at once is started less and less often.
        ran_well = time.monotonic() - started > MAX_RESTART_SECONDS
        pause = 1 if ran_well else min(max(1, 2 * pause), MAX_RESTART_SECONDS)
        if not stopping.is_set():
            logger.warning("The worker stopped with status %s. Starting another in %s s.", status, pause)


def _run_worker(stopping: threading.Event) -> int:
    """Returns its exit status, once it has died or has been stopped."""
    search_path = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    worker = subprocess.Popen(
        [sys.executable, "-P", "-m", "mechgrade.server.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, search_path))},
        # Out of reach of Ctrl-C, which would look like a crash from here.
        start_new_session=True,
    )
    while worker.poll() is None and not stopping.is_set():
        stopping.wait(_POLL_SECONDS)
    try:
        # This closes its input, which tells it to stop.
        worker.communicate(timeout=GRACE_SECONDS + 1)
    except subprocess.TimeoutExpired:
        worker.kill()
    return worker.wait()


def _keep_sweeping(stopping: threading.Event) -> None:
    while not stopping.is_set():
        try:
            sweep()
        except Exception:
            logger.exception("The sweep failed, and will be tried again")
        finally:
            connections.close_all()
        stopping.wait(SWEEP_SECONDS)
