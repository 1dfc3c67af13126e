"""Which variants a file holds, how it is laid out, and what it says it lacks."""

from dataclasses import replace

import pytest

from mechgrade.cli.export_quiz import LIMITS
from mechgrade.quizfiles.drawing import Request
from mechgrade.quizfiles.export import Pool, Source, export
from mechgrade.quizfiles.questions import QuizError
from problems import builtin_bank, from_json
from problems.files.compiling import compile_here
from tests.quizfiles.files import READERS, exported, read_back, shown_variant

ONE_PART, TWO_PARTS, THREE_PARTS = (
    "shaft-diameter-from-torque",
    "shaft-diameter-from-power",
    "shaft-safe-torque",
)
CHOICE = """\
id: pick
title: Pick
type: choice
statement: Which?
right: [{text: R1, why: Because.}, {text: R2, why: Because.}]
wrong: [{text: W, why: Not so.}]
"""


@pytest.fixture(scope="module")
def scarce():
    """It has three sets of numbers."""
    plan = builtin_bank()[ONE_PART].to_json()
    for (_, given), numbers in zip(plan["inputs"], ([20, 25, 30], [60]), strict=True):
        for choices in given["choices"]:
            choices["si"]["numbers"] = numbers
    return from_json(plan)


def made(sources, lms, count=1, limits=LIMITS):
    file = export(sources, lms, Request(count), limits)
    return READERS[lms](file.content), file.shortfalls


def source(problem_id, *more):
    return Source(builtin_bank()[problem_id], *more)


def test_variants_differ_and_a_shortage_is_named(scarce):
    found, shortfalls = made([Source(scarce)], "moodle", 5)
    assert len(found) == len({question.text.text for question in found}) == 3
    assert shortfalls == (f"“{scarce.title}” ({ONE_PART}) has 3 variants, not 5: no more could be found.",)


def test_numbers_that_students_have_are_kept_back(scarce):
    states = [shown_variant(scarce, question).state for question in read_back(scarce, "moodle", 3)]
    (question,), _ = made([Source(scarce, taken=states[:2])], "moodle", 3)
    assert shown_variant(scarce, question).givens == states[2]["givens"]
    with pytest.raises(QuizError, match="students here already have every set of numbers"):
        made([Source(scarce, taken=states)], "moodle")


def test_each_right_option_is_used_before_an_order_is_changed():
    problem = compile_here(CHOICE)

    def shown(count):
        return [tuple(page.text for page, _ in q.choices) for q in read_back(problem, "moodle", count)]

    assert sorted(map(sorted, shown(2))) == [["R1", "W"], ["R2", "W"]]
    assert len(shown(9)) == len(set(shown(9))) == 4


@pytest.mark.parametrize("lms", READERS)
def test_a_seed_gives_one_file(lms):
    first, again, other = (exported(builtin_bank()[ONE_PART], lms, seed=seed).content for seed in (1, 1, 2))
    assert first == again != other


def test_canvas_does_not_take_another_export_for_the_same_quiz():
    first, other = (read_back(builtin_bank()[ONE_PART], "canvas", seed=seed)[0].items[0] for seed in (1, 2))
    assert first.ident != other.ident
    assert first.files.keys().isdisjoint(other.files)


def test_moodle_has_a_category_for_each_problem_and_whole_weights():
    found, _ = made([source(TWO_PARTS, 10), source(TWO_PARTS, 12.5), source(ONE_PART, 0)], "moodle", 2)
    assert [[box.weight for box in question.boxes] for question in found[::2]] == [[5, 5], [1, 1], [1]]
    assert len({question.category for question in found}) == 3
    assert found[2].category_info.endswith("Its maximum mark is 12.5.")


def test_canvas_has_a_group_for_each_part_and_they_add_up():
    groups, _ = made([source(THREE_PARTS, 10), source(ONE_PART)], "canvas", 2)
    assert [(g.pick, g.points, len(g.items)) for g in groups] == [(1, p, 2) for p in (3.33, 3.34, 3.33, 1)]
    assert ["give only" in group.items[0].text.text for group in groups] == [True, True, True, False]


def test_a_pool_never_gives_a_student_one_problem_twice():
    sources = [source(each, 6, Pool("Pool A", 2)) for each in (TWO_PARTS, ONE_PART, THREE_PARTS)]
    found, shortfalls = made(sources, "moodle")
    assert [question.category[1] for question in found] == [
        "1. Pool A, draw 1", "1. Pool A, draw 1", f"2. {sources[1].problem.title}",
    ]  # fmt: skip
    assert shortfalls == ("Pool A is split into 2 sets, and each student gets one problem from each.",)
    groups, shortfalls = made(sources, "canvas")
    assert [(group.points, len(group.items)) for group in groups] == [(3, 3), (3, 2), (6, 1)]
    assert "parts of different problems" in shortfalls[1]


def test_a_pool_that_loses_a_problem_says_so():
    sources = [source(each, 6, Pool("Pool A", 2)) for each in (ONE_PART, "formula-springs-in-series")]
    groups, (left_out, pool) = made(sources, "canvas")
    assert (len(groups), pool) == (1, "Pool A gives each student 1 problem, not 2.")
    assert "(formula-springs-in-series) is left out: its answer is a formula" in left_out


@pytest.mark.parametrize(
    ("problems", "count", "changes", "refusal"),
    [
        (1, 1001, {}, "1 to 1,000 variants"),
        (201, 1, {}, "at most 200 problems, not 201"),
        (6, 1000, {}, "With 6 problems, ask for at most 833 of each"),
        (1, 1000, {"megabytes": 0}, "more than 0 MB"),
        (1, 1000, {"seconds": -1}, "seconds to make"),
    ],
)
def test_limits(problems, count, changes, refusal):
    with pytest.raises(QuizError, match=refusal):
        made([source(ONE_PART)] * problems, "moodle", count, replace(LIMITS, **changes))
