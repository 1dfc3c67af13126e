"""Slips that nobody listed are derived from an author's own equations. Wrong values are worked out here."""

import json
import math
import random
from functools import cache

import pytest

import problems
from problems.expressions import evaluate, parse
from problems.files.compiling import compile_here
from problems.numeric.diagnosis import slip_behind
from problems.numeric.missteps.linear import solve_linear
from problems.quantities import from_si
from tests.services import DATA

PI = math.pi
GIVENS = {
    "key-length": {
        "P": "40 kW",
        "N": "400 rpm",
        "D": "50 mm",
        "b": "12 mm",
        "h": "8 mm",
        "tau": "47 MPa",
        "sigma": "110 MPa",
    },
    "thin-cylinder-strains": {
        "p": "2 MPa",
        "d": "850 mm",
        "t": "11 mm",
        "L": "3 m",
        "E": "200 GPa",
        "nu": "0.29",
    },
    "tee-strut": {
        "b": "100 mm",
        "t_f": "12 mm",
        "h_w": "140 mm",
        "t_w": "9 mm",
        "L": "3.3 m",
        "E": "200 GPa",
    },
    "principal-stresses": {"sigma_x": "90 MPa", "sigma_y": "22 MPa", "tau_xy": "47 MPa"},
    "reinforced-post": {
        "P": "900 kN",
        "b": "300 mm",
        "n": "4",
        "A_1": "500 mm^2",
        "E_1": "200 GPa",
        "E_2": "26 GPa",
    },
}
PLAIN = """
id: bar-size
title: Size of a bar
topic: test
statement: A bar of length {L} carries {F} and {T}, with {sigma}, {G}, {theta} and a factor of safety {n}.
givens:
  F: {kind: force, si: 10 to 90 kN by 1, us: 2 to 20 kip by 1}
  T: {kind: torque, si: 1 to 9 kN*m by 0.1, us: 500 to 5000 lbf*ft by 100}
  L: {kind: length, si: 1 to 4 m by 0.1, us: 3 to 12 ft by 1}
  sigma: {kind: stress, si: 100 to 200 MPa by 5, us: 15 to 30 ksi by 1}
  G: {kind: stress, si: 75 to 85 GPa by 1, us: 11000 to 12000 ksi by 100}
  theta: {kind: angle, range: 1 to 3 deg by 0.1}
  n: {kind: ratio, range: 1.3 to 2.9 by 0.1}
steps:
  - {find: F_d, kind: force, title: Design load, why: It has a margin., equation: F_d = n*F}
  - {find: d_1, kind: length, title: Strength, why: It is pulled., equation: sigma = 4*F_d/(pi*d_1^2)}
  - {find: J, kind: second_moment, title: Twist, why: It is twisted., equation: theta = T*L/(G*J)}
  - {find: d_2, kind: length, title: Stiffness, why: It is round., equation: J = pi*d_2^4/32}
  - {find: d, kind: length, title: Size, why: The larger governs., equation: "d = max(d_1, d_2)"}
ask: {d_1: For strength, d_2: For stiffness, d: Diameter}
"""
SI = {
    "F": "47 kN",
    "T": "3.1 kN*m",
    "L": "2.3 m",
    "sigma": "135 MPa",
    "G": "80 GPa",
    "theta": "1.7 deg",
    "n": "1.7",
}
US = {
    "F": "9 kip",
    "T": "2300 lbf*ft",
    "L": "7 ft",
    "sigma": "19 ksi",
    "G": "11500 ksi",
    "theta": "1.7 deg",
    "n": "1.7",
}
D_1 = math.sqrt(4 * 1.7 * 47e3 / (PI * 135))
J = 3.1e6 * 2300 / (80e3 * math.radians(1.7))
D_2 = (32 * J / PI) ** 0.25
D_2_US = (32 * 2300 * 12 * 84 / (PI * 11.5e6 * math.radians(1.7))) ** 0.25


@cache
def stored(source):
    """As a published version is: only what its JSON holds."""
    return problems.from_json(json.loads(json.dumps(compile_here(source).to_json())))


def textbook(name):
    return stored((DATA / "textbook" / f"{name}.yaml").read_text(encoding="utf-8"))


@pytest.fixture
def bar():
    return stored(PLAIN).with_givens(SI)


def mm(**values):
    return {name: f"{value:.4g} mm" for name, value in values.items()}


