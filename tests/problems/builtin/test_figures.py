"""Every numeric problem of the bank, at the ends of its ranges and in both unit systems."""

import math
import re
from functools import cache
from unittest.mock import patch

import pytest
import yaml
from playwright.sync_api import sync_playwright

import problems
from problems.figures import names_used
from problems.figures.canvas import Canvas
from tests.browser.conftest import QUIET
from tests.problems.figures.inspection import alternative, elements, faults, frame, phone_lettering, text_box
from tests.services import ROOT, find_chromium

pytestmark = pytest.mark.slow

NUMERIC = [
    problem_id
    for problem_id, source in problems.builtin_sources().items()
    if "steps" in yaml.load(source, yaml.BaseLoader)
]
LEAST_LETTERING = 10
NUMBER = re.compile(r"\d[\d,]*(?:\.\d+)?")

MEASURE = """() => [...document.querySelectorAll("svg")].map(svg =>
    [svg, ...svg.querySelectorAll("text")].map(element => {
        const box = element.getBBox();
        return [box.x, box.y, box.x + box.width, box.y + box.height];
    }))"""


@cache
def drawn(problem_id):
    """The variant of each figure, and how far each variant's labels were put from what they name."""
    place, moved, found, distances = Canvas._place, [], {}, []

    def watch(canvas, label, written):
        box = place(canvas, label, written)
        moved.append(math.dist(label.at, box.nearest(label.at)))
        return box

    problem = problems.builtin_bank()[problem_id]
    variants = [variant for units in problems.UNIT_SYSTEMS for variant in problem.extreme_variants(units)]
    with patch.object(Canvas, "_place", watch):
        for variant in variants:
            found[variant.figure_svg] = variant
            distances.append((variant, moved.copy()))
            moved.clear()
    return found, distances


def figures(problem_id):
    return drawn(problem_id)[0]


def values_shown(svg):
    """The numbers in the labels, without subscripts or the numbers of springs."""
    spans = [span.text or "" for span in elements(svg, "tspan") if span.get("font-size") != "13"]
    return {
        number for span in spans if not re.fullmatch(r"Spring \d", span) for number in NUMBER.findall(span)
    }


@pytest.mark.parametrize("problem_id", NUMERIC)
def test_the_figure_is_clean_and_legible_on_a_phone(problem_id):
    for svg, variant in figures(problem_id).items():
        assert svg, "This problem has no figure."
        assert faults(svg) == [], variant.statement
        assert phone_lettering(svg) >= LEAST_LETTERING, variant.statement


@pytest.mark.parametrize("problem_id", NUMERIC)
def test_the_figure_shows_the_statements_numbers_and_no_answer(problem_id):
    problem = problems.builtin_bank()[problem_id]
    assert names_used(problem.plan.figure) & set(problem.plan.given_names)
    for svg, variant in figures(problem_id).items():
        # 1 and 2 number a pair of springs, and 2 is the coefficient in 2b.
        assert values_shown(svg) - {"1", "2"} <= set(NUMBER.findall(variant.statement))
        for name in variant.answers:
            assert not re.search(
                rf"(?<!\w){name}\|? = [\d.,]+(?![\d.,]| [A-Za-z]\b(?<![mNJW]))", alternative(svg)
            )


@pytest.mark.parametrize("problem_id", NUMERIC)
def test_no_answer_is_drawn_to_scale_from_a_formula(problem_id):
    problem = problems.builtin_bank()[problem_id]
    for name, formula in re.findall(r'"(\w+) *=([^"]*)"', problem.plan.figure.model_dump_json()):
        if name in problem.part_names:
            assert set(re.findall(r"[A-Za-z]\w*", formula)) & set(problem.part_names)


@pytest.mark.parametrize("problem_id", NUMERIC)
def test_every_label_stays_beside_what_it_names(problem_id):
    """A label that is crowded out overlaps nothing, but may land beside another arrow or dimension."""
    assert all(figures(problem_id))
    for variant, moved in drawn(problem_id)[1]:
        assert max(moved) < 14, variant.statement


def test_chromium_sets_the_text_within_the_room_allowed_for_it():
    widest = [max(figures(problem_id), key=len) for problem_id in NUMERIC]

    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=find_chromium(), args=QUIET) as browser,
    ):
        page = browser.new_page()
        page.set_content("".join(widest))
        page.add_style_tag(path=ROOT / "mechgrade/static/mechgrade/problem.css")
        measured = page.evaluate(MEASURE)
    for svg, (drawing, *texts) in zip(widest, measured, strict=True):
        assert drawing == pytest.approx(frame(svg), abs=0.5)
        for text, (left, _, right, _) in zip(elements(svg, "text"), texts, strict=True):
            # An italic letter leans a little past its own width.
            room = text_box(text).grown(2)
            assert room.left <= left < right <= room.right, "".join(text.itertext())
