"""Mistakes that were coded apart from the laws get their right names, and guesses get none."""

import pytest

import problems
from tests.problems.builtin.independent import SOLUTIONS
from tests.problems.builtin.independent.measuring import diagnose_guesses, diagnose_mistakes


@pytest.fixture(scope="module")
def found():
    return diagnose_mistakes(SOLUTIONS, count=3)


@pytest.mark.slow
def test_every_problem_is_tried_with_mistakes(found):
    assert {problem_id for problem_id, _ in found.wrong} == set(SOLUTIONS)


@pytest.mark.parametrize("in_one_step", [False, True])
@pytest.mark.slow
def test_mistaken_answers_are_named_rightly(found, in_one_step):
    cases = [case for case in found.wrong if bool(case[1].step) == in_one_step]
    missed = {case: found.wrong[case] - found.named[case] for case in cases}
    share = sum(missed.values()) / sum(found.wrong[case] for case in cases)
    assert share <= 0.05, [case for case in cases if missed[case]]


@pytest.mark.slow
def test_no_mistaken_solution_earns_full_marks(found):
    assert found.full_marks == []


@pytest.mark.parametrize("problem_id", SOLUTIONS)
@pytest.mark.slow
def test_guesses_are_seldom_put_down_to_a_mistake(problem_id):
    wrong, diagnosed = diagnose_guesses(problem_id, count=10, guesses=100)
    assert diagnosed / wrong <= 0.05


def mistakes_named(variant, **typed):
    return {name: mark.mistakes for name, mark in variant.mark(typed).items()}


def test_a_count_of_one_is_diagnosed_only_when_another_part_agrees():
    givens = {"W": "12 kN", "L": "400 mm", "b": "50 mm", "t": "8 mm", "sigma": "400 MPa", "E": "200 GPa"}
    variant = problems.builtin_bank()["leaf-spring-plates"].with_givens(givens)
    assert variant.answers["n"] == 6
    # With t·b² for b·t², 0.9 plates will do; one has σ = 360 MPa, and δ = σL²/(4Et) = 9 mm.
    assert mistakes_named(variant, n="1") == {"n": ()}
    assert "width-and-thickness-swapped" in mistakes_named(variant, n="1", delta="9 mm")["n"]


def test_a_large_count_may_be_typed_to_three_figures():
    givens = {"k": "4.75 N/mm", "d": "7.5 mm", "D": "75 mm", "G": "69 GPa"}
    variant = problems.builtin_bank()["spring-coils-from-stiffness"].with_givens(givens)
    assert mistakes_named(variant, n="1.36e8") == {"n": ("wire-and-coil-swapped",)}
