"""Every page, as each of the cast. A new route fails here until someone says who may reach it.

Each module in tables/ has ROUTES, which gives a route's methods, its arguments and what each of the cast
gets, and ARGUMENTS, which makes an argument's value from the fixtures.
"""

from functools import cache
from importlib import import_module
from pathlib import Path

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from mechgrade.grading.actions import submit
from tests.routes.outcomes import CAST, MOVED, SIGN_IN

TABLES = [
    import_module(f"tests.routes.tables.{path.stem}")
    for path in sorted(Path(__file__).parent.glob("tables/*.py"))
]
ROUTES = {name: row for table in TABLES for name, row in table.ROUTES.items()}
ARGUMENTS = {name: make for table in TABLES for name, make in table.ARGUMENTS.items()}


def test_every_route_is_listed():
    def names(patterns, namespace=None):
        for pattern in patterns:
            if not isinstance(pattern, URLResolver):
                yield f"{namespace}:{pattern.name}" if namespace else pattern.name
            elif not str(pattern.pattern).startswith("api/"):
                yield from names(pattern.url_patterns, pattern.namespace or namespace)

    assert set(names(get_resolver().url_patterns)) == {*ROUTES, "healthz", "readyz"}


@pytest.fixture
def address(request, student, variant):
    submit(variant, {"D": "1 mm"}, by=student)
    value = cache(lambda name: ARGUMENTS[name](request.getfixturevalue))
    return lambda route: reverse(route, args=[value(name) for name in ROUTES[route][1].split()])


def outcome(user, method, url):
    with transaction.atomic():
        client = Client()
        if user:
            client.force_login(user)
        response = client.post(url, {"part": "D"}) if method == "post" else client.get(url)
        transaction.set_rollback(True)
    if response.status_code == MOVED and response.url.startswith(reverse("accounts:login")):
        return SIGN_IN
    return response.status_code


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.slow
def test_who_may_reach(route, address, owner, assistant, student, classmate, outsider):
    methods, _, expected = ROUTES[route]
    users = (owner, assistant, student, classmate, outsider, None)
    for method in methods.split():
        found = [outcome(user, method, address(route)) for user in users]
        assert dict(zip(CAST, found, strict=True)) == dict(zip(CAST, expected, strict=True)), method


def test_following_a_link_changes_nothing(address, teacher):
    for route, (methods, _, _) in ROUTES.items():
        if methods == "post":
            assert teacher.get(address(route)).status_code == 405, route


def test_a_student_of_another_course_is_not_reached_through_ones_own(signed_in, outsider, enrolment):
    own_course = outsider.enrolments.get().course_id
    assert (
        signed_in(outsider).get(reverse("grading:student", args=[own_course, enrolment.pk])).status_code
        == 404
    )
