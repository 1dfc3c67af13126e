"""Loads that fluctuate, plotted against time."""

import math
from typing import Annotated, Literal

from pydantic import Field

from problems.figures import drafting
from problems.figures.canvas import CENTRE, FINE, GREY, HIDDEN, LOAD, RED, STEEL, Canvas
from problems.figures.fields import Block, Noted, Quantity
from problems.figures.geometry import Box
from problems.figures.givens import Givens
from problems.figures.lettering import words

WIDTH = 250
HEIGHT = 84
PITCH = 132
WAVES = 2.5


class Cycle(Block):
    greatest: Quantity
    least: Quantity | None = None


class Cantilever(Block):
    length: Quantity | None = None
    diameter: Quantity | None = None


class LoadCycle(Noted):
    type: Literal["load-cycle"]
    cycles: Annotated[tuple[Cycle, ...], Field(min_length=1, max_length=3)]
    cantilever: Cantilever | None = None


def draw_load_cycle(canvas: Canvas, givens: Givens, spec: LoadCycle) -> str:
    said = [_cantilever(canvas, givens, spec.cantilever)] if spec.cantilever else []
    said += [_plot(canvas, givens, cycle, index * PITCH) for index, cycle in enumerate(spec.cycles)]
    return " ".join(said + ["They rise and fall together."] * (len(spec.cycles) > 1))


def _cantilever(canvas: Canvas, givens: Givens, rod: Cantilever) -> str:
    axis, radius = -100, 9
    drafting.wall(canvas, (0, axis - 30), (0, axis + 30), "left")
    drafting.cylinder(canvas, Box(0, axis - radius, WIDTH, axis + radius), STEEL)
    canvas.line([(0, axis), (WIDTH + 8, axis)], CENTRE)
    drafting.downward_load(canvas, (WIDTH, axis - radius), [words("load")], pulling=False)
    ends = (0, axis + 30), (WIDTH, axis + radius)
    drafting.dimension(canvas, *ends, axis + 44, givens.label(rod.length), "below")
    drafting.callout(canvas, (100, axis - radius), (108, axis - 30), givens.label(rod.diameter), "above")
    sizes = givens.spoken([("length", rod.length), ("diameter", rod.diameter)])
    return f"A round cantilever with a load at its tip{': ' if sizes else ''}{sizes}."


def _plot(canvas: Canvas, givens: Givens, cycle: Cycle, top: float) -> str:
    greatest, least = givens.value(cycle.greatest), givens.value(cycle.least) if cycle.least else 0.0
    if greatest is None or least is None:
        givens.out_of_scale = True
        greatest, least = 1.0, 0.3 * givens.sense(cycle.least) * bool(cycle.least)
    high, low = max(greatest, least, 0), min(greatest, least, 0)
    crest, trough, zero = (
        top + HEIGHT * ((high - value) / (high - low) if high > low else 1) for value in (greatest, least, 0)
    )

    drafting.arrow(canvas, [(0, top + HEIGHT + 6), (0, top - 18)], FINE)
    drafting.arrow(canvas, [(0, zero), (WIDTH + 18, zero)], FINE)
    for field, level in ((cycle.greatest, crest), (cycle.least, trough)):
        if field:
            canvas.line([(-4, level), (WIDTH, level)], HIDDEN)
            canvas.label(givens.label(field), (-6, level), "left", RED)
    if not cycle.least:
        canvas.label([words("zero")], (-6, zero), "left", GREY)
    canvas.label([words("time")], (WIDTH + 20, zero), "right", GREY)
    shares = [step / 100 for step in range(101)]
    rises = [math.sin(math.pi * WAVES * share) ** 2 for share in shares]
    wave = [(WIDTH * s, trough + (crest - trough) * rise) for s, rise in zip(shares, rises, strict=True)]
    canvas.line(wave, LOAD)
    start = givens.spoken([("", cycle.least)]) or "zero"
    peak = givens.spoken([("", cycle.greatest)])
    return f"A graph against time of a load that goes from {start} to {peak} and back."
