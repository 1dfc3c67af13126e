"""The face of a flanged coupling, with its bolt circles."""

import math

from problems.figures import drafting, sections
from problems.figures.canvas import BRASS, CENTRE, FINE, PALE, RED, STEEL, Canvas
from problems.figures.geometry import clamp, polar
from problems.figures.givens import Givens
from problems.figures.lettering import words
from problems.figures.spec import Coupling

OUTER_CIRCLE = 92
FLANGE = 110
MOST_BOLTS = 48
_CENTRE = 0, 0


def draw_coupling(canvas: Canvas, givens: Givens, spec: Coupling) -> str:
    outer = spec.circles[0].diameter
    radii = [OUTER_CIRCLE * clamp(givens.ratio(c.diameter, outer, 0.6), 0.3, 0.85) for c in spec.circles[1:]]
    radii.insert(0, OUTER_CIRCLE)
    counts = [givens.count(circle.bolts, 6, MOST_BOLTS) for circle in spec.circles]
    room = min(9, *(0.9 * math.pi * radius / count for radius, count in zip(radii, counts, strict=True)))
    shanks = [circle.bolt or spec.bolt for circle in spec.circles]
    bolts = [clamp(OUTER_CIRCLE * givens.ratio(shank, outer, 0.07), 4, room) for shank in shanks]
    shaft = clamp(OUTER_CIRCLE * givens.ratio(spec.shaft, outer, 0.24), 10, radii[-1] - bolts[-1] - 12)

    canvas.circle(_CENTRE, FLANGE, PALE)
    canvas.circle(_CENTRE, shaft + 7, PALE, FINE)
    canvas.circle(_CENTRE, shaft, STEEL)
    drafting.hatch_ring(canvas, _CENTRE, shaft, 0, 45)
    sections.centre_lines(canvas, _CENTRE, FLANGE + 7)
    said = ["The face of a flanged coupling."]
    for index, (circle, radius, count) in enumerate(zip(spec.circles, radii, counts, strict=True)):
        bolt = bolts[index]
        canvas.circle(_CENTRE, radius, pen=CENTRE)
        angles = [(90 + 360 * (step + index / 2) / count + 180) % 360 - 180 for step in range(count)]
        for angle in angles:
            canvas.circle(polar(_CENTRE, radius, angle), bolt, BRASS)
        up = -1 if index else 1
        label = givens.label(circle.diameter)
        drafting.dimension(
            canvas, (-radius, 0), (radius, 0), up * (FLANGE + 16), label, "above" if index else "below"
        )
        angle = min(angles, key=lambda angle: abs(angle + 25 * up))
        label = [givens.label(circle.bolts)[0] + words(" bolts"), *givens.label(shanks[index])]
        target = polar(_CENTRE, radius, angle)
        drafting.callout(canvas, polar(target, bolt, -20 * up), (FLANGE + 10, up * 58), label, "right")
        sized = [("Bolts:", circle.bolts), ("of diameter", circle.bolt)]
        said.append(givens.spoken([*sized, ("on a circle of diameter", circle.diameter)]) + ".")
    drafting.callout(
        canvas, polar(_CENTRE, shaft, 115), (-62, -FLANGE - 2), givens.label(spec.shaft), "above"
    )
    if spec.torque:
        sense = givens.sense(spec.torque)
        drafting.turning_arrow(canvas, _CENTRE, FLANGE + 14, 180 - 24 * sense, 180 + 24 * sense)
        canvas.label(givens.load(spec.torque, stacked=True), (-FLANGE - 18, 0), "left", RED)
        said.append(f"Torque {givens.spoken_load(spec.torque)}.")
    if sizes := givens.spoken([("bolt diameter", spec.bolt), ("shaft diameter", spec.shaft)]):
        said.append(f"Sizes: {sizes}.")
    return " ".join(said)
