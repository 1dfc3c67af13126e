"""What an LMS's refusal is taken to mean, and what is done about it."""

import json
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from io import BytesIO

import pytest
import requests
from django.utils import timezone

from mechgrade.lti import passback
from mechgrade.lti.linking import sync_soon
from mechgrade.lti.models import Delivery, Platform
from mechgrade.lti.protocol.refusals import MAX_REASON, PlatformError, Throttled, refusal_in
from tests.grading.work import send
from tests.lti import canvas
from tests.lti.fixtures import listed, pupil, run_worker, statuses


def refusal(status, body="", headers=None, phrase=""):
    response = requests.Response()
    response.status_code, response.reason = status, phrase
    response.raw = BytesIO((body if isinstance(body, str) else json.dumps(body)).encode())
    response.headers.update(headers or {})
    return refusal_in(response)


@pytest.mark.parametrize(
    ("phrase", "body", "reason"),
    [
        ("Incorrect score received", [], "Incorrect score received"),
        ("No such item", {"status": 400, "reason": "No such item", "request": {"url": "/x"}}, "No such item"),
        ("Locked", {"error": "invalid", "error_description": "Too\nlate"}, "Locked; invalid; Too late"),
        ("Bad Request", {"errors": [{"field": "grade", "message": "Closed"}]}, "Closed"),
        ("Élément inconnu".encode().decode("latin-1"), "", "Élément inconnu"),
        ("Bad Request", "<html>A whole page</html>", "Bad Request"),
        ("", "[" * 10_000, "[" * (MAX_REASON - 1) + "…"),
    ],
    ids=range(7),
)
def test_the_reason_comes_from_the_status_line_or_the_body(phrase, body, reason):
    error = refusal(400, body, {"Content-Type": "text/html" if "html" in body else "text/plain"}, phrase)
    assert str(error) == f"The LMS answered 400: {reason}"


def test_throttling_is_told_from_a_lost_permission_and_retry_after_is_read():
    assert [type(refusal(*each)) for each in canvas.THROTTLES] == [Throttled] * 2
    assert type(refusal(403, {"errors": "Not allowed"})) is PlatformError
    in_an_hour = format_datetime(timezone.now() + timedelta(hours=1), usegmt=True)
    for status, header, seconds in [(429, "120", 120), (503, in_an_hour, 3600), (429, "9" * 400, 86400)]:
        wait = refusal(status, "", {"Retry-After": header}).retry_after
        assert wait.total_seconds() == pytest.approx(seconds, abs=30)
    for header in ("", "soon", "-5", "0", "Thu, 01 Jan 1970 00:00:00 GMT", "Thu, 99 Jan 2030 00:00:00 GMT"):
        assert refusal(429, "", {"Retry-After": header}).retry_after is None


def test_canvass_three_refusals_are_told_apart_and_its_attempt_limit_stops_nothing(
    lms, work_of, line_item, teacher, later
):
    def page():
        later(hours=3)
        run_worker()
        return teacher.get(f"/lti/columns/{line_item.pk}/").text

    lms.line_items["1"] |= {"published": False, "attempts": 1}
    send(work_of(1), D=2)
    send(work_of(2), D=2)
    Delivery.objects.update(failures=passback.MAX_FAILURES - 1)
    assert page().count("Publish the assignment in the LMS") == 2
    assert (statuses(), lms.asked("/scores")) == (["retrying"] * 2, 1)

    lms.line_items["1"]["published"] = True
    del lms.members[2]
    assert page().count("Check their enrolment there") == 1
    lms.members += listed(pupil(2))
    teacher.post(f"/lti/columns/{line_item.pk}/retry/")
    lms.fault = lambda path, _: path.endswith("/scores") and canvas.NO_ATTEMPTS_LEFT
    assert page().count("Allow unlimited attempts there") == 1
    lms.fault = lambda path, _: path.endswith("/scores") and ((400, "<b>Locked</b>"), [])
    assert "400: &lt;b&gt;Locked&lt;/b&gt;" in page()

    lms.fault = lambda *_: None
    send(work_of(1), D=1, at=datetime.now(UTC))
    page()
    assert lms.gradebook() == {"student-1": 4, "student-2": 0}


def test_a_throttled_lms_is_left_alone_for_longer_each_time_and_nothing_is_lost(
    lms, context, work_of, line_item, later
):
    def waits(seconds):
        """Nothing at all is asked of it sooner."""
        asked = len(lms.requests)
        later(seconds=seconds - 10)
        run_worker()
        assert len(lms.requests) == asked
        later(seconds=10)

    send(work_of(1), D=1)
    send(work_of(2), D=1)
    Delivery.objects.update(failures=passback.MAX_FAILURES - 1)
    lms.members += listed(pupil(3))
    sync_soon(context)
    Platform.objects.get().tokens.all().delete()
    for ending, reply, seconds in [
        ("/token", canvas.THROTTLES[0], 30),
        ("/members", canvas.THROTTLES[1], 60),
        ("/line-items", (429, "", {"Retry-After": "900"}), 900),
        ("/scores", canvas.THROTTLES[0], 30),
        ("/scores", canvas.THROTTLES[1], 60),
        ("/results", canvas.THROTTLES[0], 120),
    ]:
        lms.fault = lambda path, _, ending=ending, reply=reply: path.endswith(ending) and reply
        run_worker()
        assert lms.requests[-1].endswith(ending)
        assert "failed" not in statuses()
        waits(seconds)
    lms.fault = lambda *_: None
    run_worker()
    context.refresh_from_db()
    line_item.refresh_from_db()
    assert (statuses(), context.sync_failed) == (["sent", "sent", "no_score"], False)
    assert (line_item.checked_at is not None, Platform.objects.get().pauses) == (True, 0)
