"""The limiting cases of shaft design, which random variants never reach."""

import math

import pytest

import problems

BANK = problems.builtin_bank()


def example(problem_id, **changes):
    problem = BANK[problem_id]
    return problem.with_givens(dict(problem.plan.examples[0].givens) | changes)


@pytest.mark.parametrize(
    ("M_min", "M_max", "T_min", "T_max", "moment", "strength"),
    [
        (-500, 500, 0, 0, 500, 200e6),
        (500, 500, 0, 0, 500, 700e6),
        (-500, -500, 0, 0, 500, 700e6),
        (0, 0, -400, 400, 200 * math.sqrt(3), 200e6),
        (0, 0, 400, 400, 200 * math.sqrt(3), 700e6),
        (0, 0, 0, 0, 0, 700e6),
    ],
)
def test_the_goodman_line_ends_at_the_two_strengths(M_min, M_max, T_min, T_max, moment, strength):
    variant = example("shaft-goodman-diameter", M_min=M_min, M_max=M_max, T_min=T_min, T_max=T_max)
    assert math.pi * variant.answers["D"] ** 3 / 32 == pytest.approx(2 * moment / strength)


@pytest.mark.parametrize(("problem_id", "load"), [("key-length", "P"), ("rod-soderberg-diameter", "F")])
def test_no_load_needs_no_size(problem_id, load):
    assert set(example(problem_id, **{load: 0}).answers.values()) == {0}


def test_the_theories_of_failure_agree_in_pure_bending():
    sizes = example("shaft-by-three-theories", T=0).answers
    assert list(sizes.values()) == pytest.approx([0.045708] * 3, rel=1e-4)


def test_a_fast_rotor_turns_about_its_centre_of_mass():
    assert example("rotor-whirling-speed", N="1e6 rpm").answers["y"] == pytest.approx(0.2e-3, rel=1e-4)


def test_working_may_call_the_force_on_the_splines_f():
    lines = example("spline-torque-and-sliding").check_working("F = 22.4 kN\nF = 0.1*22.4 kN = 2.24 kN")
    assert [line.verdict for line in lines] == ["correct", "correct"]
