"""Stepped shafts seen from the side, with their supports and loads."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from problems.figures import drafting, sections
from problems.figures.canvas import BRASS, CENTRE, FINE, HIDDEN, LOAD, RED, STEEL, THIN, TINT, Canvas
from problems.figures.fields import STATIONS, Segment
from problems.figures.geometry import Box, arc, share_out
from problems.figures.givens import Givens
from problems.figures.lettering import LINE_HEIGHT, WIDE_FONT, Line, width_of, words
from problems.figures.spec import Shaft

FORCE_LENGTH = 38
TORQUE_CLEARANCE = 17


@dataclass(frozen=True)
class _Piece:
    segment: Segment
    left: float
    right: float
    radius: float
    data: list[Line]


def draw_shaft(canvas: Canvas, givens: Givens, spec: Shaft) -> str:
    return _ShaftDrawing(canvas, givens, spec).draw()


def _inherit(spec: Shaft, segment: Segment) -> Segment:
    """A size given for the whole shaft applies to each segment that has none of its own."""
    inside = segment if segment.bore or segment.core else spec
    sizes = {"diameter": segment.diameter or spec.diameter, "bore": inside.bore, "core": inside.core}
    return segment.model_copy(update=sizes)


class _ShaftDrawing:
    def __init__(self, canvas: Canvas, givens: Givens, spec: Shaft) -> None:
        self.canvas, self.givens, self.spec = canvas, givens, spec
        self.segments = [
            _inherit(spec, segment) for segment in spec.segments or [Segment(length=spec.length)]
        ]
        self.stations = STATIONS[: len(self.segments) + 1]
        first, last = self.stations[0], self.stations[-1]
        self.walls = {"left": first, "right": last, "both": first + last, None: ""}[spec.fixed]
        self.torques: dict[str, tuple[str, int]] = {
            station: (torque, givens.sense(torque)) for station, torque in sorted(spec.torques.items())
        }
        if spec.torque:
            for station, sense in ((first, -1), (last, 1)):
                if station not in self.walls:
                    self.torques[station] = spec.torque, sense * givens.sense(spec.torque)
        self.pieces = self._lay_out()
        self.x = dict(zip(self.stations, [0.0, *(piece.right for piece in self.pieces)], strict=True))
        self.radius = max(piece.radius for piece in self.pieces)

    def draw(self) -> str:
        canvas, spec, end = self.canvas, self.spec, self.pieces[-1].right
        for station in self.walls:
            x, reach = self.x[station], self._reach(station)
            drafting.wall(canvas, (x, -reach), (x, reach), "right" if x else "left")
        for station in self.torques:
            self._torque_behind(station)
        for piece in self.pieces:
            self._body(piece)
        for station in spec.gears:
            self._gear(station)
        canvas.line([(-8, 0), (end + 8, 0)], CENTRE)
        self._dimensions()
        for station in self.torques:
            self._torque_in_front(station)
        for station, force in spec.forces.items():
            self._force(station, force)
        if spec.bending:
            self._bending(spec.bending)
        if spec.section:
            self._section()
        else:
            for piece in self.pieces:
                self._bore_dimension(piece)
        return self._description()

    def _lay_out(self) -> list[_Piece]:
        givens, spec = self.givens, self.spec
        diameters = givens.sizes([segment.diameter for segment in self.segments])
        lengths = givens.sizes([segment.length for segment in self.segments])
        data, previous = [], None
        for segment in self.segments:
            repeated = spec.section or (segment.diameter == previous and segment.diameter == spec.diameter)
            data.append(givens.label(None if repeated else segment.diameter, *segment.notes))
            previous = segment.diameter
        total = 215 if spec.section else 400 if spec.segments else 320
        total -= 40 * bool(spec.twist) + 60 * bool(spec.bending) + 30 * bool(spec.forces or spec.gears)
        data_width = width_of(*(line for lines in data for line in lines))
        # A length shares its row with the letters of the stations on each side.
        length_width = width_of(*givens.label(*(segment.length for segment in self.segments))) + 14
        widths = share_out(lengths, total, max(80, WIDE_FONT * max(data_width, length_width) + 6))
        largest = 19 if spec.gears else 27
        return [
            _Piece(segment, right - width, right, largest * max(0.25, diameter / max(diameters)), lines)
            for segment, right, width, diameter, lines in zip(
                self.segments, accumulate(widths), widths, diameters, data, strict=True
            )
        ]

    def _shaft_radius(self, station: str) -> float:
        index = self.stations.index(station)
        return max(piece.radius for piece in self.pieces[max(0, index - 1) : index + 1])

    def _body_radius(self, station: str) -> float:
        return self._shaft_radius(station) + 17 * (station in self.spec.gears)

    def _reach(self, station: str) -> float:
        """How far above and below the axis the drawing extends at a station."""
        if station in self.walls:
            return self.radius + 22
        return self._body_radius(station) + TORQUE_CLEARANCE * (station in self.torques)

    def _body(self, piece: _Piece) -> None:
        segment = piece.segment
        box = Box(piece.left, -piece.radius, piece.right, piece.radius)
        drafting.cylinder(self.canvas, box, TINT if segment.core else STEEL)
        inner = piece.radius * sections.inside_ratio(self.givens, segment)
        if inner:
            self.canvas.texture([[(piece.left, y), (piece.right, y)] for y in (-inner, inner)], HIDDEN)

    def _bore_dimension(self, piece: _Piece) -> None:
        inner = piece.radius * sections.inside_ratio(self.givens, piece.segment)
        if inner:
            x, top = (piece.left + piece.right) / 2 + (-16 if piece.left else 16), -self.radius - 12
            drafting.span(self.canvas, (x, -inner), (x, inner))
            self.canvas.line([(x, -inner), (x, top)], FINE)
            self.canvas.label(self.givens.label(piece.segment.bore or piece.segment.core), (x, top), "above")

    def _gear(self, station: str) -> None:
        x, radius = self.x[station], self._body_radius(station)
        drafting.cylinder(self.canvas, Box(x - 7, -radius, x + 7, radius), BRASS)
        teeth = [y for _, y in arc((0, 0), radius, -72, 72)]
        self.canvas.texture([[(x - 7, y), (x + 7, y)] for y in teeth], THIN)

    def _torque_arc(self, station: str, start: float, end: float) -> list[tuple[float, float]]:
        """Part of a ring round the shaft. Its near side is on the left, where positive is downwards."""
        x, radius = self.x[station], self._body_radius(station) + TORQUE_CLEARANCE - 3
        if station in (self.stations[0], self.stations[-1]) and station not in self.spec.gears:
            # A ring at the very end would not pass behind the shaft, and so would not show its sense.
            x += -17 if x else 22
        squash = (17 if station in self.spec.gears else 12) / radius, self.torques[station][1]
        return arc((x, 0), radius, start, end, squash)

    def _torque_behind(self, station: str) -> None:
        self.canvas.line(self._torque_arc(station, 15, 90), LOAD)

    def _torque_in_front(self, station: str) -> None:
        points = self._torque_arc(station, 90, 255)
        drafting.arrow(self.canvas, points)
        label = self.givens.load(self.torques[station][0], stacked=self._torques_are_crowded())
        self.canvas.label(label, (points[0][0], -self._reach(station)), "above", RED)

    def _torques_are_crowded(self) -> bool:
        widest = width_of(*(self.givens.load(torque)[0] for torque, _ in self.torques.values()))
        room = min(
            (self.x[right] - self.x[left] for left, right in pairwise(self.torques)), default=widest + 30
        )
        return widest + 30 > room or any(segment.bore or segment.core for segment in self.segments)

    def _force(self, station: str, force: str) -> None:
        x, sense = self.x[station], self.givens.sense(force)
        outwards = {self.stations[0]: -1, self.stations[-1]: 1}.get(station)
        tail = x - sense * FORCE_LENGTH if outwards == -sense else x
        drafting.arrow(self.canvas, [(tail, 0), (tail + sense * FORCE_LENGTH, 0)])
        if outwards is None:
            self.canvas.circle((x, 0), 2, RED, LOAD)
        elif station in self.torques:
            # The torque's label has the place above this end.
            under = x + outwards * (FORCE_LENGTH / 2 + 24), 6
            self.canvas.label(self.givens.load(force, stacked=True), under, "below", RED)
            return
        top = -self._reach(station) if outwards is None else -6
        at = tail + sense * FORCE_LENGTH / 2 + 14 * (outwards or 0), top
        self.canvas.label(self.givens.load(force, stacked=True), at, "above", RED)

    def _bending(self, moment: str) -> None:
        """Positive moments sag the shaft."""
        sense = self.givens.sense(moment)
        for station, outwards in ((self.stations[0], -1), (self.stations[-1], 1)):
            if station not in self.walls:
                x = self.x[station]
                points = arc((x - 6 * outwards, 0), 40, -48, 48, (outwards, sense))
                drafting.arrow(self.canvas, points)
                at = x + 44 * outwards, 32
                self.canvas.label(self.givens.load(moment, stacked=True), at, "below", RED)

    def _dimensions(self) -> None:
        canvas, givens, spec = self.canvas, self.givens, self.spec
        top = max(self.radius + 10, *(self._reach(station) - 6 for station in self.stations))
        rows = max(len(piece.data) for piece in self.pieces)
        level = top + rows * LINE_HEIGHT + 16
        lettered = bool(spec.segments or spec.torques or spec.forces)
        feet = [
            (self.x[station], self._reach(station) if lettered else self.radius) for station in self.stations
        ]
        measured = any(segment.length for segment in self.segments)
        for station, foot in zip(self.stations, feet, strict=True):
            if lettered:
                canvas.label([words(station)], (foot[0], level + 4 if measured else foot[1]), "below")
        for piece, start, end in zip(self.pieces, feet, feet[1:], strict=False):
            middle = (piece.left + piece.right) / 2
            if piece.data and piece.data[:1] == givens.label(piece.segment.diameter):
                drafting.span(canvas, (middle, -piece.radius), (middle, piece.radius))
            if piece.data:
                canvas.line([(middle, piece.radius), (middle, top)], FINE)
                canvas.label(piece.data, (middle, top), "below")
            drafting.dimension(canvas, start, end, level, givens.label(piece.segment.length), "below")
        if spec.segments:
            below = level + (LINE_HEIGHT + 8) * measured
            ends = (0, below if measured else feet[0][1]), (feet[-1][0], below if measured else feet[-1][1])
            drafting.dimension(canvas, *ends, below + 12, givens.label(spec.length), "below")

    def _section(self) -> None:
        spec, radius = self.spec, 42
        centre = self.pieces[-1].right + (140 if spec.bending else 92) + 30 * bool(spec.forces), 0
        sections.draw_section(self.canvas, self.givens, self.segments[0], centre, radius)
        if spec.twist:
            sense = self.torques.get(self.stations[-1], ("", 1))[1]
            sections.draw_twist(self.canvas, self.givens, spec.twist, centre, radius, sense)

    def _description(self) -> str:
        givens, spec = self.givens, self.spec
        held = f", fixed at {' and '.join(self.walls)}" if self.walls else ""
        said = [f"A shaft from A on the left to {self.stations[-1]} on the right{held}."]
        for index, segment in enumerate(self.segments):
            length = givens.spoken([(", length", segment.length)])
            name = self.stations[index : index + 2]
            said.append(
                f"{name}: {sections.describe_round(givens, segment)}{length}. {givens.aside(segment.notes)}"
            )
        if spec.segments and spec.length:
            said.append(givens.spoken([("Overall length", spec.length)]) + ".")
        if spec.gears:
            said.append(f"Gears at {', '.join(spec.gears)}.")
        for station, (torque, sense) in self.torques.items():
            turn = "anticlockwise" if sense > 0 else "clockwise"
            said.append(f"Torque {givens.spoken_load(torque)} at {station}, {turn} seen from the right.")
        for station, force in spec.forces.items():
            way = "right" if givens.sense(force) > 0 else "left"
            said.append(f"Force {givens.spoken_load(force)} at {station}, to the {way}.")
        if spec.bending:
            way = "sagging" if givens.sense(spec.bending) > 0 else "hogging"
            said.append(f"Bending moment {givens.spoken_load(spec.bending)}, {way}.")
        if spec.twist:
            said.append(givens.spoken([("Angle of twist", spec.twist)]) + ".")
        return " ".join(said)
