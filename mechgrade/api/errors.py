"""Every refusal has one shape: {"errors": [{"field": ..., "code": ..., "message": ...}]}."""

from collections.abc import Iterator
from typing import Any

from django.core import exceptions as django
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions, serializers, status, views
from rest_framework.response import Response
from rest_framework.settings import api_settings

from mechgrade.errors import Refused

NOT_FOUND = "There is nothing here, or it is not yours to see."


class ErrorSerializer(serializers.Serializer[Any]):
    field = serializers.CharField(allow_null=True, help_text="Such as problems.0.points.")
    code = serializers.CharField()
    message = serializers.CharField()


class ErrorListSerializer(serializers.Serializer[Any]):
    errors = ErrorSerializer(many=True)  # type: ignore[assignment]


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, django.ValidationError):
        conflict = isinstance(error, Refused)
        error = exceptions.ValidationError(serializers.as_serializer_error(error))
        if conflict:
            error.status_code = status.HTTP_409_CONFLICT
    elif isinstance(error, Http404):
        error = exceptions.NotFound(NOT_FOUND)
    elif isinstance(error, django.PermissionDenied):
        error = exceptions.PermissionDenied(*error.args)
    response = views.exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.APIException):
        response.data = {"errors": list(_flatten(error.detail, ()))}
    return response


@csrf_exempt
def unknown_route(request: HttpRequest) -> JsonResponse:
    message = "The API has no such address. Each of its addresses ends with a slash."
    return JsonResponse({"errors": [{"field": None, "code": "not_found", "message": message}]}, status=404)


def _flatten(detail: Any, path: tuple[str, ...]) -> Iterator[dict[str, str | None]]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            whole = name in (api_settings.NON_FIELD_ERRORS_KEY, django.NON_FIELD_ERRORS)
            yield from _flatten(inner, path if whole else (*path, str(name)))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _flatten(inner, path if isinstance(inner, str) else (*path, str(index)))
    else:
        yield {"field": ".".join(path) or None, "code": detail.code, "message": str(detail)}
