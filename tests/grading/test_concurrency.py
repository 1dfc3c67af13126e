"""Real threads, each with its own database connection."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from django.db import connection

from mechgrade.courses.editing import update_assignment
from mechgrade.grading import jobs
from mechgrade.grading.actions import variant_for
from mechgrade.grading.models import Mark, ScoreChange, Submission, Variant
from mechgrade.grading.regrading import start_regrade
from tests.grading.work import finish, send, set_policy
from tests.services import PATIENCE_SECONDS

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(calls):
    start = Barrier(len(calls))

    def run(call):
        start.wait(PATIENCE_SECONDS)
        try:
            return call()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))


def test_twenty_posts_compete_for_the_last_attempt(variant):
    set_policy(variant, max_attempts=2)
    send(variant, D=2)
    told = at_once([partial(send, variant, D=3 + number) for number in range(20)])
    assert Counter(outcome["D"] for outcome in told) == {"incorrect 2": 1, "no_attempts": 19}
    assert (Submission.objects.count(), Mark.objects.filter(status="counted").count()) == (21, 2)


def test_a_double_click_is_one_attempt(variant):
    told = at_once([partial(send, variant, D=2)] * 2)
    assert sorted(outcome["D"] for outcome in told) == ["incorrect 1", "repeated"]


def test_two_tabs_get_one_variant(assignment, enrolment):
    variants = at_once([partial(variant_for, assignment.items.first(), enrolment)] * 4)
    assert {variant.pk for variant in variants} == {Variant.objects.get().pk}


def test_overlapping_regrades_and_submissions_agree(assignment, owner, near_misses, monkeypatch):
    monkeypatch.setattr(jobs, "CHUNK_SIZE", 2)
    variants = near_misses(8)
    first = start_regrade(update_assignment(assignment, tolerance=0.04), by=owner)
    second = start_regrade(update_assignment(assignment, tolerance=0.05), by=owner)
    workers = [partial(finish, job) for job in (first, second) * 2]
    at_once(workers + [partial(send, variant, D=2) for variant in variants])

    assert [(finish(job).status, job.done) for job in (first, second)] == [("done", 8)] * 2
    assert Counter(Mark.objects.values_list("status", flat=True)) == {"counted": 8, "already_right": 8}
    assert set(Variant.objects.values_list("score", flat=True)) == {4}
    assert ScoreChange.objects.filter(after=4).count() == 8
