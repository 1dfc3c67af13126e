"""A drawing in progress. Labels are placed last, clear of the ink, and the frame is fitted round it all."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any, Literal, TypeAlias

import drawsvg

from problems.figures import svg
from problems.figures.geometry import Box, Point
from problems.figures.lettering import LINE_HEIGHT, Line, width_of, words

WIDTH = 480
MARGIN = 10
CLEARANCE = 2
NOTE_GAP = 22

INK, GREY, RED, BLUE = "#1f2937", "#566171", "#b42318", "#1d4f91"
STEEL, BRASS, PALE, WHITE = "#cdd7e2", "#ecd5a2", "#eef1f5", "#fff"
TINT = "#a8c8ee"
"""Tells a second part from the first without suggesting a material."""
SHADED = {STEEL: "#8d9bad", TINT: "#5f8cc4"}

Side: TypeAlias = Literal["above", "below", "left", "right"]
_OUTWARDS: dict[Side, Point] = {"above": (0, -1), "below": (0, 1), "left": (-1, 0), "right": (1, 0)}
_ANCHORS: dict[Side, str] = {"above": "middle", "below": "middle", "left": "end", "right": "start"}


@dataclass(frozen=True)
class Pen:
    colour: str
    width: float
    dashes: str | None = None

    @property
    def attributes(self) -> dict[str, Any]:
        return {"stroke": self.colour, "stroke_width": round(self.width, 2), "stroke_dasharray": self.dashes}


OUTLINE = Pen(INK, 1.4)
FINE = Pen(INK, 0.8)
THIN = Pen(GREY, 0.8)
HIDDEN = Pen(INK, 1, "5 3")
CENTRE = Pen(GREY, 0.7, "12 3 2 3")
LOAD = Pen(RED, 2.2)
MOTION = Pen(BLUE, 1.3)


@dataclass(frozen=True)
class _Label:
    lines: Sequence[Line]
    at: Point
    side: Side
    colour: str

    def places(self) -> Iterator[tuple[Box, bool]]:
        """Ever more distant places for the label, each with whether it needs a leader."""
        half_width, half_height = width_of(*self.lines) / 2, len(self.lines) * LINE_HEIGHT / 2
        dx, dy = _OUTWARDS[self.side]
        reach = half_width if dy else half_height
        for out in count(CLEARANCE + 1, 5):
            for slide in (0, 0.25, -0.25, 0.5, -0.5, 0.8, -0.8):
                x = self.at[0] + dx * (half_width + out) + dy * slide * reach
                y = self.at[1] + dy * (half_height + out) + dx * slide * reach
                yield Box(x - half_width, y - half_height, x + half_width, y + half_height), out > 14


class Canvas:
    def __init__(self) -> None:
        self._elements: list[Any] = []
        self._strokes: list[tuple[Point, Point]] = []
        self._drawn: set[tuple[tuple[Point, ...], Pen]] = set()
        self._solids: list[Box] = []
        self._discs: list[tuple[Point, float]] = []
        self._labels: list[_Label] = []
        self._in_wide_font: list[Box] = []

    def line(self, points: Sequence[Point], pen: Pen = OUTLINE) -> None:
        # Neighbouring dimensions share an extension line, which would look darker if drawn twice.
        if (tuple(points), pen) not in self._drawn:
            self._drawn.add((tuple(points), pen))
            self._strokes += pairwise(points)
            self.texture([points], pen)

    def texture(self, lines: Sequence[Sequence[Point]], pen: Pen) -> None:
        """Lines within a body that labels keep clear of already."""
        if lines:
            self._elements.append(drawsvg.Path(d=svg.path_data(lines), **pen.attributes))

    def wire(self, points: Sequence[Point], thickness: float, fill: str) -> None:
        """An outlined round wire. The caller reserves the room that it takes."""
        for pen in (Pen(INK, thickness + 0.9), Pen(fill, thickness - 0.9)):
            self._elements.append(
                drawsvg.Path(d=svg.path_data([points]), stroke_linecap="round", **pen.attributes)
            )

    def shape(self, points: Sequence[Point], fill: str, pen: Pen | None = OUTLINE, **extra: float) -> None:
        self._strokes += pairwise([*points, points[0]])
        stroke = pen.attributes if pen else {}
        self._elements.append(drawsvg.Path(d=svg.path_data([points]) + "Z", fill=fill, **stroke, **extra))

    def block(self, box: Box, fill: str, pen: Pen | None = OUTLINE, **extra: float) -> None:
        self.reserve(box)
        self.shape(box.corners, fill, pen, **extra)

    def circle(self, centre: Point, radius: float, fill: str = "none", pen: Pen = OUTLINE) -> None:
        self._discs.append((centre, radius))
        x, y, r = (round(number, 1) for number in (*centre, radius))
        self._elements.append(drawsvg.Circle(x, y, r, fill=fill, **pen.attributes))

    def reserve(self, box: Box) -> None:
        self._solids.append(box)

    def label(self, lines: Sequence[Line], at: Point, side: Side, colour: str = INK) -> None:
        """Ask for text on one side of a point. Labels asked for first get the nearest places."""
        if lines:
            self._labels.append(_Label(lines, at, side, colour))

    def finish(self, description: str, notes: Sequence[Line] = ()) -> str:
        written: list[Box] = []
        for label in self._labels:
            written.append(self._place(label, written))
        drawn = self._bounds()
        for row, line in enumerate(_wrap(notes)):
            top, half = drawn.bottom + 8 + row * LINE_HEIGHT, width_of(line) / 2
            self._write(
                [line], Box(drawn.centre[0] - half, top, drawn.centre[0] + half, top + LINE_HEIGHT), GREY
            )
        boxes = [self._bounds().grown(MARGIN), *(box.grown(1) for box in self._in_wide_font)]
        frame = Box.around(corner for box in boxes for corner in box.corners)
        # One least width keeps the lettering the same size from figure to figure.
        spare = max(0, WIDTH - (frame.right - frame.left)) / 2
        frame = frame._replace(left=frame.left - spare, right=frame.right + spare)
        return svg.document(frame, self._elements, description)

    def _place(self, label: _Label, written: Sequence[Box]) -> Box:
        box, far = next(place for place in label.places() if self._has_room(place[0], label.side))
        leader = label.at, box.nearest(label.at)
        if far and not any(other.clip(*leader) for other in written):
            self.line(leader, THIN)
        self._write(label.lines, box, label.colour, label.side, crowded=far)
        return box

    def _write(
        self, lines: Sequence[Line], box: Box, colour: str, side: Side = "below", *, crowded: bool = False
    ) -> None:
        x, anchor = {"left": box.right, "right": box.left}.get(side, box.centre[0]), _ANCHORS[side]
        self.reserve(box)
        self._in_wide_font.append(svg.widened(box, anchor))
        for row, line in enumerate(lines):
            self._elements.append(
                svg.text(line, (x, box.top + row * LINE_HEIGHT), anchor, colour, crowded=crowded)
            )

    def _has_room(self, box: Box, side: Side) -> bool:
        """Labels stay apart even in a wide font, since two that touch read as one."""
        wide = svg.widened(box, _ANCHORS[side]).grown(CLEARANCE)
        return not any(map(wide.overlaps, self._in_wide_font)) and self._is_free(box.grown(CLEARANCE))

    def _is_free(self, box: Box) -> bool:
        return not (
            any(box.overlaps(solid) for solid in self._solids)
            or any(math.dist(box.nearest(centre), centre) < radius for centre, radius in self._discs)
            or any(box.clip(*stroke) for stroke in self._strokes)
        )

    def _bounds(self) -> Box:
        boxes = self._solids + [Box(*centre, *centre).grown(radius) for centre, radius in self._discs]
        return Box.around(
            [point for stroke in self._strokes for point in stroke]
            + [corner for box in boxes for corner in box.corners]
        )


def _wrap(notes: Sequence[Line]) -> list[Line]:
    rows: list[Line] = []
    for note in notes:
        if rows and width_of(rows[-1]) + width_of(note) + NOTE_GAP < WIDTH - 2 * MARGIN:
            rows[-1] += words("\u00a0" * 5) + note
        else:
            rows.append(note)
    return rows
