"""Belts, bearings and load cycles are drawn as their words describe them."""

import math

import pytest
from pydantic import ValidationError

from problems.figures.canvas import RED
from tests.problems.figures.inspection import alternative, draw, elements, faults, polylines, spec, text_box

SHAFT = "type: shaft-on-bearings, segments: [{}, {}]"


@pytest.mark.parametrize(("turns", "sense"), [("anticlockwise", 1), ("clockwise", -1)])
@pytest.mark.parametrize(("pull", "way"), [("right", 1), ("up", 1j), ("left", -1), ("down", -1j)])
def test_the_tight_side_turns_the_pulley_as_stated(pull, way, turns, sense):
    svg = draw(
        f"{{{SHAFT}, bearings: [A, C], pulleys: {{B: {{tight: P, slack: Q, pull: {pull}, turns: {turns}}}}}}}"
    )
    wheel = elements(svg, "circle")[0]
    [label] = [text_box(text).centre for text in elements(svg, "text") if "".join(text.itertext()) == "P"]
    tips = [polylines(path)[0][0] for path in elements(svg, "path") if path.get("fill") == RED]
    x, y = min(tips, key=lambda tip: math.dist(tip, label))
    along_belt = complex(x - float(wheel.get("cx")), float(wheel.get("cy")) - y) / way
    # A pull on the right of its own line through the centre turns the wheel anticlockwise.
    assert along_belt.real > 0
    assert along_belt.imag * sense < 0
    assert f"pulls {pull} and tends to turn it {turns}" in alternative(svg)
    assert faults(svg) == []


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ("bearings: [A, D]", "no station D"),
        ("bearings: [A, C], loads: {E: W}", "no station E"),
        ("bearings: [A, A]", "Station A has room for only one"),
        ("bearings: [A, C], rotors: [B], pulleys: {B: {}}", "Station B has room for only one"),
    ],
)
def test_a_shaft_that_cannot_be_built_is_refused(fields, message):
    with pytest.raises(ValidationError, match=message):
        spec(f"{{{SHAFT}, {fields}}}")


@pytest.mark.parametrize("least", [-300, -50, 0, 200])
def test_a_cycle_is_drawn_to_scale_about_its_time_axis(least):
    svg = draw("{type: load-cycle, cycles: [{least: a, greatest: b}]}", a=least, b=400)
    [wave] = [polylines(path)[0] for path in elements(svg, "path") if path.get("stroke") == RED]
    [time] = [text for text in elements(svg, "text") if "".join(text.itertext()) == "time"]
    heights = [text_box(time).centre[1] - y for _, y in wave]
    assert min(heights) / max(heights) == pytest.approx(least / 400, abs=0.03)


@pytest.mark.parametrize(("a", "b", "drawn"), [(400, 500, 0.8), (500, 400, 1.25), (50, 500, 0.65)])
def test_the_larger_pulley_is_drawn_larger(a, b, drawn):
    shaft = "type: shaft-on-bearings, segments: [{}, {}, {}], bearings: [A, D]"
    svg = draw(f"{{{shaft}, pulleys: {{B: {{diameter: a}}, C: {{diameter: b}}}}}}", a=a, b=b)
    first, _, second, _ = (float(circle.get("r")) for circle in elements(svg, "circle"))
    assert first / second == pytest.approx(drawn, abs=0.01)
    assert faults(svg) == []
