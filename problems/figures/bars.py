"""A rigid bar carried by springs, and perhaps by a hinge."""

from collections.abc import Callable
from itertools import accumulate, pairwise

import numpy as np

from problems.figures import drafting
from problems.figures.canvas import PALE, RED, Canvas, Side
from problems.figures.coils import coil_data, describe_coil, radii, sketch
from problems.figures.geometry import Box, share_out
from problems.figures.givens import Givens
from problems.figures.lettering import WIDE_FONT, width_of, words
from problems.figures.spec import BarOnSprings

LENGTH = 335
HALF_DEPTH = 6
SPRING = 88
ROW = 29


def draw_bar_on_springs(canvas: Canvas, givens: Givens, spec: BarOnSprings) -> str:
    xs, load_x = _positions(givens, spec)
    end = max(*xs, load_x)
    # `out` points from the bar towards the springs' fixed ends. Loads and dimensions go the other way.
    out = -1 if spec.hanging else 1
    spring_side: Side = "above" if spec.hanging else "below"
    face, base = out * HALF_DEPTH, out * (HALF_DEPTH + SPRING)
    drafting.wall(canvas, (min(xs) - 34, base), (max(xs) + 34, base), spring_side)
    spring_radii = radii(givens, spec.springs, 20)

    for number, (coil, x, radius) in enumerate(zip(spec.springs, xs, spring_radii, strict=True), 1):
        data = coil_data(givens, coil)
        top, bottom = sorted((face, base))
        sketch(givens, coil, (x, top), (x, bottom), radius).draw(canvas)
        canvas.label([words(f"Spring {number}"), *data], (x, base + out * (drafting.WALL + 2)), spring_side)
    left = -10 if spec.hinged else -26
    canvas.block(Box(left, -HALF_DEPTH, max(max(xs) + 26, end + 8), HALF_DEPTH), PALE)
    if spec.hinged:
        drafting.pin_support(canvas, (0, 0))

    loads = [*([(spec.weight, end / 2)] if spec.weight else []), (spec.load, load_x)]
    _draw_loads(canvas, givens, loads, [0, *xs], out)

    loaded = {x for _, x in loads}
    measured = [(x, coil.at) for x, coil in zip(xs, spec.springs, strict=True)] + [(load_x, spec.load_at)]
    level = -face - out * (drafting.FORCE + 14)
    start = (0.0, 34.0 if spec.hinged and spec.hanging else -face)
    for x, field in sorted(measured):
        if x:
            foot = (x, -face - out * drafting.FORCE * (x in loaded))
            drafting.dimension(
                canvas, start, foot, level, givens.label(field), "below" if spec.hanging else "above"
            )
            start, level = (0, level), level - out * ROW
    return _description(givens, spec)


def _draw_loads(
    canvas: Canvas, givens: Givens, loads: list[tuple[str, float]], lines: list[float], out: int
) -> None:
    """Each label goes beside its own arrow, on a side that extension lines and other loads leave free."""
    taken = [*lines, *(x for _, x in loads)]
    face = -out * HALF_DEPTH
    for load, x in loads:
        near, far = (x, face), (x, face - out * drafting.FORCE)
        drafting.arrow(canvas, [far, near] if out == givens.sense(load) else [near, far])
        room_left = x - max((other for other in taken if other < x), default=x - 90)
        room_right = min((other for other in taken if other > x), default=x + 90) - x
        label = givens.load(load)
        if len(loads) > 1 or width_of(*label) + 14 > max(room_left, room_right):
            label = givens.load(load, stacked=True)
        needed = width_of(*label) + 14
        way = 1 if room_right >= min(room_left, needed) else -1
        canvas.label(label, (x + 5 * way, face - out * 26), "right" if way > 0 else "left", RED)
        taken.append(x + way * (needed - 6))


def _positions(givens: Givens, spec: BarOnSprings) -> tuple[list[float], float]:
    """Where the springs and the load are drawn. An unknown place never depends on its true value."""
    load = givens.value(spec.load_at)
    given = [givens.value(coil.at) for coil in spec.springs]
    longest = max((place for place in (*given, load) if place), default=1)
    places = [
        max(0, longest * (index + 1) / len(given) if place is None else place)
        for index, place in enumerate(given)
    ]
    stations = sorted({0, *places})
    if load and load > 0 and not (len(stations) > 1 and stations[1] <= load <= stations[-1]):
        stations = sorted({*stations, load})
    to_page = _scale(givens, spec, stations if len(stations) > 1 else [0, 1])
    xs = [to_page(place) for place in places]
    givens.out_of_scale |= load is None or None in given
    if load is not None:
        return xs, to_page(load)
    marks = sorted({0, *xs, LENGTH, *([LENGTH / 2] if spec.weight else [])})
    start, end = max(pairwise(marks), key=lambda gap: (round(gap[1] - gap[0]), gap[0]))
    return xs, start + (0.52 if spec.weight else 0.42) * (end - start)


def _scale(givens: Givens, spec: BarOnSprings, stations: list[float]) -> Callable[[float], float]:
    """In proportion, except that close stations are spread to make room for their labels."""
    data = [line for coil in spec.springs for line in coil_data(givens, coil)]
    distances = givens.label(spec.load_at, *(coil.at for coil in spec.springs))
    # A distance has to fit between its two arrowheads.
    least = max(WIDE_FONT * width_of(words("Spring 1"), *data) + 8, width_of(*distances) + 22)
    widths = share_out([end - start for start, end in pairwise(stations)], LENGTH, least)
    edges = [0, *accumulate(widths)]
    return lambda place: round(float(np.interp(place, stations, edges)), 1)


def _description(givens: Givens, spec: BarOnSprings) -> str:
    hinge = ", hinged at its left end," if spec.hinged else ""
    said = [f"A rigid bar{hinge} {'hangs from' if spec.hanging else 'rests on'} springs."]
    said.append("Distances are from the left end.")
    for number, coil in enumerate(spec.springs, 1):
        data = filter(None, [givens.spoken([("at", coil.at)]), describe_coil(givens, coil)])
        said.append(f"Spring {number} {', '.join(data)}.")
    loads = [("Load", spec.load), ("at", spec.load_at), ("and the bar's own weight", spec.weight)]
    return " ".join([*said, givens.spoken(loads) + "."])
