"""When the database will not take an answer, the student is told and keeps the text."""

from contextlib import contextmanager

import pytest
from django.db import OperationalError, connection
from django.urls import reverse

from mechgrade.grading import actions
from mechgrade.grading.models import Draft
from tests.grading.steps import key, post
from tests.grading.work import score, send

# As JSON it needs several new pages of the database.
LONG = "é" * 1900


@contextmanager
def failing(*starts):
    """Fails every statement that starts in one of these ways."""

    def execute(run, sql, *rest):
        if sql.startswith(starts):
            raise OperationalError("the database is away")
        return run(sql, *rest)

    with connection.execute_wrapper(execute):
        yield


@contextmanager
def full_sqlite():
    with connection.cursor() as cursor:
        cursor.execute("CREATE TABLE filler (data)")
        while cursor.execute("PRAGMA freelist_count").fetchone()[0]:
            cursor.execute("INSERT INTO filler VALUES (zeroblob(4000))")
        [most] = cursor.execute("PRAGMA max_page_count").fetchone()
        cursor.execute("PRAGMA max_page_count = 1")
        try:
            yield
        finally:
            cursor.execute(f"PRAGMA max_page_count = {most}")
            cursor.execute("DROP TABLE filler")


@contextmanager
def full_postgresql():
    """Its disk is not ours to fill, so the server is made to give the error that a full one gives."""
    with connection.cursor() as cursor:
        cursor.execute(
            "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END'"
        )
        try:
            for table in ("grading_submission", "grading_draft", "django_session"):
                cursor.execute(
                    f"CREATE TRIGGER no_room BEFORE INSERT OR UPDATE ON {table} EXECUTE FUNCTION no_room()"
                )
            yield
        finally:
            cursor.execute("DROP FUNCTION no_room CASCADE")


@pytest.mark.django_db(transaction=True)
def test_a_full_disk(learner, client, variant, sat):
    # The session is compressed, so text that repeats would fit.
    unlike = "".join(chr(0x4E00 + number**3 % 20011) for number in range(1900))
    with full_sqlite() if connection.vendor == "sqlite" else full_postgresql():
        for sender, target, text in (
            (learner, variant, LONG),
            (learner, sat[0], LONG),
            (client, variant, unlike),
        ):
            page = post(sender, "answer", target, D=text)
            assert page.status_code == 507
            for expected in (
                "Your answer was NOT saved",
                "disk is full",
                f'value="{text}"',
                'name="answer-D"',
            ):
                assert expected in page.text
            saving = post(sender, "draft", target, D=text)
            assert (saving.status_code, saving.json()) == (507, {"failure": "The server’s disk is full."})
    assert not variant.submissions.exists()
    assert not Draft.objects.exists()
    post(learner, "answer", variant, D=key(variant))
    assert score(variant) == 4


def test_the_problem_comes_back_without_any_write(learner, variant):
    with failing("INSERT", "UPDATE", "DELETE"):
        page = post(learner, "answer", variant, D="12 <mm>")
    assert page.status_code == 503
    for expected in ("NOT saved", 'value="12 &lt;mm&gt;"', variant.restore().statement_html):
        assert expected in page.text


def test_the_boxes_come_back_when_the_problem_cannot_be_read(learner, variant):
    with failing('SELECT "grading_', 'SELECT "accounts_'):
        page = post(learner, "answer", variant, "hint", D="12 mm")
    assert page.status_code == 503
    for expected in ("NOT saved", 'name="answer-D" value="12 mm"', 'name="hint" value="1"'):
        assert expected in page.text


def test_an_answer_that_is_stored_but_not_marked_is_safe(learner, variant):
    with failing('INSERT INTO "grading_mark"'), pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            actions, "mark_variants", lambda ids: connection.cursor().execute('INSERT INTO "grading_mark"')
        )
        page = post(learner, "answer", variant, D="12 mm")
    assert page.status_code == 200
    assert "It is waiting to be marked" in page.text
    assert "NOT saved" not in page.text


def test_a_hint_that_fails_does_not_disown_the_saved_answers(learner, variant):
    with failing('INSERT INTO "grading_hint"'):
        page = post(learner, "answer", variant, "hint", D="12 mm")
    assert page.status_code == 503
    assert "What you typed is saved as a draft" in page.text
    assert Draft.objects.get().answers == {"D": "12 mm"}


@pytest.mark.django_db(transaction=True)
def test_a_solution_that_cannot_be_recorded_is_held_back(learner, variant):
    send(variant, D=1)
    with failing("UPDATE"):
        page = learner.get(reverse("grading:variant", args=[variant.pk]))
    assert "verdict correct" in page.text
    assert "solution-steps" not in page.text
