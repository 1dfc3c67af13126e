"""Faults in real processes, on both set-ups."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from tests.faults.homework import CLOSE, NEAR, POINTS, RIGHT, WRONG, Homework
from tests.faults.probes import BUG_FILE
from tests.services import wait_for


@pytest.fixture
def homework(site):
    return Homework(site)


def changed_by(site, job):
    """As the job counts them, and as the history does."""
    logged = site.value(f"SELECT count(*) FROM grading_scorechange WHERE job_id = {job}")
    return site.api(f"jobs/{job}/")["changed"], logged


def test_a_worker_is_killed_in_the_middle_of_a_job(site):
    for kill in site.ways_to_kill_a_worker():
        homework = Homework(site)
        homework.everyone_answers(NEAR)
        with site.gates.shut("chunk-uncommitted") as held:
            job = homework.regrade(tolerance=0.05)
            [pid] = held()
            assert site.is_part_way(job)
            assert set(homework.scores().values()) == {0, POINTS}
            kill(pid)
        site.wait_for_job(job, stalled=True)
        assert changed_by(site, job) == (20, 20)
        homework.assert_nothing_is_lost()


def test_a_task_is_delivered_twice(site, homework):
    """The copy overtakes a slow worker, which then goes on with the chunk that both have taken."""
    gates = site.gates
    with gates.shut("chunk-claimed") as held:
        job = homework.send_batch([homework.write(student, RIGHT) for student in homework.students])
        [slow] = held()
        assert site.is_part_way(job)
        with site.second_worker():
            site.age_claims(job)
            site.deliver(job)
            site.wait_for_job(job)
        so_far = gates.count(f"deliveries-to-{slow}")
    wait_for(lambda: gates.count(f"deliveries-to-{slow}") > so_far)

    so_far = gates.count("deliveries")
    site.deliver(job)
    wait_for(lambda: gates.count("deliveries") > so_far)
    assert site.progress(job) == ("done", 20, 20)
    assert [result["row"] for result in site.api(f"jobs/{job}/results/")["results"]] == list(range(20))
    assert changed_by(site, job) == (20, 20)
    homework.assert_nothing_is_lost()


def test_two_regrades_overlap(site, homework):
    """The first raises every score, and the second takes back half of the rises."""
    homework.everyone_answers(NEAR, CLOSE)
    failed_tasks = site.gates.count("failed-tasks")
    with site.gates.shut(site.latest_gate_that_lets_others_write) as held:
        first = homework.regrade(tolerance=0.05)
        held()
        second = homework.regrade(tolerance=0.02)
        wait_for(site.writers_are_waiting)
        assert site.is_part_way(first)
        assert site.progress(second)[0] != "done"
    site.wait_for_job(first)
    site.wait_for_job(second)
    assert site.gates.count("failed-tasks") == failed_tasks, "They must take turns, not collide and retry."
    assert sorted(homework.scores().values()) == [0] * 10 + [POINTS] * 10
    homework.assert_nothing_is_lost()


def test_the_broker_goes_down_and_comes_back_empty(site, homework):
    other = Homework(site)
    homework.everyone_answers(NEAR)
    with ExitStack() as busy:
        held = busy.enter_context(site.gates.shut("chunk-claimed", holds=site.workers))
        regrade = homework.regrade(tolerance=0.05)
        held()
        assert site.is_part_way(regrade)
        assert site.messages()
        with site.broker_down():
            busy.close()
            other.everyone_answers(WRONG)
            assert len(other.stored("marked")) == 20
            batch = other.send_batch([other.write(student, RIGHT) for student in other.students])
            assert site.value(f"SELECT active_at FROM grading_job WHERE id = {batch}") is None
            assert site.progress(batch) == ("queued", 0, 20)
            assert len(other.stored("pending")) == 20
    site.wait_for_job(batch)
    site.wait_for_job(regrade, stalled=True)
    homework.assert_nothing_is_lost()
    other.assert_nothing_is_lost()


@pytest.mark.parametrize("gate", ["submission-uncommitted", "submission-unmarked"])
def test_the_web_server_is_killed_under_load(site, homework, gate):
    with homework.under_load(), site.gates.shut(gate) as held:
        held()
        site.kill_web()
    try:
        cut_off = {post.text for post in homework.posts if post.status is None}
        assert cut_off
        if gate == "submission-uncommitted":
            assert cut_off - {text for _, text, *_ in homework.stored()}
        else:
            assert cut_off & {text for _, text, *_ in homework.stored()}
    finally:
        site.start_web()
    # Before any retry, which would mark what the sweeper ought to.
    homework.assert_nothing_is_lost()
    homework.retry_through_the_api()
    homework.assert_nothing_is_lost()


def test_the_database_fails_under_a_job_and_under_load(site, homework):
    other, gates = Homework(site), site.gates
    homework.everyone_answers(NEAR)
    failed_tasks = gates.count("failed-tasks")
    with ExitStack() as holding:
        held = holding.enter_context(gates.shut(site.latest_gate_that_lets_others_write))
        job = homework.regrade(tolerance=0.05)
        held()
        assert site.is_part_way(job)
        with other.under_load(), site.database_fault():
            holding.close()
            wait_for(lambda: any(post.status == (500 if post.by_api else 503) for post in other.posts))
            wait_for(lambda: gates.count("failed-tasks") > failed_tasks)
    site.wait_for_job(job, stalled=True)
    other.retry_through_the_api()
    other.everyone_answers(RIGHT)
    assert changed_by(site, job) == (20, 20)
    homework.assert_nothing_is_lost()
    other.assert_nothing_is_lost()


def test_twenty_posts_compete_for_the_last_attempt(site):
    """The first is wrong, and is slow to commit. None of the right answers behind it may get a verdict."""
    homework = Homework(site, max_attempts=2)
    student = homework.students[0]
    homework.send(homework.write(student, WRONG))
    first = homework.write(student, WRONG, by_api=True)
    rivals = [homework.write(student, RIGHT, by_api=number % 2) for number in range(19)]
    with ThreadPoolExecutor(20) as pool, site.gates.shut("submission-uncommitted") as held:
        pool.submit(homework.send, first)
        held()
        requests = site.gates.count("requests")
        replies = [pool.submit(homework.send, post) for post in rivals]
        wait_for(lambda: all(reply.running() or reply.done() for reply in replies))
        wait_for(lambda: site.gates.count("requests") >= requests + 3)
        wait_for(lambda: site.writers_are_waiting() or all(reply.done() for reply in replies))
        assert not any(reply.done() for reply in replies)

    assert all(post.acknowledged for post in homework.posts)
    receipts = [post.receipt["submission"]["answers"][0] for post in homework.posts if post.by_api]
    assert [answer["verdict"] for answer in receipts] == ["incorrect"] + [None] * 9
    assert [attempt for *_, attempt, _ in homework.stored()] == [1, 2] + [None] * 19
    homework.assert_nothing_is_lost()


def test_a_submission_that_makes_marking_raise_is_flagged_and_stops_nothing_else(site, homework):
    unlucky = homework.write(homework.students[4], NEAR)
    (site.data / BUG_FILE).write_text(unlucky.text)
    assert homework.send(unlucky).acknowledged
    for student in homework.students:
        if student != unlucky.student:
            homework.send(homework.write(student, NEAR))
    homework.assert_nothing_is_lost(flagged=[unlucky.text])
    page = site.browse(f"/assignments/{homework.id}/").text
    assert "Some answers could not be marked" in page
    assert "Student 05" in page

    site.wait_for_job(job := homework.regrade(tolerance=0.05))
    assert (site.api(f"jobs/{job}/")["flagged"], changed_by(site, job)) == (1, (19, 19))
    homework.assert_nothing_is_lost(flagged=[unlucky.text])

    (site.data / BUG_FILE).unlink()
    site.wait_for_job(homework.regrade(tolerance=0.05))
    assert "could not be marked" not in site.browse(f"/assignments/{homework.id}/").text
    assert set(homework.scores().values()) == {POINTS}
    homework.assert_nothing_is_lost()
