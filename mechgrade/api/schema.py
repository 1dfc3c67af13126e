"""What the OpenAPI document says of every operation."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from drf_spectacular.authentication import TokenScheme
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.views import APIView

from mechgrade.api import idempotency
from mechgrade.api.errors import ErrorListSerializer
from mechgrade.api.fields import Strict
from mechgrade.api.webhooks.messages import JobFinishedMessageSerializer, ScoreChangedMessageSerializer

Method = TypeVar("Method", bound=Callable[..., Any])

FILE = OpenApiTypes.BINARY
REFUSALS = {
    400: "The input is bad, or has a field that does not exist.",
    401: "There is no valid token.",
    403: "Your role or the token's scope does not allow it.",
    404: "It does not exist, or is not yours to see.",
    409: "It is not allowed in the present state, such as an answer after closing.",
    411: "The body has no Content-Length.",
    413: "The body is too large.",
    415: "The body is not JSON.",
    422: "The Idempotency-Key has been used for a different request.",
    429: "There have been too many requests. Wait for Retry-After seconds.",
    507: "The server's disk is full, so nothing was saved.",
}


def operation(
    name: str, returns: Any = None, status: int = 200, *, body: Any = None, query: Any = None
) -> Callable[[Method], Method]:
    """Describes a view's method. The first sentence of its docstring is the summary."""
    refusals = {code: OpenApiResponse(ErrorListSerializer, reason) for code, reason in REFUSALS.items()}
    done = OpenApiResponse(returns, "The job has started." if status == 202 else "Done.")
    return extend_schema(
        operation_id=name,
        request=body,
        parameters=[query] if query else [],
        responses={(status, "*/*") if returns is FILE else status: done, **refusals},
    )


def add_messages(result: dict[str, Any], generator: Any, **_: Any) -> dict[str, Any]:
    """No operation returns what webhooks send, so nothing else would describe it."""
    schema: Any = Schema()
    schema.registry, schema.view, schema.method = generator.registry, APIView(request=None), "POST"
    for message in (ScoreChangedMessageSerializer, JobFinishedMessageSerializer):
        schema.resolve_serializer(message(), "response")
    return result | {"components": generator.registry.build({})}


class BearerScheme(TokenScheme):  # type: ignore[no-untyped-call]
    target_class = "mechgrade.api.base.BearerToken"
    name = "token"
    priority = 1


class Schema(AutoSchema):
    def get_tags(self) -> list[str]:
        return [type(self.view).__module__.rpartition(".")[2].capitalize()]

    def get_summary(self) -> str:
        return self._sentences()[0].removesuffix(".")

    def get_description(self) -> str:  # type: ignore[override]
        return " ".join(self._sentences()[1:])

    def get_override_parameters(self) -> list[Any]:
        wait = OpenApiParameter("Retry-After", int, OpenApiParameter.HEADER, required=True, response=[429])
        key = OpenApiParameter(
            idempotency.HEADER,
            str,
            OpenApiParameter.HEADER,
            pattern=idempotency.KEY_PATTERN,
            description="Any text of your own, new for each request. It makes a retry harmless.",
        )
        return (
            [wait, key] if self.method == "POST" and not getattr(self.view, "only_reads", False) else [wait]
        )

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> Any:
        schema = super()._map_basic_serializer(serializer, direction)  # type: ignore[no-untyped-call]
        if direction == "request" and isinstance(serializer, Strict):
            schema["additionalProperties"] = False
            if hasattr(serializer, "Meta") and self.method == "POST":
                for field in serializer.Meta.model._meta.fields:
                    if field.has_default() and field.name in schema["properties"]:
                        schema["properties"][field.name]["default"] = getattr(
                            field.default, "value", field.default
                        )
        return schema

    def _sentences(self) -> list[str]:
        return re.split(r"(?<=\.) ", " ".join(super().get_description().split()), maxsplit=1)
