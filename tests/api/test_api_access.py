import pytest
from django.urls import resolve
from rest_framework.test import APIClient

from mechgrade.accounts.actions import create_token, revoke_token
from mechgrade.api.urls import urlpatterns
from mechgrade.courses.actions import drop
from mechgrade.grading.regrading import start_regrade

CAST = ("owner", "assistant", "student", "classmate", "outsider")
EXPECTED = {
    "GET problems/": (200, 403, 403, 403, 200),
    "GET problems/shaft-diameter-from-torque/": (200, 403, 403, 403, 200),
    "GET courses/": (200, 200, 200, 200, 200),
    "POST courses/": (201, 403, 403, 403, 201),
    "GET courses/{course}/": (200, 200, 200, 200, 404),
    "GET courses/{course}/enrolments/": (200, 200, 403, 403, 404),
    "GET courses/{course}/grades/": (200, 200, 403, 403, 404),
    "GET courses/{course}/assignments/": (200, 200, 200, 200, 404),
    "POST courses/{course}/assignments/": (201, 403, 403, 403, 404),
    "GET assignments/{assignment}/": (200, 200, 200, 200, 404),
    "PATCH assignments/{assignment}/": (200, 403, 403, 403, 404),
    "GET assignments/{assignment}/grades/": (200, 200, 403, 403, 404),
    "POST assignments/{assignment}/regrade/": (202, 403, 403, 403, 404),
    "GET items/{item}/variant/?enrolment={enrolment}": (200, 200, 200, 404, 404),
    "GET variants/{variant}/": (200, 200, 200, 404, 404),
    "POST variants/{variant}/submissions/": (201, 201, 201, 404, 404),
    "GET jobs/{job}/": (200, 200, 403, 403, 404),
}
BODIES = {
    "POST courses/": {"title": "Springs"},
    "POST courses/{course}/assignments/": {
        "title": "A",
        "problems": [{"problem": "shaft-diameter-from-torque"}],
    },
    "POST variants/{variant}/submissions/": {"answers": {"D": "1 mm"}},
}


@pytest.fixture
def ids(course, assignment, variant, owner):
    return {
        "course": course.pk,
        "assignment": assignment.pk,
        "item": variant.item_id,
        "enrolment": variant.enrolment_id,
        "variant": variant.pk,
        "job": start_regrade(assignment, by=owner).pk,
    }


@pytest.mark.parametrize("route", EXPECTED)
def test_who_may_call_what(route, api, ids, request):
    users = [None, *map(request.getfixturevalue, CAST)]
    statuses = [api(user, route.format(**ids), BODIES.get(route)).status_code for user in users]
    assert statuses == [401, *EXPECTED[route]]


def test_every_route_is_in_the_table(ids):
    tried = set()
    for route in EXPECTED:
        method, path = route.format(**ids).split("?")[0].split()
        tried.add((resolve(f"/api/v1/{path}").url_name, method.lower()))
    offered = {
        (pattern.name, method)
        for pattern in urlpatterns
        for method in ("get", "post", "put", "patch", "delete")
        if pattern.name not in (None, "schema") and hasattr(pattern.callback.cls, method)
    }
    assert tried == offered


def test_an_id_too_large_for_the_database_is_not_found(api, ids, owner):
    huge = dict.fromkeys(ids, 10**30)
    for route in (route for route in EXPECTED if "{" in route):
        assert api(owner, route.format(**huge), BODIES.get(route)).status_code == 404, route
    assert api(owner, f"GET items/{ids['item']}/variant/?enrolment={10**30}").status_code == 404


def test_a_dropped_student_reaches_nothing(api, ids, student, enrolment):
    drop(enrolment)
    for route in (route for route in EXPECTED if "{" in route):
        assert api(student, route.format(**ids), BODIES.get(route)).status_code == 404, route


def test_staff_cannot_name_a_student_of_another_course(api, ids, owner, outsider):
    elsewhere = outsider.enrolments.get()
    elsewhere.role = "student"
    elsewhere.save()
    assert api(owner, f"GET items/{ids['item']}/variant/?enrolment={elsewhere.pk}").status_code == 404


def test_lists_hold_only_ones_own_courses_and_students_get_no_join_code(api, course, student, outsider):
    [listed] = api(student, "GET courses/").json()["results"]
    assert (listed["id"], listed["role"], listed["join_code"]) == (course.pk, "student", None)
    assert [each["title"] for each in api(outsider, "GET courses/").json()["results"]] == ["Another course"]


def test_only_a_live_token_is_accepted(owner):
    token, secret = create_token(owner, "LMS")
    client = APIClient()
    client.force_login(owner)

    def status(text):
        return client.get("/api/v1/courses/", HTTP_AUTHORIZATION=f"Bearer {text}").status_code

    assert [status(text) for text in (secret, secret[:-1], "", "é", "a\0")] == [200, 401, 401, 401, 401]
    revoke_token(owner, token.pk)
    assert status(secret) == 401
