"""A regrade through a real Celery worker, on each set-up. Every process has the product's own settings."""

import json
import re
import subprocess
import sys
from contextlib import ExitStack, contextmanager

import psycopg
import pytest

from tests.services import (
    environment,
    free_port,
    redis_server,
    running,
    wait_for,
    worker,
)

pytestmark = pytest.mark.slow

REGRADED = {"status": "done", "changed": 24, "scores": [4]}


@contextmanager
def regrading(env):
    """Queues a regrade, and yields a function that waits for its result."""
    command = [sys.executable, "-m", "tests.grading.regrade_script"]
    with running(command, env=env, stdout=subprocess.PIPE) as script:
        assert json.loads(script.stdout.readline()) == {"status": "queued", "changed": 0, "scores": [0]}
        yield lambda: json.loads(script.stdout.readline())


def test_on_sqlite(tmp_path):
    env = environment(MECHGRADE_DATA=tmp_path / "data dir")
    with regrading(env) as result, worker(env=env):
        assert result() == REGRADED
    assert (tmp_path / "data dir" / "broker.sqlite3").exists()


def test_on_postgresql_with_a_redis_that_restarts_empty(tmp_path, postgresql):
    port = free_port()
    env = environment(
        MECHGRADE_DATA=tmp_path, DATABASE_URL=postgresql, CELERY_BROKER_URL=f"redis://127.0.0.1:{port}/0"
    )
    log = tmp_path / "worker.log"
    with ExitStack() as stack, psycopg.connect(postgresql) as database:
        with redis_server(port, tmp_path) as broker:
            result = stack.enter_context(regrading(env))
            # Hold the worker in two chunks, with its own heartbeat fetched and another message waited for.
            broker.ltrim("celery", 0, 1)
            database.execute("LOCK TABLE grading_variant IN EXCLUSIVE MODE")
            stack.enter_context(worker(env=env, stderr=stack.enter_context(log.open("w"))))
            claimed = "SELECT count(claimed_at) FROM grading_chunk"
            wait_for(lambda: database.execute(claimed).fetchone() == (2,) and broker.hlen("unacked"))
            wait_for(lambda: broker.info("clients")["blocked_clients"])
        wait_for(lambda: re.search("Cannot connect|Unrecoverable", log.read_text()))
        assert "Unrecoverable" not in log.read_text()
        with redis_server(port, tmp_path):
            database.commit()
            assert result() == REGRADED
            stack.close()
    assert not list(tmp_path.glob("*.sqlite3"))
