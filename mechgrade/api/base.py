"""What every endpoint shares: tokens and their scope, limits, paging and idempotency."""

from collections.abc import Callable, Mapping
from io import BytesIO
from typing import IO, Any, TypeVar, cast

from django.db import DatabaseError
from django.db.models import Model, QuerySet
from django.http import Http404, QueryDict
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from rest_framework import (
    authentication,
    exceptions,
    pagination,
    parsers,
    permissions,
    renderers,
    serializers,
)
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from mechgrade.accounts.models import User
from mechgrade.api import idempotency, limits, tokens
from mechgrade.api.errors import LengthRequired, TooLarge
from mechgrade.api.fields import Strict
from mechgrade.api.models import Token
from mechgrade.api.schema import Schema
from mechgrade.core.storage import is_out_of_space
from mechgrade.courses.models import Enrolment

Row = TypeVar("Row", bound=Model)
Form = type[serializers.BaseSerializer[Any]]


class BearerToken(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        token = tokens.find_token(key)
        if token is None:
            raise exceptions.AuthenticationFailed("The token is wrong, or has been revoked.")
        return token.user, token


class JSONParser(parsers.BaseParser):
    """Reads `Endpoint.raw_body`. DRF would hand a subclass of its own parser no more than a form may hold."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        assert parser_context
        try:
            # Windows tools begin a file with a byte order mark, and JSON is UTF-8 whatever a header says.
            content = BytesIO(parser_context["view"].raw_body.removeprefix(b"\xef\xbb\xbf"))
            return parsers.JSONParser().parse(content, media_type, {"encoding": "utf-8"})
        except RecursionError:
            raise exceptions.ParseError("The JSON is nested too deeply.") from None


class JSONRenderer(renderers.JSONRenderer):
    # An error may quote a field name holding half a surrogate pair, which UTF-8 cannot carry.
    ensure_ascii = True


class Pages(pagination.CursorPagination):
    page_size = 100
    page_size_query_param = "limit"
    page_size_query_description = "Results on a page: 100 unless given, and at most 500."
    cursor_query_description = "From the `next` or `previous` address of another page."
    max_page_size = 500

    def get_ordering(self, request: Request, queryset: QuerySet[Any], view: Any) -> tuple[str, ...]:
        return cast(tuple[str, ...], view.ordering)

    def decode_cursor(self, request: Request) -> pagination.Cursor | None:
        try:
            cursor = super().decode_cursor(request)
            position = str(cursor.position or 0) if cursor else "0"
            if position.isascii() and position.isdecimal() and len(position) <= 18:
                return cursor
        except exceptions.NotFound:
            pass
        raise serializers.ValidationError({"cursor": "Use the address that the previous page gave."})


class Endpoint(GenericAPIView[Any]):
    authentication_classes = [BearerToken]
    permission_classes = [permissions.IsAuthenticated]
    parser_classes = [JSONParser]
    renderer_classes = [JSONRenderer]
    pagination_class = Pages
    metadata_class = None
    schema = Schema()
    ordering: tuple[str, ...] = ("id",)
    max_body_bytes = limits.BODY_BYTES
    only_reads = False
    """Its POST changes nothing, and is one only so that long text has room and stays out of access logs."""
    _has_read_body = _has_read_query = False

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        length = request.headers.get("Content-Length", "")
        is_too_large = length.isdecimal() and int(length) > self.max_body_bytes
        self.raw_body = b"" if is_too_large or request.stream is None else request.stream.read()
        # After the body, or holding it back would gain an earlier time. Before anything can wait for the
        # database, as a deadline may pass meanwhile.
        self.arrived_at = timezone.now()
        super().initial(request, *args, **kwargs)
        self._count(request)
        if not (request.method in permissions.SAFE_METHODS or self.only_reads or self.token.can_write):
            raise exceptions.PermissionDenied("This token can only read.", code="read_only_token")
        if not length and "Transfer-Encoding" in request.headers:
            # Django would read it as empty, and the request would go ahead without it.
            raise LengthRequired("Send the body with a Content-Length header.")
        if is_too_large:
            raise TooLarge(f"This request's body can have at most {self.max_body_bytes // limits.MIB} MiB.")

    def _count(self, request: Request) -> None:
        try:
            limits.count_request(self.user)
            tokens.note_use(self.token)
        except DatabaseError as error:
            # Grades can still be read from a full disk.
            if not (request.method in permissions.SAFE_METHODS and is_out_of_space(error)):
                raise

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        add_never_cache_headers(response)
        return super().finalize_response(request, response, *args, **kwargs)

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    @property
    def token(self) -> Token:
        return cast(Token, self.request.auth)

    def fetch(self, get: Callable[..., tuple[Row, Enrolment]], *arguments: Any) -> tuple[Row, Enrolment]:
        """Call an access function as the token's user. A course outside its scope does not exist."""
        found, member = get(self.user, *arguments)
        if not self.token.covers(member.course_id):
            raise Http404
        return found, member

    def require_all_courses(self) -> None:
        if not self.token.all_courses:
            raise exceptions.PermissionDenied("This needs a token for all your courses.", code="narrow_token")

    def body(self, form: Form, *, partial: bool = False, **context: Any) -> dict[str, Any]:
        self._has_read_body = True
        # No body at all can arrive as an empty form, in which a missing flag would mean false.
        data = {} if isinstance(self.request.data, QueryDict) else self.request.data
        serializer = form(data=data, context=context)
        if partial and isinstance(serializer, serializers.Serializer):
            # The serializer's own `partial` would also excuse a missing field inside a list's entry.
            for field in serializer.fields.values():
                field.required = False
        return _valid(serializer)

    def query(self, form: Form, **context: Any) -> dict[str, Any]:
        """A filter that is misspelt would otherwise be ignored, and give somebody else's rows."""
        paging = ("cursor", "limit")
        self._has_read_query = True
        given = {name: value for name, value in self.request.query_params.items() if name not in paging}
        return _valid(form(data=given, context=context))

    def once(self, act: Callable[[], Any]) -> Any:
        """Every POST makes its change through this. `act` returns JSON data, which a retry is given too."""
        if not self._has_read_body:
            self.body(Strict)
        key = self.request.headers.get(idempotency.HEADER)
        if key is None:
            return act()
        result, is_replay = idempotency.once(self.user, key, [self.request.path, self.request.data], act)
        if is_replay:
            self.headers[idempotency.REPLAYED_HEADER] = "true"
        return result

    def page(self, rows: QuerySet[Row]) -> list[Row]:
        if not self._has_read_query:
            self.query(Strict)
        return list(self.paginate_queryset(rows) or ())

    def listing(self, form: Form, rows: QuerySet[Any], **context: Any) -> Response:
        return self.get_paginated_response(form(self.page(rows), many=True, context=context).data)


class FileEndpoint(Endpoint):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """A client may accept only the file's own type. Refusals are still JSON."""
        return super().perform_content_negotiation(request, force=True)


def _valid(serializer: serializers.BaseSerializer[Any]) -> dict[str, Any]:
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
