"""A choice among the rows of a table."""

import re

import pytest

import problems
from problems.files.compiling import compile_here
from tests.services import ROOT

SOURCE = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/tables-and-cases.md").read_text("utf-8"), re.S)[1]


@pytest.fixture(scope="module")
def variant():
    """It needs 200 cm³. So the key is C, with 220, and D has 325."""
    return compile_here(SOURCE).with_givens({"P": "30 kN", "L": "4 m", "sigma": "150 MPa"})


@pytest.mark.parametrize(
    ("beam", "stress", "follows"),
    [("D", "92.3 MPa", True), ("E", "92.3 MPa", False), ("C", "92.3 MPa", False)],
)
def test_a_wrongly_chosen_row_follows_through(variant, beam, stress, follows):
    mark = variant.mark({"sigma_max": stress, "beam": beam, "S_min": "200 cm^3"})["sigma_max"]
    assert (mark.verdict, mark.follow_through) == ("incorrect", follows)
    assert ("“Lightest adequate section”" in mark.message) == follows


def test_a_row_that_was_offered_has_to_stay(variant):
    with pytest.raises(problems.ProblemError, match="no longer has the row “B 160”"):
        compile_here(SOURCE.replace("B 160", "B 150")).restore(variant.state)
