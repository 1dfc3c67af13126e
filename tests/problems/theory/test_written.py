"""Expressions as lecturers write them."""

import math

import pytest

from problems.expressions import Equation, ExpressionError, Name, evaluate, parse, readable, to_text
from problems.numeric.settling import settled
from problems.theory.parsing import read_formula
from problems.theory.written import read_written

SYMBOLS = (
    "T",
    "D",
    "P",
    "L",
    "A",
    "E",
    "a",
    "b",
    "m",
    "N",
    "t",
    "x",
    "theta",
    "sigma_max",
    "Delta_T",
    "pipe.D",
)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("pi D^3/16", "pi*D^3/16"),
        ("PL/(AE)", "P*L/(A*E)"),
        ("P*L/A*E", "P*L/A*E"),
        ("2E-3", "0.002"),
        ("2(a+b) - 2t - 2 L + 2pipe.D", "2*(a + b) - 2*t - 2*L + 2*pipe.D"),
        ("2Pa + 2 pi N T", "2*P*a + 2*pi*N*T"),
        ("πD⁴/32 × √(a²+b²)·θ", "pi*D^4/32*sqrt(a^2 + b^2)*theta"),
        ("|a - |b|| + 2|x|", "abs(a - abs(b)) + 2*abs(x)"),
        (r"sin^2(theta) + \tan^{-1}(a/b) + arctan(x)", "sin(theta)^2 + atan(a/b) + atan(x)"),
        (r"\sqrt[3]{\frac{16T}{\pi \sigma_{max}}}", "cbrt(16*T/(pi*sigma_max))"),
        (r"\frac{1}{2} m \left(D - 2 t\right)^2 \Delta T", "1/2*m*(D - 2*t)^2*Delta_T"),
        (r"\log_{10}(a) \max(a, b)", "log10(a)*max(a, b)"),
        (r"P\langle x - a\rangle^{3} - <x - b>^0", "P*<x - a>^3 - <x - b>^0"),
        (r"\int_0^{L} \frac{P s}{EA} \, ds", "[∫ P*s/(E*A) ds from 0 to L]"),
        ("m*9.81 m/s^2", "m*(9.81 m/s²)"),
        (r"m \cdot 9.81\,\text{m/s}^2", "m*(9.81 m/s²)"),
        (r"cos(60°) + cos(60 deg) + \cos 60^\circ", "cos(60°) + cos(60°) + cos(60°)"),
        ("D + 3mm + 2 [m] + 2 in", "D + 3 mm + 2 m + 2 in"),
        (r"a\sin 2\theta - b\cos^2 2\theta", "a*sin(2*theta) - b*cos(2*theta)^2"),
        ("10 kN/L", "10 kN/L"),
        (r"\sin^{-1}x + \sigma^2_{max}", "asin(x) + sigma_max^2"),
    ],
)
def test_readings(written, meant):
    tree = read_written(written, SYMBOLS)
    assert readable(tree) == meant
    assert parse(to_text(tree)) == tree


@pytest.mark.parametrize(
    ("written", "advice"),
    [
        ("PL/AE", "P*L/(A*E) or P*L/A*E"),
        ("1/2 x", "1/(2*x) or 1/2*x"),
        ("D + 2 m", "2*m for the quantity, or 2 [m] for the unit"),
        ("10 kN/m", "(10 kN)/m for the quantity, or 10 [kN/m]"),
        ("D + 3/4 in", "as a decimal"),
        ("12E-6 L", "12*10^-6 or 12*E - 6"),
        (r"\cos\theta/2", "how much cos covers"),
        (r"2\frac{1}{2}a", "(2 + 1/2) or 2*1/2"),
        (r"\sin\theta^2", "sin(theta)^2 or sin(theta^2)"),
        ("a/2×10^3", "how much the / covers"),
        ("a L 40 °C", "Put * before “40 °C”"),
        ("log(a)", "ln(…) for the natural one, or log10(…)"),
        ("<x - a>^-1", "from 0 up"),
        ("greatest(a, 0, L)", "its variable and two limits"),
        ("integral(integral(s, s, 0, x), x, 0, L)", "cannot depend on x"),
        ("integral(floor(x), x, 0, L)", "cannot depend on x"),
        (f"integral({'+'.join(f'<x - {n}>' for n in range(13))}, x, 0, L)", "at most 12"),
        ("when(a, b, L)", "branches"),
        ("2" + "(" * 30 + "a" + ")" * 30, "nested"),
        ("2" + "|" * 900 + "a" + "|" * 900, "bars"),
    ],
)
def test_refusals(written, advice):
    with pytest.raises(ExpressionError) as refusal:
        read_written(written, SYMBOLS)
    assert advice in str(refusal.value)


@pytest.mark.parametrize(
    ("kind", "written", "value"),
    [
        ("temperature_change", "T - 20 °C", 6.85),
        ("temperature_change", "T - (-4 °F)", 46.85),
        ("temperature", "T - 20 °C", 280),
        ("temperature", "-20 °C + 2dT", 273.15),
        ("temperature", "T + 18 °F", 310),
        ("temperature", "(T + 20 °C)/2", 296.575),
        ("temperature", "max(T, 40 °C)", 313.15),
        ("ratio", "(T - 20 °C)/(9 °F)", 1.37),
        ("ratio", "(100 °C - 32 °F)/dT", 10),
        ("speed", "10 Hz", 20 * math.pi),
        ("frequency", "600 rpm", 10),
        ("mass", "1 lbm", 0.45359237),
    ],
)
def test_a_unit_means_what_its_place_needs(kind, written, value):
    kinds = {"y": kind, "T": "temperature", "dT": "temperature_change"}
    equation = settled(Equation(Name("y"), read_written(written, kinds)), kinds)
    assert evaluate(equation.right, {"T": 300.0, "dT": 10.0}) == pytest.approx(value)


@pytest.mark.parametrize(
    "typed",
    ["sign(a)", "integral(a, x, 0, L)", "macaulay(a)", "<a>", "when(a, a)", "[1 m|1|length]", "log10(a)"],
)
def test_students_gain_none_of_it(typed):
    with pytest.raises(ExpressionError):
        read_formula(typed, "y", ["a", "x", "L"])


def test_letters_that_run_on_from_a_subscript_are_not_taken_for_a_product():
    with pytest.raises(ExpressionError, match=r"write sigma_max\*b"):
        read_written("2 sigma_maxb", SYMBOLS)
    assert read_written(r"\sigma_{max}b + sigma_max b", SYMBOLS) == parse("sigma_max*b + sigma_max*b")