@pytest.mark.parametrize(
    ("name", "value", "mistake", "words"),
    [
        ("d_1", D_1 / math.sqrt(1.7), "factor-left-out", "without n when finding F_d"),
        ("d_1", D_1 / 1.7, "factor-inverted", "dividing by n"),
        ("d_1", D_1 * math.sqrt(PI), "factor-left-out", "without π"),
        ("d_1", D_1**2, "wrong-root", "without taking a square root"),
        ("d_1", D_1 / math.sqrt(1000), "unit-not-converted", "prefix"),
        ("d_1", D_1 / 2, "radius-for-diameter", "radius"),
        ("d_2", D_2 ** (4 / 3), "wrong-root", "a cube root in place of a fourth root when finding d_2"),
        ("d_2", D_2 * 2**0.25, "wrong-constant", "64 in place of 32"),
        ("d_2", D_2 / 1000**0.25, "unit-not-converted", "prefix"),
        ("d_2", D_2 * 1e6**0.25, "unit-not-converted", "prefix"),
        ("d_2", D_2 * (PI / 180) ** 0.25, "degrees-as-radians", "θ"),
        ("d", D_1, "wrong-limit", "wrong value govern"),
    ],
)
def test_a_slip_in_an_authors_equation_is_named_in_its_symbols(bar, name, value, mistake, words):
    mark = bar.mark(mm(**{name: value}))[name]
    assert (mark.verdict, mark.follow_through) == ("incorrect", False)
    assert mistake in mark.mistakes
    assert words in mark.message
    assert not problems.mistake_label(mistake).startswith("made the slip")


@pytest.mark.parametrize(
    ("factor", "mistake"),
    [(1 / 12, "feet-and-inches"), (1000, "unit-not-converted"), (1000 / 144, "unit-not-converted")],
)
def test_us_units_left_unconverted_are_followed_through_a_root(factor, mistake):
    variant = stored(PLAIN).with_givens(US, "us")
    assert variant.mark({"d_2": f"{D_2_US * factor**0.25:.4g} in"})["d_2"].mistake == mistake


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem_id", "name", "value", "unit", "mistake"),
    [
        ("key-length", "T", 40e3 / (PI * 400 / 60), "N*m", "unit-not-converted"),
        ("key-length", "L_shear", 2 * 954930 / 50 / (47 * 8), "mm", "wrong-quantity"),
        ("thin-cylinder-strains", "delta_d", 850 * 77.273 * (1 + 0.29 / 2) / 200e3, "mm", "term-sign"),
        ("tee-strut", "P_cr", PI * 200 * (12 * 100**3 + 140 * 9**3) / 12 / 3300**2, "kN", "wrong-power"),
        ("principal-stresses", "tau_max", 34 + 47, "MPa", "power-of-a-sum"),
        ("principal-stresses", "tau_max", math.hypot(56, 47), "MPa", "term-sign"),
        ("reinforced-post", "sigma_1", 900e3 / (500 + 88000 * 26 / 200), "MPa", "factor-left-out"),
    ],
)
def test_slips_in_textbook_problems_are_named(problem_id, name, value, unit, mistake):
    variant = textbook(problem_id).with_givens(GIVENS[problem_id])
    assert mistake in variant.mark({name: f"{value:.4g} {unit}"})[name].mistakes


def test_right_parts_rule_out_the_slips_that_would_have_spoilt_them():
    givens = {"P": "300 kW", "N": "120 rpm", "L": "2 m", "G": "80 GPa", "tau": "70 MPa", "theta": "1 deg"}
    variant = problems.builtin_bank()["shaft-strength-and-stiffness"].with_givens(givens)
    typed = {name: variant.key_text(name) for name in ("D_strength", "D_stiffness")}
    smaller = {"D": typed["D_strength"]}
    assert variant.mark(smaller)["D"].mistakes[0] == "wrong-limit"
    assert len(variant.mark(smaller)["D"].mistakes) > 1
    assert variant.mark(typed | smaller)["D"].mistakes == ("wrong-limit",)


def test_a_derived_slip_is_ruled_out_likewise(bar):
    wrong = mm(d=D_2 * 2**0.25)
    assert "64 in place of 32" in bar.mark(wrong)["d"].message
    assert bar.mark(wrong | mm(d_2=D_2))["d"].mistakes == ()


def test_slips_that_fit_equally_are_told_as_such():
    variant = stored(PLAIN).with_givens(SI | {"n": "2"})
    mark = variant.mark(mm(d_1=math.sqrt(4 * 47e3 / (PI * 135))))["d_1"]
    assert mark.message.startswith("More than one slip gives this value.")
    assert {"factor-left-out", "wrong-constant"} <= set(mark.mistakes)


def test_a_derived_slip_earns_no_follow_through_that_a_guess_would_not(bar):
    marks = bar.mark(mm(d_2=D_2 * 1e6**0.25, d=D_2 * 1e6**0.25))
    assert marks["d_2"].mistake == "unit-not-converted"
    assert not marks["d"].follow_through


def test_an_answer_that_follows_is_not_blamed_on_a_slip_of_its_own():
    givens = {"D": "60 mm", "P": "90 kW", "N": "300 rpm"}
    variant = problems.builtin_bank()["shaft-stress-from-power"].with_givens(givens)
    # With ω = πN/60 the stress doubles, as it would with I for J.
    marks = variant.mark({"T": "5730 N*m", "tau": "135.1 MPa"})
    assert marks["tau"].follow_through
    assert marks["tau"].mistakes == marks["T"].mistakes == ("unit-not-converted",)


