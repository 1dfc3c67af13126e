"""A regrade through a real Celery worker, on each set-up. Every process has the product's own settings."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest

ROOT = Path(__file__).parents[2]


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
        yield urlsplit(server)._replace(path=name).geturl()
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def redis(tmp_path):
    if not shutil.which("redis-server"):
        unavailable("redis-server is not installed")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", tmp_path]
    with running(command, stdout=subprocess.DEVNULL):
        yield f"redis://127.0.0.1:{port}/0"


def regrade_through_a_worker(data, **services):
    env = os.environ | {"MECHGRADE_DATA": str(data), "DATABASE_URL": "", "CELERY_BROKER_URL": ""} | services
    web = [sys.executable, "-m", "tests.grading.regrade_script"]
    worker = [sys.executable, "-m", "celery", "-A", "mechgrade.celery", "worker", "--concurrency", "2"]
    with running(web, env=env, stdout=subprocess.PIPE) as script:
        assert json.loads(script.stdout.readline()) == {"status": "queued", "changed": 0, "scores": [0]}
        with running(worker, env=env):
            assert json.loads(script.stdout.readline()) == {"status": "done", "changed": 24, "scores": [4]}


def test_on_sqlite(tmp_path):
    regrade_through_a_worker(tmp_path / "data dir")
    assert (tmp_path / "data dir" / "broker.sqlite3").exists()


def test_on_postgresql_and_redis(tmp_path, postgresql, redis):
    regrade_through_a_worker(tmp_path, DATABASE_URL=postgresql, CELERY_BROKER_URL=redis)
    assert not list(tmp_path.glob("*.sqlite3"))
