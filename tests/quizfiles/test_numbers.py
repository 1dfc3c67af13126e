"""Rules of marking that few built-in problems, or none, bring out."""

from functools import cache

import pytest

from problems.files.compiling import compile_here
from tests.quizfiles.files import boxes, read_back, shown_variant, size_of

in_each_format = pytest.mark.parametrize("lms", ["moodle", "canvas"])

SOURCE = """\
id: awkward
title: Awkward numbers
statement: Take {a} and {b}.
givens:
  a: {kind: length, range: 21 to 29 mm by 2}
  b: {kind: length, range: 100 mm}
steps:
  - {find: gap, kind: length, equation: gap = a - b, signed: true}
  - {find: zero, kind: length, equation: zero = a - abs(a), signed: true}
  - {find: n, kind: count, equation: n = ceil(b/a), mistakes: {down: n = floor(b/a)}}
  - {find: tiny, kind: length, equation: tiny = a/10^13}
  - {find: huge, kind: second_moment, equation: huge = 10^18*a^4}
  - {find: share, kind: ratio, equation: share = a/b/100}
  - find: x
    kind: length
    equation: x = a + b
    mistakes:
      inside: x = 1.005*(a + b)
      beside: x = 1.012*(a + b)
      one: x = 2.001*(a + b)
      two: x = 2.012*(a + b)
ask:
  gap: {label: Gap, tolerance: 0.5 mm}
  zero: Nothing
  n: Count
  tiny: Tiny
  huge: Huge
  share: {label: Share, tolerance: 20 %}
  x: Sum
mistakes:
  down: {label: down, message: Rounded down.}
  inside: {label: inside, message: Inside., rounding: true}
  beside: {label: beside, message: Beside., rounding: true}
  one: {label: one, message: One.}
  two: {label: two, message: Two.}
"""


@cache
def problem():
    return compile_here(SOURCE)


@cache
def all_boxes(lms, tolerance):
    return boxes(problem(), lms, tolerance=tolerance)


def part(lms, wanted, tolerance=None):
    """The box, and the key in its stated unit."""
    question, name, box = next(each for each in all_boxes(lms, tolerance) if each[1] == wanted)
    variant = shown_variant(problem(), question)
    return box, variant.answers[name] / size_of(box.unit, variant, name)


def accepted(box, *numbers):
    return [box.accepts(f"{number:.13g}") for number in numbers]


@in_each_format
def test_an_absolute_tolerance_and_a_sign_are_kept_whatever_the_assignment_allows(lms):
    box, key = part(lms, "gap", 0.05)
    assert (box.unit, key < 0) == ("mm", True)
    assert accepted(box, key - 0.5, key + 0.5, key - 0.501, key + 0.501, -key) == [True, True, *[False] * 3]


@in_each_format
def test_a_parts_own_relative_tolerance_is_kept(lms):
    box, key = part(lms, "share", 0.05)
    assert accepted(box, 0.8 * key, 1.2 * key, 0.799 * key, 1.201 * key) == [True, True, False, False]


@pytest.mark.parametrize("tolerance", [0.0001, 0.05])
@in_each_format
def test_an_assignments_tolerance_replaces_the_default(lms, tolerance):
    box, key = part(lms, "x", tolerance)
    edges = [key * (1 + share * tolerance) for share in (-1, 1, -1.001, 1.001)]
    assert accepted(box, *edges) == [True, True, False, False]


@in_each_format
def test_a_key_of_zero_allows_only_a_calculators_residue(lms):
    box, key = part(lms, "zero")
    assert key == 0
    assert accepted(box, 0, 1e-5, -1e-5, 0.001) == [True, True, True, False]


@in_each_format
def test_a_count_is_exact(lms):
    box, key = part(lms, "n", 0.05)
    assert accepted(box, key, key + 0.0001, key - 1, key + 1) == [True, False, False, False]


@pytest.mark.parametrize("name", ["tiny", "huge"])
@in_each_format
def test_extreme_sizes_keep_their_tolerance(lms, name):
    box, key = part(lms, name)
    assert accepted(box, 0.99 * key, 1.01 * key, 0.9899 * key, 1.0101 * key, 0) == [True, True, *[False] * 3]


def test_in_moodle_the_key_wins_and_neighbouring_mistakes_keep_their_own_messages():
    box, key = part("moodle", "x")
    marks = [box.mark(key * factor) for factor in (1.005, 1.009, 1.012, 2.001, 2.012)]
    assert marks == [(1, ""), (1, ""), (0, "Beside."), (0, "One."), (0, "Two.")]
    advice = [box.mark(key * factor)[1] for factor in (-1, 0.975, 0.001, 100, 7)]
    assert [text[:14] for text in advice] == [
        "Check the sign", "Close, but not", "Check the unit", "Your answer is", "",
    ]  # fmt: skip
    box, key = part("moodle", "n")
    assert box.mark(key - 1) == (0, "Rounded down.")


def test_in_canvas_the_one_range_survives_rounding_to_four_decimals():
    for name in ("tiny", "share", "x"):
        box, key = part("canvas", name, 0.0001)
        assert key > 0.1
        assert box.accepts(repr(key), rounds=True)
    assert all(len(group.items[0].ranges) == 1 for group in read_back(problem(), "canvas"))
