"""Springs made from flat strip: leaf springs and spirals."""

import math

from problems.figures import drafting
from problems.figures.canvas import BRASS, FINE, GREY, PALE, RED, STEEL, Canvas
from problems.figures.geometry import Box, Point, clamp, polar
from problems.figures.givens import Givens
from problems.figures.lettering import words
from problems.figures.spec import LeafSpring, SpiralSpring, Strip

MOST_PLATES = 20
CAMBER = 38


def draw_leaf_spring(canvas: Canvas, givens: Givens, spec: LeafSpring) -> str:
    plates = givens.count(spec.plates, 5, MOST_PLATES)
    leaf = min(7, 58 / plates)
    label = [line + words(" plates") for line in givens.label(spec.plates)]
    load, sense = givens.load(spec.load), givens.sense(spec.load)
    if spec.shape == "semi-elliptic":
        half, top = 190, -CAMBER - plates * leaf
        for index in range(plates):
            reach = half * (1 - index / plates)
            _leaf(canvas, -reach, reach, -CAMBER - index * leaf, -leaf, CAMBER / half**2)
        canvas.block(Box(-9, top - 3, 9, 3 - CAMBER), BRASS)
        for x in (-half, half):
            canvas.circle((x, 0), 8, STEEL)
            drafting.pin_support(canvas, (x, 0), rollers=x > 0)
        drafting.downward_load(canvas, (0, top - 3), load, pulling=False, sense=sense)
        drafting.dimension(canvas, (-half, 33), (half, 33), 50, givens.label(spec.length), "below")
        drafting.callout(canvas, (-14, top), (-70, top - 22), label, "left")
        _strip_section(canvas, givens, spec, (0, 100))
    else:
        length, bottom = 330, plates * leaf
        drafting.wall(canvas, (0, -24), (0, bottom + 24), "left")
        for index in range(plates):
            _leaf(canvas, 0, length * (1 - index / plates), index * leaf, leaf, -CAMBER / length**2)
        canvas.block(Box(0, -4, 16, bottom + 4), BRASS)
        drafting.downward_load(canvas, (length, -CAMBER), load, pulling=False, sense=sense)
        level = bottom + 44
        ends = (0, bottom + 24), (length, leaf - CAMBER)
        drafting.dimension(canvas, *ends, level, givens.label(spec.length), "below")
        drafting.callout(canvas, (60, -1), (84, -38), label, "above")
        _strip_section(canvas, givens, spec, (length / 2, level + 50))
    sizes = [("length", spec.length), ("plates", spec.plates), ("each of width", spec.width)]
    where = "central load" if spec.shape == "semi-elliptic" else "load at the free end"
    said = givens.spoken([*sizes, ("thickness", spec.thickness), (where, spec.load)])
    return f"A {spec.shape} leaf spring{': ' if said else ''}{said}."


def _leaf(canvas: Canvas, left: float, right: float, level: float, thickness: float, curve: float) -> None:
    xs = [left + (right - left) * step / 20 for step in range(21)]
    face = [(x, level + curve * x * x) for x in xs]
    canvas.shape([*face, *((x, y + thickness) for x, y in reversed(face))], STEEL, FINE)


def _strip_section(
    canvas: Canvas, givens: Givens, spec: Strip, centre: Point, title: str = "One plate"
) -> None:
    if not (spec.width or spec.thickness):
        return
    (x, y), half = centre, 42
    depth = half * clamp(givens.ratio(spec.thickness, spec.width, 0.14), 0.07, 0.4)
    box = Box(x - half, y - depth, x + half, y + depth)
    canvas.block(box, STEEL)
    drafting.hatch(canvas, box)
    top_right, bottom_right, bottom_left = box.corners[1:]
    drafting.dimension(canvas, bottom_left, bottom_right, box.bottom + 16, givens.label(spec.width), "below")
    drafting.dimension(canvas, top_right, bottom_right, box.right + 16, givens.label(spec.thickness), "right")
    canvas.label([words(title)], (box.left - 10, y), "left", GREY)


def draw_spiral_spring(canvas: Canvas, givens: Givens, spec: SpiralSpring) -> str:
    centre, arbor, outside, sweep = (0, 0), 13, 92, 4.25 * 360
    angles = range(0, int(sweep) + 1, 6)
    # The strip leaves the spindle steeply, to make room for the torque's arrow.
    rises = (22 * (1 - math.exp(-angle / 50)) + (outside - arbor - 22) * angle / sweep for angle in angles)
    strip = [polar(centre, arbor + rise, 180 - angle) for angle, rise in zip(angles, rises, strict=True)]
    pin = (58, -outside)
    canvas.wire([*strip, pin], 3.6, STEEL)
    canvas.reserve(Box(-outside, -outside - 2, outside - 8, outside - 4))
    canvas.shape([pin, (pin[0] - 10, pin[1] - 20), (pin[0] + 10, pin[1] - 20)], PALE)
    drafting.wall(canvas, (pin[0] - 18, pin[1] - 20), (pin[0] + 18, pin[1] - 20), "above")
    canvas.circle(pin, 4, PALE)
    canvas.label([words("Pinned end")], (pin[0] + 16, pin[1] - 4), "right", GREY)
    canvas.circle(centre, arbor, BRASS)
    canvas.block(Box(-4, -4, 4, 4), PALE, FINE)
    if spec.torque:
        # The strip runs clockwise outwards, so turning the spindle anticlockwise winds it up.
        drafting.turning_arrow(canvas, centre, 24, -170, 30)
        canvas.line([polar(centre, 25, -30), (outside + 6, 56)], FINE)
        canvas.label(givens.load(spec.torque), (outside + 6, 56), "right", RED)
    label = [words("Strip length"), *givens.label(spec.length)] if spec.length else []
    drafting.callout(canvas, strip[-8], (-outside - 4, -outside + 8), label, "left")
    _strip_section(canvas, givens, spec, (0, outside + 26), "Section")
    sizes = [("strip length", spec.length), ("width", spec.width), ("thickness", spec.thickness)]
    said = givens.spoken([*sizes, ("torque on the spindle", spec.torque)])
    return f"A flat spiral spring on a spindle, with its outer end pinned{': ' if said else ''}{said}."
