"""Members in torsion that are not a plain stepped shaft: geared, tapered, shouldered and buried."""

from typing import Literal

from problems.figures import drafting
from problems.figures.canvas import BRASS, CENTRE, FINE, LOAD, PALE, RED, STEEL, THIN, Canvas, Pen
from problems.figures.fields import Block, Noted, Quantity
from problems.figures.geometry import Box, Point, arc, clamp, polar, share_out
from problems.figures.givens import Givens
from problems.figures.lettering import words

BETWEEN_AXES = 124
RING_CLEARANCE = 14


class GearedShaft(Block):
    diameter: Quantity | None = None
    length: Quantity | None = None
    gear: Quantity | None = None
    """The pitch radius of its gear."""


class GearPair(Noted):
    type: Literal["gear-pair"]
    shafts: tuple[GearedShaft, GearedShaft]
    torque: Quantity | None = None
    fixed: Literal["right", "both"] = "right"


class TwoDiameters(Noted):
    small: Quantity | None = None
    large: Quantity | None = None
    torque: Quantity | None = None


class TaperedShaft(TwoDiameters):
    type: Literal["tapered-shaft"]
    length: Quantity | None = None


class ShoulderedShaft(TwoDiameters):
    type: Literal["shouldered-shaft"]
    fillet: Quantity | None = None


class Post(Noted):
    type: Literal["post"]
    diameter: Quantity | None = None
    free: Quantity | None = None
    buried: Quantity | None = None
    torque: Quantity | None = None


def _ring(canvas: Canvas, centre: Point, shaft_radius: float, sense: int, *, behind: bool) -> None:
    """Half of a torque's arrow round a level shaft. The far half is drawn before the shaft, to be hidden."""
    radius = shaft_radius + RING_CLEARANCE
    points = arc(centre, radius, *((15, 90) if behind else (90, 255)), (12 / radius, sense))
    if behind:
        canvas.line(points, LOAD)
    else:
        drafting.arrow(canvas, points)


def _listed(sizes: str) -> str:
    return f": {sizes}." if sizes else "."


def _bearing(canvas: Canvas, centre: Point, shaft_radius: float) -> None:
    x, y = centre
    for side in (-1, 1):
        box = Box.around([(x - 7, y + side * shaft_radius), (x + 7, y + side * (shaft_radius + 7))])
        canvas.block(box, PALE, FINE)
        canvas.texture([box.corners[::2], box.corners[1::2]], THIN)


def _gear(canvas: Canvas, centre: Point, radius: float) -> None:
    x, y = centre
    drafting.cylinder(canvas, Box(x - 7, y - radius, x + 7, y + radius), BRASS)
    canvas.texture([[(x - 7, tooth), (x + 7, tooth)] for _, tooth in arc(centre, radius, -72, 72)], THIN)


def draw_gear_pair(canvas: Canvas, givens: Givens, spec: GearPair) -> str:
    upper, lower = spec.shafts
    mesh, run = share_out(givens.sizes([upper.length, lower.length]), 390, 180)
    diameters = givens.sizes([upper.diameter, lower.diameter])
    top, bottom = (12 * max(0.5, diameter / max(diameters)) for diameter in diameters)
    gears = givens.sizes([upper.gear, lower.gear])
    first = BETWEEN_AXES * clamp(gears[0] / sum(gears), 0.29, 0.71)
    second, low, end = BETWEEN_AXES - first, BETWEEN_AXES, mesh + run
    held, sense = spec.fixed == "both", givens.sense(spec.torque)
    ring = (mesh + 32 if held else 22, 0)
    if spec.torque:
        _ring(canvas, ring, top, sense, behind=True)
    drafting.cylinder(canvas, Box(0, -top, mesh + 46 * held, top), STEEL)
    drafting.cylinder(canvas, Box(mesh, low - bottom, end, low + bottom), STEEL)
    drafting.wall(canvas, (end, low - 32), (end, low + 32), "right")
    if held:
        drafting.wall(canvas, (0, -32), (0, 32), "left")
    for x in (mesh - 36,) if held else (52, mesh - 36):
        _bearing(canvas, (x, 0), top)
    _bearing(canvas, (mesh + 36, low), bottom)
    _gear(canvas, (mesh, 0), first)
    _gear(canvas, (mesh, low), second)
    if spec.torque:
        _ring(canvas, ring, top, sense, behind=False)
        at = (ring[0] + 20, top + 16) if held else (ring[0] + 20, top + RING_CLEARANCE + 4)
        canvas.label(givens.load(spec.torque), at, "right" if held else "below", RED)
    canvas.label([words("A")], (-drafting.WALL * held - 2, 0), "left")
    canvas.label([words("B")], (mesh - 8, first - 6), "left")
    canvas.label([words("C")], (mesh + 8, first + 8), "right")
    canvas.label([words("D")], (end + drafting.WALL + 2, low), "right")
    canvas.label(givens.label(upper.diameter), (mesh / 2, -top - 8), "above")
    canvas.label(givens.label(lower.diameter), (mesh + run / 2, low + bottom + 8), "below")
    above, below = -max(first + 12, 56), low + max(second + 12, 56)
    start = (0, -32 if held else -top)
    drafting.dimension(canvas, start, (mesh, -first), above, givens.label(upper.length), "above")
    foot = (mesh, low + second)
    drafting.dimension(canvas, foot, (end, low + 32), below, givens.label(lower.length), "below")
    hub, rim, level = (mesh + 7 + 39 * held, 0), (mesh + 7, -first), mesh + 26 + 36 * held
    drafting.dimension(canvas, hub, rim, level, givens.label(upper.gear), "right")
    hub, rim = (mesh - 7, low), (mesh - 7, low + second)
    drafting.dimension(canvas, hub, rim, mesh - 26, givens.label(lower.gear), "left")
    said = [
        givens.spoken([("diameter", each.diameter), ("length", each.length), ("gear radius", each.gear)])
        for each in spec.shafts
    ]
    load = f"Torque {givens.spoken_load(spec.torque)} at {'B' if held else 'A'}." if spec.torque else ""
    return (
        "Parallel shafts AB and CD in bearings, with gears that mesh at B and C. "
        f"{'A and D are' if held else 'D is'} fixed. "
        f"AB: {said[0] or 'solid'}. CD: {said[1] or 'solid'}. {load}"
    )


