"""An id and a log line for each request."""

import logging
import secrets
import time
from collections.abc import Callable
from http import HTTPMethod
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.utils.functional import LazyObject

from mechgrade.operations.logs import request_id

logger = logging.getLogger("mechgrade.requests")

_POLLED = ("/healthz", "/readyz")


class RequestLogMiddleware:
    """It goes first, so that it sees every response."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        started = time.perf_counter()
        # Never taken from a header, which could hold anything.
        request.id = own_id = secrets.token_hex(8)  # type: ignore[attr-defined]
        earlier = request_id.set(own_id)
        try:
            response = self.get_response(request)
            response["X-Request-ID"] = own_id
            status = response.status_code
            level = logging.ERROR if status >= 500 else logging.INFO
            if logger.isEnabledFor(level) and not (status == 200 and request.path in _POLLED):
                outcome = {"status": status, "ms": round(1000 * (time.perf_counter() - started))}
                logger.log(level, "Request", extra={"fields": _describe(request) | outcome})
            return response
        finally:
            request_id.reset(earlier)


def _describe(request: HttpRequest) -> dict[str, Any]:
    """The route's pattern stands for the path, which may be a one-time link."""
    match, user = request.resolver_match, getattr(request, "user", None)
    if isinstance(user, LazyObject):
        # Asking for a user that the view had no need of would cost two queries.
        user = getattr(request, "_cached_user", None)
    ids = {name: value for name, value in match.kwargs.items() if isinstance(value, int)} if match else {}
    return {
        "method": request.method if request.method in HTTPMethod.__members__ else "OTHER",
        "route": f"/{match.route}" if match else None,
        "ids": ids or None,
        "user": getattr(user, "pk", None),
    }
