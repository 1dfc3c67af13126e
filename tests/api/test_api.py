from base64 import b64encode

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection

from mechgrade.courses.editing import update_assignment
from mechgrade.grading.models import Job, Variant
from tests.api.calls import SHAFT, errors
from tests.grading.work import finish, times_key


def test_from_assigning_to_grades(api, owner, student, course, enrolment, bank):
    found = api(owner, "GET problems/?search=power&topic=shafts").json()["results"]
    assert [problem["id"] for problem in found] == ["shaft-diameter-from-power"]
    body = {"title": "Shafts", "max_attempts": 2, "problems": [SHAFT]}
    assignment = api(owner, f"POST courses/{course.pk}/assignments/", body).json()
    [item] = assignment["items"]

    variant = api(student, f"GET items/{item['id']}/variant/").json()
    assert api(owner, f"GET items/{item['id']}/variant/?enrolment={enrolment.pk}").json() == variant
    assert (variant["parts"][0]["key"], variant["solution_html"]) == (None, None)
    answers = {"D": times_key(Variant.objects.get(), "D", 1.03)}
    receipt = api(student, f"POST variants/{variant['id']}/submissions/", {"answers": answers}).json()
    assert receipt["submission"]["answers"][0]["verdict"] == "incorrect"
    assert (receipt["variant"]["score"], receipt["variant"]["parts"][0]["attempts_left"]) == (0, 1)

    changed = api(owner, f"PATCH assignments/{assignment['id']}/", {"tolerance": 0.05}).json()
    assert changed == assignment | {"tolerance": 0.05}
    started = api(owner, f"POST assignments/{assignment['id']}/regrade/")
    assert started.json()["status"] == "queued"
    finish(Job.objects.get())
    job = api(owner, f"GET {started['Location'].removeprefix('/api/v1/')}").json()
    assert (job["status"], job["done"], job["changed"]) == ("done", 1, 1)

    [row] = api(owner, f"GET assignments/{assignment['id']}/grades/").json()["results"]
    assert (row["student_id"], row["total"], row["scores"][0]["id"]) == ("001", 4, item["id"])
    [row] = api(owner, f"GET courses/{course.pk}/grades/").json()["results"]
    assert row["scores"] == [
        {"id": assignment["id"], "title": "Shafts", "points": 4, "score": 4, "is_set": True}
        | {"counts": True, "void": None, "is_excused": False, "is_scaled": False}
    ]


def test_a_withheld_verdict_is_withheld_from_whoever_submits(api, assignment, variant, assistant):
    update_assignment(assignment, show_verdicts="never")
    key = variant.restore().key_text("D")
    response = api(assistant, f"POST variants/{variant.pk}/submissions/", {"answers": {"D": key}})
    assert b"correct" not in response.content.lower()
    assert response.json()["variant"]["score"] is None
    assert variant.submissions.get().submitted_by == assistant


def test_a_receipt_offers_the_solution_and_does_not_give_it(api, student, variant):
    answers = {"D": variant.restore().key_text("D")}
    standing = api(student, f"POST variants/{variant.pk}/submissions/", {"answers": answers}).json()[
        "variant"
    ]
    assert (standing["score"], standing["can_submit"], standing["solution_available"]) == (4, False, True)
    assert Variant.objects.get().solution_shown_at is None
    whole = api(student, f"GET variants/{variant.pk}/").json()
    assert whole["solution_seen"]
    assert whole["parts"][0]["key"] == answers["D"]
    assert standing["parts"][0].items() < whole["parts"][0].items()


def test_pages_cover_a_list_once(api, owner, course, assignment, student, classmate):
    first = api(owner, f"GET courses/{course.pk}/grades/?limit=1").json()
    second = api(owner, f"GET {first['next'].split('/api/v1/')[1]}").json()
    assert [row["username"] for row in first["results"] + second["results"]] == ["student", "classmate"]
    assert second["next"] is None


