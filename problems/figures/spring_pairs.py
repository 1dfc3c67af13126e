"""Two kinds of spring working together."""

from dataclasses import replace

from problems.figures import drafting
from problems.figures.canvas import BLUE, CENTRE, MOTION, PALE, RED, THIN, TINT, Canvas
from problems.figures.coils import coil_data, describe_coil, radii, sketch
from problems.figures.geometry import Box, clamp
from problems.figures.givens import Givens
from problems.figures.lettering import Line, words
from problems.figures.spec import SpringPair

PLATE = 7


def draw_spring_pair(canvas: Canvas, givens: Givens, spec: SpringPair) -> str:
    drawing = _PairDrawing(canvas, givens, spec)
    draw, layout = {
        "series": (drawing.series, "Two springs hang end to end, spring 1 above spring 2"),
        "parallel": (drawing.parallel, "Two springs hang side by side and extend equally"),
        "series-and-parallel": (drawing.both_ways, "Two springs, first end to end and then side by side"),
        "concentric": (drawing.concentric, "Spring 2 stands inside spring 1, under one plate"),
        "between-walls": (
            drawing.between_walls,
            "Springs 1 and 2 lie end to end between two walls, loaded at their joint",
        ),
        "plate": (drawing.plate, "A rigid plate rests on a central spring 1, between two springs 2"),
    }[spec.arrangement]
    draw()
    loads = givens.spoken([("load", spec.load), ("extension", spec.deflection), ("shorter by", spec.gap)])
    said = [f"{layout}{'; ' if loads else ''}{loads}."]
    for number, coil in enumerate(spec.springs, 1):
        if sizes := describe_coil(givens, coil):
            said.append(f"Spring {number}: {sizes}.")
    return " ".join(said)


class _PairDrawing:
    def __init__(self, canvas: Canvas, givens: Givens, spec: SpringPair) -> None:
        self.canvas, self.givens, self.spec = canvas, givens, spec

    def series(self, x: float = 0, largest: float = 28, length: float = 115) -> None:
        canvas, top = self.canvas, 0.0
        drafting.wall(canvas, (x - largest - 20, 0), (x + largest + 20, 0), "above")
        for index, radius in enumerate(radii(self.givens, self.spec.springs, largest)):
            self._upright(index, x, top, top + length, radius)
            canvas.label(self._data(index), (x + largest + 14, top + length / 2), "right")
            top += length + PLATE
            canvas.block(Box(x - largest - 6, top - PLATE, x + largest + 6, top), PALE)
        self._load(x, top, pulling=True)
        if self.spec.deflection:
            left = x - largest - 24
            canvas.line([(left - 6, top), (left + 15, top)], THIN)
            canvas.line([(left - 6, top + 30), (left + 6, top + 30)], THIN)
            drafting.arrow(canvas, [(left, top), (left, top + 30)], MOTION)
            canvas.label(self.givens.label(self.spec.deflection), (left - 6, top + 15), "left", BLUE)

    def parallel(self, x: float = 0, largest: float = 26, length: float = 125) -> None:
        offset, reach = largest + 12, 2 * largest + 20
        drafting.wall(self.canvas, (x - reach - 6, 0), (x + reach + 6, 0), "above")
        for index, radius in enumerate(radii(self.givens, self.spec.springs, largest)):
            self._upright(index, x + (offset if index else -offset), 0, length, radius)
        self.canvas.block(Box(x - reach, length, x + reach, length + PLATE), PALE)
        self._load(x, length + PLATE, pulling=True)
        # Beside the series pair, which carries the data, a number is enough.
        first, second = (
            self._data(index) if self.spec.arrangement == "parallel" else [words(str(index + 1))]
            for index in (0, 1)
        )
        self.canvas.label(first, (x - reach, length / 2), "left")
        self.canvas.label(second, (x + reach, length / 2), "right")

    def both_ways(self) -> None:
        self.series(0, 20, 76)
        self.parallel(270, 20, 100)
        for x, title in ((0, "In series"), (270, "In parallel")):
            self.canvas.label([words(title)], (x, -drafting.WALL - 2), "above")

    def concentric(self) -> None:
        canvas, givens, height = self.canvas, self.givens, 165
        outer_coil, inner_coil = self.spec.springs
        radius = 56 * clamp(givens.ratio(inner_coil.diameter, outer_coil.diameter, 0.6), 0.35, 0.76)
        outer = sketch(givens, outer_coil, (0, 0), (0, height), 56)
        outer = replace(outer, turns=min(outer.turns, 7))
        inner = sketch(givens, inner_coil, (0, 0), (0, height), radius, TINT)
        drafting.wall(canvas, (-84, height), (84, height), "below")
        outer.draw_back(canvas)
        inner.draw(canvas)
        outer.draw_cut(canvas)
        canvas.block(Box(-70, -PLATE, 70, 0), PALE)
        canvas.line([(0, -PLATE), (0, height + 19)], CENTRE)
        self._load(0, -PLATE, pulling=False)
        x, y = outer.point(outer.turns // 2)
        drafting.callout(canvas, (x - outer.wire / 2, y), (-90, y), self._data(0), "left")
        x, y = inner.point(inner.turns // 2 + 0.5)
        drafting.callout(canvas, (x + inner.wire / 2, y), (90, y), self._data(1), "right")

    def between_walls(self) -> None:
        canvas, givens, length = self.canvas, self.givens, 170
        drafting.wall(canvas, (-length, -46), (-length, 46), "left")
        drafting.wall(canvas, (length, -46), (length, 46), "right")
        for index, radius in enumerate(radii(givens, self.spec.springs, 28)):
            left, right = (4, length) if index else (-length, -4)
            sketch(givens, self.spec.springs[index], (left, 0), (right, 0), radius).draw(canvas)
            canvas.label(self._data(index), ((left + right) / 2, 38), "below")
        canvas.block(Box(-4, -58, 4, 38), PALE)
        if self.spec.load:
            sense = givens.sense(self.spec.load)
            drafting.arrow(canvas, [(4 * sense, -50), (52 * sense, -50)])
            canvas.label(givens.load(self.spec.load), (40 * sense, -58), "above", RED)

    def plate(self) -> None:
        canvas, height, offset = self.canvas, 135, 118
        gap = 24 if self.spec.gap else 0
        central, outer = radii(self.givens, self.spec.springs, 28)
        drafting.wall(canvas, (-offset - 46, height), (offset + 46, height), "below")
        for index, x in ((1, -offset), (0, 0), (1, offset)):
            self._upright(index, x, gap * index, height, outer if index else central)
            canvas.label(self._data(index), (x, height + drafting.WALL + 2), "below")
        edge = offset + outer + 8
        canvas.block(Box(-edge, -11, edge, 0), PALE)
        self._load(0, -11, pulling=False)
        label = self.givens.stacked(self.spec.gap)
        drafting.dimension(canvas, (edge, 0), (offset + outer, gap), edge + 14, label, "right")

    def _upright(self, index: int, x: float, top: float, bottom: float, radius: float) -> None:
        helix = sketch(self.givens, self.spec.springs[index], (x, top), (x, bottom), radius)
        helix.draw(self.canvas)

    def _load(self, x: float, y: float, *, pulling: bool) -> None:
        label, sense = self.givens.load(self.spec.load), self.givens.sense(self.spec.load)
        drafting.downward_load(self.canvas, (x, y), label, pulling=pulling, sense=sense)

    def _data(self, index: int) -> list[Line]:
        return [words(f"Spring {index + 1}"), *coil_data(self.givens, self.spec.springs[index])]