def _two_diameters(
    canvas: Canvas, givens: Givens, spec: TwoDiameters, edge: list[Point], rings: tuple[Point, Point]
) -> str:
    """A turned part from its upper `edge`, small end first. `rings` has each torque's place and radius."""
    torques = list(zip(rings, (-1, 1), strict=True)) if spec.torque else []
    for (x, radius), side in torques:
        _ring(canvas, (x, 0), radius, side * givens.sense(spec.torque), behind=True)
    canvas.shape([*edge, *((x, -y) for x, y in reversed(edge))], STEEL)
    (left, small), (right, large) = edge[0], edge[-1]
    canvas.line([(left - 6, 0), (right + 6, 0)], CENTRE)
    for (x, radius), side in torques:
        _ring(canvas, (x, 0), radius, side * givens.sense(spec.torque), behind=False)
        canvas.label(givens.load(spec.torque), (x, -radius - RING_CLEARANCE - 4), "above", RED)
    drafting.dimension(canvas, (left, small), (left, -small), left - 18, givens.stacked(spec.small), "left")
    label = givens.stacked(spec.large)
    drafting.dimension(canvas, (right, large), (right, -large), right + 18, label, "right")
    return f"Opposite torques {givens.spoken_load(spec.torque)} act at its ends." if spec.torque else ""


def draw_tapered_shaft(canvas: Canvas, givens: Givens, spec: TaperedShaft) -> str:
    ratio = clamp(givens.ratio(spec.small, spec.large, 0.55), 0.25, 4)
    small, large, length = 42 * min(1, ratio), 42 / max(1, ratio), 290
    first, last = ((x, small + (large - small) * x / length) for x in (22, length - 20))
    load = _two_diameters(canvas, givens, spec, [(0, -small), (length, -large)], (first, last))
    drafting.dimension(canvas, (0, small), (length, large), 70, givens.label(spec.length), "below")
    sizes = givens.spoken([("from diameter", spec.small), ("to", spec.large), ("length", spec.length)])
    return f"A solid shaft with a straight taper{_listed(sizes)} {load}"


def draw_shouldered_shaft(canvas: Canvas, givens: Givens, spec: ShoulderedShaft) -> str:
    large, step, length = 44, 160, 290
    small = large * clamp(givens.ratio(spec.small, spec.large, 0.65), 0.4, 0.82)
    fillet = min(11, large - small - 1)
    centre = (step - fillet, -small - fillet)
    edge = [(0, -small), *arc(centre, fillet, -90, 0), (step, -large), (length, -large)]
    load = _two_diameters(canvas, givens, spec, edge, ((22, small), (length - 20, large)))
    canvas.texture([[(step, centre[1]), (step, -centre[1])]], FINE)
    x, y = polar(centre, fillet, -45)
    drafting.callout(canvas, (x, -y), (x - 32, large + 18), givens.label(spec.fillet), "below")
    sizes = givens.spoken([("diameter", spec.small), ("stepping up to", spec.large), ("fillet", spec.fillet)])
    return f"A solid shaft with a filleted shoulder{_listed(sizes)} {load}"


def draw_post(canvas: Canvas, givens: Givens, spec: Post) -> str:
    free, buried = share_out(givens.sizes([spec.free, spec.buried]), 250, 85)
    radius, sense, soil = 12, givens.sense(spec.torque), Box(-62, 0, 62, buried + 16)
    canvas.block(soil, BRASS, None, opacity=0.45)
    canvas.line([(soil.left, 0), (soil.right, 0)], Pen(FINE.colour, 1.8))
    rows = round(buried / 26)
    resisting = [(buried * (row + 0.5) / rows, 24, -sense, Pen(RED, 1.2)) for row in range(rows)]
    rings = [(14 - free, 32, sense, LOAD), *resisting] if spec.torque else []
    for y, reach, turn, pen in rings:
        canvas.line(arc((0, y), reach, 110, 180, (turn, 0.3)), pen)
    canvas.block(Box(-radius, -free, radius, buried), STEEL)
    canvas.line([(0, -free - 6), (0, buried + 6)], CENTRE)
    for y, reach, turn, pen in rings:
        drafting.arrow(canvas, arc((0, y), reach, 180, 350, (turn, 0.3)), pen)
    canvas.label(givens.load(spec.torque), (-38, 14 - free), "left", RED)
    canvas.label([words("Soil")], (soil.left - 2, buried / 2), "left")
    ends = (-radius, -free), (radius, -free)
    drafting.dimension(canvas, *ends, -free - 16, givens.label(spec.diameter), "above")
    drafting.dimension(canvas, (radius, -free), (soil.right, 0), 84, givens.label(spec.free), "right")
    drafting.dimension(canvas, (soil.right, 0), (radius, buried), 84, givens.label(spec.buried), "right")
    sizes = givens.spoken([("diameter", spec.diameter), ("above ground", spec.free), ("buried", spec.buried)])
    load = (
        f"Torque {givens.spoken_load(spec.torque)} at its top, resisted by the soil." if spec.torque else ""
    )
    return f"A round post that stands in soil{_listed(sizes)} {load}"
