"""Roster sync, and the limits on every request to an LMS."""

import threading
from contextlib import closing

import pytest

from mechgrade.lti.models import Context, Platform
from mechgrade.lti.protocol import transport
from mechgrade.lti.protocol.services import Services
from tests.lti.fixtures import lecturer, listed, pupil, run_worker, synced, user_of
from tests.lti.lms import ASSISTANT, INSTRUCTOR, ROLE, Lms, Visit
from tests.lti.visitor import Visitor
from tests.services import PATIENCE_SECONDS


def names(course):
    return [str(each) for each in course.students()]


def test_people_are_added_changed_and_dropped(lms, context, course, student, teacher):
    lms.members[1] |= {"lis_person_sourcedid": "007", "email": None}
    lms.members += listed(Visit("parent", [f"{ROLE}#Mentor"]))
    assert synced(context) == "3 in the class list: 2 added, 0 with a new role, 0 dropped."
    assert synced(context) == "3 in the class list: 0 added, 0 with a new role, 0 dropped."
    assert course.enrolments.get(user=user_of(pupil())).student_id == "007"

    lms.members[1]["status"] = "Inactive"
    lms.members[2]["roles"] = [INSTRUCTOR, ASSISTANT]
    teacher.post(f"/lti/courses/{context.pk}/sync/")
    run_worker()
    assert "1 with a new role, 1 dropped" in teacher.get(f"/courses/{course.pk}/lms/").text
    # Someone whom the LMS never listed is left alone.
    assert [each.user for each in course.students()] == [student]
    lms.members[1]["status"] = "Active"
    synced(context)
    assert course.enrolments.get(user=user_of(pupil())).dropped_at is None


def test_a_student_in_two_linked_courses_stays_while_either_lists_them(lms, context, course):
    Visitor(lms).launch(lecturer(context="course-2")).press("link", course=course.pk)
    run_worker()
    lms.members = listed(lecturer(), pupil(2))
    synced(context)
    assert names(course) == ["Student 01", "Student 02"]
    synced(course.lti_contexts.last())
    assert names(course) == ["Student 02"]


def test_every_page_is_read_however_the_next_is_announced(lms, platform):
    lms.members, lms.page_size = listed(*map(pupil, range(1, 8))), 3
    for style in [
        "<{}>; rel=next",
        '<{}>; rel="next"',
        '</members>; rel="first",<{}&a=b;c>; type="x"; REL = "next"',
    ]:
        lms.next_link = style.format
        with closing(Services(platform)) as services:
            assert len(services.members(f"{lms.url}/members")) == 7, style


def test_a_list_that_is_not_whole_drops_nobody(lms, context, course):
    synced(context)
    for reply, reason in [
        ((200, {"members": []}), "named nobody"),
        ((200, {"members": [{"roles": []}]}), "no usable"),
        ((200, "<html>"), "not JSON"),
        ((200, {"members": listed(lecturer())}, {"Link": "</members>; rel=next"}), "does not come to an end"),
        ((500, {"error": "broken"}), "answered 500"),
    ]:
        lms.fault = lambda path, _, reply=reply: path == "/members" and reply
        assert reason in synced(context)
        assert context.sync_failed
        assert names(course) == ["Student 01", "Student 02"]


def test_the_token_goes_to_no_other_site(lms, context, live_server):
    with closing(Lms(live_server.url)) as other:
        lms.page_size, lms.next_link = 1, lambda _: f"<{other.url}/members>; rel=next"
        assert "goes on at another site" in synced(context)
        lms.fault = lambda path, _: path == "/members" and (307, "", {"Location": f"{other.url}/members"})
        assert "redirect, which is not followed" in synced(context)
        assert other.requests == []


def test_an_answer_that_is_too_slow_or_too_large_is_given_up(lms, context, monkeypatch):
    synced(context)
    lms.fault = lambda path, _: path == "/members" and (200, " " * (transport.MAX_BYTES + 1))
    assert "larger than 10 MB" in synced(context)
    monkeypatch.setattr(transport, "TIMEOUT_SECONDS", 0.2)
    given_up = threading.Event()
    lms.fault = lambda path, _: given_up.wait(PATIENCE_SECONDS) and (200, "Too late")
    try:
        assert "did not answer in time" in synced(context)
    finally:
        given_up.set()


def test_a_token_is_shared_between_processes_but_not_between_registrations(lms, platform):
    second = Platform.objects.get()
    second.pk, second.client_id, second.audience = None, "client-2", "https://audience.example"
    second.save()
    for registration in (platform, second, platform, second):
        with closing(Services(Platform.objects.get(pk=registration.pk))) as services:
            services.members(f"{lms.url}/members")
    assert [(each["sub"], each["aud"]) for each in lms.assertions] == [
        ("client-1", f"{lms.url}/token"),
        ("client-2", "https://audience.example"),
    ]


def test_a_revoked_token_is_replaced(lms, context, platform):
    synced(context)
    platform.tokens.update(token="revoked")
    assert synced(context).startswith("3 in the class list")


@pytest.mark.parametrize(
    "reply", [(400, {"error": "invalid_client"}), (200, []), (200, {"access_token": "a\nb"})]
)
def test_no_token_is_reported(lms, context, reply):
    lms.fault = lambda path, _: path == "/token" and reply
    assert "gave MechGrade no access token" in synced(context)


def test_the_list_is_fetched_as_soon_as_a_launch_says_where_it_is(lms, context, course):
    Context.objects.update(members_url="")
    assert "does not offer its class list" in synced(context)
    Visitor(lms).launch(pupil())
    run_worker()
    assert names(course) == ["Student 01", "Student 02"]
