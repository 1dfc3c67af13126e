"""Waitress, set up for a class."""

import contextlib
import logging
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
_OPEN_FILES = 4 * MAX_CONNECTIONS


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
    _allow_open_files()
    # It warns whenever a request waits for a thread, which one page's style sheets can cause.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        application,
        sockets=[listener],
        threads=THREADS,
        connection_limit=MAX_CONNECTIONS,
        channel_timeout=IDLE_SECONDS,
        max_request_body_size=MAX_BODY_BYTES,
        asyncore_use_poll=True,
        # The settings decide whether a proxy is believed. Waitress would remove its headers.
        clear_untrusted_proxy_headers=False,
    )
    server.channel_class = _Channel
    return cast(WebServer, server)


def _allow_open_files() -> None:
    """macOS starts a process with room for 256. Windows has no such limit."""
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        if 0 < soft < _OPEN_FILES:
            resource.setrlimit(resource.RLIMIT_NOFILE, (_OPEN_FILES, hard))
