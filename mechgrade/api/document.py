"""The OpenAPI document. It is the same for everyone, so each process makes it once."""

from functools import cache
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator


@cache
def document() -> dict[str, Any]:
    made: dict[str, Any] = SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]
    return made


@csrf_exempt
@require_safe
def serve(request: HttpRequest) -> JsonResponse:
    return JsonResponse(document())
