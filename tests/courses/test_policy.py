from datetime import UTC, datetime, timedelta
from itertools import product

import pytest

from mechgrade.courses.policy import Keep, Phase, Policy, ShowSolutions, ShowVerdicts
from mechgrade.courses.scoring import Attempt, attempt_credit, in_points, kept_attempt, problem_share

OPENS, DUE, CLOSES = (datetime(2027, 3, day, tzinfo=UTC) for day in (1, 8, 15))
TICK = timedelta(microseconds=1)
DATES = {"opens_at": OPENS, "due_at": DUE, "closes_at": CLOSES}
OPEN_LATE_CLOSED = (DUE, CLOSES, CLOSES + TICK)


@pytest.mark.parametrize(
    ("at", "phase", "accepted"),
    [
        (OPENS - TICK, Phase.UPCOMING, False),
        (OPENS, Phase.OPEN, True),
        (DUE, Phase.OPEN, True),
        (DUE + TICK, Phase.LATE, True),
        (CLOSES, Phase.LATE, True),
        (CLOSES + TICK, Phase.CLOSED, False),
    ],
)
def test_phases_at_their_limits(at, phase, accepted):
    assert Policy(**DATES).phase(at) is phase
    assert Policy(**DATES).accepts_answers(at) is accepted


def test_without_dates_it_is_always_open():
    assert Policy().phase(OPENS) is Phase.OPEN


@pytest.mark.parametrize(
    ("when", "shown"),
    [
        (ShowVerdicts.IMMEDIATELY, [True, True, True]),
        (ShowVerdicts.AFTER_DUE, [False, True, True]),
        (ShowVerdicts.AFTER_CLOSE, [False, False, True]),
        (ShowVerdicts.NEVER, [False, False, False]),
    ],
)
def test_when_verdicts_appear(when, shown):
    assert [Policy(**DATES, show_verdicts=when).shows_verdicts(at) for at in OPEN_LATE_CLOSED] == shown


def test_closing_stands_in_for_a_missing_due_time():
    policy = Policy(closes_at=CLOSES, show_verdicts=ShowVerdicts.AFTER_DUE)
    assert [policy.shows_verdicts(at) for at in OPEN_LATE_CLOSED] == [False, False, True]


@pytest.mark.parametrize(
    ("when", "finished", "shown"),
    [
        (ShowSolutions.WHEN_FINISHED, True, [True, True, True]),
        (ShowSolutions.WHEN_FINISHED, False, [False, False, True]),
        (ShowSolutions.AFTER_CLOSE, True, [False, False, True]),
        (ShowSolutions.NEVER, True, [False, False, False]),
    ],
)
def test_when_solutions_appear(when, finished, shown):
    policy = Policy(**DATES, show_solutions=when)
    assert [policy.shows_solution(at, finished=finished) for at in OPEN_LATE_CLOSED] == shown


def test_no_policy_shows_the_key_before_verdicts_or_while_an_answer_could_count():
    for verdicts, solutions, at, finished in product(ShowVerdicts, ShowSolutions, OPEN_LATE_CLOSED, (0, 1)):
        policy = Policy(**DATES, show_verdicts=verdicts, show_solutions=solutions)
        if policy.shows_solution(at, finished=finished):
            assert policy.shows_verdicts(at)
            assert finished or not policy.accepts_answers(at)


def test_a_right_answer_finishes_a_part_only_once_the_student_may_know():
    policy = Policy(**DATES, max_attempts=2, show_verdicts=ShowVerdicts.AFTER_DUE)
    assert not policy.part_is_finished(DUE, used=1, right=True)
    assert policy.part_is_finished(DUE + TICK, used=1, right=True)
    assert not policy.part_is_finished(DUE + TICK, used=1, right=False)
    assert policy.part_is_finished(DUE, used=3, right=False)


def test_hints_are_offered_only_while_they_can_help():
    policy = Policy(**DATES, hint_cost=0)
    assert [policy.offers_hints(at, finished=False) for at in OPEN_LATE_CLOSED] == [True, True, False]
    assert not policy.offers_hints(DUE, finished=True)
    assert not Policy(hint_cost=None).offers_hints(DUE, finished=False)


def attempt(**fields):
    return Attempt(**{"number": 1, "received_at": DUE, "correct": True} | fields)


@pytest.mark.parametrize(
    ("fields", "credit"),
    [
        ({}, 1),
        ({"correct": False}, 0),
        ({"correct": False, "follow_through": True}, 0.6),
        ({"number": 3}, 0.5),
        ({"hints_taken": 2}, 0.8),
        ({"received_at": DUE + TICK}, 0.7),
        ({"number": 2, "hints_taken": 1, "received_at": CLOSES}, 0.75 * 0.9 * 0.7),
        ({"number": 9, "hints_taken": 20}, 0),
    ],
)
def test_credit_for_an_attempt(fields, credit):
    policy = Policy(**DATES, attempt_penalty=0.25, hint_cost=0.1, late_penalty=0.3, follow_through_credit=0.6)
    assert attempt_credit(policy, attempt(**fields)) == pytest.approx(credit)


def test_best_or_last():
    attempts = [attempt(), attempt(number=2, correct=False)]
    assert kept_attempt(Policy(keep=Keep.BEST), attempts) is attempts[0]
    assert kept_attempt(Policy(keep=Keep.LAST), attempts) is attempts[1]


def test_parts_share_the_points_by_weight():
    equal = dict.fromkeys("abc", 1.0)
    assert in_points(problem_share(Policy(), {"a": attempt()}, equal), 10) == 3.333333
    assert problem_share(Policy(), dict.fromkeys(equal, attempt()), {"a": 0.1, "b": 1, "c": 0.7}) == 1
    assert problem_share(Policy(), {"b": attempt()}, {"a": 1, "b": 0.25}) == 0.2
