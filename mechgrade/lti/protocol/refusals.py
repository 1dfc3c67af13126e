"""What an LMS's refusal means, and what the instructor can do about it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, timedelta
from email.utils import parsedate_to_datetime
from http.client import responses

import requests
from django.utils import timezone

from mechgrade.lti.protocol.claims import tidy

MAX_REASON = 300
LONGEST_PAUSE = timedelta(days=1)
_MAX_READ = 16 * 1024
_REASON_KEYS = ("reason", "message", "error", "error_description", "errors", "detail")
_BUSY = (502, 503, 504)


class PlatformError(Exception):
    """An LMS did not do as it was asked. The message is fit to show to an instructor."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class PlatformDown(PlatformError):
    """Other requests would fare no better just now."""


class Unpublished(PlatformDown):
    """The column takes no score until its assignment is published in the LMS, however long that takes."""


class Throttled(PlatformDown):
    """The LMS wants fewer requests. Nothing is wrong with this one."""

    def __init__(self, message: str, status: int, retry_after: timedelta | None) -> None:
        super().__init__(message, status)
        self.retry_after = retry_after


# Canvas answers all of these with 422, so only its words tell them apart.
_UNPROCESSABLE: list[tuple[str, type[PlatformError], str]] = [
    ("unpublished", Unpublished, "Publish the assignment in the LMS, and the score will follow."),
    (
        "not a student",
        PlatformError,
        "They are not a student in the LMS. Check their enrolment there.",
    ),
    (
        "allowed attempts",
        PlatformError,
        "The LMS's own limit on attempts is used up. Allow unlimited attempts there: MechGrade keeps count.",
    ),
    (
        "has concluded",
        PlatformDown,
        "The course has ended in the LMS. Reopen it there, or export the scores.",
    ),
]


def refusal_in(response: requests.Response) -> PlatformError:
    status, body = response.status_code, response.content[:_MAX_READ].decode(errors="replace")
    reason = _reason(response, body)
    answered, wait = f"The LMS answered {status}: {reason}".removesuffix(": "), _retry_after(response)
    names_the_limit = re.search(r"rate[ _-]?limit", f"{reason} {body}", re.IGNORECASE)
    if status == 429 or (status == 403 and names_the_limit) or (status in (403, *_BUSY) and wait):
        return Throttled(f"The LMS is busy, so MechGrade will wait and try again. {answered}", status, wait)
    for words, kind, advice in _UNPROCESSABLE:
        if status == 422 and words in reason.lower():
            return kind(f"{advice} {answered}", status)
    return (PlatformDown if status in _BUSY else PlatformError)(answered, status)


def _reason(response: requests.Response, body: str) -> str:
    """Moodle gives it in the status line, and only sometimes in the body too."""
    phrase, usual = response.reason or "", responses.get(response.status_code, "")
    with suppress(UnicodeError):
        phrase = phrase.encode("latin-1").decode()
    try:
        texts = list(_texts_in(json.loads(body)))
    except (ValueError, RecursionError):
        is_page = "html" in response.headers.get("Content-Type", "") and "<" in body
        texts = [] if is_page else [body]
    said = [text for text in dict.fromkeys(map(tidy, [phrase, *texts])) if text and text != usual]
    reason = "; ".join(said) or usual
    return reason if len(reason) <= MAX_REASON else f"{reason[: MAX_REASON - 1]}…"


def _texts_in(value: object) -> Iterator[str]:
    if isinstance(value, dict):
        # Moodle's also repeats the request, which is of no use to an instructor.
        value = [value[key] for key in _REASON_KEYS if key in value] or list(value.values())
    if isinstance(value, list):
        for each in value:
            yield from _texts_in(each)
    elif isinstance(value, str):
        yield value


def _retry_after(response: requests.Response) -> timedelta | None:
    """Given in seconds or as a date. One that is past, or unreadable, says nothing."""
    text = response.headers.get("Retry-After", "").strip()
    try:
        if text.isdecimal():
            seconds = float(text)
        else:
            moment = parsedate_to_datetime(text)
            seconds = (moment.replace(tzinfo=moment.tzinfo or UTC) - timezone.now()).total_seconds()
    except (ValueError, OverflowError):
        return None
    return timedelta(seconds=min(seconds, LONGEST_PAUSE.total_seconds())) if seconds > 0 else None
