import json

import pytest

from mechgrade.accounts import sweep as first_app
from mechgrade.celery import app
from mechgrade.core.sweep import chores, sweep
from mechgrade.core.workers import wake_worker, wake_worker_on_commit
from mechgrade.operations import sweep as last_app
from mechgrade.operations.logs import JsonFormatter
from tests.services import ROOT


@pytest.fixture
def sent(monkeypatch):
    messages = []
    monkeypatch.setattr(app, "send_task", lambda name, ids, **_: messages.append((name, ids)))
    return messages


def test_every_app_with_chores_is_swept():
    listed = {path.parent.name for path in ROOT.glob("mechgrade/*/sweep.py")} - {"core"}
    assert {chore.__module__.split(".")[1] for chore in chores()} == listed >= {"grading", "lti", "api"}


def test_a_chore_that_fails_is_logged_and_stops_no_other(db, monkeypatch, caplog):
    def broken():
        raise ArithmeticError

    done = []
    monkeypatch.setattr(first_app, "CHORES", [broken, lambda: done.append("first")])
    monkeypatch.setattr(last_app, "CHORES", [lambda: done.append("last")])
    sweep()
    assert done == ["first", "last"]
    assert " in broken" in JsonFormatter().format(caplog.records[0])


def test_a_broker_that_is_down_raises_nothing(monkeypatch, caplog):
    monkeypatch.setattr(app, "send_task", lambda *_, **__: 1 / 0)
    assert not wake_worker("mechgrade.advance_job", 7)
    line = json.loads(JsonFormatter().format(caplog.records[0]))
    assert (line["waiting_task"], line["ids"]) == ("mechgrade.advance_job", [7])


def test_a_worker_is_woken_once_the_work_is_committed(db, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        wake_worker_on_commit("mechgrade.advance_job", 7)
        assert sent == []
    assert sent == [("mechgrade.advance_job", [7])]
