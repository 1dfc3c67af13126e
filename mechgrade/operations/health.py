from django.db import Error, connection
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from mechgrade.operations.readiness import OK, readiness


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """Whether this process can reach its database."""
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except Error:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok"})


@require_safe
@never_cache
def readyz(request: HttpRequest) -> JsonResponse:
    """Whether the database can be written, and the broker and a worker are there."""
    states = readiness()
    is_ready = set(states.values()) == {OK}
    return JsonResponse(
        {"status": OK if is_ready else "not ready", **states}, status=200 if is_ready else 503
    )
