"""Class lists (NRPS), and line items and scores (AGS)."""

import re
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urljoin

import pydantic
import requests
from django.core.exceptions import ValidationError
from django.utils import timezone
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiException
from pylti1p3.grade import Grade
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse

from mechgrade.lti.addresses import origin
from mechgrade.lti.keys import current_key
from mechgrade.lti.models import Platform
from mechgrade.lti.protocol.claims import Message, Person, Text, unreadable
from mechgrade.lti.protocol.transport import PlatformDown, PlatformError, PlatformSession, json_of

MEMBERS_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
LINE_ITEM_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
READ_LINE_ITEM_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
MAX_PAGES = 1000
MAX_MEMBERS = 20_000
MAX_LISTING_SECONDS = 240


@dataclass(frozen=True)
class Score:
    given: float | None
    """None clears what was sent before."""
    maximum: float
    submitted_at: datetime | None


class Column(Message):
    url: Text = pydantic.Field(validation_alias="id")
    resource_id: Text = pydantic.Field("", validation_alias="resourceId")


class _MembersPage(Message):
    members: list[Person]


def registration_of(platform: Platform) -> Registration:
    key = current_key()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_auth_audience(platform.audience)
        .set_tool_private_key(key.private_pem)
        .set_tool_public_key(key.public_pem)
    )


class Services(ServiceConnector):
    """Use it with `contextlib.closing`. Every failure is a PlatformError."""

    def __init__(self, platform: Platform) -> None:
        super().__init__(registration_of(platform), PlatformSession(local=platform.is_local))
        self.platform = platform

    def close(self) -> None:
        self._requests_session.close()

    def members(self, url: str) -> list[Person]:
        """The whole class or an error, never a part of it."""
        people: list[Person] = []
        for page in self._pages(
            MEMBERS_SCOPE, url, "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
        ):
            try:
                people += _MembersPage.model_validate(page).members
            except pydantic.ValidationError as error:
                raise PlatformError(f"The LMS's class list has no usable “{unreadable(error)}”.") from None
            if len(people) > MAX_MEMBERS:
                raise PlatformError(f"The class list has more than {MAX_MEMBERS:,} people.")
        return people

    def columns(self, url: str, scope: str) -> list[Column]:
        pages = self._pages(scope, url, "application/vnd.ims.lis.v2.lineitemcontainer+json")
        reader = pydantic.TypeAdapter(list[Column])
        try:
            return [column for page in pages for column in reader.validate_python(page)]
        except pydantic.ValidationError:
            raise PlatformError("The LMS's list of gradebook columns could not be read.") from None

    def send_score(self, url: str, subject: str, score: Score, *, timestamp: datetime, is_new: bool) -> None:
        # Times go in as text, because the library drops a datetime's fraction of a second.
        grade = Grade().set_user_id(subject).set_timestamp(_instant(timestamp))
        if score.given is None:
            grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
        else:
            grade.set_score_given(score.given).set_score_maximum(score.maximum)
            grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
        # Canvas counts each new submission as an attempt, and as handed in now unless it is told otherwise.
        canvas: dict[str, Any] = {"new_submission": is_new and score.submitted_at is not None}
        if score.submitted_at:
            grade.set_submitted_at(_instant(score.submitted_at))
            canvas["submitted_at"] = _instant(score.submitted_at)
        grade.set_extra_claims({CANVAS_SUBMISSION: canvas})
        endpoint: Any = {"scope": [SCORE_SCOPE], "lineitem": url}
        AssignmentsGradesService(self, endpoint).put_grade(grade)

    def make_service_request(
        self, scopes: Sequence[str], url: str, *, data: str | None = None, content_type: str = "", **_: Any
    ) -> TServiceConnectorResponse:
        """The library's own takes a score for lost if the LMS's reply to it is not JSON."""
        self._authorised(scopes, "POST", url, {"Content-Type": content_type}, data)
        return {"headers": {}, "body": None, "next_page_url": None}

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except PlatformDown:
            raise
        except (PlatformError, LtiException, LookupError, TypeError, ValueError) as error:
            reason = error if isinstance(error, PlatformError) else "Its answer could not be read."
            raise PlatformDown(f"The LMS gave MechGrade no access token. {reason}") from None

    def _pages(self, scope: str, first: str, accept: str) -> Iterator[Any]:
        seen: set[str] = set()
        url, deadline = first, time.monotonic() + MAX_LISTING_SECONDS
        while url not in seen and len(seen) < MAX_PAGES and time.monotonic() < deadline:
            seen.add(url)
            response = self._authorised([scope], "GET", url, {"Accept": accept})
            yield json_of(response)
            following = _next_page(response.headers.get("Link", ""))
            if following is None:
                return
            url = _on_same_site(url, following)
        raise PlatformError("The LMS's list does not come to an end.")

    def _authorised(
        self, scopes: Sequence[str], method: str, url: str, headers: dict[str, str], data: str | None = None
    ) -> requests.Response:
        def send() -> requests.Response:
            bearer = {"Authorization": f"Bearer {self.get_access_token(scopes)}"}
            return self._requests_session.request(method, url, headers=headers | bearer, data=data)

        try:
            return send()
        except PlatformError as error:
            if error.status != 401:
                raise
        self.platform.tokens.all().delete()
        return send()

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        # The library's key leaves out the client ID, so tokens are kept by registration.
        cached = self.platform.tokens.filter(scope_key=scope_key, expires_at__gt=timezone.now()).first()
        return cached.token if cached else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        if not (isinstance(access_token, str) and access_token.isascii() and access_token.isprintable()):
            raise ValueError("A token has to fit in a header.")
        expires_at = timezone.now() + timedelta(seconds=min(max(int(expires_in), 0), 3600) - 30)
        self.platform.tokens.update_or_create(
            scope_key=scope_key, defaults={"token": access_token, "expires_at": expires_at}
        )


def _next_page(header: str) -> str | None:
    """pylti1p3next misses a `rel` without quotes, and Requests misreads an address with a semicolon."""
    for link in re.finditer(r"<([^<>]*)>([^<]*)", header):
        relation = re.search(r"""\brel\s*=\s*["']?([^"',;]*)""", link[2].lower())
        if relation and "next" in relation[1].split():
            return link[1]
    return None


def _on_same_site(url: str, link: str) -> str:
    try:
        following = urljoin(url, link)
        if origin(following) == origin(url):
            return following
    except (ValidationError, ValueError):
        pass
    raise PlatformError("The LMS's list goes on at another site, to which the access token is not sent.")


def _instant(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds")
