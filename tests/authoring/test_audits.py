import sys
from urllib.parse import quote

import pytest
from django.conf import settings
from django.db import connection
from django.utils import timezone

from mechgrade.authoring import audits
from mechgrade.authoring.models import Audit, Draft
from mechgrade.celery import app
from mechgrade.core.sweep import sweep
from tests.authoring.author import STARTER, Author, path_of, words
from tests.services import environment, wait_for, worker


def again(author, page):
    return author.client.get(path_of(page))


def test_an_audit_reports_reasons_and_histograms(author):
    editor = author.start()
    page = author.press(editor, "audit")
    assert "waiting for a worker" in words(page)
    author.press(editor, "audit")
    assert (audits.run_next(), audits.run_next()) == (True, False)

    page = author.press(editor, "audit")
    assert "found nothing wrong" in words(page)
    assert "“0.5 <= d/D <= 0.85” does not hold" in words(page)
    for system, unit in zip(page.context["systems"], ("MPa", "ksi"), strict=True):
        [chart] = system["charts"]
        assert (chart.unit, sum(bar.count for bar in chart.bars)) == (unit, 10_000)
        assert f"It runs from {chart.bars[0].low} to {chart.bars[-1].high} {unit}" in page.text
    assert not audits.run_next(), "the same text is not audited twice"

    author.press(editor, "save", STARTER + "# changed\n")
    assert "has not been audited" in words(again(author, page))


@pytest.mark.parametrize("type", ["symbolic", "choice"])
def test_the_theory_starters_pass(author, type):
    page = author.press(author.start(type), "audit")
    audits.run_next()
    assert "found nothing wrong" in words(again(author, page))


def test_faults_and_time_outs_end_the_audit(author, monkeypatch):
    editor = author.start()
    page = author.press(editor, "audit", "a: [")
    audits.run_next()
    assert "has faults" in words(again(author, page))
    monkeypatch.setattr(audits, "TIME_LIMIT_SECONDS", 0.001)
    author.press(editor, "audit", STARTER)
    audits.run_next()
    assert "took longer than" in words(again(author, page))
    assert "waiting for a worker" in words(author.client.post(path_of(page), follow=True))


def test_the_sweeper_makes_up_for_a_broker_that_was_down(
    author, messages_sent, monkeypatch, django_capture_on_commit_callbacks
):
    with monkeypatch.context() as broken, django_capture_on_commit_callbacks(execute=True):
        broken.setattr(app, "send_task", lambda *_, **__: 1 / 0)
        author.press(author.start(), "audit")
    sweep()
    sweep()
    assert messages_sent.count(audits.AUDIT_TASK) == 1


def test_an_audit_that_kills_its_worker_is_tried_again_and_then_given_up(author, messages_sent, monkeypatch):
    page = author.press(author.start(), "audit")
    monkeypatch.setattr(audits, "compile_draft", lambda draft: sys.exit())
    for _ in range(audits.MAX_TRIES):
        with pytest.raises(SystemExit):
            audits.run_next()
        assert not audits.run_next(), "another worker leaves it alone"
        long_ago = timezone.now() - audits.ABANDONED_AFTER
        Audit.objects.update(claimed_at=long_ago, announced_at=long_ago)
        sweep()
    assert messages_sent.count(audits.AUDIT_TASK) == audits.MAX_TRIES
    audits.run_next()
    assert "The worker stopped each time" in words(again(author, page))


def test_a_result_for_older_text_is_not_shown_for_newer(author, monkeypatch):
    editor = author.start()
    page = author.press(editor, "audit")

    def meanwhile(draft):
        author.press(editor, "audit", STARTER + "# newer\n")
        return {"status": "failed", "failure": "Of the older text."}

    monkeypatch.setattr(audits, "_outcome", meanwhile)
    audits.run_next()
    assert "waiting for a worker" in words(again(author, page))


def test_an_audit_by_an_older_engine_is_shown_and_can_be_run_again(author):
    editor = author.start("choice")
    page = author.press(editor, "audit")
    audits.run_next()
    Audit.objects.update(fingerprint="of an older engine")
    assert "found nothing wrong" in words(again(author, page))
    assert "waiting for a worker" in words(author.press(editor, "audit"))


@pytest.mark.django_db(transaction=True)
@pytest.mark.slow
def test_through_a_real_worker(client, owner):
    client.force_login(owner)
    author = Author(client)
    page = author.press(author.start(), "audit")
    assert not Draft.objects.get().is_compiled
    database = {key: quote(str(value)) for key, value in connection.settings_dict.items()}
    url = "postgresql://{USER}:{PASSWORD}@{HOST}:{PORT}/{NAME}"
    url = ("sqlite:///{NAME}" if connection.vendor == "sqlite" else url).format(**database)
    with worker(env=environment(MECHGRADE_DATA=settings.DATA_DIR, DATABASE_URL=url)) as process:
        wait_for(lambda: process.poll() is not None or Audit.objects.get().is_finished)
        assert process.poll() is None, "The worker stopped."
    assert "found nothing wrong" in words(again(author, page))
