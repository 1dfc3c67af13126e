"""Waitress, set up for a class."""

import contextlib
import logging
import select
import socket
from typing import Protocol, cast

from waitress import create_server
from waitress.channel import HTTPChannel
from waitress.task import ErrorTask
from waitress.utilities import RequestEntityTooLarge

from mechgrade.core.request_size import MAX_BODY_BYTES, too_large
from mechgrade.wsgi import application

THREADS = 8
# Each browser keeps several connections open, so Waitress's own limit of 100 would stall a class.
MAX_CONNECTIONS = 1000
IDLE_SECONDS = 30
# Without `poll`, as on Windows, Waitress uses `select`, which fails past 512 sockets.
_SELECT_CONNECTIONS = 500
# Its socket, and a temporary file each for a large request and a large response.
_FILES_EACH = 3
# For databases, logs, templates and child processes.
_OTHER_FILES = 128
_FEWEST_CONNECTIONS = 2 * THREADS

logger = logging.getLogger(__name__)


class WebServer(Protocol):
    def run(self) -> None:
        """Returns on KeyboardInterrupt, once the requests in hand are answered."""


class _Refusal(ErrorTask):  # type: ignore[misc]
    """Waitress refuses a large body before Django sees it, and its own words are for programmers."""

    def execute(self) -> None:
        if not isinstance(self.request.error, RequestEntityTooLarge):
            super().execute()
            return
        response = too_large(self.request.path)
        self.status = f"{response.status_code} {response.reason_phrase}"
        self.response_headers.extend(response.items())
        self.set_close_on_finish()
        self.content_length = len(response.content)
        self.write(response.content)


class _Channel(HTTPChannel):  # type: ignore[misc]
    error_task_class = _Refusal


def web_server(listener: socket.socket) -> WebServer:
    # It warns whenever a request waits for a thread, which one page's style sheets can cause.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        connection_limit=connection_limit(),
        channel_timeout=IDLE_SECONDS,
        # So that an idle connection soon makes room for one that is waiting.
        cleanup_interval=5,
        max_request_body_size=MAX_BODY_BYTES,
        asyncore_use_poll=True,
        # The settings decide whether a proxy is believed. Waitress would remove its headers.
        clear_untrusted_proxy_headers=False,
    )
    server.channel_class = _Channel
    return cast(WebServer, server)


def connection_limit() -> int:
    """As many as this system can hold. Any more wait in the listener's queue."""
    wanted = MAX_CONNECTIONS if hasattr(select, "poll") else _SELECT_CONNECTIONS
    files = _allow_open_files(_FILES_EACH * wanted + _OTHER_FILES)
    limit = max(_FEWEST_CONNECTIONS, (files - _OTHER_FILES) // _FILES_EACH)
    if limit < wanted:
        logger.warning(
            "The system allows only %s open files, so connections past %s will wait. Raise `ulimit -n`.",
            files,
            limit,
        )
    return limit


def _allow_open_files(wanted: int) -> int:
    """Returns how many of them are allowed. macOS starts a process with room for 256."""
    try:
        import resource
    except ImportError:
        # Windows has no such limit on sockets.
        return wanted

    def allowed(limit: int) -> int:
        return wanted if limit == resource.RLIM_INFINITY else min(wanted, limit)

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if allowed(soft) < allowed(hard):
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed(hard), hard))
    return allowed(resource.getrlimit(resource.RLIMIT_NOFILE)[0])
