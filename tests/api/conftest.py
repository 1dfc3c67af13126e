import threading
from functools import cache
from urllib.parse import urlencode

import pytest
from rest_framework.test import APIClient

import problems
from mechgrade.api.tokens import create_token
from mechgrade.api.webhooks import actions
from tests.api.calls import OWN_ID, SLUG, own_source
from tests.api.network import LOOPBACK, Network, receiving
from tests.api.world import build
from tests.services import pages_from


@pytest.fixture(autouse=True)
def network(monkeypatch):
    fenced = Network(monkeypatch)
    yield fenced
    assert fenced.stopped == []


@pytest.fixture
def receiver(network, settings):
    """A server on loopback, which the administrator has allowed."""
    settings.WEBHOOK_NETWORKS = LOOPBACK
    with receiving(network) as server:
        yield server


@pytest.fixture
def webhook(course, owner, receiver):
    events = ["score.changed", "job.finished"]
    return actions.save_webhook(actions.new_webhook(course, url=receiver.url, events=events, by=owner))


@pytest.fixture
def api(db):
    """api(who, "POST courses/", body) calls the API as a user, with a token's secret, or with neither."""
    secret_of = cache(lambda user: create_token(user, "Test")[1])
    # A new client loads the middleware afresh, which takes longer than most requests.
    client_of = cache(lambda thread: APIClient())

    def call(who, request, body=None, *, key=None, **options):
        method, path = request.split()
        headers = {} if key is None else {"Idempotency-Key": key}
        if who:
            headers["Authorization"] = f"Bearer {who if isinstance(who, str) else secret_of(who)}"
        path = f"/api/v1/{path.rpartition('/api/v1/')[2]}"
        return getattr(client_of(threading.get_ident()), method.lower())(
            path, body, headers=headers, **options or {"format": "json"}
        )

    call.secret_of = secret_of
    return call


@pytest.fixture
def poll(api, owner, course):
    """Reads as a client should, in pages of one, from where it last stopped."""
    query = {"limit": 1}
    api.secret_of(owner)

    def read():
        first = f"courses/{course.pk}/grade-changes/?{urlencode(query)}"
        pages = list(pages_from(first, lambda path: api(owner, f"GET {path}").json()))
        query["since"] = pages[-1]["as_of"]
        return [change for page in pages for change in page["results"]]

    return read


@pytest.fixture
def world(owner, course, enrolment, bank, assignment, variant, exam, webhook):
    return build(owner, course, enrolment, bank, assignment, variant, exam, webhook)


@pytest.fixture
def quick_compiler(monkeypatch):
    """Compiling takes seconds, so copies of one built-in problem borrow its compiled form."""
    original, real = problems.builtin_bank()[SLUG], problems.loads

    def loads(source):
        for problem_id in (SLUG, OWN_ID):
            if source.startswith(own_source(problem_id)):
                return problems.from_json(original.to_json() | {"id": problem_id, "source": source})
        return real(source)

    monkeypatch.setattr(problems, "loads", loads)
