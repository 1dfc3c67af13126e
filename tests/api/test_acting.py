"""Who may act for a student, what a reading records, and when a request counts as received."""

import io
import json
import sqlite3
from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from mechgrade.api import tokens
from mechgrade.api.tokens import create_token
from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import variant_for
from mechgrade.grading.models import Draft, Submission, Variant
from tests.api.calls import BOOKKEEPING, errors, tables_written
from tests.api.world import ANSWERS, CALLS
from tests.grading.work import send


def test_an_assistant_cannot_sit_an_exam_and_an_instructor_is_named(api, exam, enrolment, assistant, owner):
    named, sheet = {"enrolment": enrolment.pk}, variant_for(exam.items.first(), enrolment)
    batch = {"submissions": [{"variant": sheet.pk} | ANSWERS]}
    steps = [
        (f"POST assignments/{exam.pk}/start/", named, "started_by"),
        (f"POST courses/{exam.course_id}/batches/", batch, None),
        (f"POST variants/{sheet.pk}/submissions/", ANSWERS, None),
        (f"PATCH variants/{sheet.pk}/draft/", {"answers": {"D": "3 mm"}}, "saved_by"),
        (f"POST assignments/{exam.pk}/hand-in/", named, "handed_in_by"),
    ]
    for request, body, field in steps:
        assert errors(api(assistant, request, body)) == (403, [(None, "permission_denied")]), request
        done = api(owner, request, body)
        assert done.status_code < 300, request
        assert field is None or done.json()[field] == "Instructor 01"
    seen = api(enrolment.user, f"GET variants/{sheet.pk}/").json()
    assert [each["entered_by"] for each in seen["submissions"]] == ["Instructor 01"] * 2
    assert seen["draft_saved_by"] == "Instructor 01"


def test_an_assistants_help_with_homework_is_in_their_name(api, two_part_variant, assistant, student):
    path = f"variants/{two_part_variant.pk}/"
    for who, number, name in ((assistant, 1, "Assistant 01"), (student, 2, None)):
        assert api(who, f"POST {path}submissions/", ANSWERS).json()["submission"]["entered_by"] == name
        api(who, f"PATCH {path}draft/", {"answers": {"D": "3 mm"}})
        assert api(student, f"GET {path}draft/").json()["saved_by"] == name
        api(who, f"POST {path}hints/", {"number": number})
    assert api(student, f"GET {path}").json()["hints_taken_by"] == ["Assistant 01", None]


@pytest.mark.parametrize(
    ("who", "can_write", "is_given", "is_recorded"),
    [
        ("student", True, True, True),
        ("student", False, False, False),
        ("owner", True, True, True),
        ("owner", False, True, False),
        ("assistant", True, True, False),
    ],
)
def test_a_solution_counts_as_seen_only_on_its_way_to_the_student(
    api, request, variant, who, can_write, is_given, is_recorded
):
    send(variant, D=1)
    _, secret = create_token(request.getfixturevalue(who), "Reader", can_write=can_write)
    for path in (
        f"items/{variant.item_id}/variant/?enrolment={variant.enrolment_id}",
        f"variants/{variant.pk}/",
    ):
        seen = api(secret, f"GET {path}").json()
        assert (bool(seen["parts"][0]["key"]), bool(seen["solution_html"])) == (is_given, is_given)
        assert (Variant.objects.get().solution_shown_at is not None) == is_recorded


@pytest.mark.usefixtures("quick_compiler")
def test_no_read_with_a_reading_token_changes_anything(api, world, owner, variant):
    send(variant, D=1)
    _, secret = create_token(owner, "Reader", can_write=False)
    for route in (route for route in CALLS if route.startswith("GET")):
        with tables_written() as tables:
            assert api(secret, route.format(**world)).status_code == 200
        assert tables <= BOOKKEEPING, route


def test_an_exams_receipt_says_nothing_of_the_marks(api, exam, enrolment, student):
    exams.start(exam, enrolment)
    sheet = variant_for(exam.items.first(), enrolment)
    standings = []
    for typed in (sheet.restore().key_text("D"), "1 mm"):
        receipt = api(student, f"POST variants/{sheet.pk}/submissions/", {"answers": {"D": typed}}).json()
        [part] = receipt["variant"].pop("parts")
        standings.append(
            (receipt["variant"], part["score"], part["deductions"], part["kept_attempt"], part["open"])
        )
    assert standings[0] == standings[1]
    assert standings[0][1:] == (None, None, None, True)


def test_holding_the_body_back_gains_no_time(client, api, assignment, variant, student, wait):
    update_assignment(assignment, closes_at=timezone.now() + timedelta(minutes=5))
    body = json.dumps(ANSWERS).encode()

    class Slow(io.BytesIO):
        def read(self, *size):
            wait(minutes=10)
            return super().read(*size)

    response = client.post(
        f"/api/v1/variants/{variant.pk}/submissions/",
        body,
        "application/json",
        headers={"Authorization": f"Bearer {api.secret_of(student)}"},
        **{"wsgi.input": Slow(body)},
    )
    assert errors(response) == (409, [(None, "closed")])


def test_a_wait_for_the_database_costs_no_time(api, assignment, variant, student, wait, monkeypatch):
    update_assignment(assignment, closes_at=timezone.now() + timedelta(minutes=5))
    find = tokens.find_token
    monkeypatch.setattr(tokens, "find_token", lambda secret: wait(minutes=10) or find(secret))
    assert api(student, f"POST variants/{variant.pk}/submissions/", ANSWERS).status_code == 201


def test_a_batch_may_be_larger_than_a_form(api, owner, course, variant):
    body = json.dumps({"submissions": [{"variant": variant.pk} | ANSWERS]}) + " " * 2**21
    assert (
        api(owner, f"POST courses/{course.pk}/batches/", body, content_type="application/json").status_code
        == 202
    )


@pytest.mark.django_db(transaction=True)
def test_a_full_disk_says_that_the_answer_was_not_saved(api, variant, student):
    def full(execute, sql, *arguments):
        if sql.startswith(("INSERT", "UPDATE")):
            cause = sqlite3.OperationalError("database or disk is full")
            cause.sqlite_errorcode = sqlite3.SQLITE_FULL
            raise OperationalError from cause
        return execute(sql, *arguments)

    secret, path = api.secret_of(student), f"variants/{variant.pk}/"
    with connection.execute_wrapper(full):
        for request in (f"POST {path}submissions/", f"PATCH {path}draft/"):
            response = api(secret, request, ANSWERS, key="k")
            assert errors(response) == (507, [(None, "disk_full")])
            assert "the answer was not saved" in response.json()["errors"][0]["message"]
        assert api(secret, f"GET {path}").status_code == 200
    assert (Submission.objects.count(), Draft.objects.count()) == (0, 0)
    assert api(secret, f"POST {path}submissions/", ANSWERS, key="k").status_code == 201
