"""Servers and databases that belong to one benchmark. They listen on loopback, and go when it ends."""

import os
import re
import secrets
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from pathlib import Path

import django
import psycopg

Process = subprocess.Popen[bytes]
HERE = Path(__file__).parent
PATIENCE_SECONDS = 300


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def wait_for(condition: Callable[[], object], process: Process) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if process.poll() is not None or time.monotonic() > deadline:
            sys.exit(f"Gave up waiting for {process.args!r}.")
        time.sleep(0.1)


@contextmanager
def running(*command: str, port: int | None = None) -> Iterator[Process]:
    """With a port, it is ready when that is open."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            if port:
                wait_for(lambda: _is_open(port), process)
            yield process
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(60)
            process.kill()


def _is_open(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def worker() -> AbstractContextManager[Process]:
    return running(sys.executable, "-m", "celery", "-A", "mechgrade.celery", "worker", "-c", "1")


def gunicorn(port: int, *arguments: str) -> AbstractContextManager[Process]:
    command = (sys.executable, "-m", "gunicorn", "--config", "python:mechgrade.operations.gunicorn")
    return running(*command, "--bind", f"127.0.0.1:{port}", *arguments, port=port)


@contextmanager
def installation(*, postgresql: bool = True) -> Iterator[str]:
    """Sets Django up on an empty database and broker, and yields PostgreSQL's address if it is used.

    That database is made on the server in DATABASE_URL, or else on this machine's.
    """
    server = os.environ.get("DATABASE_URL") or "postgresql://postgres@127.0.0.1/postgres"
    for name in list(os.environ):
        if name.startswith(("MECHGRADE_", "DATABASE_URL", "CELERY_", "EMAIL_URL")):
            del os.environ[name]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with ExitStack() as stack:
        data = stack.enter_context(tempfile.TemporaryDirectory())
        os.environ |= {
            "DJANGO_SETTINGS_MODULE": "mechgrade.settings",
            "MECHGRADE_DATA": data,
            "MECHGRADE_LOG_LEVEL": "warning",
        }
        if postgresql:
            name, port = f"bench_mechgrade_{secrets.token_hex(6)}", free_port()
            admin = stack.enter_context(psycopg.connect(server, autocommit=True))
            admin.execute(f"CREATE DATABASE {name}")
            stack.callback(admin.execute, f"DROP DATABASE {name} WITH (FORCE)")
            options = ("--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", data)
            stack.enter_context(running("redis-server", *options, port=port))
            os.environ["DATABASE_URL"] = re.sub(r"(?<=/)[^/?]*(?=\?|$)", name, server, count=1)
            os.environ["CELERY_BROKER_URL"] = f"redis://127.0.0.1:{port}/0"
        django.setup()
        from django.core.management import call_command

        call_command("migrate", verbosity=0)
        yield os.environ.get("DATABASE_URL", "")


def settle(address: str) -> None:
    with psycopg.connect(address, autocommit=True) as database:
        database.execute("VACUUM ANALYZE")
