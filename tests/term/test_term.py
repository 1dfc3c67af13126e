"""Terms full of changes of mind, each checked against the model after every step.

    TERM_COUNT=300 TERM_SEED=7 pytest tests/term -k many -s

plays more, and other, terms. A failure lists the steps and the requests that led to it.
"""

import os
from collections import Counter

import hypothesis
import pytest
from hypothesis import HealthCheck, Phase
from hypothesis.stateful import run_state_machine_as_test

from mechgrade.api.endpoints.work import Showing
from mechgrade.courses.models import Assignment
from mechgrade.courses.shares import Shares
from mechgrade.grading.visibility import Reader
from tests.term.machine import Term

STEPS = 50


@pytest.fixture
def play(site):
    def run(terms, seed):
        tally = Counter()
        options = hypothesis.settings(
            max_examples=terms,
            stateful_step_count=STEPS,
            derandomize=True,
            database=None,
            deadline=None,
            # Shrinking would replay hundreds of terms.
            phases=[Phase.generate],
            report_multiple_bugs=False,
            suppress_health_check=list(HealthCheck),
        )
        run_state_machine_as_test(hypothesis.seed(seed)(lambda: Term(site, tally)), settings=options)
        return tally

    return run


def test_a_term(play):
    # Hypothesis begins with the simplest term that there is.
    assert play(2, seed=1)["steps"] > STEPS / 2


@pytest.mark.slow
@pytest.mark.timeout(0 if "TERM_COUNT" in os.environ else 600)
def test_many_terms(play):
    tally = play(int(os.environ.get("TERM_COUNT", 8)), seed=int(os.environ.get("TERM_SEED", 2)))
    print(dict(tally))
    # Terms in which everything was refused would prove nothing.
    assert tally["answers: 201"] > 50
    assert tally["steps with a held score"]
    assert tally["workings"] > 10


def ignore_the_last_minute(monkeypatch):
    monkeypatch.setattr(Assignment, "deadline", lambda self, typed: typed)


def let_any_reader_spoil_a_problem(monkeypatch):
    monkeypatch.setattr(Showing, "_reader", lambda self, member: Reader.STUDENT)


def let_held_scores_fall(monkeypatch):
    in_points = Shares.of
    monkeypatch.setattr(Shares, "of", lambda self, item: in_points(self._replace(held=None), item))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("plant", "symptom"),
    [
        (ignore_the_last_minute, "Progress: "),
        (let_any_reader_spoil_a_problem, "wrote to .*grading_variant"),
        (let_held_scores_fall, "Grades: "),
    ],
)
def test_a_planted_fault_is_found(play, monkeypatch, plant, symptom):
    plant(monkeypatch)
    with pytest.raises(AssertionError, match=symptom):
        play(12, seed=3)
