"""Many submissions at once, and the news that other apps listen to."""

from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from mechgrade.core.sweep import sweep
from mechgrade.grading import signals
from mechgrade.grading.batches import MAX_ENTRIES, BatchRow, submit_many
from mechgrade.grading.models import JobResult, Submission
from mechgrade.grading.overrides import set_override
from tests.grading.work import finish, regrade, score, send, set_policy, times_key


def entry(row, variant, factor, at=None):
    return BatchRow(row, variant.pk, {"D": times_key(variant, "D", factor)}, at)


def test_a_batch_is_stored_at_once_and_marked_in_order_by_its_job(course, variant, owner):
    set_policy(variant, max_attempts=2, attempt_penalty=0.5)
    earlier = timezone.now() - timedelta(hours=1)
    job = submit_many(course, [entry(n, variant, f, earlier) for n, f in enumerate((2, 1, 3))], by=owner)
    sweep()
    assert list(Submission.objects.values_list("status", flat=True)) == ["pending"] * 3
    assert (finish(job).status, job.changed, score(variant)) == ("done", 1, 2)
    verdicts = [result.data["parts"]["D"]["verdict"] for result in job.results.all()]
    assert verdicts == ["incorrect", "correct", None]


def test_each_bad_row_gets_its_cause_and_stops_no_other(course, variant, owner, teacher, break_marking):
    set_policy(variant, closes_at=timezone.now() + timedelta(hours=1))
    break_marking("13 mm")
    entries = [
        BatchRow(1, 2**70, {"D": "1 mm"}),
        BatchRow(2, variant.pk, {"x": "1 mm"}),
        BatchRow(3, variant.pk, {"D": " "}),
        entry(4, variant, 1, timezone.now() + timedelta(hours=2)),
        BatchRow(5, variant.pk, {"D": "13 mm"}),
        entry(6, variant, 1),
    ]
    unread = JobResult(row=7, code="unreadable", message="It has <no> student.")
    job = finish(submit_many(course, entries, by=owner, rejected=[unread]))
    codes = ["unknown_variant", "unknown_part", "blank", "closed", "not_marked", "", "unreadable"]
    assert [result.code for result in job.results.all()] == codes
    assert (job.done, job.total, job.flagged, score(variant)) == (7, 7, 1, 4)
    assert "It has &lt;no&gt; student." in teacher.get(reverse("grading:job", args=[job.pk])).text


def test_a_batch_reaches_no_other_course(variant, outsider):
    job = submit_many(outsider.enrolments.get().course, [entry(1, variant, 1)], by=outsider)
    assert (job.status, job.results.get().code, Submission.objects.count()) == ("done", "unknown_variant", 0)


def test_a_batch_past_the_limit_is_refused_whole(course, variant, owner):
    with pytest.raises(ValidationError, match="at most 10,000"):
        submit_many(course, [entry(1, variant, 1)] * (MAX_ENTRIES + 1), by=owner)


def test_a_batchs_queries_do_not_grow_with_it(course, owner, near_misses):
    counts = []
    for size in (2, 20):
        entries = [entry(row, variant, 1) for row, variant in enumerate(near_misses(size))]
        with CaptureQueriesContext(connection) as queries:
            finish(submit_many(course, entries, by=owner))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_listeners_hear_of_every_changed_score_and_finished_job(variant, owner):
    heard = []

    def listen(changes=None, job=None, **_):
        heard.append([(each.before, each.after) for each in changes] if changes else job.status)

    signals.scores_changed.connect(listen)
    signals.job_finished.connect(listen)
    send(variant, D=1.03)
    send(variant, D=2)
    set_policy(variant, tolerance=0.05)
    regrade(variant)
    set_override(variant.item, variant.enrolment, 1, comment="Copied", by=owner)
    assert heard == [[(None, 0)], [(0, 4)], "done", [(4, 1)]]


def test_a_listener_that_fails_undoes_the_score_and_loses_no_answer(variant):
    def fail(**_):
        raise OSError

    signals.scores_changed.connect(fail)
    try:
        send(variant, D=1, at=timezone.now() - timedelta(hours=1))
    finally:
        signals.scores_changed.disconnect(fail)
    assert score(variant) is None
    sweep()
    assert score(variant) == 4
