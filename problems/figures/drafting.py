"""The conventions of engineering drawing: arrows, dimensions, hatching and shading."""

import math
from collections.abc import Sequence

from problems.figures.canvas import FINE, INK, LOAD, OUTLINE, PALE, RED, THIN, WHITE, Canvas, Pen, Side
from problems.figures.geometry import Box, Point, arc, between, heading, polar
from problems.figures.lettering import Line

HATCH_PITCH = 7
WALL = 13
FORCE = 44


def arrowhead(canvas: Canvas, tip: Point, angle: float, pen: Pen) -> None:
    length, spread = (12, 20) if pen.width > 2 else (8, 17)
    canvas.shape(
        [tip, polar(tip, -length, angle - spread), polar(tip, -length, angle + spread)], pen.colour, None
    )


def arrow(canvas: Canvas, points: Sequence[Point], pen: Pen = LOAD) -> None:
    """A straight or curved arrow that ends at its last point."""
    tip, head = points[-1], 9 if pen.width > 2 else 6
    stem = [points[0], *(point for point in points[1:] if math.dist(point, tip) > head)]
    angle = heading(stem[-1], tip)
    canvas.line([*stem, polar(tip, -head, angle)], pen)
    arrowhead(canvas, tip, angle, pen)


def span(canvas: Canvas, start: Point, end: Point) -> None:
    """A dimension line. Where it is too short for its arrowheads, they point in from outside."""
    angle = heading(start, end)
    inside = math.dist(start, end) >= 20
    overrun = 0 if inside else 14
    canvas.line([polar(start, -overrun, angle), polar(end, overrun, angle)], FINE)
    arrowhead(canvas, start, angle + 180 * inside, FINE)
    arrowhead(canvas, end, angle + 180 * (not inside), FINE)


def dimension(
    canvas: Canvas, start: Point, end: Point, level: float, label: Sequence[Line], side: Side
) -> None:
    """Dimension two points along the line y = level, or x = level for a label to the left or right."""
    if not label:
        return
    level_line = side in ("above", "below")
    feet = [(x, level) if level_line else (level, y) for x, y in (start, end)]
    for point, foot in zip((start, end), feet, strict=True):
        if math.dist(point, foot) > 4:
            angle = heading(point, foot)
            canvas.line([polar(point, 3, angle), polar(foot, 4, angle)], THIN)
    span(canvas, *feet)
    canvas.label(label, between(feet[0], feet[1]), side)


def callout(canvas: Canvas, target: Point, at: Point, label: Sequence[Line], side: Side) -> None:
    if label:
        arrow(canvas, [at, target], FINE)
        canvas.label(label, at, side)


def hatch(canvas: Canvas, box: Box) -> None:
    height = box.bottom - box.top
    starts = range(math.floor(box.left - height), math.ceil(box.right), HATCH_PITCH)
    lines = (box.clip((x, box.bottom), (x + height, box.top)) for x in starts)
    canvas.texture([line for line in lines if line], THIN)


def hatch_ring(canvas: Canvas, centre: Point, outer: float, inner: float, angle: float) -> None:
    lines = []
    reach = int(outer // HATCH_PITCH) * HATCH_PITCH
    for offset in range(-reach, reach + 1, HATCH_PITCH):
        middle = polar(centre, offset, angle + 90)
        far, near = (math.sqrt(max(0, radius**2 - offset**2)) for radius in (outer, inner))
        ends = [(-far, -near), (near, far)] if near else [(-far, far)]
        lines += [[polar(middle, along, angle) for along in pair] for pair in ends]
    canvas.texture(lines, THIN)


def wall(canvas: Canvas, start: Point, end: Point, side: Side) -> None:
    """A fixed surface, hatched on the given side."""
    dx, dy = {"left": (-WALL, 0), "right": (WALL, 0), "above": (0, -WALL), "below": (0, WALL)}[side]
    box = Box.around([start, (end[0] + dx, end[1] + dy)])
    canvas.block(box, PALE, None)
    hatch(canvas, box)
    canvas.line([start, end], Pen(INK, 1.8))


def cylinder(canvas: Canvas, box: Box, fill: str) -> None:
    """A round bar seen from the side. Flat bands shade it, because a gradient would need an id."""
    height = box.bottom - box.top
    canvas.block(box, fill, None)
    bands = [(0.08, 0.46, WHITE, 0.3), (0.16, 0.34, WHITE, 0.35), (0.7, 1, INK, 0.06), (0.86, 1, INK, 0.08)]
    for top, bottom, colour, opacity in bands:
        band = box._replace(top=box.top + top * height, bottom=box.top + bottom * height)
        canvas.shape(band.corners, colour, None, opacity=opacity)
    canvas.shape(box.corners, "none", OUTLINE)


def turning_arrow(
    canvas: Canvas, centre: Point, radius: float, start: float, end: float, pen: Pen = LOAD
) -> None:
    arrow(canvas, arc(centre, radius, start, end), pen)


def downward_load(canvas: Canvas, at: Point, label: Sequence[Line], *, pulling: bool, sense: int = 1) -> None:
    """A vertical force drawn below its point if `pulling`, otherwise above it. Positive is downwards."""
    if label:
        far = at[0], at[1] + (FORCE if pulling else -FORCE)
        arrow(canvas, [at, far] if pulling == (sense > 0) else [far, at])
        canvas.label(label, (far[0] + 5, far[1] + (-12 if pulling else 12)), "right", RED)


def pin_support(canvas: Canvas, pin: Point, *, rollers: bool = False) -> None:
    x, y = pin
    foot = y + (14 if rollers else 20)
    canvas.shape([pin, (x - 11, foot), (x + 11, foot)], PALE)
    for offset in (-6, 6) if rollers else ():
        canvas.circle((x + offset, y + 17), 3, WHITE, FINE)
    wall(canvas, (x - 18, y + 20), (x + 18, y + 20), "below")
    canvas.circle(pin, 3.5, WHITE)
