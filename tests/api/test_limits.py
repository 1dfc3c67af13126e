from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.utils import timezone

from mechgrade.api import limits
from mechgrade.api.errors import TooOften
from mechgrade.api.tokens import create_token
from mechgrade.authoring.compiling import slot
from tests.api.calls import errors, own_source


@pytest.fixture(autouse=True)
def twenty_seconds_past(monkeypatch):
    moment = timezone.now().replace(second=20)
    monkeypatch.setattr(timezone, "now", lambda: moment)


def test_an_accounts_tokens_share_its_rate(api, owner, outsider, settings, wait):
    settings.API_RATE = 2
    other = create_token(owner, "Another")[1]
    assert [api(who, "GET courses/").status_code for who in (owner, other, outsider)] == [200] * 3
    refused = api(other, "GET courses/")
    assert (errors(refused), refused["Retry-After"]) == ((429, [(None, "throttled")]), "40")
    wait(seconds=40)
    assert [api(owner, "GET courses/").status_code for _ in range(3)] == [200, 200, 429]


@pytest.mark.django_db(transaction=True)
def test_separate_connections_cannot_slip_under_the_rate(owner, settings):
    settings.API_RATE = 25

    def admitted(_):
        try:
            limits.count_request(owner)
        except TooOften:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(admitted, range(60))) == 25


def test_an_lms_has_room_to_fetch_and_submit_for_2000_students_in_a_minute(api, owner):
    limits.count_request(owner)
    limits.Usage.objects.update(used=2 * 2000)
    assert api(owner, "GET courses/").status_code == 200


def test_batch_rows_have_a_rate_of_their_own(api, owner, course):
    limits.count_batch(owner, limits.BATCH_ROWS_A_MINUTE - 1)
    route = f"POST courses/{course.pk}/batches/"
    assert api(owner, route, {"submissions": [{}, {}]}).status_code == 429
    assert api(owner, route, {"submissions": [{}]}).status_code == 202


def test_too_much_is_refused_whole(api, owner, course):
    route = f"POST courses/{course.pk}/batches/"
    assert errors(api(owner, route, {"submissions": [{}] * 10_001})) == (413, [("submissions", "too_large")])
    padded = " " * limits.BATCH_BODY_BYTES + "{}"
    assert errors(api(owner, route, padded, content_type="application/json")) == (413, [(None, "too_large")])
    assert not course.jobs.exists()


def test_an_author_compiles_one_problem_at_a_time(api, owner):
    with slot(owner):
        refused = api(owner, "POST problems/", {"source": own_source()})
    assert (refused.status_code, refused["Retry-After"]) == (429, "5")
