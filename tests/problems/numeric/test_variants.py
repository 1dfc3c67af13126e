import json
import math
import re

import numpy as np
import pytest

from problems import ProblemError
from problems.files.compiling import compile_here


def test_a_seed_decides_the_variant(shaft):
    assert shaft.variant(2**100).givens == shaft.variant(2**100).givens
    assert len({tuple(shaft.variant(seed).givens.values()) for seed in range(30)}) == 30


@pytest.mark.parametrize(("units", "power_unit", "stress_unit"), [("si", "kW", "MPa"), ("us", "hp", "ksi")])
def test_the_key_follows_from_the_numbers_in_the_statement(shaft, units, power_unit, stress_unit):
    pattern = rf"(\d+ {power_unit}) at (\d+ rpm), .* of ([\d.]+) and .* of ([\d.]+ {stress_unit})"
    for seed in range(10):
        variant = shaft.variant(seed, units)
        seen = dict(
            zip(("P", "N", "peak", "tau"), re.search(pattern, variant.statement).groups(), strict=True)
        )
        assert shaft.solve(seen) == pytest.approx(dict(variant.answers), rel=1e-12)


def test_a_stored_variant_keeps_its_numbers_when_the_problem_changes(shaft, edited):
    variant = shaft.variant(5)
    state = json.loads(json.dumps(variant.state))
    assert edited("20 to 400 kW by 5", "1 to 2 MW by 0.1").restore(state).statement == variant.statement
    corrected = edited("with: {T: T_max}", "with: {T: 8*T_max}").restore(state)
    assert corrected.answers["D"] == pytest.approx(2 * variant.answers["D"])


def test_a_version_that_needs_another_given_cannot_take_over(shaft, source):
    wider = compile_here(
        source.replace("peak}", "factor}")
        .replace("peak:", "factor:")
        .replace("peak-torque", "peak-torque, with: {peak: factor}")
    )
    with pytest.raises(ProblemError, match="needs a value for factor"):
        wider.restore(shaft.variant(5).state)


def test_draws_meet_the_requirements(edited):
    fair = edited("25 mm <= D <= 250 mm", "50 mm <= D <= 3 in").draw(2000, seed=0)
    diameters = fair.draws.values["D"]
    assert (len(diameters), diameters.min() >= 0.05, diameters.max() <= 0.0762) == (2000, True, True)
    assert list(fair.rejected) == ["“50 mm <= D <= 3 in” does not hold"]


def test_no_count_is_on_the_edge_of_rounding(lengths):
    values = lengths("{find: n, law: round-up, with: {x: b/a}}", ask="{n: N}").draw(2000, seed=0).draws.values
    exact = values["b"] / values["a"]
    assert np.all(np.ceil(exact * 0.991) == np.ceil(exact * 1.009))


def test_rounding_each_step_to_three_figures_passes(lengths):
    problem = lengths(
        "{find: c, kind: length, equation: c = sqrt(b^2 + a^2)}",
        "{find: x, kind: length, equation: x = c - b}",
    )
    for seed in range(40):
        variant = problem.variant(seed)
        a, b = variant.givens.values()
        typed = f"{float(f'{math.hypot(a, b):.3g}') - b:.3g} m"
        assert variant.mark({"x": typed})["x"].verdict == "correct"


def test_no_known_mistake_earns_full_marks(lengths):
    problem = lengths("{find: x, law: larger-governs, with: {x_i: [3*a, b]}}")
    values = problem.draw(3000, seed=0).draws.values
    gap = abs(3 * values["a"] - values["b"]) / values["x"]
    assert np.all((gap > 0.01) | (gap < 1e-9))


def test_a_problem_with_no_fair_variant_says_why(edited):
    with pytest.raises(ProblemError, match="“D > 5 m” does not hold"):
        edited("25 mm <= D <= 250 mm", "P < 50 kW, D > 5 m").variant(0)


def test_a_material_brings_its_own_modulus_and_two_slots_differ():
    problem = compile_here(
        "id: two\ntitle: Two\nstatement: A {rod} rod with {G} in a {tube} tube.\n"
        "materials: {rod: [steel, aluminium], tube: [steel, aluminium]}\n"
        "givens: {G: {kind: stress, from: rod.G}}\n"
        "steps: [{find: x, kind: stress, equation: x = 2*G}]\nask: {x: Twice}"
    )
    seen = set()
    for seed in range(20):
        variant = problem.variant(seed)
        seen.add((re.sub(r"\d+ GPa", "G", variant.statement), variant.givens["G"] > 70e9))
    assert seen == {
        ("A steel rod with G in an aluminium alloy tube.", True),
        ("An aluminium alloy rod with G in a steel tube.", False),
    }


@pytest.mark.parametrize("arguments", [(-1, "si"), (1, "metric")])
def test_a_bad_seed_or_unit_system_is_refused(shaft, arguments):
    with pytest.raises(ProblemError):
        shaft.variant(*arguments)


def test_variants_restored_together_are_marked_as_they_are_alone(shaft):
    alone = [shaft.variant(seed, units) for seed in range(20) for units in ("si", "us")]
    together = shaft.restore_many([variant.state for variant in alone])
    for one, other in zip(alone, together, strict=True):
        typed = {"T_max": f"{one.answers['T_max'] * 60} N m", "D": f"{one.answers['D'] / 2} m"}
        assert (other.statement, other.mark(typed)) == (one.statement, one.mark(typed))
        assert other.answers == pytest.approx(dict(one.answers), rel=1e-14)
