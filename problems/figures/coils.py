"""A helical coil seen from the side, for single springs and assemblies."""

from collections.abc import Sequence
from dataclasses import dataclass

from problems.figures.canvas import CENTRE, FINE, SHADED, STEEL, Canvas
from problems.figures.geometry import Box, Point, clamp
from problems.figures.givens import Givens
from problems.figures.lettering import Line
from problems.figures.spec import Coil


@dataclass(frozen=True)
class Helix:
    """A coil between two faces, `start` and `end`, on a vertical or a level axis."""

    start: Point
    end: Point
    radius: float
    wire: float
    turns: int
    fill: str = STEEL
    omitted: range = range(0)
    """Turns left out of a long spring, as on an engineering drawing."""

    @property
    def outside(self) -> float:
        return self.radius + self.wire / 2

    def point(self, turn: float) -> Point:
        """The centre of the wire: on one side after each whole turn, and on the other after each half."""
        across = self.radius if round(2 * turn) % 2 else -self.radius
        (x, y), (end_x, end_y) = self.start, self.end
        length = end_x - x + end_y - y
        along = self.wire / 2 + (length - self.wire) * clamp(turn / self.turns, 0, 1)
        return (x + across, y + along) if x == end_x else (x + along, y + across)

    def draw(self, canvas: Canvas) -> None:
        self.draw_back(canvas)
        self.draw_front(canvas)

    def draw_back(self, canvas: Canvas) -> None:
        dx, dy = (self.outside, 0) if self.start[0] == self.end[0] else (0, self.outside)
        canvas.reserve(Box(self.start[0] - dx, self.start[1] - dy, self.end[0] + dx, self.end[1] + dy))
        if self.omitted:
            for half in (0, 0.5):
                ends = self.omitted.start - half, self.omitted.stop + half
                canvas.texture([[self.point(turn) for turn in ends]], CENTRE)
        self._strands(canvas, 0, SHADED[self.fill])

    def draw_front(self, canvas: Canvas) -> None:
        self._strands(canvas, -0.5, self.fill)

    def draw_cut(self, canvas: Canvas) -> None:
        """The ends of the wire, where the front half is cut away."""
        for half_turns in range(2 * self.turns + 1):
            canvas.circle(self.point(half_turns / 2), self.wire / 2 + 1, self.fill, FINE)

    def _strands(self, canvas: Canvas, phase: float, fill: str) -> None:
        # The half turn at each end lies flat against its face.
        for turn in range(self.turns + 1):
            if turn + 2 * phase not in self.omitted:
                canvas.wire([self.point(turn + phase), self.point(turn + phase + 0.5)], self.wire, fill)


def sketch(givens: Givens, coil: Coil, start: Point, end: Point, radius: float, fill: str = STEEL) -> Helix:
    """A spring in an assembly. It shows fewer turns than it has, as such diagrams do."""
    wire = clamp(2 * radius * givens.ratio(coil.wire, coil.diameter, 0.11), 3.2, 7)
    length = end[0] - start[0] + end[1] - start[1]
    turns = clamp(round(3 + (givens.size(coil.coils) or 12) / 4), 3, length // (2.8 * wire))
    return Helix(start, end, radius, wire, int(turns), fill)


def radii(givens: Givens, coils: Sequence[Coil], largest: float) -> list[float]:
    diameters = givens.sizes([coil.diameter for coil in coils])
    return [largest * max(0.45, diameter / max(diameters)) for diameter in diameters]


def coil_data(givens: Givens, coil: Coil) -> list[Line]:
    return givens.label(coil.wire, coil.diameter, coil.coils, *coil.notes)


def describe_coil(givens: Givens, coil: Coil) -> str:
    sizes = [("wire diameter", coil.wire), ("mean coil diameter", coil.diameter), ("coils", coil.coils)]
    return givens.spoken([*sizes, *(("", note) for note in coil.notes)])
