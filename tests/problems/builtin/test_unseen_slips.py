"""Slips that were model-written without sight of the laws. Those not marked `missed` are regression tests."""

import json

import pytest

import problems
from tests.services import DATA

pytestmark = pytest.mark.slow
SLIPS = json.loads((DATA / "slips.json").read_text(encoding="utf-8"))["slips"]


@pytest.fixture(scope="module")
def marked():
    variants = [problems.builtin_bank()[s["problem"]].with_givens(s["givens"], s["units"]) for s in SLIPS]
    return [
        (s, variant, variant.mark(s["typed"])[s["part"]]) for s, variant in zip(SLIPS, variants, strict=True)
    ]


def is_named(slip, mark):
    return not set(slip["accepted"]).isdisjoint(mark.mistakes)


def test_each_slip_that_was_named_still_is(marked):
    lost = [(s["slip"], mark.mistakes) for s, _, mark in marked if not (s.get("missed") or is_named(s, mark))]
    assert lost == []


@pytest.mark.parametrize("group", ["a", "b", "c", "d"])
def test_most_are_named_rightly_and_few_wrongly(marked, group):
    marks = [(slip, mark) for slip, _, mark in marked if slip["set"] == group]
    assert sum(is_named(slip, mark) for slip, mark in marks) >= 0.85 * len(marks)
    assert sum(bool(mark.mistakes) and not is_named(slip, mark) for slip, mark in marks) <= 0.04 * len(marks)


def test_each_has_a_label_and_a_message_without_the_key(marked):
    for slip, variant, mark in marked:
        assert variant.key_text(slip["part"]) not in mark.message
        for mistake in set(mark.mistakes) - variant.plan.mistakes.keys():
            assert not problems.mistake_label(mistake).startswith("made the slip")
