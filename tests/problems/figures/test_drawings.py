import re

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from problems.figures import Shown, names_used, render, stress_distribution, torque_diagram
from problems.figures.canvas import CENTRE, RED, STEEL
from tests.problems.figures.inspection import SPECS, alternative, draw, elements, faults, labels, polylines
from tests.services import ROOT

GUIDE = (ROOT / "docs" / "figures.md").read_text(encoding="utf-8")
SAMPLES = [yaml.safe_load(block)["figure"] for block in re.findall(r"```yaml\n(.*?)```", GUIDE, re.DOTALL)]
PAIR = {"type": "spring-pair", "springs": [{"wire": "d", "diameter": "D"}, {"coils": "n"}], "load": "W"}
SAMPLES += [
    PAIR | {"arrangement": arrangement}
    for arrangement in ("series", "parallel", "series-and-parallel", "concentric", "between-walls")
]
SAMPLES += [{"type": bare} for bare in ("shaft", "spring", "leaf-spring", "spiral-spring")]
SAMPLES += [
    {"type": "rivets", "columns": [{}]},
    {"type": "rivets", "columns": [{"rivets": 6}, {"rivets": 2, "pitch": "p"}]},
    {"type": "spring", "helix_angle": "alpha", "coils": "n", "wire": "d", "moment": "M", "gap": "g"},
    {"type": "leaf-spring", "shape": "quarter-elliptic", "plates": "n", "length": "L", "load": "W"},
    {"type": "shaft", "bending": "M", "section": True, "twist": "theta", "torque": "T", "fixed": "right"},
    {"type": "shaft", "diameter": "1/D", "bore": "sqrt(d)", "length": "L^L"},
]

ANY_GIVEN = st.builds(
    Shown,
    st.one_of(st.floats(), st.floats(0.001, 50), st.integers(-2, 60).map(float)),
    st.sampled_from(["2", "0.45", "−1,250 lbf·ft", "12.5 mm", "11.5 × 10⁶ psi", "W" * 30]),
)


@pytest.mark.slow
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["type"])
@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_any_values_give_a_clean_figure(sample, data):
    spec = SPECS.validate_python(sample)
    givens = data.draw(st.fixed_dictionaries({}, optional=dict.fromkeys(sorted(names_used(spec)), ANY_GIVEN)))
    assert faults(render(spec, givens)) == []


def test_the_guide_shows_every_drawing():
    types = set(SPECS.json_schema()["discriminator"]["mapping"])
    assert all(f"`{name}`" in GUIDE for name in types)
    assert {sample["type"] for sample in SAMPLES} == types - {"image"}


def test_the_inspection_notices_overlaps_and_clipping():
    svg = draw("{type: shaft, diameter: D, length: L}", D=1, L=2)
    text = re.search("<text.*?</text>", svg)[0]
    assert "overlaps" in faults(svg.replace(text, text * 2))[0]
    assert "clipped" in faults(re.sub(r'viewBox=".*?"', 'viewBox="0 0 50 50"', svg))[0]
    assert "drawn over" in faults(svg.replace(text, re.sub(r' y=".*?"', ' y="0"', text)))[0]


def test_a_given_shows_its_value_and_an_unknown_only_its_symbol():
    svg = draw(
        "{type: shaft, diameter: D_1, length: L, notes: [tau_max]}", L=(2, "2 m"), tau_max=(6e7, "60 MPa")
    )
    assert labels(svg) == ["D1", "L = 2 m", "τmax = 60 MPa"]
    assert "diameter D_1, length L = 2 m" in alternative(svg)


@pytest.mark.parametrize(
    ("field", "label"),
    [
        ("d = ratio*D", "d = 0.5D"),
        ("ratio*D", "0.5D"),
        ("one*D", "D"),
        ("d = unknown", "d"),
        ("d = L/2", "d"),
    ],
)
def test_labels_of_expressions(field, label):
    svg = draw(f"{{type: sections, sections: [{{bore: {field}}}]}}", ratio=(0.5, "0.5"), one=(1, "1"), L=2)
    assert labels(svg)[0].replace("\u200a", "") == label


def bore_ratio(svg):
    outer, inner = (float(circle.get("r")) for circle in elements(svg, "circle"))
    return inner / outer


def test_known_proportions_are_drawn_to_scale():
    tube = draw("{type: sections, sections: [{diameter: D, bore: d}]}", D=0.1, d=0.08)
    by_ratio = draw("{type: sections, sections: [{diameter: D, bore: ratio*D}]}", ratio=0.4)
    assert (bore_ratio(tube), bore_ratio(by_ratio)) == pytest.approx((0.8, 0.4), abs=0.01)
    assert "Schematic, not to scale" not in labels(tube) + labels(by_ratio)


def test_an_unknown_has_one_size_whatever_the_givens_and_says_so():
    small, large = (draw("{type: sections, sections: [{diameter: D, bore: d}]}", d=d) for d in (0.01, 5))
    assert bore_ratio(small) == bore_ratio(large)
    assert "Schematic, not to scale" in labels(small)


def test_segments_share_the_shafts_diameter_and_keep_their_own_bores():
    svg = draw("{type: shaft, diameter: D, segments: [{bore: d_1}, {bore: d_2}]}", D=5, d_1=2, d_2=3)
    assert {"D = 5 u", "d1 = 2 u", "d2 = 3 u"} <= set(labels(svg))


