import math

import pytest

import problems
from problems import Verdict

TORQUE, DIAMETER = 5156.62, 72.12388


@pytest.fixture
def variant(shaft):
    return shaft.with_givens({"P": "112.5 kW", "N": "250 rpm", "tau": "70 MPa", "peak": "1.2"})


def diameter_from(torque):
    return f"{1000 * (16 * torque / (math.pi * 70e6)) ** (1 / 3):.5g} mm"


def test_each_part_gets_its_own_verdict(variant):
    marks = variant.mark({"T_max": "5.16 kNm", "D": "72.1"})
    assert (marks["T_max"].verdict, marks["D"].verdict) == (Verdict.CORRECT, Verdict.INVALID)
    assert "unit" in marks["D"].message


def test_an_unknown_part_is_the_callers_error(variant):
    with pytest.raises(problems.ProblemError, match="T_max, D"):
        variant.mark({"d": "1 mm"})


def test_a_parts_own_tolerance_outranks_the_assignments(edited, variant):
    assert variant.mark({"D": "75 mm"}, tolerance=0.05)["D"].verdict == "correct"
    strict = edited("D: Smallest diameter", "D: {label: Diameter, tolerance: 0.5 mm}").restore(variant.state)
    verdicts = [strict.mark({"D": text}, tolerance=0.05)["D"].verdict for text in ("72.6 mm", "72.7 mm")]
    assert verdicts == ["correct", "incorrect"]


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("0", "correct"), ("0 mm", "correct"), ("3e-14 m", "correct"), ("0.01 mm", "incorrect")],
)
def test_a_key_of_zero_has_a_floor_that_scales_with_the_problem(lengths, typed, verdict):
    problem = lengths("{find: x, kind: length, signed: true, equation: x = 3*a - b}")
    assert problem.with_givens({"a": 0.1, "b": 0.3}).mark({"x": typed})["x"].verdict == verdict


def test_a_tiny_key_is_not_zero(lengths):
    variant = lengths("{find: x, kind: second_moment, equation: x = a^3*b}").with_givens(
        {"a": 1e-3, "b": 0.982}
    )
    assert variant.mark({"x": "0 m^4"})["x"].verdict == "incorrect"


@pytest.mark.parametrize(
    ("name", "typed", "mistake", "words"),
    [
        ("D", f"{DIAMETER / 2} mm", "radius-for-diameter", "radius in place of the diameter"),
        ("T_max", f"{TORQUE / 1.2} N m", "peak-left-out", "peak factor"),
        ("T_max", "540 N m", "rpm-as-rad-per-second", "rpm"),
        ("D", diameter_from(540), "rpm-as-rad-per-second", "rpm"),
        ("D", f"-{DIAMETER} mm", "wrong-sign", "sign"),
        ("D", f"{DIAMETER * 100} mm", "power-of-ten", "power of ten"),
        ("D", "73.5 mm", "near-miss", "Close"),
    ],
)
def test_a_wrong_answer_is_named_without_the_key(variant, name, typed, mistake, words):
    mark = variant.mark({name: typed})[name]
    assert (mark.verdict, mark.mistake) == ("incorrect", mistake)
    assert words in mark.message
    assert "72.1" not in mark.message


def test_two_matching_mistakes_are_both_named(variant):
    mark = variant.mark({"D": diameter_from(2 * TORQUE)})["D"]
    assert set(mark.mistakes) == {"I-for-J", "diameter-for-radius"}
    assert "polar moment" in mark.message
    assert "radius" in mark.message


def test_an_answer_that_matches_nothing_gets_no_diagnosis(variant):
    assert variant.mark({"D": "111.1 mm"})["D"].mistakes == ()


def test_feet_for_inches_is_a_mistake_in_us_units_only(shaft):
    for units, expected in (("us", True), ("si", False)):
        variant = shaft.variant(1, units)
        mark = variant.mark({"D": f"{variant.answers['D'] / 12 ** (1 / 3)} m"})["D"]
        assert ("feet-and-inches" in mark.mistakes) is expected


def test_a_slip_is_caught_in_one_step_or_in_all(lengths):
    problem = lengths(
        "{find: J_1, law: solid-polar-moment, with: {J: J_1, D: a}}",
        "{find: J_2, law: solid-polar-moment, with: {J: J_2, D: b}}",
        "{find: x, kind: second_moment, equation: x = J_1 + J_2}",
    )
    variant = problem.with_givens({"a": 0.09, "b": 0.1})
    for first, second in ((64, 32), (32, 64), (64, 64)):
        typed = f"{math.pi * (0.09**4 / first + 0.1**4 / second)} m^4"
        assert variant.mark({"x": typed})["x"].mistakes == ("I-for-J",)


@pytest.mark.parametrize("torque", [4000, 540, TORQUE / 60, TORQUE / 1000])
def test_an_answer_worked_from_an_earlier_wrong_one_follows_through(variant, torque):
    marks = variant.mark({"D": diameter_from(torque), "T_max": f"{torque} N m"})
    assert (marks["D"].verdict, marks["D"].follow_through) == ("incorrect", True)
    assert "Greatest torque" in marks["D"].message
    assert not marks["T_max"].follow_through


@pytest.mark.parametrize(
    ("torque", "diameter"),
    [
        ("4000 N m", "50 mm"),
        ("", diameter_from(4000)),
        (f"{TORQUE} N m", diameter_from(4000)),
        ("0 N m", "0 mm"),
        ("-4000 N m", "-" + diameter_from(4000)),
        ("-4000 N m", diameter_from(4000)),
        ("1e12 N m", diameter_from(1e12)),
        (f"{TORQUE}e6 N m", diameter_from(TORQUE * 1e6)),
        ("1 N m", diameter_from(1)),
    ],
)
def test_follow_through_cannot_be_gamed(variant, torque, diameter):
    mark = variant.mark({"T_max": torque, "D": diameter})["D"]
    assert (mark.verdict, mark.follow_through) == ("incorrect", False)


def test_an_error_follows_through_a_chain_of_parts(lengths):
    problem = lengths(
        "{find: x, kind: length, equation: x = a + b}",
        "{find: y, kind: length, equation: y = 2*x}",
        "{find: z, kind: length, equation: z = y + a}",
        ask="{z: Z, y: Y, x: X}",
    )
    variant = problem.with_givens({"a": 1, "b": 2})
    marks = variant.mark({"x": "4 m", "y": "8 m", "z": "9 m"})
    assert [marks[name].follow_through for name in "xyz"] == [False, True, True]
    marks = variant.mark({"x": "4 m", "y": "6 m", "z": "9 m"})
    assert [marks[name].follow_through for name in "xyz"] == [False, False, False]


def test_the_preview_says_how_text_is_read_and_escapes_it(variant):
    assert variant.preview("T_max", "5 kNm").text.startswith("5 kN·m")
    preview = variant.preview("D", "<b>")
    assert not preview.readable
    assert "<b>" not in preview.html
