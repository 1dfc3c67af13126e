"""What every endpoint shares: tokens, size limits, paging and strict input."""

from collections.abc import Mapping
from typing import IO, Any, TypeVar, cast

from django.conf import settings
from django.db.models import Model, QuerySet
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.utils import OpenApiResponse
from knox.auth import TokenAuthentication
from rest_framework import exceptions, pagination, parsers, permissions, renderers, serializers, status
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.accounts.models import User
from mechgrade.api.errors import ErrorListSerializer

Row = TypeVar("Row", bound=Model)


def answers_with(body: Any, code: int = status.HTTP_200_OK) -> dict[int | str, Any]:
    """An operation's responses, for the OpenAPI document."""
    return {code: body, "4XX": OpenApiResponse(ErrorListSerializer, "The request was refused.")}


class BearerToken(TokenAuthentication):  # type: ignore[misc]
    def authenticate_credentials(self, token: bytes) -> Any:
        # Knox raises on bytes that are not text.
        if not token.isalnum():
            raise exceptions.AuthenticationFailed("Invalid token.")
        return super().authenticate_credentials(token)


class BearerTokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerToken
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class TooLarge(exceptions.APIException):
    status_code = 413
    default_code = "too_large"


class LimitedJSONParser(parsers.JSONParser):
    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        try:
            return super().parse(stream, media_type, parser_context)
        except RecursionError:
            raise exceptions.ParseError("The JSON is nested too deeply.") from None


class JSONRenderer(renderers.JSONRenderer):
    # An error may quote a field name holding half a surrogate pair, which UTF-8 cannot carry.
    ensure_ascii = True


class Pages(pagination.CursorPagination):
    ordering = "id"
    page_size = 100
    page_size_query_param = "limit"
    max_page_size = 500

    def decode_cursor(self, request: Request) -> pagination.Cursor | None:
        cursor = super().decode_cursor(request)
        position = str(cursor.position or 0) if cursor else "0"
        if not position.isdecimal() or len(position) > 18:
            raise exceptions.NotFound(self.invalid_cursor_message)
        return cursor


class Strict(serializers.Serializer[Any]):
    """A misspelt field is refused, where it would otherwise leave a policy at its default unnoticed."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [name for name in data if name not in self.fields]):
            refusals = {name: ["There is no such field."] for name in unknown[:20]}
            raise serializers.ValidationError(refusals, code="unknown_field")
        return super().to_internal_value(data)


class Endpoint(GenericAPIView[Any]):
    authentication_classes = [BearerToken]
    permission_classes = [permissions.IsAuthenticated]
    parser_classes = [LimitedJSONParser]
    renderer_classes = [JSONRenderer]
    pagination_class = Pages
    metadata_class = None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        length, limit = request.headers.get("Content-Length", ""), settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if length.isdecimal() and int(length) > limit:
            raise TooLarge(f"A request body can have at most {limit} bytes.")

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def read(self, form: type[serializers.BaseSerializer[Any]], data: Any, **options: Any) -> dict[str, Any]:
        serializer = form(data=data, **options)
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def page(self, rows: QuerySet[Row]) -> list[Row]:
        return list(self.paginate_queryset(rows) or ())

    def listing(self, form: type[serializers.BaseSerializer[Any]], rows: QuerySet[Any]) -> Response:
        return self.get_paginated_response(form(self.page(rows), many=True).data)
