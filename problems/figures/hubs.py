"""A shaft in its hub, joined to it by a key or by splines."""

from typing import Literal

from problems.figures import drafting, sections
from problems.figures.canvas import BRASS, HIDDEN, RED, STEEL, TINT, Canvas
from problems.figures.fields import Noted, Quantity
from problems.figures.geometry import Box, arc, clamp, polar
from problems.figures.givens import Givens
from problems.figures.lettering import words

SHAFT = 52
HUB = 82
MOST_SPLINES = 24
_CENTRE = 0, 0


class Key(Noted):
    type: Literal["key"]
    diameter: Quantity | None = None
    width: Quantity | None = None
    height: Quantity | None = None
    length: Quantity | None = None
    torque: Quantity | None = None


class Splines(Noted):
    type: Literal["splines"]
    splines: Quantity | None = None
    diameter: Quantity | None = None
    root: Quantity | None = None
    torque: Quantity | None = None


def draw_key(canvas: Canvas, givens: Givens, spec: Key) -> str:
    half_width = SHAFT * clamp(givens.ratio(spec.width, spec.diameter, 0.27), 0.15, 0.5)
    half_height = SHAFT * clamp(givens.ratio(spec.height, spec.diameter, 0.18), 0.1, 0.35)
    # The sides of the key cross the shaft's surface at half their height.
    level = -((SHAFT**2 - half_width**2) ** 0.5)
    key = Box(-half_width, level - half_height, half_width, level + half_height)

    _hub(canvas)
    canvas.circle(_CENTRE, SHAFT, STEEL)
    drafting.hatch_ring(canvas, _CENTRE, SHAFT, 0, 45)
    canvas.block(key, BRASS)
    drafting.dimension(canvas, key.corners[0], key.corners[1], -HUB - 16, givens.label(spec.width), "above")
    torque = _finish_section(canvas, givens, spec)
    if spec.length or spec.height:
        length = 2 * SHAFT * clamp(givens.ratio(spec.length, spec.diameter, 1.2), 0.6, 1.7)
        side = key._replace(left=HUB + 18, right=HUB + 18 + length)
        canvas.block(side, BRASS)
        _, top_right, bottom_right, bottom_left = side.corners
        height = givens.stacked(spec.height)
        drafting.dimension(canvas, top_right, bottom_right, side.right + 12, height, "right")
        length_label = givens.label(spec.length)
        drafting.dimension(canvas, bottom_left, bottom_right, side.bottom + 22, length_label, "below")
        canvas.label([words("Key, from the side")], (side.centre[0], side.top - 12), "above")
    sizes = givens.spoken(
        [
            ("shaft diameter", spec.diameter),
            ("key width", spec.width),
            ("key height", spec.height),
            ("key length", spec.length),
        ]
    )
    said = "Cross-section of a shaft in a hub, with a key that lies half in each"
    return f"{said}{': ' if sizes else ''}{sizes}. {torque}"


def draw_splines(canvas: Canvas, givens: Givens, spec: Splines) -> str:
    count = max(2, givens.count(spec.splines, 6, MOST_SPLINES))
    root = SHAFT * clamp(givens.ratio(spec.root, spec.diameter, 0.82), 0.6, 0.9)
    quarter = 90 / count
    outline = []
    for middle in (4 * quarter * index for index in range(count)):
        # The sides are parallel, so a spline takes up a wider angle at its root than at its tip.
        tip = quarter * root / SHAFT
        outline += arc(_CENTRE, SHAFT, middle - tip, middle + tip)
        outline += arc(_CENTRE, root, middle + quarter, middle + 3 * quarter)

    _hub(canvas)
    canvas.shape(outline, STEEL)
    canvas.circle(_CENTRE, root, pen=HIDDEN)
    drafting.dimension(canvas, (-root, 0), (root, 0), -HUB - 16, givens.label(spec.root), "above")
    torque = _finish_section(canvas, givens, spec)
    label = [line + words(" splines") for line in givens.label(spec.splines)]
    drafting.callout(canvas, polar(_CENTRE, SHAFT, quarter / 2), (HUB + 22, -30), label, "right")
    sizes = givens.spoken(
        [("number of splines", spec.splines), ("outer diameter", spec.diameter), ("root diameter", spec.root)]
    )
    return f"Cross-section of a splined shaft in a hub{': ' if sizes else ''}{sizes}. {torque}"


def _hub(canvas: Canvas) -> None:
    canvas.circle(_CENTRE, HUB, TINT)
    drafting.hatch_ring(canvas, _CENTRE, HUB, 0, 135)


def _finish_section(canvas: Canvas, givens: Givens, spec: Key | Splines) -> str:
    """Add the centre lines, the diameter and the torque, and return the torque in words."""
    sections.centre_lines(canvas, _CENTRE, HUB + 7)
    drafting.dimension(canvas, (-SHAFT, 0), (SHAFT, 0), HUB + 16, givens.label(spec.diameter), "below")
    if not spec.torque:
        return ""
    sense = givens.sense(spec.torque)
    drafting.turning_arrow(canvas, _CENTRE, HUB + 14, 180 - 26 * sense, 180 + 26 * sense)
    canvas.label(givens.load(spec.torque, stacked=True), (-HUB - 18, 0), "left", RED)
    return f"Torque {givens.spoken_load(spec.torque)}, {'anticlockwise' if sense > 0 else 'clockwise'}."
