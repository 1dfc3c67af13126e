"""Work that was marked by an earlier release, whose engine read less than today's."""

from contextlib import contextmanager

import pytest

from problems import Variant
from tests.grading.work import outcome, regrade, score, send, set_policy, working_for

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture
def unable_to_read(monkeypatch):
    @contextmanager
    def earlier_release(part):
        real = Variant.mark
        with monkeypatch.context() as patch:
            patch.setattr(Variant, "mark", lambda self, typed, **how: real(self, typed | {part: "(("}, **how))
            yield

    return earlier_release


def outcomes(variant, part="D"):
    return [outcome(each.marks.get(part=part)) for each in variant.submissions.all()]


def test_a_wrong_answer_that_was_unreadable_never_takes_an_attempt(variant, unable_to_read):
    set_policy(variant, max_attempts=1, attempt_penalty=0.5)
    with unable_to_read("D"):
        send(variant, D=7.3)
    send(variant, D=1)
    assert (outcomes(variant), score(variant)) == (["unreadable", "correct 1"], 4)
    regrade(variant, may_fall=True)
    assert (outcomes(variant), score(variant)) == (["unreadable", "correct 1"], 4)


def test_nor_does_it_give_a_later_part_follow_through(two_part_variant, unable_to_read):
    with unable_to_read("T_max"):
        send(two_part_variant, T_max=1.7, D=1.7 ** (1 / 3))
    regrade(two_part_variant, may_fall=True)
    assert (outcomes(two_part_variant, "T_max"), outcomes(two_part_variant)) == (
        ["unreadable"],
        ["incorrect 1"],
    )


def test_a_right_answer_that_was_unreadable_earns_its_marks(variant, unable_to_read):
    with unable_to_read("D"):
        send(variant, D=1)
    regrade(variant)
    assert (outcomes(variant), score(variant)) == (["correct 1"], 4)


def test_unless_it_would_make_a_retry_of_the_answer_that_counts(variant, unable_to_read):
    set_policy(variant, attempt_penalty=0.5, keep="last", show_verdicts="never")
    with unable_to_read("D"):
        send(variant, D=1)
    send(variant, D=1.001)
    assert (outcomes(variant), score(variant)) == (["unreadable", "correct 1"], 4)


def test_a_better_checker_changes_marks_for_method_only_at_a_regrade(two_part_variant, monkeypatch):
    set_policy(two_part_variant, method_credit=0.6)
    with monkeypatch.context() as patch:
        patch.setattr(Variant, "method_share", lambda *_: 0.0)
        send(two_part_variant, T_max=7.3, working=working_for(two_part_variant, "T_mean"))
    send(two_part_variant, T_max=53)
    assert score(two_part_variant) == 0
    regrade(two_part_variant)
    assert score(two_part_variant) == 2.5
