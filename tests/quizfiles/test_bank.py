"""The built-in problems, read back from each format and marked as the LMS would."""

import math
from xml.etree import ElementTree

import pytest

from problems import builtin_bank
from problems.typeset import render_prose
from tests.quizfiles.files import boxes, our_mark, read_back, shown_variant, size_of
from tests.quizfiles.page import Page

SAMPLE = ["cantilever-two-torques", "leaf-spring-design", "hollow-replaces-solid"]
EDGES = (1, 0.99, 1.01, 0.98999, 1.01001, -1, 0, 10)
in_each_format = pytest.mark.parametrize("lms", ["moodle", "canvas"])


def of_type(wanted):
    return [problem for problem in builtin_bank().values() if problem.type == wanted]


def check_numbers(problem, lms, units, count):
    for question, name, box in boxes(problem, lms, count, units=units):
        variant = shown_variant(problem, question, units)
        if isinstance(variant.answers[name], str):
            [part] = [part for part in variant.parts if part.name == name]
            wanted = Page(part.options[ord(variant.answers[name]) - ord("A")].html).text
            options = box.options if lms == "moodle" else box.choices
            assert [page.text for page, is_right in options if is_right] == [wanted]
            continue
        key, unit = variant.answers[name], size_of(box.unit, variant, name)
        where = (problem.id, name, dict(variant.givens))
        mistaken = [value for value in set(variant.answer(name).mistaken_values()) if math.isfinite(value)]
        for value in (*(key * edge for edge in EDGES), key + unit, *mistaken):
            ours, typed = our_mark(variant, name, value), f"{value / unit:.13g}"
            assert box.accepts(typed) == (ours.verdict == "correct"), (*where, typed)
            if lms == "moodle" and value in mistaken and ours.mistake in problem.plan.mistakes:
                assert box.mark(typed)[1] == ours.message or abs(value / unit) < 1e-11, (*where, typed)
                rounded = f"{float(typed):.3g}"
                assert box.mark(rounded)[1] or box.accepts(rounded) or not value % 1, (*where, typed)
        if lms == "canvas":
            assert abs(key / unit) > 0.1 or not key, where
            assert box.accepts(f"{key / unit:.3g}", rounds=True), where
        check_pictures(question, variant)


def check_pictures(question, variant):
    assert len(question.text.images) == bool(variant.figure_svg)
    assert len(question.solution.images) == variant.solution_html.count("<svg")
    for image in (*question.text.images, *question.solution.images):
        drawing = ElementTree.fromstring(question.files[image["src"]])
        assert drawing.tag == "{http://www.w3.org/2000/svg}svg"
        assert image["alt"] == drawing.get("aria-label")


@in_each_format
@pytest.mark.parametrize("problem_id", SAMPLE)
def test_the_lms_marks_as_we_do(problem_id, lms):
    check_numbers(builtin_bank()[problem_id], lms, "si", 2)


@in_each_format
@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.slow
def test_the_lms_marks_the_whole_bank_as_we_do(lms, units):
    for problem in of_type("numeric"):
        check_numbers(problem, lms, units, 1)


@in_each_format
def test_each_question_has_the_whole_statement_and_the_solution(lms):
    problem = builtin_bank()["shaft-diameter-from-power"]
    for question, _, _ in boxes(problem, lms, 2):
        variant = shown_variant(problem, question)
        assert Page(variant.statement_html).text.partition("shaft")[2] in question.text.text
        working = Page(variant.solution_html.partition("<figure")[0])
        assert working.text in question.solution.text.replace("\N{THIN SPACE}", "")
        assert "(within 1\N{NO-BREAK SPACE}%)" in question.text.text


@in_each_format
def test_choices_keep_their_right_option_and_their_explanations(lms):
    for problem in of_type("choice"):
        options = {wording(option): option for option in problem.asked[0].options}
        found = read_back(problem, lms, 2)
        for question in found if lms == "moodle" else found[0].items:
            shown = [options[page.text] for page, _ in question.choices]
            assert [is_right for _, is_right in question.choices] == [option.right for option in shown]
            assert sum(option.right for option in shown) == 1
            assert question.solution.text.count("Wrong. ") == len(shown) - 1


def wording(option):
    html = render_prose(option.text, inline=True).html
    return Page(html.replace("<mspace", "\N{THIN SPACE}<mspace")).text
