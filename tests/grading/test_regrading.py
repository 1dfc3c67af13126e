import random
import re
import socket
import sqlite3
from contextlib import closing

import pytest
from celery import Celery
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from mechgrade.bank.actions import publish
from mechgrade.celery import app
from mechgrade.core import workers
from mechgrade.core.errors import Refused
from mechgrade.core.sweep import sweep
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.grading import jobs, regrading, tasks
from mechgrade.grading.actions import variant_for
from mechgrade.grading.gradebook import needs_regrade
from mechgrade.grading.models import Chunk, Job, Mark, ScoreChange, Variant
from mechgrade.grading.regrading import start_regrade
from mechgrade.grading.versions import move_to_newest_version
from problems.files.compiling import compile_here
from tests.grading.work import finish, regrade, score, send, set_policy, times_key

WIRE = """
id: wire
title: A wire and its coil
topic: shafts
difficulty: easy
statement: A wire has a radius of {r}. Find its diameter.
givens:
  r: {kind: length, si: 10 to 90 mm by 1, us: 1 to 9 in by 0.1}
steps:
  - {find: D, kind: length, equation: D = 3*r}
ask: {D: Diameter}
"""


@pytest.fixture
def job(assignment, owner, near_misses, monkeypatch):
    """A regrade in three chunks that will raise five scores."""
    monkeypatch.setattr(jobs, "CHUNK_SIZE", 2)
    near_misses(5)
    update_assignment(assignment, tolerance=0.05)
    return start_regrade(assignment, by=owner)


def let_time_pass():
    long_ago = timezone.now() - 2 * jobs.STALE_AFTER
    Chunk.objects.exclude(claimed_at=None).update(claimed_at=long_ago)
    Job.objects.exclude(active_at=None).update(active_at=long_ago)


def test_a_regrade_shows_its_progress_and_logs_its_changes(job, assignment):
    assert (job.status, job.percent, needs_regrade(assignment)) == ("queued", 0, True)
    jobs.advance(job.pk)
    job.refresh_from_db()
    assert (job.status, job.percent, job.is_finished) == ("running", 40, False)
    finish(job)
    assert (job.status, job.done, job.changed, needs_regrade(assignment)) == ("done", 5, 5, False)
    assert list(job.score_changes.values_list("before", "after")) == [(0, 4)] * 5


def test_a_worker_goes_to_the_back_of_the_queue_after_its_turn(job, monkeypatch):
    sent = []
    monkeypatch.setattr(tasks, "CHUNKS_PER_TURN", 2)
    monkeypatch.setattr(app, "send_task", lambda _, ids, **__: sent.append(ids))
    for done in (4, 5):
        tasks.advance_job(job.pk)
        assert (Job.objects.get().done, sent) == (done, [[job.pk]])


def test_a_worker_on_sqlite_lets_other_writers_in_after_each_chunk(job, monkeypatch):
    rested_at = []
    monkeypatch.setattr(tasks.time, "sleep", lambda _: rested_at.append(Job.objects.get().done))
    tasks.advance_job(job.pk)
    assert rested_at == ([2, 4, 5] if connection.vendor == "sqlite" else [])


def test_a_double_click_starts_one_job_but_new_rules_start_another(job, assignment, owner):
    assert start_regrade(assignment, by=owner) == job
    jobs.advance(job.pk)
    update_assignment(assignment, tolerance=0.02)
    assert finish(start_regrade(assignment, by=owner, may_fall=True)).changed == 2
    assert finish(job).status == "done"
    assert set(Variant.objects.values_list("score", flat=True)) == {0}


def test_a_regrade_of_nothing_is_done_at_once(assignment, owner):
    job = start_regrade(assignment, by=owner)
    assert (job.status, job.percent, job.is_finished) == ("done", 100, True)


def test_a_submission_during_a_regrade_is_marked_by_the_new_rule(variant, job):
    assert variant.item.assignment.tolerance is None
    jobs.advance(job.pk)
    assert send(variant, D=1.03) == {"D": "correct 1"}
    finish(job)
    assert score(variant) == 4


def test_marks_derived_again_are_those_given_live(two_part_variant):
    set_policy(two_part_variant, max_attempts=9, attempt_penalty=0.1, show_verdicts="never")
    choose = random.Random(1).choice
    for _ in range(25):
        send(two_part_variant, T_max=choose([1, 1.2**3, 3, "", "?"]), D=choose([1, 1.2, 2, "?"]))
    fields = ("submission", "part", "status", "attempt", "verdict", "follow_through", "message", "value")
    live, ids = set(Mark.objects.values_list(*fields)), set(Mark.objects.values_list("pk"))
    assert regrade(two_part_variant).changed == 0
    assert set(Mark.objects.values_list("pk")) == ids
    Mark.objects.all().delete()
    assert regrade(two_part_variant).changed == 0
    assert set(Mark.objects.values_list(*fields)) == live


