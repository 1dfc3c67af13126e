"""Branches, spans and integrals in whole problems, against values worked out another way."""

import math
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from problems.audit import audit
from problems.files.compiling import compile_here, from_json
from problems.numeric.branching import branch_checks
from problems.numeric.evaluation import work

ROOT = Path(__file__).parents[3]
GAP = {"E": "200 GPa", "alpha": "12e-6 /°C", "L": "2 m", "A": "500 mm^2", "gap": "1 mm"}


def source_of(name):
    return (ROOT / f"tests/data/equations/{name}.yaml").read_text(encoding="utf-8")


@cache
def problem(name):
    """By way of its stored form."""
    return from_json(compile_here(source_of(name)).to_json())


def beam(L, w, a, P, x_P, **_):
    left = (w * a * (L - a / 2) + P * (L - x_P)) / L
    if left < w * a:
        return {"R_A": left, "M_max": left**2 / (2 * w), "x_max": left / w}
    return {"R_A": left, "M_max": (w * a + P - left) * (L - x_P)}


def deflection(P, L, a, E, I, **_):  # noqa: E741
    b, near = L - a, min(a, L - a)
    reach = math.sqrt((L**2 - near**2) / 3)
    return {
        "theta_A": P * a * b * (L + b) / (6 * E * I * L),
        "delta_P": P * a**2 * b**2 / (3 * E * I * L),
        "delta_max": P * near * reach**3 / (3 * E * I * L),
        "x_max": reach if a > b else L - reach,
    }


def taper(T, d, D, L, G, **_):
    return {"theta": 32 * T * L * (D**2 + D * d + d**2) / (3 * math.pi * G * D**3 * d**3)}


def principal(sigma_x, sigma_y, tau_xy, **_):
    (low, high), axes = np.linalg.eigh([[sigma_x, tau_xy], [tau_xy, sigma_y]])
    return {"sigma_1": high, "sigma_2": low, "theta_p": math.atan(axes[1, 1] / axes[0, 1])}


def gap(E, alpha, L, A, gap, T, **_):
    stress = E * max(alpha * (T - 293.15) - gap / L, 0)
    return {"sigma": stress, "R": stress * A}


def strut(d, L, E, S, **_):
    euler = math.pi**2 * E * (d / 4 / L) ** 2
    return {"P": (euler if euler < S / 2 else S * (1 - S / (4 * euler))) * math.pi * d**2 / 4}


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(
    ("name", "by_hand"),
    [
        ("beam-part-span-load", beam),
        ("off-centre-load-deflection", deflection),
        ("tapered-shaft-twist", taper),
        ("principal-stresses", principal),
        ("closing-gap", gap),
        ("euler-or-johnson", strut),
    ],
)
def test_keys_agree_with_closed_forms(name, by_hand, units):
    values = problem(name).draw(100, 0, units).draws.values
    for row in range(100):
        own = {key: float(column[row]) for key, column in values.items()}
        for key, expected in by_hand(**own).items():
            assert own[key] == pytest.approx(expected, rel=1e-9, abs=1e-7 * (key in ("sigma_1", "sigma_2")))


def test_the_solution_says_where_the_greatest_value_is():
    givens = {"L": "8 m", "w": "20 kN/m", "a": "4 m", "P": "8 kN", "x_P": "6 m"}
    solution = problem("beam-part-span-load").with_givens(givens).solution
    assert "It is greatest at x = 3.1 m\n   M_max = 96100 N·m = 96.1 kN·m" in solution


def test_open_and_closed_gaps_are_both_drawn():
    assert 0.2 < np.mean(problem("closing-gap").draw(300, 0).draws.values["sigma"] == 0) < 0.8


def test_the_solution_shows_the_test_and_only_the_branch_taken():
    closed, still_open = (problem("closing-gap").with_givens({**GAP, "T": t}) for t in ("100 °C", "45 °C"))
    assert "delta = 1.92 mm > gap = 1 mm\n   The gap closes" in closed.solution
    assert "stays open" not in closed.solution
    assert "delta = 0.6 mm < gap = 1 mm\n   The gap stays open.\n   R = 0\n" in still_open.solution
    assert "closes" not in still_open.solution
    assert closed.hints_html == still_open.hints_html
    assert all(words in closed.hints_html[1] for words in ("If", "closes", "Otherwise", "stays open"))


