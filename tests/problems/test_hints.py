import json

import pytest

import problems
from problems import ProblemError, builtin_bank
from problems.files.compiling import compile_here
from problems.hints.ideas import JOINING_LAWS
from problems.laws import laws
from tests.services import DATA


def textbook(name):
    return compile_here((DATA / "textbook" / f"{name}.yaml").read_text(encoding="utf-8"))


def steps_of(variant, part):
    return [hint.steps for hint in variant.hints_for(part)]


def test_a_part_has_only_the_steps_that_it_needs(shaft):
    variant = shaft.variant(1)
    assert steps_of(variant, "T_max") == [(0,), (1,)]
    assert steps_of(variant, "D") == [(2,), (0,), (1,)]
    assert variant.hints_for("D") == shaft.variant(2, "us").hints_for("D")
    with pytest.raises(ProblemError, match="does not ask for J"):
        variant.hints_for("J")


def test_the_angular_speed_is_explained(shaft):
    assert "in rpm" in shaft.variant(1).hints_for("T_max")[0].html


def test_one_law_is_one_hint_with_one_id_for_every_part():
    variant = builtin_bank()["fixed-ends-two-segments"].variant(1)
    first, second = variant.hints_for("tau_1"), variant.hints_for("tau_2")
    assert [hint.id for hint in first] == [hint.id for hint in second]
    assert [hint.steps for hint in first] == [(2,), (0, 1), (3,)]
    assert second[-1].step == 4


def test_an_authors_own_equations_are_grouped_and_ranked(lengths):
    problem = lengths(
        "{find: A_1, kind: area, equation: A_1 = pi*a^2/4}",
        "{find: A_2, kind: area, equation: A_2 = pi*b^2/4}",
        "{find: y, kind: length, equation: y*A_1 = a*A_2}",
        "{find: x, kind: length, equation: x = 2*y}",
    )
    assert steps_of(problem.variant(1), "x") == [(2,), (0, 1), (3,)]


def test_a_formula_that_is_asked_for_is_not_in_any_hint(lengths):
    problem = lengths(
        "{find: y, kind: length, equation: y = 77*a + b, title: Take $77*a + b$}",
        "{find: x, kind: length, equation: x = 2*y}",
        ask="{x: Answer, f: {label: Formula, for: y, key: 77*a + b}}",
    )
    hints = [hint for part in ("x", "f") for hint in problem.variant(1).hints_for(part)]
    assert len(hints) == 3
    assert not any("77" in hint.html for hint in hints)


def test_a_table_step_has_a_hint_that_names_no_size():
    problem = textbook("clevis-pin-stock-size")
    hints = {hint for part in problem.part_names for hint in problem.variant(1).hints_for(part)}
    assert {step for hint in hints for step in hint.steps} == set(range(len(problem.plan.steps)))
    assert not any(" mm" in hint.html for hint in hints)


def test_a_plan_that_was_published_without_symbols_has_the_same_hints(shaft):
    stored = json.loads(json.dumps(shaft.to_json()))
    for quantity in stored["quantities"].values():
        del quantity["symbol"], quantity["in_fractions"]
    assert problems.from_json(stored).variant(1).hints_for("D") == shaft.variant(1).hints_for("D")


def test_the_laws_that_join_members_exist():
    assert laws().keys() >= JOINING_LAWS
