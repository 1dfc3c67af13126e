"""Extremes, zeros and integrals, against exact values."""

import math

import numpy as np
import pytest

from problems.expressions import Name, evaluate, names_in, parse, readable, substitute
from problems.expressions.calculus import slope
from problems.expressions.parser import FOR_AUTHORS, ONE_ARGUMENT
from problems.theory.written import read_written
from problems.typeset import to_mathml


@pytest.mark.parametrize(
    ("text", "exact"),
    [
        ("greatest(x(3 - x), x, 0, 7)", 2.25),
        ("where_greatest(x(1 - x^2), x, 0, 1)", 3**-0.5),
        ("least(x(3 - x), x, 0, 7)", -28),
        ("least(x(3 - x), x, 0, 3)", 0),
        ("greatest_size(x(3 - x), x, 0, 7)", 28),
        ("where_greatest_size(x(3 - x), x, 0, 7)", 7),
        ("greatest(x - 3<x - 0.123>, x, 0, 1)", 0.123),
        ("where_greatest(x - <x - 0.3> - <x - 0.7>, x, 0, 1)", 0.3),
        ("greatest(x - 5<x - 0.37>^0, x, 0, 1)", 0.37),
        ("least(x - 5<x - 0.37>^0, x, 0, 1)", -4.63),
        ("least(1 - 5<x - 1>^0, x, 0, 1)", 1),
        ("greatest(1 - 5<x>^0, x, 0, 1)", -4),
        ("greatest(<x - 0.5>^0 - <x - 0.5001>^0, x, 0, 1)", 1),
        ("greatest(min(x^2, 1 - x), x, 0, 1)", (3 - 5**0.5) / 2),
        ("where_greatest(x exp(-40x), x, 0, 1)", 0.025),
        ("where_greatest(sin(x), x, 0, 20)", math.pi / 2),
        ("where_greatest(sqrt(x) - 20x, x, 0, 1)", 1 / 1600),
        ("where_zero(x(0.75 - x), x, 0, 1)", 0.75),
        ("where_zero(x(0.01 - x)(1 - x), x, 0, 1)", 0.01),
        ("where_zero((x - 0.51)(x - 0.52), x, 0, 1)", 0.51),
        ("where_zero(1 - 3<x - 0.4>^0, x, 0, 1)", 0.4),
        ("where_zero(x - 1 - 3<x - 0.4>^0 + 10<x - 0.6>^0, x, 0, 1)", 0.6),
        ("where_zero(x(1 - x), x, 0, 1)", math.nan),
        ("where_zero(1/(x - 0.3), x, 0, 1)", math.nan),
        ("greatest(sqrt(x - 0.5), x, 0, 1)", math.nan),
        ("greatest(1/(x - 0.3), x, 0, 1)", math.nan),
        ("greatest(1/(x - 0.3)^2, x, 0, 1)", math.nan),
        ("integral(<x - 0.3>^2 + <x - 0.9>^0 + <x - 4>, x, 0, 1)", 0.7**3 / 3 + 0.1),
        ("integral(1/(1 + 49x)^4, x, 0, 1)", (1 - 50**-3) / 147),
        ("integral(sqrt(1 - x^2), x, -1, 1)", math.pi / 2),
        ("integral(x^0.2, x, 0, 1)", 1 / 1.2),
        ("integral(|x^2 - 2|, x, 0, 2)", (8 * 2**0.5 - 4) / 3),
        ("integral(|sin(x)|, x, 0, 3pi)", 6),
        ("integral(x, x, 2, 0)", -2),
        ("integral(x, x, 2, 2)", 0),
        ("integral(sin(x), x, 0, 2pi)", 0),
        ("integral(1/x, x, 0, 1)", math.nan),
        ("integral(1/x, x, -1, 1)", math.nan),
        ("integral(x greatest(x, x, 0, 3), x, 0, 2)", 6),
    ],
)
def test_values_are_exact(text, exact):
    assert evaluate(read_written(text, ()), {}) == pytest.approx(exact, rel=1e-9, abs=0, nan_ok=True)


def test_each_variant_has_its_own_kinks():
    a = np.append(np.linspace(-0.5, 1.5, 4501), np.nan)
    found = evaluate(read_written("greatest(x - 2<x - a>, x, 0, 1)", ["a"]), {"a": a})
    assert found == pytest.approx(np.where(a < 0, 2 * a, np.minimum(a, 1)), abs=1e-9, nan_ok=True)


def test_every_function_has_its_slope():
    simple = {name for name, counts in FOR_AUTHORS.items() if 1 in counts} | ONE_ARGUMENT - {"ceil", "floor"}
    others = ["atan2(x, 1 - x)", "x^x", "max(x, 0.1, x^2)", "min(x, x^2)", "sum(x, x, 1)", "-x/(1 + x)"]
    for tree in map(parse, [*(f"{name}(x^2)" for name in simple), *others]):
        low, high = evaluate(tree, {"x": np.array([0.6 - 1e-6, 0.6 + 1e-6])}) * np.ones(2)
        assert evaluate(slope(tree, "x"), {"x": 0.6}) == pytest.approx((high - low) / 2e-6, abs=1e-7)


def test_the_variable_of_a_span_is_its_own():
    tree = parse("integral(w*x, x, 0, L)")
    assert names_in(tree) == ("w", "L")
    assert evaluate(substitute(tree, {"w": Name("x")}), {"x": 3.0, "L": 2.0}) == pytest.approx(6)


def test_brackets_and_integrals_are_typeset():
    tree = read_written("integral(<x - a>^2, x, 0, L)", ["a", "L"])
    assert readable(tree) == "[∫ <x - a>^2 dx from 0 to L]"
    assert all(sign in to_mathml(tree) for sign in "∫⟨⟩")
