"""Problems whose parts differ in type and weight, and answers that have more than one right form."""

import math
import re
from pathlib import Path

import pytest

from mechgrade.cli.export_quiz import LIMITS
from mechgrade.quizfiles.drawing import Request
from mechgrade.quizfiles.export import Source, export
from problems.files.compiling import compile_here
from tests.quizfiles.files import READERS, exported, read_back, shown_variant

DATA = Path(__file__).parents[1] / "data"


@pytest.fixture(scope="module")
def mixed():
    return compile_here((DATA / "mixed-parts.yaml").read_text())


@pytest.fixture(scope="module")
def plate():
    return compile_here((DATA / "equal-answers.yaml").read_text())


def test_moodle_gets_numbers_and_choices_in_one_question(mixed):
    for question in read_back(mixed, "moodle", 4):
        assert [box.weight for box in question.boxes] == [3, 2, 1, 1, 2]
        keys = shown_variant(mixed, question).answers
        assert question.boxes[0].accepts(keys["sigma_1"] / 1e6)
        right = [page.text for box in question.boxes for page, is_right in box.options if is_right]
        assert right[::2] == ["AB" if keys["sigma_1"] > keys["sigma_2"] else "BC", "Normal stress"]
        assert "Is the bar safe?" in question.text.text


def test_canvas_gets_an_item_for_each_part_and_the_formula_is_named(mixed):
    file = export([Source(mixed, 18)], "canvas", Request(1), LIMITS)
    groups = READERS["canvas"](file.content)
    assert [group.points for group in groups] == [6, 4, 2, 2, 4]
    assert groups[3].items[0].text.text.endswith("Is the bar safe?")
    [said] = file.shortfalls
    assert said.startswith("The part “The stress in AB, in symbols” of “Which length governs?”")


@pytest.mark.parametrize("lms", READERS)
def test_orders_periods_and_temperatures(plate, lms):
    found = read_back(plate, lms)
    question = found[0] if lms == "moodle" else found[0].items[0]
    greater, lesser, angle, warmth, _ = question.boxes if lms == "moodle" else [g.items[0] for g in found]
    keys = shown_variant(plate, question).answers
    assert "Greater of “One principal stress” and “The other”, counting the sign" in question.text.text
    assert "tension is positive" in question.text.text
    assert '<table border="1"' in question.text.source
    assert greater.accepts(keys["sigma_1"] / 1e6)
    assert lesser.accepts(keys["sigma_2"] / 1e6)
    assert not greater.accepts(keys["sigma_2"] / 1e6)
    degrees, celsius = math.degrees(keys["theta_p"]), keys["T_1"] - 273.15
    assert [angle.accepts(degrees + turn) for turn in (-180, 0, 90, 180)] == [True, True, False, True]
    assert [warmth.accepts(celsius + off) for off in (-0.9, 0.9, 1.1, 273.15)] == [True, True, False, False]


def test_an_option_cannot_break_out_of_its_field(plate):
    [question] = read_back(plate, "moodle")
    assert [box.weight for box in question.boxes] == [2, 2, 1, 2, 2]
    options = {page.text: is_right for page, is_right in question.boxes[-1].options}
    assert options == {"No. #1 ~ a} & b": True, "= 2": False, "%50% x2": False}


def test_a_problem_in_the_other_units_is_named(plate):
    [said] = exported(plate, "moodle", units="us").shortfalls
    assert said.endswith("is in SI, as it has no other unit system.")


def test_canvas_strips_nothing_from_the_working_for_a_greatest_value():
    manual = (DATA.parents[1] / "docs" / "equations.md").read_text()
    source = re.search(r"(?s)id: beam-with-a-part-span-load.*?(?=```)", manual)[0]
    # Inside a longer formula, the search is typeset as well as told in words.
    beam = compile_here(source.replace("= greatest(", "= 2*greatest("))
    solution = read_back(beam, "canvas")[0].items[0].solution
    assert "<munder>" in solution.source
    assert "It is greatest at" in solution.text
