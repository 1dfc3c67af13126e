"""More connections than the system can hold wait their turn, and the server goes on."""

import resource
import select
import socket
import sys
from contextlib import ExitStack

import psutil
import pytest

from mechgrade.server import web
from tests.processes import Visitor, run
from tests.services import PATIENCE_SECONDS

# Linux's `select` takes 1,024 sockets.
AS_ON_WINDOWS = """
import select, selectors
del select.poll
real_select = select.select
def small_select(*lists):
    if max(map(len, lists[:3])) > 512:
        raise ValueError("too many file descriptors in select()")
    return real_select(*lists)
select.select = small_select
"""
WITH_FEW_FILES = "import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))"
SERVE = "\nfrom mechgrade.cli import main; raise SystemExit(main())"


@pytest.mark.parametrize(
    ("soft", "hard", "has_poll", "connections"),
    [
        (256, resource.RLIM_INFINITY, True, 1000),
        (resource.RLIM_INFINITY, resource.RLIM_INFINITY, True, 1000),
        (1024, 4096, True, 1000),
        (256, 1024, True, 298),
        (64, 64, True, 16),
        (1024, 4096, False, 500),
    ],
)
def test_the_limit_suits_the_system(monkeypatch, soft, hard, has_poll, connections):
    limits = [soft, hard]

    def set_limit(_, new):
        assert hard == resource.RLIM_INFINITY or new[0] <= hard
        limits[:] = new

    monkeypatch.setattr(resource, "getrlimit", lambda _: tuple(limits))
    monkeypatch.setattr(resource, "setrlimit", set_limit)
    if not has_poll:
        monkeypatch.delattr(select, "poll")
    assert web.connection_limit() == connections


@pytest.mark.slow
@pytest.mark.parametrize(
    ("system", "crowd"), [(AS_ON_WINDOWS, 600), (WITH_FEW_FILES, 300)], ids=["select", "files"]
)
def test_a_full_house_waits(servers, tmp_path, system, crowd):
    server = servers.start(
        "serve", "--data", tmp_path / "data", command=[sys.executable, "-c", system + SERVE]
    )
    address = ("127.0.0.1", int(server.url.rstrip("/").rpartition(":")[2]))
    with ExitStack() as everyone:
        *early, last = (
            everyone.enter_context(socket.create_connection(address, PATIENCE_SECONDS)) for _ in range(crowd)
        )
        last.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
        server.wait_to_say("reached the connection limit")
        assert psutil.Process(server.process.pid).num_fds() < crowd
        for connection in early:
            connection.close()
        assert last.recv(100).startswith(b"HTTP/1.1 200")
    assert "ok" in Visitor(server.url).get("/healthz")
    assert "Traceback" not in server.output


def test_the_worker_loads_numpy_before_it_reads_its_input():
    script = """
import os, sys
def read(*_):
    print("numpy" in sys.modules, flush=True)
    os._exit(0)
from mechgrade.server import worker
worker._stop_with_supervisor = read
worker.threading.Thread.start = lambda thread: thread.run()
worker._work()
"""
    assert run(command=[sys.executable, "-c", script]).stdout == "True\n"
