import json
import math

import numpy as np
import pytest

import problems
from problems import ProblemError
from problems.audit import audit

BEAM = {"P": "40 kN", "L": "4 m", "sigma": "160 MPa"}
ROD = {"P": "40 kN", "sigma": "150 MPa"}
RODS = {
    "si": np.array([10, 12, 16, 20, 25, 32, 40]) / 1000,
    "us": np.array([3, 4, 5, 6, 8, 10, 12]) * 0.0254 / 8,
}


@pytest.mark.parametrize("name", ["beam", "rod", "fillet", "strut"])
def test_a_sample_passes_its_audit_and_survives_storage(sample, name):
    problem = sample(name)
    assert audit(problem, variants=400).findings == ()
    stored = problems.from_json(json.loads(json.dumps(problem.to_json(), sort_keys=True)))
    for units in problems.UNIT_SYSTEMS:
        variant = problem.variant(1, units)
        again = stored.restore(json.loads(json.dumps(variant.state)))
        assert (again.answers, again.statement_html) == (variant.answers, variant.statement_html)
        assert (again.solution_html, again.hints_html) == (variant.solution_html, variant.hints_html)


@pytest.mark.parametrize("units", problems.UNIT_SYSTEMS)
def test_the_next_size_is_picked_and_never_on_an_edge(sample, units):
    values = sample("rod").draw(500, 0, units).draws.values
    for nudge in (0.991, 1, 1.009):
        assert values["d"] == pytest.approx(
            RODS[units][np.searchsorted(RODS[units], nudge * values["d_min"])]
        )


def test_the_lightest_row_is_picked_named_and_used(sample):
    variant = sample("beam").with_givens(BEAM)
    assert variant.answers == {
        "S_min": pytest.approx(250e-6),
        "beam": "D",
        "sigma_max": pytest.approx(40e3 / 325e-6),
    }
    assert "H 160 will not do" in variant.solution
    assert "Take B 240" in variant.solution
    assert "beam.row" not in variant.solution + "".join(variant.hints_html)


def test_the_options_are_the_rows_of_the_students_own_table(sample):
    variant = sample("beam").variant(0, "us")
    assert [option.html for option in variant.parts[1].options] == ["B 6", "B 8", "B 10", "B 12"]
    assert "B 160" not in variant.statement_html
    assert '<td class="numeric">34</td>' in variant.statement_html


def test_a_wrong_requirement_follows_through_the_pick(sample):
    marks = (
        sample("beam").with_givens(BEAM).mark({"S_min": "200 cm^3", "beam": "C", "sigma_max": "181.8 MPa"})
    )
    assert [mark.follow_through for mark in marks.values()] == [False, True, True]


def test_other_columns_follow_the_size_that_a_student_took(sample):
    problem = sample("beam", "find: S}", "find: [S, m]}", "beam: Lightest", "m: Lightest")
    marks = problem.with_givens(BEAM).mark({"m": "42 kg/m", "sigma_max": "71.4 MPa"})
    assert marks["sigma_max"].follow_through


def test_a_mistake_is_recognised_in_the_size_that_it_leads_to(sample):
    assert sample("rod").with_givens(ROD).mark({"d": "40 mm"})["d"].mistake == "diameter-for-radius"


@pytest.mark.parametrize(("typed", "is_right"), [("20 mm", True), ("0.787 in", True), ("20.2 mm", False)])
def test_a_close_neighbour_is_refused_whatever_the_tolerance(sample, typed, is_right):
    variant = sample("rod", "20, 25", "20, 20.2, 25").with_givens(ROD)
    assert (variant.mark({"d": typed}, tolerance=0.3)["d"].verdict == "correct") == is_right


def test_interpolation_is_linear_whatever_the_order_of_the_rows(sample):
    problem = sample("fillet", "[0.05, 2.4], [0.1, 1.9]", "[0.1, 1.9], [0.05, 2.4]")
    found = [problem.solve({"d": "100 mm", "r": f"{r} mm", "P": "1 kN"})["K"] for r in (5, 6, 25, 30)]
    assert found == pytest.approx([2.4, 2.3, 1.475, 1.4])


