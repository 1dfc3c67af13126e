"""Schemathesis against a server in this process. With no worker and a fenced network, it sends nothing."""

from collections import Counter
from urllib.parse import urlsplit

import pytest
import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.api.world import CALLS, filled
from tests.services import PATIENCE_SECONDS

CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
]
EXAMPLES = 12
pytestmark = [
    pytest.mark.slow,
    pytest.mark.django_db(transaction=True),
    pytest.mark.usefixtures("quick_compiler"),
]


def test_every_operation_answers_as_the_document_says(live_server, network, api, world, owner, subtests):
    """First with a call that succeeds, then with made-up input at the same ids."""
    network.ports.add(port := urlsplit(live_server.url).port)
    base = f"http://127.0.0.1:{port}"
    schema = schemathesis.openapi.from_url(f"{base}/api/v1/schema/", timeout=PATIENCE_SECONDS)
    schema.config.generation.update(with_security_parameters=False)
    session = requests.Session()
    session.headers["Authorization"] = f"Bearer {api.secret_of(owner)}"

    known, statuses = {}, Counter()
    # These come before other calls can start a job, put the dry run out of date, or finish the problem.
    for route in sorted(CALLS, key=lambda route: not route.endswith(("/merge/", "/apply/", "/hints/"))):
        method, address = route.format(**world).split()
        path = f"/api/v1/{address.partition('?')[0]}"
        operation = schema.find_operation_by_path(method, path)
        segments = zip(operation.path.split("/"), path.split("/"), strict=True)
        ids = {name[1:-1]: value for name, value in segments if name.startswith("{")}
        known[operation.label] = (operation, ids, route)
    assert len(known) == sum(1 for _ in schema.get_all_operations())

    def succeed(operation, ids, route):
        method, address = route.format(**world).split()
        response = session.request(method, f"{base}/api/v1/{address}", json=filled(CALLS[route][2], world))
        assert response.status_code == CALLS[route][1], (route, response.text)
        operation.Case(path_parameters=ids).validate_response(response, checks=CHECKS)

    def fuzz(operation, ids, route):
        @settings(
            max_examples=EXAMPLES,
            derandomize=True,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(case=cases(operation), is_aimed=st.booleans())
        def call(case, is_aimed):
            case.path_parameters = ids
            if is_aimed and isinstance(case.body, dict):
                case.body = with_real_ids(case.body, filled(CALLS[route][2], world) or {})
            response = case.call_and_validate(
                base_url=base, session=session, checks=CHECKS, timeout=PATIENCE_SECONDS
            )
            statuses[response.status_code] += 1
            assert response.status_code != 401

        call()

    deleting = [each for label, each in known.items() if label.startswith("DELETE")]
    others = [each for each in known.values() if each not in deleting]
    steps = [
        *((succeed, each) for each in others),
        *((fuzz, each) for each in others if each[0].query or each[0].body),
        *((succeed, each) for each in deleting),
    ]
    for step, (operation, ids, route) in steps:
        with subtests.test(f"{step.__name__}: {operation.label}"):
            step(operation, ids, route)
    # Requests that were all turned away at the door would prove nothing.
    assert sum(statuses[status] for status in (200, 201, 202)) > statuses.total() / 5


def cases(operation):
    good, bad = (operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode)
    return good | bad


def with_real_ids(body, real):
    """Made-up ids name nothing, and the request would stop there."""
    named = {name: real[name] for name in ("enrolment", "problems") if name in real}
    if "answers" in real and isinstance(body.get("answers"), dict):
        named["answers"] = {"D": next(iter(body["answers"].values()), "")}
    clashing = ("external_id", "section", "pools") if named else ()
    return {name: value for name, value in body.items() if name not in clashing} | named
