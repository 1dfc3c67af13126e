"""What a student reads of symbols that cancel, rearrangements, searches, integrals and weights."""

import re

import pytest

from problems.errors import Misstated
from problems.expressions import parse_equation, readable
from problems.files.compiling import compile_here
from problems.numeric.rearrange import roots
from problems.numeric.scope import Scope

BEAM = r"""
id: working
title: Working
statement: A beam of {L=} and {m=} carries {w=}.
constants:
  g: {kind: acceleration, si: 9.81 m/s^2, us: 32.2 ft/s^2}
givens:
  L: {kind: length, si: 8 m, us: 20 ft}
  w: {kind: force_per_length, si: 10 kN/m, us: 1 kip/ft}
  m: {kind: mass_per_length, si: 30 kg/m, us: 24 lb/ft}
steps:
  - {find: R, kind: force, equation: '\frac{R L^3}{3EI} = \frac{w L^4}{8EI}'}
  - {find: M, kind: moment, equation: 'M = greatest(R x - w x^2/2, x, 0, L)'}
  - {find: x_0, kind: length, equation: 'x_0 = where_zero(R - w x - R<x - L/4>^0, x, 0, L)'}
  - {find: M_2, kind: moment, equation: 'M_2 = max(M, w L^2/8)'}
  - {find: M_3, kind: moment, equation: 'M_3 = integral(w <x - L/2>, x, 0, L)'}
  - {find: W, kind: force, equation: W = m g L}
ask: {M: Moment}
"""


@pytest.fixture(scope="module")
def solutions():
    problem = compile_here(BEAM)
    return {units: problem.variant(seed=1, units=units).solution for units in ("si", "us")}


@pytest.mark.parametrize(
    "line",
    [
        "R*L^3/(3*E*I) = w*L^4/(8*E*I)\n   E and I cancel:",
        "At x = 3 m (where the slope is zero): f(x) = 45 kN·m",
        "At x = 8 m (an end): f(x) = −80 kN·m",
        "At x = 2 m: f(x) jumps from 10 kN to −20 kN",
        "It first changes sign at x = 2 m",
        "The greater governs, which is w*L^2/8",
        "max(45000 N·m, 80000 N·m) = 80000 N·m = 80 kN·m",
        "(10000 N/m)*(8 m²) = 80000 N·m",
        "The stretch from 4 m to 8 m gives 80000 N·m",
    ],
)
def test_the_working_is_shown(solutions, line):
    assert line in solutions["si"]


def test_no_function_name_or_inch_slug_is_shown(solutions):
    assert "W = m*g*L = (2.0016 lbf/in)*(240 in)" in solutions["us"]
    assert not re.search(r"where_|greatest\(|integral\(|lbf·s²", "".join(solutions.values()))


def read(equation):
    scope = Scope()
    for name, kind in {
        "L": "length",
        "a": "length",
        "P": "force",
        "I_1": "second_moment",
        "span": "length",
    }.items():
        scope.declare(name, kind, ())
    found = scope.read_equation(equation, (), {"R": "force"})
    return f"{readable(found.left)} = {readable(found.right)}"


@pytest.mark.parametrize(
    ("written", "left"),
    [
        ("Ra/(AE) - PL/(EA) = 0", "R*a - P*L = 0"),
        ("R/(EI_1) = 2P/(EI_1)", "R/I_1 = 2*P/I_1"),
        ("R/sqrt(k) = P/k^0.5", "R = P"),
        (r"\rho R = \rho P", "R = P"),
    ],
)
def test_a_symbol_that_cancels_needs_no_value(written, left):
    assert read(written) == left


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("R/(EI) = P/(EI) + P", "EI is not given"),
        ("R k = P k^2", "k is not given"),
        ("R sin(k) = P sin(k)", "k is not given"),
        ("R k = 0", "k is not given"),
        ("R*l = P*l", "Did you mean L?"),
        ("R*spam = P*spam", "Did you mean span?"),
        ("R*L = P*I_2", "Did you mean I_1?"),
    ],
)
def test_any_other_is_refused(written, words):
    with pytest.raises(Misstated) as refusal:
        read(written)
    assert words in " ".join(map(str, (refusal.value, *vars(refusal.value).values())))


@pytest.mark.parametrize(
    ("equation", "formula"),
    [
        ("s = alpha*L*(x - T_0)", "T_0 + s/(alpha*L)"),
        ("s = alpha*L*(T_0 - x)", "T_0 - s/(alpha*L)"),
        ("x*L^3/3 = w*L^4/8 + 5*P*L^3/48", "3*L*w/8 + 5*P/16"),
        ("x*L = P*a + Q*b", "(P*a + Q*b)/L"),
    ],
)
def test_a_rearrangement_is_divided_through_where_that_is_shorter(equation, formula):
    assert list(map(readable, roots(parse_equation(equation), "x", signed=True, search=False))) == [formula]