def test_a_row_is_looked_up_by_its_key(sample):
    problem = sample("fillet", "interpolate", "look_up")
    assert "In the row for 0.2:\n   K = 1.55" in problem.with_givens({"d": 0.03, "r": 0.006, "P": 1}).solution
    assert set(problem.draw(50, 0).draws.values["K"]) <= {2.4, 1.9, 1.55, 1.4}


def test_solve_says_when_the_table_has_no_answer(sample):
    with pytest.raises(
        ProblemError, match=r"r/d is outside the table factors, which runs from 0\.05 to 0\.3"
    ):
        sample("fillet").solve({"d": "10 mm", "r": "4 mm", "P": "1 kN"})
    with pytest.raises(ProblemError, match="no row of rods has d >= d_min"):
        sample("rod").solve(ROD | {"P": "900 kN"})


def test_solve_reads_the_table_of_its_givens_system(sample):
    assert sample("rod").solve({"P": "10 kip", "sigma": "20 ksi"})["d"] == pytest.approx(0.0254)
    assert sample("rod").solve(ROD) == pytest.approx({"d_min": math.sqrt(160e3 / math.pi / 150e6), "d": 0.02})


@pytest.mark.parametrize(
    ("name", "old", "new", "at", "words"),
    [
        ("beam", "  {sections}\n", "", "least: m", "never shown"),
        ("beam", "[B 200, 22, 195]", "[B 200, 22, 1,950]", "1,950", "Leave commas out"),
        ("beam", "[H 160, 30", "[B 160, 30", "B 160, 30", "already a row"),
        ("beam", "least: m", "least: mass", "least: mass", "mass is not a column"),
        ("beam", "table: sections", "table: section", "table: section", "Did you mean sections?"),
        ("beam", "S >= S_min", "S >= M", "S >= M", "dimensions"),
        ("beam", "least: m, ", "", "where:", "Say how the table is read"),
        ("beam", ", si: kg/m, us: lb/ft", "", "B 160", "Give the column m a unit"),
        ("beam", "name: text", "name: string", "name: string", "for words"),
        (
            "rod",
            "d: Diameter of the rod to buy",
            "d: {label: Rod, tolerance: 2 mm}",
            "label: Rod",
            "neighbouring",
        ),
        ("rod", "sizes:\n", "tables:\n", "rods: {", "goes under “sizes”"),
        ("fillet", "{q: r/d}", "r/d", "interpolate", "which column"),
        ("fillet", "round_to", "round", "round:", "round_to"),
        ("rod", "10 to 120 kN by 1", "10-120 kN", "10-120", "Write “to”"),
        ("rod", "10 to 120 kN by 1", "10 to 120 kN", "10 to 120", "Add the step"),
        ("rod", "10 to 120 kN by 1", "10 to 120 by 1", "10 to 120", "has no unit"),
        ("rod", "10 to 120 kN by 1", "10 to 120 mm by 1", "10 to 120", "Correct the unit"),
        ("fillet", "[0.3, 1.4]", "[∞, 1]", "∞", "Only finite"),
        ("fillet", "{q: r/d}", "{q: share}", "{q: share}", "share is hidden"),
        ("fillet", ", hidden: true", "", "share:", "hidden: true"),
        ("fillet", "share*d", "share*P", "share*P", "dimensions"),
        ("fillet", "share*d", "share*r", "share*r", "not worked out yet"),
        ("strut", ", {ends}.", ".", "K: {kind", "nor which ends"),
        ("strut", " and a wall {t=}", "", "t: {from", "never shown"),
        ("strut", "both ends, K: 1", "both ends", "pinned:", "has no K"),
        ("strut", "pinned at both ends", "pinned, at both ends", "pinned:", "quotes"),
        ("strut", "(K*L)", "(ends.K*L)", "ends.K*L", "from: ends.K"),
        ("strut", "from: pipe.D", "from: pipes.D", "pipes.D", "Did you mean pipe.D?"),
        ("strut", "{ends}.", "{ends.txt}.", "statement:", "Did you mean ends"),
    ],
)
def test_a_newcomers_slip_has_its_line_and_a_way_out(sample, sources, fault_of, name, old, new, at, words):
    fault = fault_of(sample, name, old, new)
    assert words in str(fault)
    assert at in sources[name].replace(old, new).splitlines()[fault.line - 1]
