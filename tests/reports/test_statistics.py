import math
import random

import pytest

from mechgrade.reports import doubts, statistics
from mechgrade.reports.statistics import Answer

RIGHT, WRONG = Answer(True), Answer(False)
RADIUS = Answer(False, mistakes=("used the radius",))


def test_a_distribution_worked_by_hand():
    found = statistics.distribution([0.0, 0.25, 0.5, 0.75, 1.0])
    assert (found.students, found.mean, found.median) == (5, 0.5, 0.5)
    assert (found.lower_quartile, found.upper_quartile) == (0.25, 0.75)
    assert found.bands == (1, 0, 1, 0, 0, 1, 0, 1, 0, 1)


def test_a_score_on_the_edge_of_a_band_is_in_the_upper_one():
    assert statistics.distribution([0.7 - 0.4, 1.2]).bands == (0, 0, 0, 1, 0, 0, 0, 0, 0, 1)


def test_one_score_and_none():
    assert statistics.distribution([0.4]).lower_quartile == 0.4
    assert statistics.distribution([]) is statistics.attempts([]) is None


def test_discrimination_worked_by_hand():
    # A two-by-two table with 8, 2, 3 and 7: phi = (8*7 - 2*3) / sqrt(10 * 10 * 11 * 9).
    pairs = [(1, 1)] * 8 + [(1, 0)] * 2 + [(0, 1)] * 3 + [(0, 0)] * 7
    assert statistics.discrimination(pairs).value == pytest.approx(50 / math.sqrt(9900))
    assert statistics.discrimination([(1 - a, b) for a, b in pairs]).value == pytest.approx(
        -0.50252, abs=1e-5
    )


def test_discrimination_is_withheld_when_it_would_mean_nothing():
    def withheld(pairs):
        found = statistics.discrimination(pairs)
        return found.value is None, found.has_too_few

    assert withheld([(n, n) for n in range(14)]) == (True, True)
    assert withheld([(n, n) for n in range(15)]) == (False, False)
    assert withheld([(1, n) for n in range(15)]) == (True, False)
    assert withheld([(n, 0.3) for n in range(14)] + [(14, 0.1 + 0.2)]) == (True, False)


def test_attempts_worked_by_hand():
    found = statistics.attempts([[RIGHT], [WRONG, RIGHT], [WRONG] * 5 + [RIGHT], [WRONG] * 3])
    assert (found.mean, found.right_at, found.never_right) == (3, (1, 1, 0, 1), 1)
    assert (found.right_first_time, found.right_at_some_time) == (0.25, 0.75)


def test_mistakes_are_counted_by_students():
    made = [(1, "radius")] * 9 + [(2, "sign"), (3, "sign")]
    found = statistics.commonest_mistakes(made, 4)
    assert [(each.label, each.students, each.share) for each in found] == [
        ("sign", 2, 0.5),
        ("radius", 1, 0.25),
    ]


@pytest.mark.parametrize("ratio", [1.125, 0.5, -3, 1.025, 1e6])
def test_agreement_on_a_ratio_is_found_through_rounding_and_noise(ratio):
    dice = random.Random(1)
    agreeing = [ratio * dice.uniform(0.994, 1.006) for _ in range(8)]
    doubt = doubts.agreed_ratio([*agreeing, 0, math.inf, -40, 7, 0.01], 30)
    assert (doubt.students, doubt.out_of, doubt.ratio) == (8, 30, pytest.approx(ratio, rel=0.005))


def test_a_few_who_agree_are_not_enough():
    assert doubts.agreed_ratio([2.0] * 4, 4) is None
    assert doubts.agreed_ratio([2.0] * 19, 100) is None
    assert doubts.agreed_ratio([2.0] * 20, 100)
    assert doubts.agreed_ratio([], 0) is None


@pytest.mark.parametrize("size", [5, 15, 25, 60, 500])
def test_random_errors_hardly_ever_agree_even_when_the_whole_class_is_wrong(size):
    dice = random.Random(size)
    classes = ([dice.lognormvariate(0, 0.4) for _ in range(size)] for _ in range(500))
    assert sum(doubts.agreed_ratio(ratios, size) is not None for ratios in classes) <= 5


def test_a_shared_mistake_is_doubted_only_while_almost_nobody_is_right():
    doubt = doubts.shared_mistake([[RADIUS]] * 14 + [[WRONG]] * 4 + [[RIGHT]] * 2)
    assert (doubt.students, doubt.out_of, doubt.mistake) == (14, 20, "used the radius")
    assert doubts.shared_mistake([[RADIUS]] * 14 + [[RIGHT]] * 6) is None
    assert doubts.shared_mistake([[RADIUS]] * 6 + [[WRONG]] * 14) is None


def test_nobody_being_right_is_doubted_unless_an_earlier_part_explains_it():
    assert doubts.nobody_right([[WRONG]] * 10).students == 10
    assert doubts.nobody_right([[WRONG]] * 9) is None
    assert doubts.nobody_right([[Answer(False, follows=True)]] * 10) is None