@pytest.mark.parametrize(
    "cursor", ["nonsense", b64encode(b"p=x").decode(), b64encode(b"p=" + b"9" * 40).decode()]
)
def test_a_made_up_cursor_is_refused(api, owner, cursor):
    assert errors(api(owner, f"GET courses/?cursor={cursor}")) == (400, [("cursor", "invalid")])


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("2027-01-15T17:00", "2027-01-15T17:00:00Z"),
        ("2027-04-15T17:00", "2027-04-15T16:00:00Z"),
        ("2027-04-15T17:00-04:00", "2027-04-15T21:00:00Z"),
    ],
)
def test_a_time_without_an_offset_is_in_the_courses_zone(api, owner, assignment, typed, stored):
    assert api(owner, f"PATCH assignments/{assignment.pk}/", {"due_at": typed}).json()["due_at"] == stored


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ({"title": ""}, ("title", "blank")),
        ({"tolerence": 0.02}, ("tolerence", "unknown_field")),
        ({"tolerance": 2}, ("tolerance", "max_value")),
        ({"late_penalty": "NaN"}, ("late_penalty", "invalid")),
        ({"due_at": "2027-03-28T01:30"}, ("due_at", "ambiguous_timezone")),
        ({"due_at": "2027-10-31T01:30"}, ("due_at", "ambiguous_timezone")),
        ({"due_at": "2027-02-02T12:00", "closes_at": "2027-02-01T12:00"}, ("closes_at", "invalid")),
        ({"problems": []}, ("problems", "min_length")),
        ({"problems": [SHAFT, SHAFT]}, ("problems", "invalid")),
        ({"problems": [SHAFT, {"problem": "none"}]}, ("problems.1.problem", "unknown_problem")),
        ({"problems": [SHAFT | {"points": -1}]}, ("problems.0.points", "min_value")),
    ],
)
def test_a_bad_assignment_names_its_field(api, owner, course, bank, body, expected):
    body = {"title": "Shafts", "problems": [SHAFT]} | body
    assert errors(api(owner, f"POST courses/{course.pk}/assignments/", body)) == (400, [expected])
    assert not course.assignments.exists()


@pytest.mark.parametrize(
    ("raw", "status", "expected"),
    [
        ('{"answers": {"d": "1 mm"}}', 400, ("answers", "unknown_part")),
        ('{"answers": {"D": null}}', 400, ("answers.D", "null")),
        ('{"answers": {}}', 400, ("answers", "blank")),
        ('{"\\ud800": 1}', 400, ("\ud800", "unknown_field")),
        ("[]", 400, (None, "invalid")),
        ("null", 400, (None, "null")),
        ("{", 400, (None, "parse_error")),
        pytest.param("[" * 100_000, 400, (None, "parse_error"), id="deep"),
        pytest.param(" " * 2_000_000, 413, (None, "too_large"), id="large"),
    ],
)
def test_a_bad_submission_has_the_same_shape(api, student, variant, raw, status, expected):
    response = api(student, f"POST variants/{variant.pk}/submissions/", raw, content_type="application/json")
    assert errors(response) == (status, [expected])


def test_other_refusals_have_the_same_shape(api, owner, student, assignment, variant):
    assert errors(api(None, "GET courses/")) == (401, [(None, "not_authenticated")])
    assert errors(api(owner, "POST courses", {})) == (404, [(None, "not_found")])
    assert errors(api(owner, "DELETE courses/")) == (405, [(None, "method_not_allowed")])
    assert errors(api(owner, f"GET items/{variant.item_id}/variant/")) == (400, [("enrolment", "required")])
    api(owner, f"PATCH assignments/{assignment.pk}/", {"closes_at": "2020-01-01T00:00Z"})
    response = api(student, f"POST variants/{variant.pk}/submissions/", {"answers": {"D": "1 mm"}})
    assert errors(response) == (409, [(None, "closed")])


def test_a_misspelt_filter_is_refused(api, owner, course):
    for path in ("enrolments/?externalid=1", "sections/?externalid=1"):
        response = api(owner, f"GET courses/{course.pk}/{path}")
        assert errors(response) == (400, [("externalid", "unknown_field")])


def test_a_body_that_cannot_be_read_is_not_taken_for_an_empty_one(client, api, owner, assignment):
    headers = {"Authorization": f"Bearer {api.secret_of(owner)}", "Transfer-Encoding": "chunked"}
    response = client.generic("POST", f"/api/v1/assignments/{assignment.pk}/regrade/", headers=headers)
    assert errors(response) == (411, [(None, "length_required")])


def test_json_may_begin_with_a_byte_order_mark(api, owner):
    created = api(owner, "POST courses/", '\ufeff{"title": "Mécanique"}', content_type="application/json")
    assert created.json()["title"] == "Mécanique"


def test_a_fault_of_the_server_has_the_same_shape_and_tells_nothing(api, owner, monkeypatch):
    monkeypatch.setattr("mechgrade.api.endpoints.courses.enrolments_of", lambda user: 1 / 0)
    response = api(owner, "GET courses/")
    assert errors(response) == (500, [(None, "server_error")])
    assert "zero" not in response.text.lower()


def test_the_openapi_document_is_public_and_valid(client, db, tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    document = client.get("/api/v1/schema/").json()
    assert "post" in document["paths"]["/api/v1/variants/{id}/submissions/"]
    new_assignment = document["components"]["schemas"]["AssignmentSettingsRequest"]
    assert new_assignment["properties"]["hint_cost"]["default"] == 0.1


def test_health_follows_the_database(client, db, monkeypatch):
    def unreachable():
        raise OperationalError

    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (200, {"status": "ok"})
    assert "default-src 'self'" in response["Content-Security-Policy"]
    with monkeypatch.context() as patch:
        patch.setattr(connection, "cursor", unreachable)
        assert client.get("/healthz").status_code == 503