@pytest.mark.parametrize(
    ("heat", "typed", "mistake"),
    [("100 °C", "0 kN", "wrong-branch"), ("45 °C", "20 kN", "wrong-branch"), ("100 °C", "96 kN", "no-gap")],
)
def test_mistakes_in_and_between_branches_are_named(heat, typed, mistake):
    marks = problem("closing-gap").with_givens({**GAP, "T": heat}).mark({"R": typed})
    assert mistake in marks["R"].mistakes


def test_a_students_own_numbers_choose_their_branch():
    hot, cool = (problem("closing-gap").with_givens({**GAP, "T": t}) for t in ("100 °C", "45 °C"))
    assert hot.mark({"delta": "0.8 mm", "R": "0 N"})["R"].follow_through
    assert cool.mark({"delta": "1.4 mm", "R": "20 kN"})["R"].follow_through
    assert not hot.mark({"delta": "0.8 mm", "R": "10 kN"})["R"].follow_through


def test_a_close_test_is_unfair_only_where_the_branches_disagree():
    def is_fair(name, **givens):
        plan = problem(name).plan
        return all(passed for _, passed in branch_checks(plan, work(plan.formulas, givens)))

    bar = {"E": 2e11, "alpha": 1e-5, "L": 1.0, "A": 1e-4, "T": 393.15}
    assert [is_fair("closing-gap", **bar, gap=g) for g in (0.9e-3, 0.99e-3, 1.01e-3)] == [True, False, False]
    assert is_fair("euler-or-johnson", d=0.04, L=0.4 * math.pi * 1.001, E=2e11, S=2.5e8)


def test_branches_may_solve_in_other_orders_and_by_trial(lengths):
    pair = lengths(
        "{find: [x, y], branches: [{when: a > 50 mm and b > 2a or a < 20 mm, using: [{equation: x = 2a},"
        " {equation: y = x + b}]}, {when: otherwise, using: [{equation: y = 3a}, {equation: x = y + b}]}]}",
        "{find: z, kind: length, branches: [{when: 20 mm <= a <= 50 mm, equation: z^3 + a^2 z = 2a^3,"
        " between: [0, b]}, {when: otherwise, equation: z = b}]}",
        ask="{x: X, y: Y, z: Z}",
    )
    for a, expected in {60: (120, 220, 100), 15: (30, 130, 100), 30: (190, 90, 30)}.items():
        b = 100 + 50 * (a == 60)
        found = pair.solve({"a": f"{a} mm", "b": f"{b} mm"})
        wanted = np.array(expected) + np.array([0, 50, 50]) * (a == 60)
        assert [found[name] * 1000 for name in "xyz"] == pytest.approx(wanted)


def test_an_unknown_comes_out_of_an_integral(lengths):
    found = lengths("{find: x, kind: length, equation: 'b^2 = integral(x*s/a, s, 0, a)'}")
    assert found.solve({"a": 0.05, "b": 0.1})["x"] == pytest.approx(0.4)


def test_a_requirement_may_have_alternatives(lengths):
    either = lengths("{find: x, equation: x = a + b}", more="require: [a < 20 mm or a > 80 mm and b < 3a]")
    a, b = (either.draw(200, 0).draws.values[name] for name in "ab")
    assert np.all((a < 0.02) | ((a > 0.08) & (b < 3 * a)))
    assert a.min() < 0.02 < a.max()


def test_the_guides_whole_problems_pass_the_audit():
    guide = (ROOT / "docs/equations.md").read_text(encoding="utf-8")
    samples = re.findall(r"```yaml\n(id: .*?)```", guide, re.DOTALL)
    assert len(samples) == 2
    for sample in samples:
        assert audit(compile_here(sample), variants=100).findings == ()
