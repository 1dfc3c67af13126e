"""Extremes, zeros and integrals along a span. An array here has a row for each variant."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, TypeAlias

import numpy as np

from problems.expressions.calculus import divisors, is_jump, is_straight, kinks, slope, with_constants_named
from problems.expressions.tree import Call, Node, bound_name, walk

Array: TypeAlias = Any
Function: TypeAlias = Callable[[Mapping[str, Array]], Array]

_CELLS = 16
"""How finely each smooth stretch is searched for a change of sign."""
_MOST_CROSSINGS = 12
_HALVINGS = 40
_ROWS_AT_ONCE = 2000
# Just clear of what addition takes for zero, so that each side of a jump is seen.
_NUDGE = 4e-12
_NEGLIGIBLE = 1e-10
_GAUSS_ORDERS = (5, 10, 20, 40, 80, 160, 320, 640)


@dataclass(frozen=True)
class _Curve:
    """The expression, ready to be worked out anywhere."""

    variable: str
    height: Function
    slope: Function
    kinks: tuple[tuple[Function, bool], ...]
    """Each with whether it is a straight line."""
    divisors: tuple[Function, ...]
    jumps: bool


@dataclass(frozen=True)
class _Span:
    curve: _Curve
    constants: Mapping[str, Array]
    edges: Array
    """From one end to the other, by way of every kink."""

    def at(self, function: Function, places: Array) -> Array:
        return np.broadcast_to(function({**self.constants, self.curve.variable: places}), places.shape)

    def rows(self, chosen: Array) -> "_Span":
        constants = {name: column[chosen] for name, column in self.constants.items()}
        return _Span(self.curve, constants, self.edges[chosen])

    def grid(self) -> tuple[Array, Array]:
        """Places along each stretch, and the same places kept just inside it."""
        starts, ends = self.edges[:, :-1, None], self.edges[:, 1:, None]
        shares = np.linspace(0, 1, _CELLS + 1)
        places = starts * (1 - shares) + ends * shares
        nudge = _NUDGE * abs(self.edges).max(axis=1)[:, None, None]
        inside = np.maximum(np.clip(places, starts + nudge, ends - nudge), starts[:, :1] + nudge)
        return places.reshape(len(places), -1), inside.reshape(len(places), -1)

    def crossings(self, function: Function, *, at_kinks: bool) -> Array:
        """Where the function changes sign. A row with fewer than others repeats the start of the span."""
        inside = self.grid()[1]
        signs = np.sign(self.at(function, inside))
        changes = (signs[:, :-1] * signs[:, 1:] <= 0) & (signs[:, :-1] != 0)
        if not at_kinks:
            changes[:, _CELLS :: _CELLS + 1] = False
        counts = changes.sum(axis=1, keepdims=True)
        cells = np.argsort(~changes, axis=1, kind="stable")[:, : min(counts.max(), _MOST_CROSSINGS)]
        found = self.narrowed(function, _pick(inside, cells), _pick(inside, cells + 1))
        found = np.where(_pick(changes, cells), found, self.edges[:, :1])
        # No value is better than a wrong one.
        return np.where(counts > _MOST_CROSSINGS, np.nan, found)

    def narrowed(self, function: Function, low: Array, high: Array) -> Array:
        first = np.sign(self.at(function, low))
        for _ in range(_HALVINGS if low.size else 0):
            middle = (low + high) / 2
            is_before = self.at(function, middle) * first > 0
            low, high = np.where(is_before, middle, low), np.where(is_before, high, middle)
        return high

    def split_at_kinks(self) -> "_Span":
        span, ends = self, self.edges
        low, high = ends[:, :1], ends[:, 1:]
        for function, straight in self.curve.kinks:
            if straight:
                first, last = self.at(function, low), self.at(function, high)
                found = np.where(first * last < 0, low + (high - low) * first / (first - last), low)
            else:
                found = span.crossings(function, at_kinks=False)
            found = found[:, (found != low).any(axis=0)]
            span = replace(span, edges=np.sort(np.hstack([span.edges, found]), axis=1))
        return span

    def has_pole(self) -> Array:
        columns = (self.at(divisor, self.grid()[1]) for divisor in self.curve.divisors)
        return np.any([(each.min(axis=1) < 0) & (each.max(axis=1) > 0) for each in columns], axis=0)

    def landmarks(self) -> tuple[Array, Array]:
        """Places in order, between which the curve only rises or only falls, and its heights there."""
        places, inside = self.grid()
        peaks = self.crossings(self.curve.slope, at_kinks=False)
        probes = np.hstack([inside, np.maximum(peaks, inside[:, :1])])
        order = np.argsort(probes, axis=1, kind="stable")
        places = _pick(np.hstack([places, peaks]), order)
        heights = self.at(self.curve.height, _pick(probes, order) if self.curve.jumps else places)
        is_noise = np.isfinite(heights) & (abs(heights) < _NEGLIGIBLE * _size(heights))
        return places, np.where(is_noise, 0.0, heights)


@dataclass(frozen=True)
class Landmark:
    place: float
    reason: Literal["end", "kink", "level"]
    heights: tuple[float, ...]
    """Two at a jump: just before it, and just after."""


def landmarks(
    node: Call, as_function: Callable[[Node], Function], values: Mapping[str, float]
) -> list[Landmark]:
    """For one variant, the places that a person would examine, in order."""
    curve, inputs, names = _prepared(node, as_function)
    start, end, *constants = (np.full((1, 1), each(values), float) for each in inputs)
    with np.errstate(all="ignore"):
        ends = np.sort(np.hstack([start, end]), axis=1)
        span = _Span(curve, dict(zip(names, constants, strict=True)), ends).split_at_kinks()
        (low, high), nudge = ends[0], _NUDGE * abs(ends).max()
        levels = [place for place in span.crossings(curve.slope, at_kinks=False)[0] if np.isfinite(place)]
        noise = 1e-8 * abs(span.at(curve.height, span.grid()[1])).max()
        found: list[Landmark] = []
        for place in (low, high, *span.edges[0], *levels):
            if any(abs(place - other.place) <= 1e-7 * (high - low) for other in found):
                continue
            sides = np.clip([[place - nudge, place + nudge]], low + nudge, high - nudge)
            heights = span.at(curve.height, sides if curve.jumps else np.full((1, 2), place))[0]
            before, after = (0.0 if abs(height) < noise else float(height) for height in heights)
            reason: Any = "end" if place in (low, high) else "kink" if place in span.edges else "level"
            found.append(
                Landmark(float(place), reason, (before, after) if abs(before - after) > noise else (before,))
            )
    return sorted(found, key=lambda each: each.place)


def _prepared(
    node: Call, as_function: Callable[[Node], Function]
) -> tuple[_Curve, list[Function], list[str]]:
    """The curve, what gives its two ends and then its constants, and the names of those."""
    variable, named = bound_name(node), dict[Node, str]()
    body = with_constants_named(node.args[0], variable, named)
    curve = _Curve(
        variable,
        as_function(body),
        as_function(slope(body, variable)),
        tuple((as_function(kink), is_straight(kink, variable)) for kink in kinks(body, variable)),
        tuple(map(as_function, divisors(body, variable))),
        any(map(is_jump, walk(body))),
    )
    return curve, [as_function(each) for each in (*node.args[2:], *named)], list(named.values())


def span_function(node: Call, as_function: Callable[[Node], Function]) -> Function:
    curve, inputs, names = _prepared(node, as_function)

    def function(values: Mapping[str, Array]) -> Array:
        arrays = np.broadcast_arrays(*(np.asarray(each(values), float) for each in inputs))
        start, end, *constants = (array.reshape(-1, 1) for array in arrays)
        ends = np.sort(np.hstack([start, end]), axis=1)
        whole = _Span(curve, dict(zip(names, constants, strict=True)), ends)
        found = np.full(len(ends), np.nan)
        for first in range(0, len(ends), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            span = whole.rows(rows).split_at_kinks()
            found[rows] = np.where(span.has_pole(), np.nan, _answer(node.op, span))
        if node.op == "integral":
            found *= np.sign(end - start)[:, 0]
        return found.reshape(arrays[0].shape)[()]

    return function


def _answer(op: str, span: _Span) -> Array:
    if op == "integral":
        return _integral(span)
    places, heights = span.landmarks()
    if op == "where_zero":
        return _first_zero(span, places, heights)
    merits = abs(heights) if op.endswith("size") else -heights if op.endswith("least") else heights
    best = merits.max(axis=1, keepdims=True)
    if not op.startswith("where"):
        return (-best if op == "least" else best)[:, 0] + 0.0
    # Of equal peaks, or along a level stretch, the first place counts.
    tie = (_NEGLIGIBLE if span.curve.jumps else 1e-14) * _size(heights)
    first = np.argmax(merits >= best - tie, axis=1, keepdims=True)
    return np.where(np.isfinite(best), _pick(places, first), np.nan)[:, 0]


def _first_zero(span: _Span, places: Array, heights: Array) -> Array:
    """The first change of sign. A zero at an end, as at a simple support, is none."""
    signs = np.sign(heights)
    opening = _pick(signs, np.argmax(signs != 0, axis=1, keepdims=True))
    is_past = signs * opening < 0
    past = np.argmax(is_past, axis=1, keepdims=True)
    columns = np.arange(signs.shape[1])
    before = np.where((signs == opening) & (columns < past), columns, 0).max(axis=1, keepdims=True)
    low, high = _pick(places, before), _pick(places, before + 1)
    # A step in from the landmark, which may itself be a jump.
    inside = np.minimum(low + _NUDGE * _size(span.edges), high)
    found = np.where(_pick(signs, before + 1) == 0, high, span.narrowed(span.curve.height, inside, high))
    return np.where(is_past.any(axis=1, keepdims=True), found, np.nan)[:, 0]


def _integral(span: _Span) -> Array:
    """Ever finer rules, for the variants on which the last two disagree. nan where they never agree."""
    found, last = np.full((2, len(span.edges)), np.nan)
    rows = np.arange(len(found))
    for shares, weights in map(_gauss_rule, _GAUSS_ORDERS):
        widths = np.diff(span.edges, axis=1)[:, :, None]
        places = span.edges[:, :-1, None] + widths * shares
        heights = span.at(span.curve.height, places.reshape(len(rows), -1)).reshape(places.shape)
        strips = np.where(widths == 0, 0.0, heights * widths * weights)
        total, size = strips.sum(axis=(1, 2)), abs(strips).sum(axis=(1, 2))
        agree = abs(total - last) <= _NEGLIGIBLE * size
        found[rows[agree]] = np.where(abs(total) > 1e-12 * size, total, 0.0)[agree]
        unsettled = ~agree & np.isfinite(total)
        if not unsettled.any():
            break
        span, rows, last = span.rows(unsettled), rows[unsettled], total[unsettled]
    return found


@cache
def _gauss_rule(order: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    shares, weights = (nodes + 1) / 2, weights / 2
    if order <= 20:
        return shares, weights
    # Crowding the points towards the ends tames a square root there, as at the top of a circle.
    return np.sin(np.pi * shares / 2) ** 2, weights * np.pi / 2 * np.sin(np.pi * shares)


def _pick(array: Array, columns: Array) -> Array:
    return np.take_along_axis(array, columns, axis=1)


def _size(array: Array) -> Array:
    return abs(array).max(axis=1, keepdims=True)
