"""A shaft on bearings, with its rotors and pulleys, and an end view of each pulley's belt."""

from itertools import accumulate, pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from problems.figures import drafting
from problems.figures.canvas import CENTRE, FINE, INK, PALE, RED, STEEL, TINT, Canvas, Pen, Side
from problems.figures.fields import STATIONS, Block, Noted, Quantity, Station
from problems.figures.geometry import Box, Point, arc, polar, share_out
from problems.figures.givens import Givens
from problems.figures.lettering import words

LENGTH = 360
RADIUS = 7
BEARING = 19
WHEEL = 38
END_VIEW = 32
LEAST_SCALE = 0.65
BELT = Pen(INK, 3)
_HEADINGS = {"right": 0, "up": 90, "left": 180, "down": 270}
_SIDES: dict[int, Side] = {0: "right", 90: "above", 180: "left", 270: "below"}


class Stretch(Block):
    length: Quantity | None = None


class Pulley(Block):
    diameter: Quantity | None = None
    tight: Quantity | None = None
    slack: Quantity | None = None
    pull: Literal["down", "up", "left", "right"] = "down"
    turns: Literal["anticlockwise", "clockwise"] = "anticlockwise"


class ShaftOnBearings(Noted):
    type: Literal["shaft-on-bearings"]
    segments: Annotated[tuple[Stretch, ...], Field(min_length=1, max_length=4)]
    bearings: tuple[Station, Station]
    diameter: Quantity | None = None
    pulleys: Annotated[dict[Station, Pulley], Field(max_length=2)] = {}
    rotors: Annotated[tuple[Station, ...], Field(max_length=3)] = ()
    loads: dict[Station, Quantity] = {}

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        stations, taken = STATIONS[: len(self.segments) + 1], [*self.bearings, *self.pulleys, *self.rotors]
        for station in (*taken, *self.loads):
            if station not in stations:
                raise ValueError(f"There is no station {station}: this shaft runs from A to {stations[-1]}.")
            if taken.count(station) > 1:
                raise ValueError(f"Station {station} has room for only one bearing, pulley or rotor.")
        return self


def draw_shaft_on_bearings(canvas: Canvas, givens: Givens, spec: ShaftOnBearings) -> str:
    lengths = [segment.length for segment in spec.segments]
    # A stretch with no dimension is drawn long, as the span beside an overhang is.
    sizes = [size * (1 if field else 2) for field, size in zip(lengths, givens.sizes(lengths), strict=True)]
    x = dict(zip(STATIONS, accumulate(share_out(sizes, LENGTH, 106), initial=0.0), strict=False))
    scale = _pulley_scales(givens, spec.pulleys)
    reach: dict[str, float] = dict.fromkeys(x, RADIUS)
    reach |= dict.fromkeys(spec.bearings, BEARING)
    reach |= {station: WHEEL * scale.get(station, 1) for station in (*spec.pulleys, *spec.rotors)}
    end = max(x.values())

    drafting.cylinder(canvas, Box(-16, -RADIUS, end + 16, RADIUS), STEEL)
    for station in spec.bearings:
        _bearing(canvas, x[station])
    for station in (*spec.pulleys, *spec.rotors):
        half = 11 if station in spec.pulleys else 7
        wheel = Box(x[station] - half, -reach[station], x[station] + half, reach[station])
        drafting.cylinder(canvas, wheel, TINT)
    canvas.line([(-24, 0), (end + 24, 0)], CENTRE)
    for letter in x:
        aside = 16 * (letter in spec.loads)
        canvas.label([words(letter)], (x[letter] - aside, -reach[letter] - 1), "above")
    for loaded, load in spec.loads.items():
        label = givens.load(load, stacked=x[loaded] == end)
        at = x[loaded], -reach[loaded]
        drafting.downward_load(canvas, at, label, pulling=False, sense=givens.sense(load))
    for (left, right), length in zip(pairwise(x), lengths, strict=True):
        ends = (x[left], reach[left]), (x[right], reach[right])
        drafting.dimension(canvas, *ends, WHEEL + 18, givens.label(length), "below")
    middle = sum(max(pairwise(x.values()), key=lambda pair: pair[1] - pair[0])) / 2
    drafting.callout(canvas, (middle, -RADIUS), (middle + 6, -28), givens.label(spec.diameter), "above")

    said = [f"A shaft from A to {STATIONS[len(lengths)]}, on bearings at {' and '.join(spec.bearings)}."]
    spans = [(f"length {a}{b}", length) for (a, b), length in zip(pairwise(x), lengths, strict=True)]
    if spoken := givens.spoken([("diameter", spec.diameter), *spans]):
        said.append(f"Sizes: {spoken}.")
    said += [f"A rotor at {station}." for station in spec.rotors]
    for loaded, load in spec.loads.items():
        way = "downwards" if givens.sense(load) > 0 else "upwards"
        said.append(f"Load {givens.spoken_load(load)} at {loaded}, {way}.")
    for index, (station, pulley) in enumerate(sorted(spec.pulleys.items())):
        centre = end / 2 + 215 * (index - (len(spec.pulleys) - 1) / 2), 212 + 40 * (pulley.pull == "up")
        said.append(_end_view(canvas, givens, station, pulley, centre, END_VIEW * scale[station]))
    return " ".join(said)


def _pulley_scales(givens: Givens, pulleys: dict[Station, Pulley]) -> dict[str, float]:
    """Each pulley's drawn size as a share of the largest's."""
    sizes = givens.sizes([pulley.diameter for pulley in pulleys.values()]) if pulleys else []
    return {
        station: max(size / max(sizes), LEAST_SCALE) for station, size in zip(pulleys, sizes, strict=True)
    }


def _bearing(canvas: Canvas, x: float) -> None:
    for side in (-1, 1):
        box = Box.around([(x - 9, side * RADIUS), (x + 9, side * BEARING)])
        canvas.block(box, PALE)
        canvas.texture([box.corners[::2], box.corners[1::2]], FINE)


def _end_view(
    canvas: Canvas, givens: Givens, station: str, pulley: Pulley, centre: Point, radius: float
) -> str:
    pull = _HEADINGS[pulley.pull]
    is_level = pulley.pull in ("left", "right")
    canvas.circle(centre, radius, TINT)
    canvas.circle(centre, RADIUS, STEEL)
    canvas.line(arc(centre, radius, pull + 90, pull + 270), BELT)
    to_tight = -90 if pulley.turns == "anticlockwise" else 90
    for tension, turn in ((pulley.tight, to_tight), (pulley.slack, -to_tight)):
        start = polar(centre, radius, pull + turn)
        run, tip = polar(start, 22, pull), polar(start, 56, pull)
        canvas.line([start, run], BELT)
        drafting.arrow(canvas, [run, tip])
        at = polar(tip, 3, pull) if is_level else polar(polar(start, 42, pull), 6, pull + turn)
        side = _SIDES[(pull if is_level else pull + turn) % 360]
        canvas.label(givens.load(tension, stacked=True), at, side, RED)
    title = [words(f"Pulley {station}, from the right"), *givens.label(pulley.diameter)]
    above = END_VIEW + (64 if pulley.pull == "up" else 22)
    canvas.label(title, (centre[0], centre[1] - above), "above")
    sizes = givens.spoken(
        [("diameter", pulley.diameter), ("tight side", pulley.tight), ("slack side", pulley.slack)]
    )
    return (
        f"A pulley at {station}{': ' if sizes else ''}{sizes}. Seen from the right-hand end, its belt pulls "
        f"{pulley.pull} and tends to turn it {pulley.turns}."
    )