def test_a_chunks_queries_do_not_grow_with_it(assignment, owner, near_misses):
    counts = []
    for more in (2, 20):
        near_misses(more)
        update_assignment(assignment, tolerance=0.05)
        job = start_regrade(assignment, by=owner)
        with CaptureQueriesContext(connection) as queries:
            jobs.advance(job.pk)
        counts.append(len(queries))
        update_assignment(assignment, tolerance=None)
        finish(start_regrade(assignment, by=owner, may_fall=True))
    assert counts[0] == counts[1]


def test_a_fault_during_a_regrade_is_flagged_and_lowers_no_score(variant, break_marking, monkeypatch):
    send(variant, D=1)
    break_marking(times_key(variant, "D", 1))
    job = regrade(variant)
    assert (job.status, job.flagged, score(variant)) == ("done", 1, 4)
    monkeypatch.undo()
    assert regrade(variant).flagged == 0


def test_a_variant_that_cannot_be_restored_stops_no_other(job):
    Variant.objects.filter(pk=Variant.objects.earliest("pk").pk).update(state={})
    finish(job)
    assert (job.status, job.changed, job.flagged) == ("done", 4, 1)


class Killed(BaseException):
    pass


def die_in_a_chunk(job, monkeypatch):
    real = regrading.mark_variants

    def mark_then_die(*arguments, **options):
        real(*arguments, **options)
        raise Killed

    with monkeypatch.context() as patch:
        patch.setattr(regrading, "mark_variants", mark_then_die)
        with pytest.raises(Killed):
            jobs.advance(job.pk)


def test_a_chunk_whose_worker_died_is_done_later_and_once(job, monkeypatch):
    die_in_a_chunk(job, monkeypatch)
    assert (finish(job).status, job.done) == ("running", 3)
    let_time_pass()
    assert (finish(job).status, job.done, job.changed) == ("done", 5, 5)
    assert ScoreChange.objects.filter(after=4).count() == 5


def test_a_chunk_that_keeps_killing_workers_fails_only_itself(job, monkeypatch):
    for _ in range(jobs.MAX_TRIES):
        die_in_a_chunk(job, monkeypatch)
        let_time_pass()
    assert (finish(job).status, job.done, job.is_finished) == ("failed", 3, True)
    jobs.retry(job)
    assert (finish(job).status, job.changed) == ("done", 5)


def test_the_sweeper_queues_what_a_broker_outage_dropped_and_prunes_what_was_delivered(
    job, monkeypatch, settings
):
    # The heartbeat is a message too.
    monkeypatch.setattr("mechgrade.operations.tasks.wake_worker", lambda _: True)

    def waiting():
        with closing(sqlite3.connect(settings.BROKER_FILE)) as broker:
            return broker.execute("SELECT count(*) FROM kombu_message").fetchone()[0]

    with socket.socket() as not_listening, monkeypatch.context() as patch:
        not_listening.bind(("127.0.0.1", 0))
        address = f"redis://127.0.0.1:{not_listening.getsockname()[1]}"
        cut_off = Celery(broker=address, set_as_current=False, fixups=[])
        cut_off.conf.broker_transport_options = {"max_retries": 0}
        patch.setattr(workers, "app", cut_off)
        assert not jobs.enqueue(job.pk)

    with app.connection_for_write() as broker, closing(broker.SimpleQueue("celery")) as queue:
        queue.clear()
        sweep()
        sweep()
        assert waiting() == 3
        for _ in range(3):
            message = queue.get_nowait()
            assert message.payload[0] == [job.pk]
            message.ack()
    sweep()
    assert waiting() == 0
    let_time_pass()
    sweep()
    assert waiting() == 3


@pytest.fixture
def wire(course, owner, enrolment):
    """A variant of a problem with a wrong key, which the student has answered rightly."""
    stored = publish(compile_here(WIRE), owner=owner).problem
    variant = variant_for(
        create_assignment(course, title="Wire", problems=[(stored, 1)]).items.get(), enrolment
    )
    assert send(variant, D=2 / 3) == {"D": "incorrect 1"}
    return variant


def test_a_corrected_key_is_replayed_on_the_stored_numbers(wire, owner):
    statement = wire.restore().statement
    assert not move_to_newest_version(wire.item)
    publish(compile_here(WIRE.replace("3*r", "2*r").replace("10 to 90", "110 to 190")), owner=owner)
    assert move_to_newest_version(wire.item)
    assert needs_regrade(wire.item.assignment)
    assert (regrade(wire).changed, score(wire), wire.restore().statement) == (1, 1, statement)


@pytest.mark.parametrize(
    ("old", "new", "cause"), [("r", "R", "does not fit"), ("D", "d", "does not ask for D")]
)
def test_a_version_that_does_not_fit_the_stored_work_is_refused(wire, owner, old, new, cause):
    publish(compile_here(re.sub(rf"\b{old}\b", new, WIRE)), owner=owner)
    with pytest.raises(Refused, match=cause):
        move_to_newest_version(wire.item)
    assert wire.item.assignment.items.get().version.number == 1
