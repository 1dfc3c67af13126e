"""Plane geometry, with y downwards as in SVG. Angles are degrees, anticlockwise on the page."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def nearest(self, point: Point) -> Point:
        return clamp(point[0], self.left, self.right), clamp(point[1], self.top, self.bottom)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def clip(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        """The part of a straight line that lies inside the box."""
        enter, leave = 0.0, 1.0
        for origin, run, low, high in (
            (start[0], end[0] - start[0], self.left, self.right),
            (start[1], end[1] - start[1], self.top, self.bottom),
        ):
            if run:
                first, last = sorted(((low - origin) / run, (high - origin) / run))
                enter, leave = max(enter, first), min(leave, last)
            elif not low <= origin <= high:
                return None
        return (between(start, end, enter), between(start, end, leave)) if enter < leave else None


def clamp(value: float, low: float, high: float) -> float:
    return max(low, min(high, value))


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def polar(centre: Point, radius: float, angle: float) -> Point:
    turn = math.radians(angle)
    return centre[0] + radius * math.cos(turn), centre[1] - radius * math.sin(turn)


def heading(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))


def arc(centre: Point, radius: float, start: float, end: float, squash: Point = (1, 1)) -> list[Point]:
    """Points along a circle, or along an ellipse when its axes are scaled by `squash`."""
    steps = max(4, round(abs(end - start) / 8))
    offsets = (polar((0, 0), radius, start + (end - start) * step / steps) for step in range(steps + 1))
    return [(centre[0] + x * squash[0], centre[1] + y * squash[1]) for x, y in offsets]


def share_out(lengths: Sequence[float], total: float, least: float) -> list[float]:
    """Widths in proportion, evened out just enough that none is below `least`. Longer stays longer."""
    widths = [total * length / sum(lengths) for length in lengths]
    even = total / len(widths)
    if min(widths) >= least:
        return widths
    if even <= least:
        return [least] * len(widths)
    blend = (least - min(widths)) / (even - min(widths))
    return [width + blend * (even - width) for width in widths]
