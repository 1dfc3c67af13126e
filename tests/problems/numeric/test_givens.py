import math

import numpy as np
import pytest

import problems
from problems import ProblemError
from problems.audit import audit
from problems.files.compiling import compile_here
from problems.typeset import render_prose, starred_products


def problem_with(given, equation="x = a", kind="length", more=""):
    return compile_here(
        "id: p\ntitle: Costs \\$5\nstatement: Take {a=} and {b=}.\n"
        f"givens:\n  a: {{kind: length, si: 11 to 99 mm by 1, us: 0.5 to 4 in by 0.01}}\n  b: {{{given}}}\n"
        f"steps:\n  - {{find: x, kind: {kind}, equation: {equation}, signed: true}}\nask: {{x: X}}\n{more}"
    )


@pytest.mark.parametrize(
    ("rounding", "a", "shown", "value"),
    [
        ("round_to: {si: 5 mm, us: 1/8 in}", "75 mm", "b = 25 mm", 0.025),
        ("round_to: {si: 5 mm, us: 1/8 in}", "1 in", "b = 0.25 in", 0.00635),
        ("figures: 2, unit: cm", "77 mm", "b = 2.3 cm", 0.023),
        ("figures: 1", "77 mm", "b = 20 mm", 0.02),
    ],
)
def test_the_key_uses_a_derived_given_as_it_is_shown(rounding, a, shown, value):
    problem = problem_with(f"kind: length, equals: 0.3*a, {rounding}", "x = b")
    variant = problem.with_givens({"a": a}, None)
    assert shown in variant.statement
    assert variant.answers["x"] == pytest.approx(value, rel=1e-12)
    drawn = problem.variant(0, variant.units)
    typed = {name: drawn.display.text(name) for name in drawn.givens}
    assert problem.solve(typed) == pytest.approx(drawn.answers, rel=1e-12)


def test_a_problem_in_one_system_is_shown_in_it_whatever_is_asked():
    problem = problem_with("kind: force, range: 1 to 9 kip by 1", more="units: us")
    variant = problem.variant(0, "si")
    assert (variant.units, problem.unit_systems) == ("us", ("us",))
    assert variant.state == problem.variant(0, "us").state
    assert "mm" not in variant.statement + variant.solution + variant.key_text("x")
    assert [system.units for system in audit(problem, variants=100).systems] == ["us"]


@pytest.mark.parametrize(
    ("given", "least", "shown"),
    [
        ("kind: ratio, range: -0.5 to 0.5 by 0.25", -0.5, "−0.5"),
        ("kind: ratio, range: [-1, 1]", -1, "−1"),
        ("kind: count, range: 0 to 3 by 1, either_sign: true", -3, "−3"),
        ("kind: percent, range: −10 to 10 % by 5", -0.1, "−10 %"),
        ("kind: strain, range: 100 to 400 µε by 50, either_sign: true", -400e-6, "−400 µε"),
        ("kind: strain, range: -4×10^-4 to -1×10^-4 by 1×10^-4", -400e-6, "−400 µε"),
    ],
)
def test_a_pure_number_may_have_either_sign(given, least, shown):
    problem = problem_with(given, "x = a*b")
    draws = problem.draw(100, 0).draws
    variant = problem.variant_at(draws, int(np.argmin(draws.values["b"])), "si")
    assert variant.givens["b"] == pytest.approx(least)
    assert f"b = {shown}." in variant.statement
    assert problem.solve({"a": "1 m", "b": shown})["x"] == pytest.approx(least)


def test_temperatures_and_constants_come_from_the_system_of_the_givens():
    problem = problem_with(
        "kind: temperature, si: -30 to 15 °C by 5, us: -20 to 60 °F by 10",
        "x = b - T_0",
        "temperature_change",
        "constants:\n  T_0: {kind: temperature, si: 20 °C, us: 70 °F}\n"
        "examples:\n  - {givens: {a: 1 in, b: -20 °F}, answers: {x: -90 °F}}\n",
    )
    assert problem.solve({"a": "1 in", "b": "-20 °F"})["x"] == pytest.approx(-50)
    assert problem.solve({"a": "1 mm", "b": "-20 °C"})["x"] == pytest.approx(-40)
    assert [not problem.draw(200, 0, units).rejected for units in problems.UNIT_SYSTEMS] == [True, True]
    assert "examples" not in [finding.check for finding in audit(problem, variants=100).findings]
    with pytest.raises(ProblemError, match="absolute zero"):
        problem.solve({"a": "1 mm", "b": "-300 °C"})


def test_a_zero_that_makes_a_quadratic_linear_gives_the_linear_root(lengths):
    problem = lengths("{find: x, kind: length, equation: a*x^2/b^2 + x = b}")
    assert problem.solve({"a": 0, "b": 0.2})["x"] == pytest.approx(0.2, rel=1e-7)


def test_a_zero_is_solved_only_where_the_answer_has_a_limit():
    bank = problems.builtin_bank()
    spring, bent = bank["spring-axial-load"].variant(0), bank["bending-torsion-stresses"].variant(0)
    unloaded = spring.problem.solve({**spring.givens, "W": 0})
    assert (unloaded["k"], unloaded["delta"]) == (pytest.approx(spring.answers["k"]), 0)
    assert bent.problem.solve({**bent.givens, "M": 0})["theta_p"] == pytest.approx(math.pi / 4)
    for variant, zeros in ((spring, {"d": 0}), (bent, {"M": 0, "T": 0})):
        with pytest.raises(ProblemError, match="no physical value"):
            variant.problem.solve({**variant.givens, **zeros})


def test_a_reversed_torque_gives_the_same_sizes():
    variant = problems.builtin_bank()["shaft-stress-and-twist"].variant(0)
    assert variant.problem.solve({**variant.givens, "T": -variant.givens["T"]}) == variant.answers


def test_a_dollar_sign_is_written_the_same_way_in_a_title():
    assert problem_with("kind: ratio, range: 1").title == "Costs $5"


@pytest.mark.parametrize("product", ["20*30*5", "b*h*t", "2**3**4", "(a)*(b)*(c)", "1.5*.5*-2"])
def test_a_product_keeps_its_asterisks(product):
    text = render_prose(f"A *thin* bar, {product}, **twice**.")
    assert text.html == f"<p>A <em>thin</em> bar, {product}, <strong>twice</strong>.</p>\n"


def test_products_that_markdown_would_emphasise_are_found():
    assert starred_products("A plate {a}*{b}*5 mm.\n\nA *thin* bar, 20*30, and $a*b*c$.") == ["{a}*{b}*5"]


def test_a_markdown_table_holds_givens_and_no_markup():
    text = render_prose("Read:\n\n| Gauge | Strain |\n|---|--:|\n| <b>a | {e} |\n\nFind it.", {"e": "5 µε"})
    assert text.plain == "Read:\n\nGauge  Strain\n-----  ------\n<b>a   5 µε\n\nFind it."
    assert '<td>&lt;b&gt;a</td>\n<td class="numeric"><span class="quantity">5 µε</span></td>' in text.html
