"""Every operation, as each of the cast and with each kind of token. A new one fails until it is listed."""

from contextlib import contextmanager

import pytest
from django.apps import apps
from django.db import transaction
from django.urls import resolve

from mechgrade.api.tokens import create_token
from mechgrade.api.urls import urlpatterns
from mechgrade.courses.actions import create_course, drop
from tests.api.calls import errors
from tests.api.world import CALLS, CAST, YES, filled

pytestmark = pytest.mark.usefixtures("quick_compiler")

OF_NO_COURSE = ("problems/", "drafts/")
IN_A_COURSE = [route for route in CALLS if "{" in route and not route.split()[1].startswith(OF_NO_COURSE)]
READINGS = "POST variants/{variant}/readings/"
FOR_WIDE_TOKENS = [
    "POST problems/",
    "PATCH problems/{own}/",
    "POST problems/{own}/versions/",
    *(route for route in CALLS if " drafts/" in route),
    "POST courses/",
    "POST courses/{course}/copies/",
]


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@pytest.fixture
def status(api, world):
    def call(who, route, names=world):
        secret = api.secret_of(who) if hasattr(who, "pk") else who
        with undone():
            return api(secret, route.format(**names), filled(CALLS[route][2], world)).status_code

    return call


@pytest.mark.slow
def test_who_may_call_what(status, request):
    users = [None, *map(request.getfixturevalue, CAST)]
    expected = {
        route: [401, *(done if each == YES else each for each in outcomes)]
        for route, (outcomes, done, _) in CALLS.items()
    }
    assert {route: [status(user, route) for user in users] for route in CALLS} == expected


def test_every_operation_is_in_the_table(world):
    tried = set()
    for route in CALLS:
        method, path = route.format(**world).split("?")[0].split()
        tried.add((resolve(f"/api/v1/{path}").url_name, method.lower()))
    offered = {
        (pattern.name, method)
        for pattern in urlpatterns
        for method in ("get", "post", "put", "patch", "delete")
        if pattern.name not in (None, "schema") and hasattr(pattern.callback.cls, method)
    }
    assert tried == offered


@pytest.mark.slow
def test_a_reading_token_only_reads(status, owner):
    _, secret = create_token(owner, "Reader", can_write=False)
    expected = {route: 200 if route.startswith("GET") or route == READINGS else 403 for route in CALLS}
    assert {route: status(secret, route) for route in CALLS} == expected


@pytest.mark.slow
def test_a_token_for_one_course_reaches_that_course_alone(api, status, owner, course):
    other = create_course(owner, title="Springs")
    here, elsewhere = (create_token(owner, "LMS", courses=[each])[1] for each in (course, other))
    expected = {route: 403 if route in FOR_WIDE_TOKENS else CALLS[route][1] for route in CALLS}
    assert {route: status(here, route) for route in CALLS} == expected
    assert {route: status(elsewhere, route) for route in IN_A_COURSE} == dict.fromkeys(IN_A_COURSE, 404)
    assert [each["id"] for each in api(elsewhere, "GET courses/").json()["results"]] == [other.pk]
    other.delete()
    assert api(elsewhere, "GET courses/").json()["results"] == []


@pytest.mark.slow
def test_every_post_is_done_once(api, world, owner):
    def rows():
        unchanging = set(apps.get_models()) - {apps.get_model("accounts.Link")}
        return {model: model._base_manager.count() for model in unchanging}

    secret = api.secret_of(owner)
    for route in (route for route in CALLS if route.startswith("POST") and route != READINGS):
        call = (secret, route.format(**world), filled(CALLS[route][2], world))
        with undone():
            first, after_first = api(*call, key="k"), rows()
            second = api(*call, key="k")
            assert (first.status_code, second.status_code) == (CALLS[route][1],) * 2, route
            assert (first.get("Idempotent-Replayed"), second["Idempotent-Replayed"]) == (None, "true"), route
            assert rows() == after_first, route
            assert (second.json() == first.json()) != route.endswith("/link/"), route
            assert second.get("Location") == first.get("Location"), route


def test_an_id_too_large_for_the_database_is_not_found(status, world, owner):
    huge = dict.fromkeys(world, 10**30)
    assert {route: status(owner, route, huge) for route in IN_A_COURSE} == dict.fromkeys(IN_A_COURSE, 404)


def test_a_dropped_student_reaches_nothing(status, student, enrolment):
    drop(enrolment)
    assert {route: status(student, route) for route in IN_A_COURSE} == dict.fromkeys(IN_A_COURSE, 404)


def test_nobody_names_a_student_who_is_not_theirs(api, variant, owner, outsider, student, classmate):
    outsider.enrolments.update(role="student", external_id="elsewhere")
    classmate.enrolments.update(external_id="beside")
    route = f"GET items/{variant.item_id}/variant/"
    assert api(owner, f"{route}?enrolment={outsider.enrolments.get().pk}").status_code == 404
    assert api(owner, f"{route}?external_id=elsewhere").status_code == 404
    assert api(student, f"{route}?external_id=beside").status_code == 404
    assert api(owner, f"{route}?external_id=beside").status_code == 200
    student.enrolments.update(external_id="beside")
    assert errors(api(owner, f"{route}?external_id=beside")) == (400, [("external_id", "ambiguous")])


def test_lists_hold_only_ones_own_courses_and_students_get_no_join_code(api, course, student, outsider):
    [listed] = api(student, "GET courses/").json()["results"]
    assert (listed["id"], listed["role"], listed["join_code"]) == (course.pk, "student", None)
    assert [each["title"] for each in api(outsider, "GET courses/").json()["results"]] == ["Another course"]


def test_a_test_student_is_in_no_list(api, world, owner, enrolment):
    enrolment.is_test = True
    enrolment.save()
    for route in (
        "courses/{course}/enrolments/",
        "courses/{course}/grades/",
        "courses/{course}/grade-changes/",
        "assignments/{assignment}/history/",
        "assignments/{assignment}/extensions/",
    ):
        listed = api(owner, f"GET {route.format(**world)}").json()["results"]
        assert enrolment.pk not in [row.get("enrolment", row.get("id")) for row in listed], route
