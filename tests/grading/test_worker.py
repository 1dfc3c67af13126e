"""A regrade through a real Celery worker, on each set-up. Every process has the product's own settings."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psycopg
import pytest
import redis

ROOT = Path(__file__).parents[2]
REGRADED = {"status": "done", "changed": 24, "scores": [4]}


def unavailable(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, cwd=ROOT, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(30)
            finally:
                process.kill()


@pytest.fixture
def postgresql():
    """A database of this test's own, on the server in DATABASE_URL or else on this machine's."""
    server = os.environ.get("DATABASE_URL", "")
    if not server.startswith("postgres"):
        server = "postgresql://postgres@127.0.0.1/postgres"
    try:
        admin = psycopg.connect(server, autocommit=True, connect_timeout=5)
    except psycopg.OperationalError as error:
        unavailable(f"PostgreSQL is not available: {error}")
    name = f"test_mechgrade_{secrets.token_hex(6)}"
    with admin:
        admin.execute(f"CREATE DATABASE {name}")
        yield re.sub(r"(?<=/)[^/?]*(?=\?|$)", name, server, count=1)
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def redis_server(port, directory):
    if not shutil.which("redis-server"):
        unavailable("redis-server is not installed")
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", directory]
    with running(command, stdout=subprocess.DEVNULL), redis.Redis("127.0.0.1", port) as client:
        wait_until(client.ping)
        yield client


def wait_until(condition):
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline:
        with suppress(redis.ConnectionError):
            if condition():
                return
        time.sleep(0.1)
    pytest.fail("Waited too long")


class Installation:
    def __init__(self, data, database="", broker=""):
        self.env = os.environ | {
            "MECHGRADE_DATA": str(data),
            "DATABASE_URL": database,
            "CELERY_BROKER_URL": broker,
        }

    @contextmanager
    def regrading(self):
        """Queues a regrade, and yields a function that waits for its result."""
        command = [sys.executable, "-m", "tests.grading.regrade_script"]
        with running(command, env=self.env, stdout=subprocess.PIPE) as script:
            assert json.loads(script.stdout.readline()) == {"status": "queued", "changed": 0, "scores": [0]}
            yield lambda: json.loads(script.stdout.readline())

    def worker(self, **options):
        command = [sys.executable, "-m", "celery", "-A", "mechgrade.celery", "worker", "--concurrency", "2"]
        return running(command, env=self.env, **options)


def test_on_sqlite(tmp_path):
    site = Installation(tmp_path / "data dir")
    with site.regrading() as result, site.worker():
        assert result() == REGRADED
    assert (tmp_path / "data dir" / "broker.sqlite3").exists()


def test_on_postgresql_with_a_redis_that_restarts_empty(tmp_path, postgresql):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    site = Installation(tmp_path, postgresql, f"redis://127.0.0.1:{port}/0")
    log = tmp_path / "worker.log"
    with ExitStack() as stack, psycopg.connect(postgresql) as database:
        with redis_server(port, tmp_path) as broker:
            result = stack.enter_context(site.regrading())
            # Hold the worker in two chunks, with a third message fetched and a fourth being waited for.
            broker.ltrim("celery", 0, 2)
            database.execute("LOCK TABLE grading_variant IN EXCLUSIVE MODE")
            stack.enter_context(site.worker(stderr=stack.enter_context(log.open("w"))))
            claimed = "SELECT count(claimed_at) FROM grading_chunk"
            wait_until(lambda: database.execute(claimed).fetchone() == (2,) and broker.hlen("unacked"))
            wait_until(lambda: broker.info("clients")["blocked_clients"])
        wait_until(lambda: re.search("Cannot connect|Unrecoverable", log.read_text()))
        assert "Unrecoverable" not in log.read_text()
        with redis_server(port, tmp_path):
            database.commit()
            assert result() == REGRADED
            stack.close()
    assert not list(tmp_path.glob("*.sqlite3"))
