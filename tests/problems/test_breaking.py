"""Mathematics that is cut to fit a phone still says the same."""

import random
from xml.etree import ElementTree

import pytest

from problems.expressions import evaluate, parse
from problems.typeset import breakable, quantity_leaf, render_prose, to_mathml
from problems.typeset.breaking import ON_A_LINE
from problems.typeset.widths import width_of
from tests.problems.calculator import sides_of

VALUES = {"a": "1234.5 mm", "b": "2.5×10³ N·mm", "c": "−7.25 MPa", "d": "3"}
NUMBERS = {"a": 1234.5, "b": 2500, "c": -7.25, "d": 3}
FORMS = ["({}) + ({})", "({}) - ({})", "({})*({})", "({})*({})", "({})/({})", "({})/({})", "max({}, {})"]
FORMS += ["sqrt(abs({}))", "cbrt(abs({}))", "({})^2", "-({})", "atan({})"]


def formula(rng, depth):
    if not depth or rng.random() < 0.1:
        return rng.choice([*VALUES, "pi", "16"])
    return rng.choice(FORMS).format(formula(rng, depth - 1), formula(rng, depth - 1))


def cut(text):
    html = breakable(to_mathml(parse(text), lambda name: quantity_leaf(VALUES[name])), large=True)
    return ElementTree.fromstring(f"<div>{html}</div>")


def test_the_pieces_come_to_the_value_of_the_whole():
    rng, broken = random.Random(0), 0
    for text in (formula(rng, 4) for _ in range(400)):
        (side,) = sides_of(line := cut(text))
        try:
            keyed_in = side.value
        except ZeroDivisionError:
            continue
        assert keyed_in == pytest.approx(evaluate(parse(text), NUMBERS), rel=1e-6, abs=1e-6), text
        broken += len(line) > 1
    assert broken > 150


@pytest.mark.parametrize(
    "text", ["a*b/(a*c) + a*b/(b*c) - a/b", "a*b*c*a*b/(c*a)", "a/(b + b + b + c)", "cbrt(a*b^2*c/(a*b*b*c))"]
)
def test_every_piece_fits(text):
    pieces = cut(text)
    assert len(pieces) > 1
    assert max(map(width_of, pieces)) <= ON_A_LINE + 1.5


def test_what_fits_stays_whole():
    assert len(cut("a/b + d")) == 1


def test_an_authors_long_formula_breaks_with_no_sign_added():
    html = render_prose(r"$EI y'' = -R_A x + P_1 (x - a) + w/L (x - b) (x - c) (x - d) (x - e) (x - f)$").html
    assert html.count("<math") > 2
    assert "×" not in html


@pytest.mark.parametrize(
    ("source", "plain"), [("NL/(AE)", "NL/(AE)"), ("(EI)^2", "(EI)^2"), ("a/(tau)", "a/tau")]
)
def test_a_product_of_letters_keeps_its_brackets(source, plain):
    text = render_prose(f"${source}$", inline=True)
    assert text.plain == plain
    assert ("(" in text.html) == ("^" in source)