def arrow_tips(svg):
    return [polylines(path)[0] for path in elements(svg, "path") if path.get("fill") == RED]


@pytest.mark.parametrize(
    ("field", "torque", "turn", "label"),
    [
        ("T", (9, "9 N·m"), "anticlockwise", "T = 9 N·m"),
        ("T", (-9, "−9 N·m"), "clockwise", "|T| = 9 N·m"),
        ("-T", (9, "9 N·m"), "clockwise", "T = 9 N·m"),
    ],
)
def test_a_torque_points_by_its_sign_and_is_labelled_by_its_size(field, torque, turn, label):
    svg = draw(f"{{type: shaft, fixed: left, torques: {{B: {field}}}}}", T=torque)
    [(tip, *_)] = arrow_tips(svg)
    # Anticlockwise from the right, the near side of the shaft moves down the page.
    assert (tip[1] > 0) == (turn == "anticlockwise")
    assert f"at B, {turn} seen from the right" in alternative(svg)
    assert label in labels(svg)


@pytest.mark.parametrize("station", "ABC")
@pytest.mark.parametrize("force", [5, -5])
def test_a_positive_force_points_right(station, force):
    [(tip, barb, _)] = arrow_tips(
        draw(f"{{type: shaft, segments: [{{}}, {{}}], forces: {{{station}: P}}}}", P=force)
    )
    assert (tip[0] > barb[0]) == (force > 0)


def test_every_bolt_is_drawn():
    block = "{type: coupling, circles: [{bolts: n_1, diameter: D_1}, {bolts: n_2, diameter: D_2}]}"
    few, many = (len(elements(draw(block, n_1=n, n_2=4, D_1=4, D_2=3), "circle")) for n in (6, 14))
    assert many - few == 8


@pytest.mark.parametrize("wire", [0.05, 0.1, 0.13, 0.16, 0.2])
@pytest.mark.parametrize("load", ["load: W", "weight: W, drop: h", "helix_angle: alpha"])
def test_a_spring_shows_all_its_coils_or_a_break(wire, load):
    for coils in (3, 4, 8, 12, 40):
        svg = draw(f"{{type: spring, wire: d, diameter: D, coils: n, {load}}}", d=wire, D=1, n=coils)
        paths = elements(svg, "path")
        front_strands = sum(path.get("stroke") == STEEL for path in paths)
        centre_lines = sum(path.get("stroke-dasharray") == CENTRE.dashes for path in paths)
        # Besides the axis, a break has a centre line on each side.
        assert centre_lines == 3 or front_strands == coils + 1


def test_an_unknown_load_position_ignores_the_springs_stiffness():
    block = "{type: bar-on-springs, springs: [{at: 0, wire: d}, {at: L}], load: W, load_at: x}"
    assert arrow_tips(draw(block, L=2, d=0.002)) == arrow_tips(draw(block, L=3, d=0.02))


def test_text_stays_text():
    hostile = '</text><script>"&\x00'
    svg = draw("{type: shaft, diameter: D}", D=(1, hostile))
    assert faults(svg) == []
    assert labels(svg) == ['D = </text><script>"& ']
    assert '</text><script>"&' in alternative(svg)


def test_torque_diagram_is_to_scale_on_both_sides_of_its_axis():
    svg = torque_diagram([(2, Shown(600, "600 N·m")), (1, Shown(-300, "−300 N·m"))], "ABC")
    bars = [polylines(path)[0] for path in elements(svg, "path") if path.get("fill") == "#dbe7f6"]
    (first_top, first_right), (second_bottom, second_right) = (bars[0][0][1], bars[0][1][0]), bars[1][2][::-1]
    assert (first_top / second_bottom, first_right / second_right) == pytest.approx((-2, 2 / 3), abs=0.01)
    assert "600 N·m from A to B; −300 N·m from B to C" in alternative(svg)
    assert faults(svg) == []


@pytest.mark.parametrize("torques", [[0], [-5, -5], [1e6, 0, -1e-3, 2, 2]])
def test_torque_diagram_with_awkward_torques(torques):
    segments = [(10.0**-index, Shown(torque, f"{torque} lbf·ft")) for index, torque in enumerate(torques)]
    assert faults(torque_diagram(segments, "ABCDEF"[: len(torques) + 1])) == []


@pytest.mark.parametrize(
    "layers",
    [[(0, 1, 50)], [(0.95, 1, 50)], [(0, 1, 0)], [(0, 0.6, 80), (0.6, 1, 50)], [(0, 0.97, 80), (0.97, 1, 9)]],
)
def test_stress_distribution_labels_each_layer(layers):
    svg = stress_distribution([(inner, outer, Shown(tau, f"{tau} MPa")) for inner, outer, tau in layers])
    assert sorted(labels(svg)) == sorted(f"τ = {tau} MPa" for *_, tau in layers)
    assert faults(svg) == []


def test_diagrams_refuse_what_cannot_be_drawn():
    with pytest.raises(ValueError, match="one more station"):
        torque_diagram([(1, Shown(1, "1"))], "ABC")
    with pytest.raises(ValueError, match="less than the outer"):
        stress_distribution([(2, 1, Shown(1, "1"))])
