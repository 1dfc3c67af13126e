"""Answers from equation editors, chatbots and other languages, and those that could mean two things."""

import json

import pytest

import problems
from problems.checking import check
from problems.quantities import QuantityError, describe, read_quantity
from problems.quantities.senses import read_with_sense
from tests.services import DATA

CASES = json.loads((DATA / "pasted-answers.json").read_text("utf-8"))["numbers"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['key']}:{case['typed']}")
def test_verdict(case):
    mark = check(case["typed"], case["key"], case["kind"], decimal_mark=case["decimal_mark"])
    assert mark.verdict in case["right_verdicts"], mark.message


@pytest.mark.parametrize(
    ("typed", "as_read", "as_meant", "cause"),
    [
        ("Ans:- 5 N", -5, 5, "minus sign or punctuation"),
        ("2(103) N", 206, 2000, "lost its raised digits"),
        ("12.500 N", 12.5, 12500, "thousands or decimals"),
        ("3√64 N", 24, 4, "its index"),
        ("۹/۵ N", 1.8, 9.5, "divide or mark decimals"),
    ],
)
def test_a_second_meaning_is_shown_and_neither_costs_a_mark_nor_earns_one(typed, as_read, as_meant, cause):
    right, unclear, wrong = (
        check(typed, key, "force", decimal_mark="comma") for key in (as_read, as_meant, 77)
    )
    assert (right.verdict, unclear.verdict, wrong.verdict) == ("correct", "invalid", "incorrect")
    assert cause in unclear.message
    assert unclear.message in describe(read_quantity(typed, "force", decimal_mark="comma"), "force")


@pytest.mark.parametrize("typed", ["-5 N", "F = -5 N", "2*100 N", "2(10^3) N", "(100+28.5) N", "12.500 N"])
def test_a_plain_answer_has_no_second_meaning(typed):
    assert read_quantity(typed, "force").doubts == ()


@pytest.mark.parametrize(
    "typed",
    [
        "35 MPa (C) (Ans)",
        r"\boxed{35\ \text{MPa (compression)}}",
        "35 MPa compressive stress",
        "Ans:- 35 MPa (C)",
    ],
)
def test_a_sense_survives_the_words_round_it(typed):
    quantity = read_with_sense(typed, "stress", "tension")
    assert (quantity.value, quantity.doubts) == (-35e6, ())


@pytest.mark.parametrize(
    "typed", ["The compressive stress is 35 MPa", "compression is 35 MPa", "minus 35 MPa"]
)
def test_words_that_change_the_value_are_not_dropped(typed):
    with pytest.raises(QuantityError):
        read_with_sense(typed, "stress", "tension")


def test_an_unclear_answer_to_a_problem_is_refused_and_its_preview_says_why():
    variant = problems.builtin_bank()["stepped-shaft-equal-twist"].variant(0)
    part = variant.parts[0].name
    typed = f"Ans:- {variant.key_text(part)}"
    mark = variant.mark({part: typed})[part]
    assert mark.verdict == "invalid"
    assert mark.message in variant.preview(part, typed).text
