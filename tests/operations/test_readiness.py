import errno
import sqlite3
import threading
import time
from contextlib import closing
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import OperationalError, transaction
from django.utils import timezone

from mechgrade.celery import app
from mechgrade.core.sweep import sweep
from mechgrade.operations import readiness, tasks
from mechgrade.operations.models import Heartbeat
from tests.services import PATIENCE_SECONDS


@pytest.fixture
def states(transactional_db, client, monkeypatch):
    # A busy machine must not look like a fault.
    monkeypatch.setattr(readiness, "PATIENCE_SECONDS", 60)
    tasks.send_heartbeat()

    def ask():
        response = client.get("/readyz")
        assert response.status_code == (200 if response.json()["status"] == "ok" else 503)
        return {name: state for name, state in response.json().items() if state != "ok" and name != "status"}

    return ask


def test_a_worker_counts_only_while_its_heartbeat_is_recent(states):
    assert states() == {"worker": "unavailable"}
    tasks.heartbeat()
    assert states() == {}
    Heartbeat.objects.update(heard_at=timezone.now() - readiness.SILENCE_ALLOWED)
    assert states() == {"worker": "unavailable"}


def test_a_full_disk_is_named_until_there_is_room(states, monkeypatch):
    def write():
        raise OSError(errno.ENOSPC, "No space left on device")

    tasks.heartbeat()
    with monkeypatch.context() as patch:
        patch.setattr(readiness, "check_writable", write)
        assert states() == {"database": "unavailable", "storage": "full"}
    assert states() == {}


def test_a_writer_is_not_waited_for(states):
    tasks.heartbeat()
    with transaction.atomic():
        Heartbeat.objects.update(heard_at=timezone.now())
        started = time.monotonic()
        assert states() == {}
        assert time.monotonic() - started < 20


def test_a_lost_queue_file_is_named(states, settings, tmp_path):
    tasks.heartbeat()
    settings.BROKER_FILE = tmp_path / "gone.sqlite3"
    assert states() == {"broker": "unavailable"}
    assert not settings.BROKER_FILE.exists()


def test_a_database_that_hangs_is_named_and_holds_one_thread(states, monkeypatch):
    released, calls = threading.Event(), []

    def hang(**_):
        calls.append(threading.current_thread())
        released.wait(PATIENCE_SECONDS)
        raise OperationalError

    monkeypatch.setattr(Heartbeat.objects, "filter", hang)
    monkeypatch.setattr(readiness, "PATIENCE_SECONDS", 0.5)
    try:
        for _ in range(3):
            assert {"database": "unavailable", "worker": "unknown"}.items() <= states().items()
    finally:
        released.set()
    [thread] = calls
    thread.join(PATIENCE_SECONDS)


def test_each_sweep_sends_a_heartbeat_and_forgets_expired_sessions(db, settings):
    def queued():
        query = "SELECT count(*) FROM kombu_message WHERE payload LIKE ?"
        with closing(sqlite3.connect(settings.BROKER_FILE)) as broker:
            return broker.execute(query, [f"%{tasks.HEARTBEAT_TASK}%"]).fetchone()[0]

    for key, days in (("expired", -1), ("current", 1)):
        Session.objects.create(session_key=key, expire_date=timezone.now() + timedelta(days=days))
    app.send_task(tasks.HEARTBEAT_TASK)
    before = queued()
    sweep()
    assert queued() == before + 1
    assert [session.pk for session in Session.objects.all()] == ["current"]
