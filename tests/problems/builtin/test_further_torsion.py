"""Further torsion at the edges of its formulas, and the diagram of a yielding section."""

import math
import re

import pytest

import problems
from problems.figures import Shown, stress_profile
from tests.problems.builtin.independent.further_torsion import TABULATED_ASPECTS, rectangle_coefficient
from tests.problems.figures.inspection import alternative, faults, labels, spec

BANK = problems.builtin_bank()
YIELDING = {"D": 0.06, "L": 1.5, "G": 80e9, "tau_Y": 150e6}


@pytest.mark.parametrize(
    "problem_id",
    ["gear-pair-twist", "post-held-by-soil", "tapered-shaft-twist", "box-tube", "shaft-past-yield"],
)
def test_no_torque_gives_no_twist(problem_id):
    variant = BANK[problem_id].with_givens({**BANK[problem_id].plan.examples[0].givens, "T": 0})
    assert variant.answers["theta"] == 0
    assert variant.solution_html


def test_a_taper_may_run_either_way_or_not_at_all():
    solve, rest = BANK["tapered-shaft-twist"].solve, {"T": 1000, "L": 1.2, "G": 80e9}
    assert solve({"d": 0.07, "D": 0.04, **rest}) == pytest.approx(solve({"d": 0.04, "D": 0.07, **rest}))
    uniform = BANK["shaft-stress-and-twist"].solve({"D": 0.04, **rest})
    assert solve({"d": 0.04, "D": 0.04, **rest}) == pytest.approx(uniform)


def test_a_shaft_below_yield_is_elastic_throughout():
    answers = BANK["shaft-past-yield"].solve({"T": 2000, **YIELDING})
    assert answers["r_Y"] == 0.03
    assert answers["theta"] == pytest.approx(2000 * 1.5 / (80e9 * math.pi / 2 * 0.03**4))


def test_a_torque_past_collapse_has_no_answer():
    with pytest.raises(problems.ProblemError, match="r_Y"):
        BANK["shaft-past-yield"].solve({"T": 9000, **YIELDING})


@pytest.mark.parametrize("aspect", TABULATED_ASPECTS)
def test_each_row_of_the_rectangles_table_is_the_computed_coefficient(aspect):
    answers = BANK["rectangular-bar-torque"].solve({"a": aspect / 64, "b": 1 / 64, "tau": 50e6})
    assert answers["c"] == pytest.approx(rectangle_coefficient(aspect), abs=5e-5)


@pytest.mark.parametrize("units", problems.UNIT_SYSTEMS)
def test_one_wall_of_the_channel_is_always_the_thicker(units):
    drawn = BANK["channel-in-torsion"].draw(300, 0, units).draws.values
    assert all(drawn["t_f"] != drawn["t_w"])


def test_the_solution_draws_the_residual_stresses_with_their_signs():
    # With a core of half the radius, unloading takes 31/24 of the yield stress off the surface.
    solution = BANK["shaft-residual-stress"].with_givens({"r_Y": 0.015, **YIELDING}).solution_html
    svg = re.search("<svg.*</svg>", solution, re.DOTALL)[0]
    assert faults(svg) == []
    assert re.search(r"53\.1\d MPa, then [-−]43\.75 MPa", alternative(svg))


def test_a_level_stress_is_labelled_once_and_a_section_of_no_size_is_not_drawn():
    zero, level = Shown(0, "0 MPa"), Shown(150e6, "150 MPa")
    assert labels(stress_profile([(0, zero), (0.01, level), (0.03, level)])) == ["τ = 150 MPa"]
    assert stress_profile([(0, zero), (0, level)]) == ""


def test_a_section_refuses_a_size_that_its_shape_lacks():
    with pytest.raises(ValueError, match="has no “radius”"):
        spec("{type: torsion-section, shape: box, radius: r}")
