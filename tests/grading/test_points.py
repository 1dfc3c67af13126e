"""A score is a share of its item's points."""

from importlib import import_module

import pytest
from django.apps import apps

from mechgrade.courses.editing import update_assignment
from mechgrade.grading.gradebook import needs_regrade
from mechgrade.grading.models import Variant
from mechgrade.grading.overrides import remove_override, set_override
from mechgrade.grading.signals import scores_changed
from tests.grading.work import log, regrade, score, send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture
def worth(assignment, bank, owner):
    return lambda points: update_assignment(assignment, problems=[(bank[0], 4), (bank[1], points)], by=owner)


def test_scores_follow_at_once_and_are_announced(two_part_variant, worth):
    heard = []

    def listen(changes, **_):
        heard.extend((each.before, each.after) for each in changes)

    send(two_part_variant, T_max=1)
    scores_changed.connect(listen)
    assert not needs_regrade(worth(100))
    assert (score(two_part_variant), heard) == (50, [(5, 50)])
    assert log(two_part_variant)[-1] == ("rules", 5, 50, "owner")
    assert two_part_variant.score_changes.last().why == "Points: 10 → 100"


def test_an_override_keeps_its_share_through_any_points(two_part_variant, enrolment, owner, worth):
    send(two_part_variant, T_max=1)
    set_override(two_part_variant.item, enrolment, 8, comment="Working seen", by=owner)
    seen = [worth(points) and score(two_part_variant) for points in (5, 0, 0.7, 100)]
    assert seen == [4, 0, 0.56, 80]
    assert remove_override(two_part_variant, by=owner).score == 50


def test_a_held_score_keeps_its_share_and_an_edit_that_waits_still_waits(two_part_variant, worth):
    set_policy(two_part_variant, tolerance=0.05)
    send(two_part_variant, T_max=1.03, D=1)
    set_policy(two_part_variant, tolerance=0.01)
    assert needs_regrade(worth(0))
    regrade(two_part_variant)
    worth(5)
    stored = Variant.objects.get(pk=two_part_variant.pk)
    assert (stored.score, stored.earned, stored.is_held) == (5, 2.5, True)
    regrade(two_part_variant, may_fall=True)
    assert score(two_part_variant) == 2.5


def test_rounding_does_not_build_up(two_part_variant, worth):
    set_policy(two_part_variant, attempt_penalty=1 / 3)
    send(two_part_variant, T_max=2)
    send(two_part_variant, T_max=1)
    worth(0.01)
    worth(1000)
    assert (score(two_part_variant), regrade(two_part_variant).changed) == (333.333333, 0)


@pytest.mark.parametrize(
    ("points", "stored", "after_regrade"),
    [(10, {}, 5), (100, {}, 50), (5, {"override": 8}, 4), (5, {"held": 10}, 5), (10, {"override": 8}, 8)],
)
def test_scores_from_before_shares_were_stored(two_part_variant, points, stored, after_regrade):
    """It was marked out of 10, and the points may have been edited since."""
    send(two_part_variant, T_max=1)
    rules = '{"version":1,"points":10.0}'
    Variant.objects.update(earned_share=None, rules=rules, **stored)
    two_part_variant.item.assignment.items.filter(pk=two_part_variant.item_id).update(points=points)
    import_module("mechgrade.grading.migrations.0003_shares").work_out_shares(apps, None)
    regrade(two_part_variant)
    assert score(two_part_variant) == after_regrade


def test_a_new_maximum_is_announced_for_someone_who_never_opened_that_problem(variant, worth):
    send(variant, D=1)
    worth(5)
    assert log(variant)[-1] == ("rules", 4, 4, "owner")
    assert variant.score_changes.last().why == "The assignment’s points: 14 → 9"
