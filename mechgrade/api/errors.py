"""Every refusal has one shape: {"errors": [{"field": ..., "code": ..., "message": ...}]}."""

import logging
from collections.abc import Iterator
from typing import Any

from django.core import exceptions as django
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions, serializers, status, views
from rest_framework.response import Response
from rest_framework.settings import api_settings

from mechgrade.authoring.compiling import Busy
from mechgrade.core.errors import Refused
from mechgrade.core.storage import is_out_of_space
from problems import InvalidProblem

logger = logging.getLogger(__name__)

NOT_FOUND = "There is nothing here, or it is not yours to see."
BUSY_SECONDS = 5


class ErrorSerializer(serializers.Serializer[Any]):
    field = serializers.CharField(allow_null=True, help_text="Such as problems.0.points.")
    code = serializers.CharField(help_text="For programs. It does not change.")
    message = serializers.CharField(help_text="For people.")
    line = serializers.IntegerField(required=False, help_text="In a problem file, where that is known.")


class ErrorListSerializer(serializers.Serializer[Any]):
    errors = ErrorSerializer(many=True)  # type: ignore[assignment]


class LengthRequired(exceptions.APIException):
    status_code = status.HTTP_411_LENGTH_REQUIRED
    default_code = "length_required"


class TooLarge(exceptions.APIException):
    status_code = 413
    default_code = "too_large"


class KeyReused(exceptions.APIException):
    status_code = status.HTTP_422_UNPROCESSABLE_ENTITY
    default_code = "key_reused"


class DiskFull(exceptions.APIException):
    status_code = status.HTTP_507_INSUFFICIENT_STORAGE
    default_code = "disk_full"
    default_detail = (
        "The server's disk is full, so this request changed nothing. If it held an answer, the answer was "
        "not saved: keep it, and send it again once the administrator has made room."
    )


class TooOften(exceptions.APIException):
    status_code = status.HTTP_429_TOO_MANY_REQUESTS
    default_code = "throttled"

    def __init__(self, message: str, *, wait: int) -> None:
        super().__init__(message)
        self.wait = wait


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, InvalidProblem):
        return Response({"errors": list(_faults(error))}, status.HTTP_400_BAD_REQUEST)
    known = _as_api_exception(error)
    response = views.exception_handler(known, context)
    if response is not None:
        response.data = {"errors": list(flatten(known.detail))}
    return response


@csrf_exempt
def unknown_route(request: HttpRequest) -> JsonResponse:
    message = "The API has no such address. Each of its addresses ends with a slash."
    return JsonResponse({"errors": [{"field": None, "code": "not_found", "message": message}]}, status=404)


def flatten(detail: Any, path: tuple[str, ...] = ()) -> Iterator[dict[str, Any]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            whole = name in (api_settings.NON_FIELD_ERRORS_KEY, django.NON_FIELD_ERRORS)
            yield from flatten(inner, path if whole else (*path, str(name)))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from flatten(inner, path if isinstance(inner, str) else (*path, str(index)))
    else:
        yield {"field": ".".join(path) or None, "code": detail.code, "message": str(detail)}


def _as_api_exception(error: Exception) -> exceptions.APIException:
    match error:
        case exceptions.APIException():
            return error
        case Busy():
            return TooOften(error.messages[0], wait=BUSY_SECONDS)
        case django.ValidationError():
            invalid = exceptions.ValidationError(serializers.as_serializer_error(error))
            if isinstance(error, Refused):
                invalid.status_code = status.HTTP_409_CONFLICT
            return invalid
        case Http404():
            return exceptions.NotFound(NOT_FOUND)
        case django.PermissionDenied():
            return exceptions.PermissionDenied(*error.args)
        case django.SuspiciousOperation():
            return exceptions.ParseError("The request is malformed.")
    logger.error("An API request failed", exc_info=error)
    if is_out_of_space(error):
        return DiskFull()
    return exceptions.APIException("The server failed. Its log has the cause.", code="server_error")


def _faults(error: InvalidProblem) -> Iterator[dict[str, Any]]:
    for fault in error.faults:
        found = {"field": "source", "code": "fault", "message": f"{fault.message} {fault.suggestion}".strip()}
        yield {**found, "line": fault.line} if fault.line else found
