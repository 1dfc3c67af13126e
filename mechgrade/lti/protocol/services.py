"""Class lists (NRPS), and line items, scores and results (AGS)."""

import hashlib
import re
import time
import uuid
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import urljoin

import pydantic
import requests
from django.core.exceptions import ValidationError
from django.utils import timezone

from mechgrade.lti.addresses import origin
from mechgrade.lti.keys import sign
from mechgrade.lti.models import Platform
from mechgrade.lti.protocol.claims import ListedPerson, Message, Person, Text, unreadable
from mechgrade.lti.protocol.refusals import PlatformDown, PlatformError, Throttled
from mechgrade.lti.protocol.transport import PlatformSession, json_of

MEMBERS_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
LINE_ITEM_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
READ_LINE_ITEM_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
RESULT_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
SCORE_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
MAX_PAGES = 1000
MAX_MEMBERS = 20_000
MAX_LISTING_SECONDS = 240
FIRST_PAUSE = timedelta(seconds=30)
MAX_DOUBLINGS = 7


@dataclass(frozen=True)
class Score:
    given: float | None
    """None clears what was sent before."""
    maximum: float
    submitted_at: datetime | None


class Column(Message):
    url: Text = pydantic.Field(validation_alias="id")
    resource_id: Text = pydantic.Field("", validation_alias="resourceId")
    maximum: float | None = pydantic.Field(None, validation_alias="scoreMaximum", allow_inf_nan=False)


class _Result(Message):
    score: float | None = pydantic.Field(None, validation_alias="resultScore")


class _MembersPage(Message):
    members: list[ListedPerson]


class Services:
    """Use it with `contextlib.closing`. Every failure is a PlatformError.

    An LMS that throttles one request has its platform paused, which holds back every other as well.
    """

    def __init__(self, platform: Platform) -> None:
        self.platform = platform
        self._session = PlatformSession(local=platform.is_local)
        self._was_answered = False

    def close(self) -> None:
        self._session.close()
        if self._was_answered and self.platform.pauses and not self.platform.is_paused:
            Platform.objects.filter(pk=self.platform.pk).update(pauses=0)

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

    def holds_a_score(self, url: str) -> bool:
        """Whether the column has a number for anyone at all."""
        pages = self._pages(
            RESULT_SCOPE, _below(url, "results"), "application/vnd.ims.lis.v2.resultcontainer+json"
        )
        reader = pydantic.TypeAdapter(list[_Result])
        try:
            return any(each.score is not None for page in pages for each in reader.validate_python(page))
        except pydantic.ValidationError:
            raise PlatformError("The LMS's list of results could not be read.") from None

    def send_score(self, url: str, subject: str, score: Score, *, timestamp: datetime) -> None:
        body: dict[str, Any]
        if score.given is None:
            body = {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
        else:
            body = {
                "scoreGiven": score.given,
                "scoreMaximum": score.maximum,
                "activityProgress": "Completed",
                "gradingProgress": "FullyGraded",
            }
        body |= {"timestamp": _instant(timestamp), "userId": subject}
        # Canvas counts each new submission as an attempt, and takes no more scores at its limit.
        canvas: dict[str, Any] = {"new_submission": False}
        if score.submitted_at:
            body["submission"] = {"submittedAt": _instant(score.submitted_at)}
            canvas["submitted_at"] = _instant(score.submitted_at)
        body[CANVAS_SUBMISSION] = canvas
        headers = {"Content-Type": "application/vnd.ims.lis.v1.score+json"}
        self._authorised(SCORE_SCOPE, "POST", _below(url, "scores"), headers, body)

    def _pages(self, scope: str, first: str, accept: str) -> Iterator[Any]:
        seen: set[str] = set()
        url, deadline = first, time.monotonic() + MAX_LISTING_SECONDS
        while url not in seen and len(seen) < MAX_PAGES and time.monotonic() < deadline:
            seen.add(url)
            response = self._authorised(scope, "GET", url, {"Accept": accept})
            yield json_of(response)
            following = _next_page(response.headers.get("Link", ""))
            if following is None:
                return
            url = _on_same_site(url, following)
        raise PlatformError("The LMS's list does not come to an end.")

    def _authorised(
        self, scope: str, method: str, url: str, headers: dict[str, str], body: dict[str, Any] | None = None
    ) -> requests.Response:
        def send() -> requests.Response:
            try:
                bearer = {"Authorization": f"Bearer {self._token(scope)}"}
                response = self._session.request(method, url, headers=headers | bearer, json=body)
            except Throttled as throttled:
                self._pause(throttled.retry_after)
                raise
            self._was_answered = True
            return response

        try:
            return send()
        except PlatformError as error:
            if error.status != 401:
                raise
        self.platform.tokens.all().delete()
        return send()

    def _pause(self, asked_for: timedelta | None) -> None:
        platform = self.platform
        platform.paused_until = timezone.now() + (asked_for or FIRST_PAUSE * 2**platform.pauses)
        platform.pauses = min(platform.pauses + 1, MAX_DOUBLINGS)
        platform.save(update_fields=["paused_until", "pauses"])

    def _token(self, scope: str) -> str:
        # With the issuer, so that a connection which is pointed at another LMS takes no token there.
        key = hashlib.md5(f"{self.platform.issuer}|{scope}".encode(), usedforsecurity=False).hexdigest()
        kept = self.platform.tokens.filter(scope_key=key, expires_at__gt=timezone.now()).first()
        if kept and kept.token:
            return kept.token
        request = _token_request(self.platform, scope)
        try:
            token, seconds = _read_token(self._session.post(self.platform.token_url, data=request))
        except PlatformDown:
            raise
        except PlatformError as error:
            raise PlatformDown(f"The LMS gave MechGrade no access token. {error}") from None
        expires_at = timezone.now() + timedelta(seconds=min(max(seconds, 0), 3600) - 30)
        self.platform.tokens.update_or_create(
            scope_key=key, defaults={"token": token, "expires_at": expires_at}
        )
        return token


def _token_request(platform: Platform, scope: str) -> dict[str, str]:
    """OAuth's client credentials grant, with a signed assertion in place of a secret (RFC 7523)."""
    now = int(time.time())
    assertion = {
        "iss": platform.client_id,
        "sub": platform.client_id,
        "aud": platform.audience or platform.token_url,
        # An LMS whose clock is a little behind would refuse one from its future.
        "iat": now - 5,
        "exp": now + 60,
        "jti": str(uuid.uuid4()),
    }
    return {
        "grant_type": "client_credentials",
        "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
        "client_assertion": sign(assertion),
        "scope": scope,
    }


def _read_token(response: requests.Response) -> tuple[str, int]:
    """A token that fits in a header, and for how many seconds it lasts."""
    with suppress(PlatformError, LookupError, TypeError, ValueError, OverflowError):
        answer = json_of(response)
        token = answer["access_token"]
        if isinstance(token, str) and token.isascii() and token.isprintable():
            return token, int(answer.get("expires_in", 0))
    raise PlatformError("Its answer could not be read.")


def _below(line_item_url: str, name: str) -> str:
    """Moodle's line items have a query, which has to stay at the end."""
    path, mark, query = line_item_url.partition("?")
    return f"{path.removesuffix('/')}/{name}{mark}{query}"


def _next_page(header: str) -> str | None:
    """Requests' own `links` misreads an address with a semicolon."""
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
