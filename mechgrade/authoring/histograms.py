"""An audit's histogram, laid out for the template that draws it."""

from dataclasses import dataclass
from itertools import pairwise

from problems.audit import Histogram
from problems.quantities import format_number
from problems.typeset import math, symbol_leaf

LEFT, WIDTH, BASE, HEIGHT = 10, 300, 118, 96


@dataclass(frozen=True)
class Bar:
    low: str
    high: str
    count: int
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Chart:
    name: str
    unit: str
    bars: list[Bar]
    middle: str

    @property
    def symbol_html(self) -> str:
        return math(symbol_leaf(self.name).markup)

    @property
    def tallest(self) -> Bar:
        return max(self.bars, key=lambda bar: bar.count)


def chart_of(histogram: Histogram) -> Chart:
    pitch, most = WIDTH / len(histogram.counts), max(histogram.counts)
    edges = [format_number(edge, figures=3) for edge in histogram.edges]
    bars = []
    for place, ((low, high), count) in enumerate(zip(pairwise(edges), histogram.counts, strict=True)):
        # A rare answer is what the author is looking for, so it never shrinks to nothing.
        height = round(max(HEIGHT * count / most, 1.5), 1) if count else 0
        x = round(LEFT + place * pitch + 0.5, 1)
        bars.append(Bar(low, high, count, x, round(BASE - height, 1), round(pitch - 1, 1), height))
    middle = format_number((histogram.edges[0] + histogram.edges[-1]) / 2, figures=3)
    return Chart(histogram.name, histogram.unit, bars, middle)
