"""Processes, Redis servers and PostgreSQL databases that belong to one test, and go with it."""

import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
import pytest
import redis

ROOT = Path(__file__).parents[1]
DATA = ROOT / "tests" / "data"
PATIENCE_SECONDS = 300
CELERY = [sys.executable, "-m", "celery", "--app", "mechgrade.celery"]


def unavailable(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def find_chromium():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    return found or unavailable("Chromium is not on the PATH.")


def environment(**extra):
    """Without any setting that would point a command at a real installation."""
    unwanted = ("DATABASE_URL", "CELERY_BROKER_URL", "DJANGO_SETTINGS_MODULE", "MECHGRADE_")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(unwanted)}
    return kept | {name: str(value) for name, value in extra.items()}


def until_the_deadline():
    """For a loop that ends by `break` or `return`, and fails the test if it has not in good time."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        yield
    raise AssertionError("Gave up waiting.")


def wait_for(condition, pause=lambda: time.sleep(0.02)):
    for _ in until_the_deadline():
        if result := condition():
            break
        pause()
    return result


def drain(step):
    """Calls `step` until it says that nothing was left to do."""
    wait_for(lambda: not step(), pause=lambda: None)


def pages_from(path, fetch):
    """Each page of a list in the API."""
    for _ in until_the_deadline():
        yield (page := fetch(path))
        if not (path := page["next"]):
            return


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def kill(process):
    """SIGKILL for a process and for all that it started."""
    if process.poll() is not None:
        return
    parent = psutil.Process(process.pid)
    # Or it might start another child in the meantime.
    parent.suspend()
    family = [parent, *parent.children(recursive=True)]
    for member in family:
        with suppress(psutil.NoSuchProcess):
            member.kill()
    process.wait(PATIENCE_SECONDS)
    wait_for(lambda: not any(map(is_alive, family)))


@contextmanager
def running(command, cwd=ROOT, **options):
    with subprocess.Popen(command, cwd=cwd, **options) as process:
        try:
            yield process
        finally:
            kill(process)


def worker(*arguments, **options):
    return running([*CELERY, "worker", "--concurrency", "2", *arguments], **options)


@contextmanager
def redis_server(port, directory):
    """It starts empty, and keeps nothing."""
    if not shutil.which("redis-server"):
        unavailable("redis-server is not installed")
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", directory]
    with running(command, stdout=subprocess.DEVNULL) as server, redis.Redis("127.0.0.1", port) as client:
        wait_for(lambda: server.poll() is not None or is_listening(port))
        assert client.info("server")["process_id"] == server.pid, "Another server has taken the port."
        yield client


@contextmanager
def scratch_database():
    """The URL of a new database, on the server in POSTGRES or else on this machine's."""
    server = os.environ.get("POSTGRES") or "postgresql://postgres@127.0.0.1/postgres"
    try:
        admin = psycopg.connect(server, autocommit=True, connect_timeout=5)
    except psycopg.OperationalError as error:
        unavailable(f"PostgreSQL is not available: {error}")
    name = f"test_mechgrade_{secrets.token_hex(6)}"
    with admin:
        admin.execute(f"CREATE DATABASE {name}")
        try:
            yield re.sub(r"(?<=/)[^/?]*(?=\?|$)", name, server, count=1)
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")
