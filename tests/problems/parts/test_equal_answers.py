"""Answers that differ in form and are equal in fact."""

import pytest

import problems
from problems.files.compiling import compile_here

SOURCE = """\
id: element
title: An element
statement: An element has {s_x=}, {s_y=} and {t=}, and a side of {L}.
givens:
  s_x: {kind: stress, range: -90 to 90 MPa by 10}
  s_y: {kind: stress, range: -90 to 90 MPa by 10}
  t: {kind: stress, range: 10 to 60 MPa by 5, signed: true}
  L: {kind: length, range: 10 to 20 mm by 1}
steps:
  - {find: c, kind: stress, signed: true, equation: c = (s_x + s_y)/2}
  - {find: R, kind: stress, equation: R = sqrt(((s_x - s_y)/2)^2 + t^2)}
  - {find: s_1, kind: stress, signed: true, equation: s_1 = c + R}
  - {find: s_2, kind: stress, signed: true, equation: s_2 = c - R}
  - find: theta
    kind: angle
    signed: true
    equation: theta = atan(t/(s_1 - s_y))
    mistakes: {doubled: theta = 2*atan(t/(s_1 - s_y))}
  - {find: F, kind: force, signed: true, equation: F = c*L^2}
mistakes:
  doubled: {label: gave the angle on the circle, message: The angle on the element is half of that.}
ask:
  c: {label: Mean stress, positive: tension}
  s_1: {label: One principal stress, swaps_with: s_2}
  s_2: The other
  theta: {label: Angle, modulo: 180°, positive: counterclockwise}
  F: {label: Force, positive: up}
"""


@pytest.fixture(scope="module")
def problem():
    return compile_here(SOURCE)


def element(problem, s_x, s_y, t):
    return problem.with_givens({"s_x": s_x * 1e6, "s_y": s_y * 1e6, "t": t * 1e6, "L": "10 mm"})


@pytest.fixture(scope="module")
def variant(problem):
    """Its mean stress is −35 MPa, its principal ones 15 and −85 MPa, and its angle 26.57°."""
    return element(problem, -5, -65, 40)


def outcomes(variant, **typed):
    return " ".join(
        "follows" if mark.follow_through else mark.verdict for mark in variant.mark(typed).values()
    )


@pytest.mark.parametrize(
    ("name", "verdict", "texts"),
    [
        (
            "c",
            "correct",
            "-35 MPa|35 MPa compression|35 MPa (C)|35 MPa(c)|35 MPa C|35 MPa, compressive|-35 MPa (C)",
        ),
        (
            "c",
            "correct",
            "35 MPa in compression|35 MPa [comp.]|compression 35 MPa|σ = 35 N/mm² (Compression)",
        ),
        ("c", "incorrect", "35 MPa|35 MPa tension|35 MPa (T)|35 MPa T|36 MPa (C)"),
        ("c", "invalid", "-35 MPa (T)|35 MPa clockwise|35 compression|compression|35 MPa (T) (C)|35 MPaC"),
        ("F", "correct", "3.5 kN down|3.5 kN downwards|3.5 kN ↓|3.5kN↓|3500 N (acting downward)"),
        ("F", "incorrect", "3.5 kN up|3.5 kN ↑"),
        (
            "theta",
            "correct",
            "26.6°|26.6° ccw|26.6°CCW|26.6° anti-clockwise|26.6 deg counter clockwise|26.6° ↺",
        ),
        ("theta", "correct", "206.6°|207°|-153.4°|153.4° clockwise|153° cw|3.605 rad|386.6°"),
        ("theta", "incorrect", "26.6° clockwise|116.6°|208°|207.3°|27°|36026.6°"),
    ],
)
def test_senses_and_periods(variant, name, verdict, texts):
    found = {text: outcomes(variant, **{name: text}) for text in texts.split("|")}
    assert found == dict.fromkeys(found, verdict)


def test_the_student_is_told_the_convention_and_how_the_word_was_read(variant):
    assert variant.parts[0].entry_hint.endswith("Tension is positive")
    assert variant.preview("c", "35 MPa (C)").text == "−35 MPa (megapascals)"


def test_a_word_is_not_taken_for_a_sign_without_a_convention(variant):
    assert outcomes(variant, s_2="85 MPa compression") == "invalid"


def test_an_angle_of_zero_is_met_a_period_away_to_the_figures_typed(problem):
    level = element(problem, 50, 10, 0)
    found = [outcomes(level, theta=text) for text in ("180°", "3.1416 rad", "3.14 rad", "3.15 rad", "180.4°")]
    assert found == ["correct", "correct", "correct", "incorrect", "incorrect"]


def test_a_mistake_is_known_a_period_away(variant):
    assert variant.mark({"theta": "233.1°"})["theta"].mistake == "doubled"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"s_1": "15 MPa", "s_2": "-85 MPa"}, "correct correct"),
        ({"s_1": "-85 MPa", "s_2": "15 MPa"}, "correct correct"),
        ({"s_2": "15 MPa"}, "correct"),
        ({"s_1": "-85 MPa", "s_2": "20 MPa"}, "correct incorrect"),
        ({"s_1": "-85 MPa", "s_2": "what"}, "correct invalid"),
        ({"s_1": "15 MPa", "s_2": "15 MPa"}, "correct incorrect"),
        ({"s_2": "15 MPa", "s_1": "15 MPa"}, "correct incorrect"),
        ({"s_1": "-85 MPa", "s_2": "20 MPa", "theta": "25.2°"}, "correct incorrect follows"),
        ({"c": "-30 MPa", "s_1": "-80 MPa", "s_2": "20 MPa"}, "incorrect follows follows"),
    ],
)
def test_two_values_in_either_order(variant, typed, expected):
    assert outcomes(variant, **typed) == expected


@pytest.mark.parametrize(
    ("stresses", "typed", "expected"),
    [
        ((30, -30, 40), {"c": "30 MPa", "s_1": "80 MPa", "F": "3 kN"}, "incorrect follows follows"),
        ((30, -30, 40), {"c": "9000 MPa", "F": "900 kN"}, "incorrect incorrect"),
        ((80, 20, 40), {"c": "60 MPa", "s_2": "10 MPa"}, "incorrect follows"),
        ((-5, -65, 40), {"c": "-50 MPa", "s_1": "0"}, "incorrect follows"),
        ((-5, -65, 40), {"c": "0", "F": "0"}, "incorrect incorrect"),
    ],
)
def test_follow_through_from_and_to_a_key_of_zero(problem, stresses, typed, expected):
    assert outcomes(element(problem, *stresses), **typed) == expected


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("positive: up", "positive: upwrd", "Did you mean"),
        ("positive: up", "modulo: 90°", "Only an angle repeats"),
        ("modulo: 180°", "modulo: 180", "unit is missing"),
        ("swaps_with: s_2", "swaps_with: F", "different kinds"),
        ("swaps_with: s_2", "swaps_with: R", "not another number"),
    ],
)
def test_faults(old, new, words):
    with pytest.raises(problems.InvalidProblem, match=words):
        compile_here(SOURCE.replace(old, new))
