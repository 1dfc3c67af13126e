"""Every page, as each of the cast. A new route fails here until someone says who may reach it."""

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from mechgrade.accounts.actions import create_token
from mechgrade.authoring.drafts import unsaved_draft
from mechgrade.grading.actions import submit
from mechgrade.grading.jobs import start_regrade

CAST = ("owner", "assistant", "student", "classmate", "outsider", "anonymous")
OK, MOVED, SIGN_IN, DENIED, HIDDEN = 200, 302, "sign in", 403, 404

PUBLIC = (OK, OK, OK, OK, OK, OK)
SIGNED_IN = (OK, OK, OK, OK, OK, SIGN_IN)
TEACHERS = (OK, DENIED, DENIED, DENIED, OK, SIGN_IN)
MEMBERS = (OK, OK, OK, OK, HIDDEN, SIGN_IN)
STAFF = (OK, OK, DENIED, DENIED, HIDDEN, SIGN_IN)
INSTRUCTOR = (OK, DENIED, DENIED, DENIED, HIDDEN, SIGN_IN)
INSTRUCTOR_ACTS = (MOVED, DENIED, DENIED, DENIED, HIDDEN, SIGN_IN)
TEACHERS_ACT = (MOVED, DENIED, DENIED, DENIED, MOVED, SIGN_IN)
NOBODY_OWNS_IT = (DENIED, DENIED, DENIED, DENIED, DENIED, SIGN_IN)

# The route's methods, its arguments, and what each of the cast gets.
ROUTES = {
    "accounts:login": ("get post", "", PUBLIC),
    "accounts:logout": ("post", "", (SIGN_IN,) * 6),
    "accounts:password": ("get post", "", SIGNED_IN),
    "accounts:tokens": ("get post", "", SIGNED_IN),
    "accounts:revoke-token": ("post", "token", (MOVED, HIDDEN, HIDDEN, HIDDEN, HIDDEN, SIGN_IN)),
    "authoring:list": ("get", "", TEACHERS),
    "authoring:new": ("get post", "", TEACHERS),
    "authoring:laws": ("get", "", TEACHERS),
    "authoring:import": ("get post", "", TEACHERS),
    "authoring:export": ("post", "", TEACHERS_ACT),
    "authoring:draft": ("get post", "draft", INSTRUCTOR),
    "authoring:preview": ("get", "draft", INSTRUCTOR),
    "authoring:download-draft": ("get", "draft", INSTRUCTOR),
    "authoring:audit": ("get", "draft", INSTRUCTOR),
    "authoring:publish": ("get", "draft", INSTRUCTOR),
    "authoring:history": ("get", "slug", TEACHERS),
    "authoring:download": ("get", "slug version", TEACHERS),
    "authoring:copy": ("post", "slug version", TEACHERS_ACT),
    "authoring:edit": ("post", "slug version", NOBODY_OWNS_IT),
    "authoring:share": ("post", "slug", NOBODY_OWNS_IT),
    "bank:list": ("get", "", TEACHERS),
    "bank:problem": ("get post", "slug", TEACHERS),
    "bank:thumbnail": ("get", "slug", TEACHERS),
    "courses:join": ("get post", "", PUBLIC),
    "courses:join-link": ("get post", "code", PUBLIC),
    "courses:new": ("get post", "", TEACHERS),
    "courses:settings": ("get post", "course", INSTRUCTOR),
    "courses:reset-join-code": ("post", "course", INSTRUCTOR_ACTS),
    "courses:people": ("get", "course", STAFF),
    "courses:new-assignment": ("get post", "course", INSTRUCTOR),
    "courses:edit-assignment": ("get post", "assignment", INSTRUCTOR),
    "courses:delete-assignment": ("post", "assignment", INSTRUCTOR_ACTS),
    "grading:home": ("get", "", SIGNED_IN),
    "grading:course": ("get", "course", MEMBERS),
    "grading:assignment": ("get", "assignment", MEMBERS),
    "grading:problem": ("get post", "item", MEMBERS),
    "grading:answer": ("post", "variant", (DENIED, DENIED, MOVED, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:reading": ("post", "variant", (DENIED, DENIED, OK, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:work": ("get", "variant", (OK, OK, MOVED, HIDDEN, HIDDEN, SIGN_IN)),
    "grading:gradebook": ("get", "course", STAFF),
    "grading:student": ("get", "course enrolment", STAFF),
    "grading:assignment-gradebook": ("get", "assignment", STAFF),
    "grading:regrade": ("post", "assignment", INSTRUCTOR_ACTS),
    "grading:newest-version": ("post", "item", INSTRUCTOR_ACTS),
    "grading:job": ("get", "job", STAFF),
}


def test_every_route_is_listed():
    def names(patterns, namespace=None):
        for pattern in patterns:
            if not isinstance(pattern, URLResolver):
                yield f"{namespace}:{pattern.name}" if namespace else pattern.name
            elif not str(pattern.pattern).startswith("api/"):
                yield from names(pattern.url_patterns, pattern.namespace)

    assert set(names(get_resolver().url_patterns)) == {*ROUTES, "healthz"}


@pytest.fixture
def address(owner, student, course, assignment, enrolment, variant, bank):
    submit(variant, {"D": "1 mm"}, by=student)
    draft = unsaved_draft(owner, "")
    draft.save()
    values = {
        "draft": draft.pk,
        "version": 1,
        "token": create_token(owner, "Script")[0].pk,
        "slug": bank[0].slug,
        "code": course.join_code,
        "course": course.pk,
        "assignment": assignment.pk,
        "item": variant.item_id,
        "variant": variant.pk,
        "enrolment": enrolment.pk,
        "job": start_regrade(assignment, by=owner).pk,
    }
    return lambda route: reverse(route, args=[values[name] for name in ROUTES[route][1].split()])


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
