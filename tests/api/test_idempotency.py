import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from mechgrade.api import idempotency
from mechgrade.api.endpoints import courses
from mechgrade.api.models import IdempotencyKey
from mechgrade.core.sweep import sweep
from mechgrade.grading import actions
from tests.api.calls import errors

ANSWER = {"answers": {"D": "1 mm"}}


class Killed(BaseException):
    """Nothing catches it, as nothing would catch the death of the process."""


def die(*_, **__):
    raise Killed


def test_a_key_is_for_one_request_of_one_account(api, owner, outsider, course):
    first = api(owner, "POST courses/", {"title": "A", "term": "B"}, key="k")
    assert api(owner, "POST courses/", {"term": "B", "title": "A"}, key="k").json() == first.json()
    reused = (422, [("Idempotency-Key", "key_reused")])
    assert errors(api(owner, "POST courses/", {"title": "B"}, key="k")) == reused
    assert errors(api(owner, f"POST courses/{course.pk}/join-code/", key="k")) == reused
    assert api(outsider, "POST courses/", {"title": "A", "term": "B"}, key="k").json() != first.json()
    assert owner.enrolments.count() == 2


@pytest.mark.parametrize("key", ["", "é", "k" * 256])
def test_a_key_that_cannot_be_kept_is_refused(api, owner, key):
    response = api(owner, "POST courses/", {"title": "A"}, key=key)
    assert errors(response) == (400, [("Idempotency-Key", "invalid")])


def test_a_refused_request_does_not_use_its_key_up(api, student, variant):
    route = f"POST variants/{variant.pk}/submissions/"
    assert api(student, route, {"answers": {"D": ""}}, key="k").status_code == 400
    assert api(student, route, ANSWER, key="k").status_code == 201


def test_a_retry_after_closing_still_gets_its_receipt(api, owner, student, assignment, variant):
    route = f"POST variants/{variant.pk}/submissions/"
    first = api(student, route, ANSWER, key="k").json()
    api(owner, f"PATCH assignments/{assignment.pk}/", {"closes_at": "2020-01-01T00:00Z"})
    assert api(student, route, ANSWER, key="k").json()["submission"] == first["submission"]


@pytest.mark.parametrize(
    ("where", "name", "kept"), [(idempotency.JSONEncoder, "encode", 0), (actions, "mark_stored", 1)]
)
def test_a_retry_after_a_crash_ends_with_one_marked_submission(
    api, student, variant, monkeypatch, where, name, kept
):
    route, raw = f"POST variants/{variant.pk}/submissions/", '{"answers": {"D": "1 mm"}}'
    with monkeypatch.context() as patch:
        patch.setattr(where, name, die)
        with pytest.raises(Killed):
            api(student, route, raw, key="k", content_type="application/json")
    assert (variant.submissions.count(), IdempotencyKey.objects.count()) == (kept, kept)
    receipt = api(student, route, ANSWER, key="k").json()["submission"]
    assert (receipt["id"], receipt["status"]) == (variant.submissions.get().pk, "marked")


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("first_fails", [False, True])
def test_retries_that_arrive_while_the_first_is_running_wait_for_it(api, owner, monkeypatch, first_fails):
    secret, create, running = api.secret_of(owner), courses.create_course, threading.Event()

    def slowly(*arguments, **fields):
        course = create(*arguments, **fields)
        if not running.is_set():
            running.set()
            threading.Event().wait(0.7)
            if first_fails:
                raise ConnectionError
        return course

    def post(is_first):
        try:
            assert is_first or running.wait(60)
            return api(secret, "POST courses/", {"title": "A"}, key="k")
        finally:
            connection.close()

    monkeypatch.setattr(courses, "create_course", slowly)
    with ThreadPoolExecutor(5) as pool:
        first, *retries = pool.map(post, [True, False, False, False, False])
    assert first.status_code == (500 if first_fails else 201)
    made = owner.enrolments.get().course_id
    assert [(each.status_code, each.json()["id"]) for each in retries] == [(201, made)] * 4


def test_keys_are_forgotten_after_a_week(api, owner, wait):
    api(owner, "POST courses/", {"title": "A"}, key="k")
    wait(days=6)
    sweep()
    assert IdempotencyKey.objects.exists()
    wait(days=2)
    sweep()
    assert not IdempotencyKey.objects.exists()
