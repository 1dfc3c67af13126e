import math
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.expressions import (
    Call,
    ExpressionError,
    Name,
    Number,
    evaluate,
    evaluate_number,
    parse,
    to_text,
)
from problems.typeset import render_prose, to_mathml

trees = st.recursive(
    st.sampled_from([Name("a"), Name("tau_1"), Number(2.0), Number(0.5), Number(3e-7), Call("pi")]),
    lambda inner: (
        st.builds(Call, st.sampled_from("+-*/^"), st.tuples(inner, inner))
        | st.builds(Call, st.sampled_from(["neg", "sqrt", "abs", "cos", "ceil"]), st.tuples(inner))
    ),
    max_leaves=12,
)


@pytest.mark.parametrize(
    ("text", "value"),
    [("2^3^2", 512), ("-2^2", -4), ("2**-1", 0.5), ("8/2/2", 2), ("8-2-2", 4), ("max(1, 2)*pi", 2 * math.pi)],
)
def test_precedence_is_that_of_mathematics(text, value):
    assert evaluate_number(parse(text)) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("__import__('os')", "cannot be used"),
        ("open(1)", "not a known function"),
        ("2 a", "operator"),
        ("(1", "brackets"),
        ("1 +", "unfinished"),
        ("9^9^9^9", "too large"),
        ("1/(1/0)", "zero"),
        ("sqrt(-1)", "no real value"),
        ("-" * 500 + "1", "nested"),
        ("1+" * 5000 + "1", "longer"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ExpressionError, match=cause):
        evaluate_number(parse(text))


def test_only_residue_is_taken_for_zero():
    assert evaluate(parse("a + b - c"), {"a": 0.1e9, "b": 0.2e9 / 3 * 3, "c": 0.3e9}) == 0
    assert evaluate(parse("a + b - c"), {"a": 0.1, "b": 0.2, "c": 0.3}) == 0
    assert evaluate(parse("a - b"), {"a": 3e-20, "b": 2e-20}) == 3e-20 - 2e-20


@settings(derandomize=True, max_examples=200, deadline=None)
@given(trees)
def test_a_printed_tree_reads_back_and_typesets(tree):
    assert parse(to_text(tree)) == tree
    assert ElementTree.fromstring(to_mathml(tree)).tag.startswith("m")


@pytest.mark.parametrize(
    "hostile",
    [
        "<script>x</script>",
        "[a](javascript:x)",
        "![a](http://example.invalid/a)",
        "{{ 7 }} {% x %} <img src=x>",
    ],
)
def test_an_authors_prose_stays_text(hostile):
    html = render_prose(f"*See* {hostile} {{D}}", {"D": "<b>"}).html
    assert {element.tag for element in ElementTree.fromstring(html).iter()} == {"p", "em", "span"}


def test_the_article_suits_the_material():
    assert render_prose("A {m} rod", words={"m": "aluminium"}).plain == "An aluminium rod"
    assert render_prose("an {m} rod", words={"m": "steel"}).plain == "a steel rod"


@pytest.mark.parametrize(
    ("text", "value"),
    [("cos(pi/2)", 0), ("sin(3*pi)", 0), ("tan(-pi)", 0), ("cot(pi/2)", 0), ("sin(1e-20)", 1e-20)],
)
def test_a_trigonometric_zero_leaves_no_residue(text, value):
    assert evaluate(parse(text), {}) == value
