import errno
import sqlite3
from contextlib import closing

import psycopg
import pytest
from django.contrib.sessions.models import Session
from django.db import OperationalError
from django.urls import reverse

from mechgrade.core.storage import is_out_of_space
from mechgrade.rosters import actions


@pytest.fixture
def full():
    """The error that SQLite really gives, as Django passes it on."""
    with closing(sqlite3.connect(":memory:")) as database, pytest.raises(sqlite3.OperationalError) as caught:
        database.executescript("PRAGMA max_page_count = 1; CREATE TABLE t (n)")
    error = OperationalError()
    error.__cause__ = caught.value
    return error


def test_a_full_disk_is_told_from_other_failures(full):
    assert all(map(is_out_of_space, [full, OSError(errno.EDQUOT, ""), psycopg.errors.DiskFull()]))
    assert not any(map(is_out_of_space, [OperationalError("locked"), OSError(errno.EACCES, "")]))


def failing(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize("is_full", [True, False])
def test_a_page_says_why_nothing_was_saved(teacher, course, monkeypatch, full, is_full):
    monkeypatch.setattr(actions, "name_section", failing(full if is_full else OperationalError()))
    teacher.raise_request_exception = False
    page = teacher.post(reverse("rosters:sections", args=[course.pk]), {"name": "Monday"})
    assert (page.status_code, "disk is full" in page.text) == (507 if is_full else 500, is_full)


def test_a_session_that_cannot_be_saved_is_not_blamed_on_the_request(teacher, course, monkeypatch, full):
    monkeypatch.setattr(Session, "save", failing(full))
    address = reverse("rosters:student-view", args=[course.pk])
    page = teacher.post(address, "answer-D=12+mm", content_type="application/x-www-form-urlencoded")
    assert (page.status_code, "12 mm" in page.text) == (507, True)
