"""Diagrams for worked solutions."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from problems.figures import drafting, sections
from problems.figures.canvas import BLUE, FINE, MOTION, RED, STEEL, THIN, TINT, WHITE, Canvas, Pen, Side
from problems.figures.geometry import Box, between, share_out
from problems.figures.givens import Shown
from problems.figures.lettering import symbol, width_of, words

_TORQUE_FILL, _STRESS_FILL = "#dbe7f6", "#fbe3df"
_STRESS = Pen(RED, 1.1)


def torque_diagram(segments: Sequence[tuple[float, Shown]], stations: Sequence[str]) -> str:
    """Internal torque along a shaft, from each segment's length and signed torque, left to right."""
    if not segments or len(stations) != len(segments) + 1:
        raise ValueError("A torque diagram needs at least one segment, and one more station than segments.")
    canvas = Canvas()
    values = [torque.value for _, torque in segments]
    scale = 120 / ((max(0, *values) - min(0, *values)) or 1)
    least = width_of(*(words(torque.text) for _, torque in segments)) + 12
    lengths = [length for length, _ in segments]
    edges = [0.0, *accumulate(share_out(lengths if min(lengths) > 0 else [1] * len(lengths), 400, least))]
    top, bottom = -max(0, *values) * scale - 28, -min(0, *values) * scale + (28 if min(values) < 0 else 8)
    for station, x in zip(stations, edges, strict=True):
        canvas.line([(x, 0), (x, bottom)], Pen(THIN.colour, 0.7, "2 3"))
        canvas.label([words(station)], (x, bottom), "below")
    for (_, torque), left, right in zip(segments, edges, edges[1:], strict=False):
        height = -torque.value * scale
        canvas.block(Box.around([(left, 0), (right, height)]), _TORQUE_FILL, MOTION)
        side: Side = "below" if torque.value < 0 else "above"
        canvas.label([words(torque.text)], ((left + right) / 2, height), side, BLUE)
    canvas.line([(0, 0), (edges[-1] + 12, 0)])
    drafting.arrow(canvas, [(0, 0), (0, top)], FINE)
    canvas.label([symbol("T")], (0, top + 6), "left")
    canvas.label([words("0")], (-2, 0), "left")
    said = (
        f"{torque.text} from {start} to {end}"
        for (_, torque), start, end in zip(segments, stations, stations[1:], strict=False)
    )
    return canvas.finish(f"Torque diagram. The internal torque is {'; '.join(said)}.")


def stress_distribution(layers: Sequence[tuple[float, float, Shown]]) -> str:
    """Shear stress along a radius, from each layer's inner and outer diameter and its outer stress."""
    if layers and all(inner == outer == 0 for inner, outer, _ in layers):
        # A shaft that is sized for no load has nothing to draw.
        return ""
    layers = [layer for layer in layers if layer[1] != 0]
    if not layers or not all(0 <= inner < outer for inner, outer, _ in layers):
        raise ValueError("A stress distribution needs layers whose inner diameter is less than the outer.")
    canvas = Canvas()
    layers = sorted(layers, key=lambda layer: layer[1])
    scale = 105 / layers[-1][1]
    rise = 90 / (max(abs(stress.value) for *_, stress in layers) or 1)
    for index, (inner, outer, _) in reversed(list(enumerate(layers))):
        canvas.circle((0, 0), outer * scale, TINT if index % 2 else STEEL)
        if inner:
            canvas.circle((0, 0), inner * scale, WHITE)
    sections.centre_lines(canvas, (0, 0), 113)
    # The radius runs upwards, so each peak's label has a row of its own beside the section.
    for inner, outer, stress in reversed(layers):
        near, far, peak = -inner * scale, -outer * scale, abs(stress.value) * rise
        slope = peak / far
        canvas.shape([(0, near), (near * slope, near), (peak, far), (0, far)], _STRESS_FILL, _STRESS)
        canvas.line([(0, 0), (near * slope, near)], Pen(RED, 0.7, "3 3"))
        rows = max(1, round((near - far) / 13))
        for y in (far + (near - far) * row / rows for row in range(rows)):
            if y * slope > 10:
                drafting.arrow(canvas, [(0, y), (y * slope, y)], _STRESS)
        canvas.line([(peak + 3, far), (118, far)], THIN)
        canvas.label([symbol("tau") + words(f" = {stress.text}")], (118, far), "right", RED)
    start = "the bore" if layers[0][0] else "zero at the centre"
    peaks = ", then ".join(stress.text for *_, stress in layers)
    where = "the surface" if len(layers) == 1 else "the outside of each layer in turn"
    return canvas.finish(
        f"Shear stress rises in proportion to the radius, from {start} to {peaks} at {where}."
    )


def stress_profile(points: Sequence[tuple[float, Shown]]) -> str:
    """Signed shear stress along a radius, in straight lines between each radius and its stress."""
    points = sorted(points, key=lambda point: point[0])
    if len(points) < 2 or points[0][0] < 0 or points[-1][0] <= 0:
        return ""
    canvas = Canvas()
    scale, rise = 105 / points[-1][0], 80 / (max(abs(stress.value) for _, stress in points) or 1)
    corners = [(stress.value * rise, -radius * scale) for radius, stress in points]
    canvas.circle((0, 0), 105, STEEL)
    for _, y in corners[1:-1]:
        canvas.circle((0, 0), -y, "none", Pen(THIN.colour, 0.9, "5 3"))
    if points[0][0]:
        canvas.circle((0, 0), points[0][0] * scale, WHITE)
    sections.centre_lines(canvas, (0, 0), 113)
    canvas.shape([(0, corners[0][1]), *corners, (0, corners[-1][1])], _STRESS_FILL, _STRESS)
    for near, far in pairwise(corners):
        rows = round((near[1] - far[1]) / 13)
        for x, y in (between(far, near, row / rows) for row in range(rows)):
            if abs(x) > 10:
                drafting.arrow(canvas, [(0, y), (x, y)], _STRESS)
    labelled = {stress.text: corner for (_, stress), corner in zip(points, corners, strict=True) if corner[0]}
    for text, (x, y) in labelled.items():
        edge = math.copysign(118, x)
        canvas.line([(x + math.copysign(3, x), y), (edge, y)], THIN)
        canvas.label([symbol("tau") + words(f" = {text}")], (edge, y), "right" if x > 0 else "left", RED)
    said = ", then ".join(stress.text for _, stress in points)
    return canvas.finish(f"Shear stress along a radius, in straight lines out to the surface: {said}.")
