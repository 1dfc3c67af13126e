"""The bank's keys against a second set of solutions, inside the ranges and well outside them."""

import math
import random
import re

import pytest

import problems
from tests.problems.builtin.independent import SOLUTIONS
from tests.problems.builtin.independent.measuring import DEGREE, INCH, POUND, close_to, variants
from tests.problems.builtin.independent.student import OutOfScope, Student

SIGNED_PROBLEMS = {
    "geared-shaft-twist",
    "cantilever-two-torques",
    "cantilever-shaft-diameter",
    "fixed-ends-three-segments",
}
FOOT, KIP = 12 * INCH, 1000 * POUND
STATED_UNITS = {
    **{"mm": 1e-3, "m": 1, "N": 1, "kN": 1e3, "MPa": 1e6, "GPa": 1e9, "N·m": 1, "kN·m": 1e3, "kW": 1e3},
    **{"MW": 1e6, "N/mm": 1e3, "rpm": math.pi / 30, "°": DEGREE, "in": INCH, "ft": FOOT, "lbf": POUND},
    **{"kip": KIP, "psi": POUND / INCH**2, "ksi": KIP / INCH**2, "hp": 550 * POUND * FOOT},
    **{"lbf·in": POUND * INCH, "lbf·ft": POUND * FOOT, "kip·in": KIP * INCH, "kip·ft": KIP * FOOT},
    "lbf/in": POUND / INCH,
    "in·lbf": POUND * INCH,
}

each_problem = pytest.mark.parametrize("problem_id", SOLUTIONS)


def test_every_numeric_problem_has_a_second_solution():
    bank = problems.builtin_bank().values()
    assert set(SOLUTIONS) == {each.id for each in bank if isinstance(each, problems.NumericProblem)}


@each_problem
def test_keys_agree_on_random_variants(problem_id):
    for variant in variants(problems.builtin_bank()[problem_id], 25, seed=3):
        expected = SOLUTIONS[problem_id](Student(), **variant.givens)
        assert variant.answers == close_to(expected, 1e-9), variant.givens


@each_problem
@pytest.mark.slow
def test_the_statement_shows_each_given_exactly(problem_id):
    for variant in variants(problems.builtin_bank()[problem_id], 5, seed=4):
        found = re.findall(r"(-?\d+(?:\.\d+)?) ?([\w·/°]*)", variant.statement.replace("−", "-"))
        stated = [float(number) * STATED_UNITS.get(unit, 1) for number, unit in found]
        for name, value in variant.givens.items():
            assert any(math.isclose(value, each, rel_tol=1e-9) for each in stated), (name, variant.statement)


@each_problem
@pytest.mark.slow
def test_keys_agree_outside_the_ranges(problem_id):
    problem, chance, compared = problems.builtin_bank()[problem_id], random.Random(problem_id), 0
    for variant in variants(problem, 60, seed=5):
        givens = {}
        for name, value in variant.givens.items():
            value *= 2.5 ** chance.uniform(-1, 1)
            if problem_id in SIGNED_PROBLEMS and name.startswith("T_"):
                value *= chance.choice((-1, 1))
            givens[name] = math.ceil(value) if re.fullmatch(r"n(_\d)?", name) else value
        try:
            expected = SOLUTIONS[problem_id](Student(), **givens)
        except (OutOfScope, ValueError):
            continue
        compared += 1
        assert problem.solve(givens) == close_to(expected, 1e-9), givens
    assert compared >= 15
