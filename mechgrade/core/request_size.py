"""The limit on any request's body. Each upload has a smaller one of its own, with its own message."""

from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string

MAX_BODY_MB = 64
MAX_BODY_BYTES = MAX_BODY_MB * 2**20


def too_large(path: str) -> HttpResponse:
    status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE
    if path.startswith("/api/v1/"):
        message = f"The body is over {MAX_BODY_MB} MiB, which is more than any request can have."
        return JsonResponse(
            {"errors": [{"field": None, "code": "too_large", "message": message}]}, status=status
        )
    return HttpResponse(render_to_string("413.html", {"limit": MAX_BODY_MB}), status=status)


class RequestSizeMiddleware:
    """Gunicorn has no such limit, and Django would copy a file of any size to disk before a view saw it."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        try:
            length = int(request.headers.get("Content-Length", ""))
        except ValueError:
            # Django then reads no body.
            length = 0
        return too_large(request.path) if length > MAX_BODY_BYTES else self.get_response(request)