def test_a_slip_is_found_behind_a_value_that_is_not_asked(bar):
    solved = bar.answer("d").solved
    assert slip_behind(solved, "F_d", 47e3 / 1.7)[0] == "factor-inverted"
    assert slip_behind(solved, "J", J * 1e-12) is None
    assert slip_behind(solved, "J", J * 1.2345e-12) is None
    own = 1e-3 * math.sqrt(4 * 61e3 / 135)
    assert "without π" in slip_behind(solved, "d_1", own, changes={"F_d": 61e3})[1]
    assert "without n" in slip_behind(solved, "d_1", 1e-3 * D_1 / math.sqrt(1.7))[1]
    assert "F in place of F_d" in slip_behind(solved, "d_1", 1e-3 * D_1 / math.sqrt(1.7), right=["F_d"])[1]


@pytest.mark.parametrize("value", [0.0, -1.0, 1e308, -1e308, 5e-324, math.inf, math.nan])
def test_absurd_values_are_given_no_name(bar, value):
    assert slip_behind(bar.answer("d").solved, "J", value) is None


def test_a_regrade_names_what_live_marking_does():
    problem = stored(PLAIN)
    draws = problem.draw(130, 1).draws
    alone = [problem.variant_at(draws, row, "si") for row in range(130)]
    for one, among in zip(alone, problem.restore_many([each.state for each in alone]), strict=True):
        typed = mm(d_2=1e3 * one.answers["d_2"] / 1000**0.25)
        assert among.mark(typed) == one.mark(typed)
        assert among.mark(typed)["d_2"].mistake == "unit-not-converted"


def test_linear_equations_are_solved_in_the_order_of_their_unknowns():
    found = solve_linear([parse("x + 2*y - a"), parse("x/b - (y - 1)")], ["x", "y"])
    x = evaluate(found["x"], {"a": 12.0, "b": 3.0})
    assert (x, evaluate(found["y"], {"a": 12.0, "b": 3.0, "x": x})) == pytest.approx((6, 3))
    assert solve_linear([parse("x*y - a"), parse("x - y")], ["x", "y"]) is None


@pytest.mark.slow
@pytest.mark.parametrize("source", ["bank", "textbook"])
def test_few_guesses_get_any_diagnosis_at_all(source):
    if source == "bank":
        some = [each for each in problems.builtin_bank().values() if each.plan.numbers]
    else:
        some = [textbook(path.stem) for path in sorted((DATA / "textbook").glob("*.yaml"))]
    chance, marks = random.Random(1), []
    for problem in some:
        for variant in (problem.variant(seed, units) for units in problem.unit_systems for seed in (1, 2)):
            for figures in (3, 4) * 60:
                name = chance.choice(problem.plan.numbers).name
                unit = variant.display.unit(name)
                key = from_si(variant.answers[name], unit, variant.display.kind(name))
                typed = f"{key * 10 ** chance.uniform(-1, 1):.{figures}g} {unit}"
                marks.append(variant.mark({name: typed})[name])
    wrong = [mark for mark in marks if mark.verdict == "incorrect"]
    share = sum(bool(mark.mistakes) for mark in wrong) / len(wrong)
    assert 0 < share <= 0.05


@pytest.mark.parametrize(
    ("value", "mistake", "words"),
    [
        (D_1 * 135, "bracket-left-out", "without brackets"),
        (D_1 * math.sqrt(1.7), "wrong-power", "applying n twice"),
    ],
)
def test_slips_on_the_calculator_are_named(bar, value, mistake, words):
    mark = bar.mark(mm(d_1=value))["d_1"]
    assert mistake in mark.mistakes
    assert words in mark.message


def test_digits_that_are_right_only_in_the_other_system_are_not_put_down_to_the_unit(bar):
    assert "wrong-unit" not in bar.mark(mm(d_2=D_2 / 25.4))["d_2"].mistakes
    assert bar.mark({"d_2": f"{D_2:.4g} in"})["d_2"].mistakes == ("wrong-unit",)


def test_a_listed_mistake_that_fits_loosely_is_not_named_but_is_still_followed_through():
    givens = {"D": "60 mm", "P": "90 kW", "N": "300 rpm"}
    variant = problems.builtin_bank()["shaft-stress-from-power"].with_givens(givens)
    torque = 90e3 / (300 * 2 * PI) * 1.0035
    marks = variant.mark({"T": f"{torque:.5g} N*m", "tau": f"{16e3 * torque / (PI * 60**3):.5g} MPa"})
    assert marks["tau"].follow_through
    assert variant.mark({"T": f"{torque:.5g} N*m"})["T"].mistakes == ()
    assert variant.mark({"T": f"{torque / 1.002:.5g} N*m"})["T"].mistake == "sixty-dropped"


def test_several_slips_are_told_without_repeating_the_opening():
    variant = problems.builtin_bank()["shaft-energy-from-power"].variant(1)
    mark = variant.mark({"U": f"{2 * variant.answers['U']:.4g} J"})["U"]
    assert (mark.mistakes[0], mark.mistakes[-1]) == ("half-left-out", "I-for-J")
    assert mark.message.count("This is what you get") == mark.message.count("You also get it") == 1
