import ast
import json
import logging

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import IntegrityError, connection, transaction
from django.urls import reverse

from mechgrade.accounts import links
from mechgrade.api.tokens import create_token
from mechgrade.celery import app
from mechgrade.grading import actions
from mechgrade.operations.configuration import logging_for
from mechgrade.operations.logs import JsonFormatter
from tests.services import ROOT

PRIVATE = "private123"


@pytest.fixture
def logged(caplog):
    """Returns the lines so far, having checked that none gives anything away."""
    caplog.handler.setFormatter(JsonFormatter())
    for name in ("mechgrade", "django"):
        caplog.set_level(logging.INFO, name)

    def lines(*secrets):
        for secret in (PRIVATE, *secrets):
            assert secret not in caplog.text
        return [json.loads(line) for line in caplog.text.splitlines()]

    return lines


def test_a_request_is_logged_by_route_with_its_id(logged, learner, variant, student):
    address = reverse("grading:answer", args=[variant.pk])
    response = learner.post(
        f"{address}?q={PRIVATE}", {"answer-D": PRIVATE}, headers={"X-Request-ID": PRIVATE}
    )
    learner.get("/healthz")
    [line] = logged(learner.session.session_key)
    assert line == {
        "time": line["time"],
        "ms": line["ms"],
        "level": "INFO",
        "logger": "mechgrade.requests",
        "message": "Request",
        "request_id": response["X-Request-ID"],
        "method": "POST",
        "route": "/variants/<int:variant_id>/answer/",
        "ids": {"variant_id": variant.pk},
        "user": student.pk,
        "status": 302,
    }


def test_links_tokens_and_passwords_stay_out(logged, client, student, password):
    [link] = links.issue([student], by=None)
    _, token = create_token(student, "Test")
    client.get(link)
    client.get(f"{link}mistyped")
    client.get(f"/sign-in/?next={link}")
    client.post("/sign-in/", {"username": PRIVATE, "password": password})
    client.get("/api/v1/courses/", headers={"Authorization": f"Bearer {token}"})
    client.get("/", headers={"Host": f"{PRIVATE}.invalid"})
    client.generic(PRIVATE, "/")
    lines = logged(link.split("/")[-2], token, password, PRIVATE.upper())
    assert len([line for line in lines if line["message"] == "Request"]) == 7
    assert all(line["request_id"] for line in lines)


def test_a_crash_is_logged_with_its_place_but_not_its_words(logged, client, student, monkeypatch):
    def crash(secret):
        try:
            float(PRIVATE)
        except ValueError as error:
            raise KeyError(secret) from error

    [link] = links.issue([student], by=None)
    monkeypatch.setattr(links, "find", crash)
    client.raise_request_exception = False
    response = client.get(link)
    [line] = [line for line in logged(link.split("/")[-2]) if "errors" in line]
    assert line["request_id"] == response["X-Request-ID"]
    assert [error["type"] for error in line["errors"]] == ["KeyError", "ValueError"]
    assert line["errors"][0]["traceback"][-1].endswith(" in crash")


def test_a_database_error_that_quotes_an_answer(logged, variant, student, monkeypatch):
    def spoil(*_):
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("UPDATE grading_submission SET status = NULL")

    monkeypatch.setattr(actions, "mark_variants", spoil)
    actions.submit(variant, {"D": PRIVATE}, by=student)
    [line] = logged()
    assert line["message"] == f"Variant {variant.pk} is left for the sweeper to mark"
    assert line["errors"][-1]["code"] in ("23502", "SQLITE_CONSTRAINT_NOTNULL")
    with pytest.raises(IntegrityError, match=PRIVATE if connection.vendor == "postgresql" else "NOT NULL"):
        spoil()


def test_a_task_that_fails(logged):
    @app.task(name="tests.fail")
    def fail(number, text):
        raise ValueError(text)

    fail.apply([7, PRIVATE])
    failure, summary = logged()
    assert (failure["task"], failure["errors"][0]["type"]) == ("tests.fail", "ValueError")
    assert (summary["task"], summary["ids"], summary["state"]) == ("tests.fail", [7], "FAILURE")


@pytest.mark.parametrize(
    ("message", "arguments", "shown"),
    [
        ("Job %s waits: %r", (3, OSError(PRIVATE)), "Job 3 waits: OSError"),
        ("Read %s", (PRIVATE,), "Read [withheld]"),
        ("Read %(what)s", ({"what": [PRIVATE]},), "Read [withheld]"),
        ("Wrong %d", (PRIVATE,), "Wrong %d"),
        (ValueError(PRIVATE), (), "ValueError"),
        (f"Exception while serving /link/{PRIVATE}/", (), "Exception while serving [withheld]"),
        (f"Invalid request line: 'GET {PRIVATE}\n'", (), "Invalid request line: [withheld]"),
        (f"Cannot reach redis://:{PRIVATE}@redis", (), "Cannot reach [withheld]"),
    ],
)
def test_other_libraries_messages(message, arguments, shown):
    record = logging.LogRecord("library", logging.ERROR, "", 0, message, arguments, None)
    assert json.loads(JsonFormatter().format(record))["message"] == shown


def test_our_own_messages_are_constants():
    """Only what is passed as an argument can be withheld for certain."""
    messages = {
        f"{path.name}:{call.lineno}": call.args[1 if call.func.attr == "log" else 0]
        for path in (ROOT / "mechgrade").rglob("*.py")
        for call in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(call, ast.Call)
        and ast.unparse(call.func).startswith("logger.")
        and call.func.attr != "isEnabledFor"
    }
    assert len(messages) > 10
    assert [place for place, message in messages.items() if not isinstance(message, ast.Constant)] == []


def test_a_misspelt_level_is_refused():
    with pytest.raises(ImproperlyConfigured, match="MECHGRADE_LOG_LEVEL"):
        logging_for("loud")
