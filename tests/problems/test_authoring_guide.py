"""The guide's own text is what is compiled here, so it cannot go stale."""

import math
import re

import pytest

import problems
from problems.audit import audit
from tests.services import ROOT

BLOCKS = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/authoring.md").read_text("utf-8"), re.S)


@pytest.fixture(scope="module")
def bar():
    return problems.loads("".join(BLOCKS[1:6]))


def test_the_opening_sample_passes_its_audit_and_knows_six_mistakes():
    report = audit(problems.loads(BLOCKS[0]))
    assert report.findings == ()
    assert len(report.systems[0].mistakes) == 6


def test_the_stepped_bar_passes_its_audit(bar):
    assert audit(bar).findings == ()


@pytest.mark.parametrize("units", problems.UNIT_SYSTEMS)
def test_the_stepped_bar_is_solved_drawn_diagnosed_and_followed_through(bar, units):
    variant = bar.variant(7, units)
    force, d_1, d_2, l_1, l_2, modulus = variant.givens.values()
    area_1, area_2 = math.pi * d_1**2 / 4, math.pi * d_2**2 / 4
    key = {"sigma": force / area_2, "delta": force / modulus * (l_1 / area_1 + l_2 / area_2)}
    assert variant.answers == pytest.approx(key)
    assert variant.figure_svg.startswith("<svg")
    assert "Both lengths carry the whole force." in variant.solution

    one_area = force * (l_1 + l_2) / (area_2 * modulus)
    assert variant.mark({"delta": f"{one_area} m"})["delta"].mistake == "one-area"
    stress = 1.37 * key["sigma"]
    carried = (force * l_1 / area_1 + stress * l_2) / modulus
    assert variant.mark({"sigma": f"{stress} Pa", "delta": f"{carried} m"})["delta"].follow_through
