import pytest

from problems import ProblemError

STRUT = {"D": "60 mm", "t": "4 mm", "L": "3 m", "E": "200 GPa"}
PINNED = "    pinned: {text: pinned at both ends, K: 1}\n"


@pytest.fixture(scope="module")
def variants(sample):
    return [sample("strut").variant(seed, units) for seed in range(6) for units in ("si", "us")]


def test_wording_value_and_figure_go_together(variants):
    seen = {
        (v.givens["K"], v.statement.partition(", ")[2].partition(".")[0], bool(v.figure_svg))
        for v in variants
    }
    assert seen == {
        (1, "pinned at both ends", False),
        (2, "fixed at one end and free at the other", True),
        (0.5, "fixed at both ends", True),
    }


def test_solve_takes_a_variants_givens_and_finds_its_wording(sample, variants):
    for variant in variants:
        assert list(variant.givens) == ["D", "t", "K", "L", "E"]
        again = sample("strut").with_givens(variant.givens, variant.units)
        assert (again.answers, again.state["materials"]) == (variant.answers, variant.state["materials"])


def test_values_that_match_no_case_are_stated(sample):
    variant = sample("strut").with_givens(STRUT | {"K": 0.8})
    assert "A medium pipe" in variant.statement
    assert "non-standard (K = 0.8)" in variant.statement
    assert sample("strut").restore(variant.state).givens["K"] == 0.8


def test_a_case_may_be_named(sample):
    assert sample("strut").solve(STRUT | {"ends": "fixed"}) == sample("strut").solve(STRUT | {"K": 0.5})
    with pytest.raises(ProblemError, match="Did you mean fixed"):
        sample("strut").solve(STRUT | {"ends": "fixd"})


def test_a_variant_survives_reordering_and_renaming(sample, variants):
    rows = ("[light, 48, 3], [medium, 60, 4]", "[medium, 60, 4], [light, 48, 3]")
    later = sample("strut", PINNED, "", "givens:\n", f"{PINNED}givens:\n", *rows, "flagpole", "mast")
    for old, new in zip(variants, later.restore_many([v.state for v in variants]), strict=True):
        assert (new.statement, new.answers, new.figure_svg) == (old.statement, old.answers, old.figure_svg)


def test_a_correction_reaches_only_what_the_student_was_not_shown(sample):
    state = sample("strut").with_givens(STRUT | {"K": 2}).state
    givens = sample("strut", "K: 2", "K: 2.1", "medium, 60", "medium, 61").restore(state).givens
    assert (givens["K"], givens["D"]) == (2.1, 0.06)


def test_a_given_that_one_case_leaves_out_may_not_matter_there(sample, fault_of):
    fault = fault_of(sample, "strut", " of length {L=}", "", "text: fixed", "text: of length {L} and fixed")
    assert "In the case “pinned” the key depends on L" in fault.message


def test_cells_and_ranges_of_a_drawn_row(sample):
    problem = sample("strut", "a wall {t=}", "a wall {pipe.t=}", "[light, 48,", "[alloy, 46 to 50 by 2,")
    variant = problem.with_givens({"pipe": "alloy", "D": "46 mm", "K": 1, "L": "3 m", "E": "200 GPa"})
    assert variant.statement.startswith("An alloy pipe has an outer diameter D = 46 mm and a wall t = 3 mm.")
    assert set((problem.draw(200, 0).draws.values["D"] * 1000).round()) == {46, 48, 50, 60, 76}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (("light, 48,", "light, 1 to 2000 by 1,"), "ranges of D may have at most 2000 values in all"),
        (("K: 2\n", "K: 1 to 2000 by 1\n"), "ranges of K may have at most 2000 values in all"),
        (("With ", "{pipes} " * 400), "more than 30000 characters"),
        (("With ", "{ends} " * 1000), "more than 30000 characters"),
        (
            ("With ", "{pipes}", "    columns:", "    title: For {P}\n    columns:"),
            "{P}, which is not a given",
        ),
    ],
)
def test_rows_are_kept_to_what_can_be_drawn_and_shown(sample, fault_of, changes, message):
    assert message in fault_of(sample, "strut", *changes).message


@pytest.mark.parametrize(
    "values", ["29,000, 30,000 ksi", "29,500, 30,050 ksi", "28,000 to 30,000 ksi by 500"]
)
def test_a_comma_between_thousands_does_not_part_a_list(sample, fault_of, values):
    assert "is read as two values" in fault_of(sample, "strut", "29000, 30000 ksi", values).message
