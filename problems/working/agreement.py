"""Whether two sides are equal, for some meaning of their symbols and some usual choice of units."""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from problems.expressions import Call, Number
from problems.expressions.evaluate import Value
from problems.numeric.display import Display
from problems.working.glossary import Entry
from problems.working.readings import Reading
from problems.working.units import scale_of, usual_scales

Senses = Callable[[str], Sequence[Entry]]
"""What a typed symbol may stand for."""
World = Mapping[str, float]

MOST_EFFORT = 4000
"""Comparisons in one working. Real working needs a few hundred."""
ROUNDED_EARLIER = 0.004
"""How far out a value may be that the student has written down and then uses by its symbol."""
_MOST_CASES = 20_000
_MOST_CONVENTIONS = 400
# With many meanings and units to choose from, a wrong line would soon come within 1 % by chance.
_FEW_MEANINGS, _AMONG_MANY = 6, 0.002
_WITH_A_SENSE = ("torque", "moment", "force", "angle", "temperature_change")
_CONVERSIONS = (12, 100, 180, 57.3, 1e3, 1e6, 1e9, 1e-3, 1e-6)


class TooMuchWork(Exception):
    pass


class Match(NamedTuple):
    left: Reading
    right: Reading
    entries: Mapping[str, Entry]
    """What each typed symbol stood for."""
    numbers: Mapping[str, float]
    """What was put in for each symbol and unit. It is empty where one symbol was compared with arithmetic."""


class Comparer:
    def __init__(self, display: Display, habits: frozenset[str], tolerance: float) -> None:
        self.display, self.habits, self.tolerance, self.effort = display, habits, tolerance, 0.0

    def spend(self, effort: float = 1) -> None:
        self.effort += effort
        if self.effort > MOST_EFFORT:
            raise TooMuchWork

    def scales(self, entry: Entry) -> Sequence[tuple[float, float]]:
        if entry.stem == "omega":
            return ((1.0, 0.0),)
        usual, shown = usual_scales(entry.kind, self.habits), self.display.shown_in.get(entry.name)
        own = scale_of(shown, entry.kind) if shown else None
        return (*usual, own) if own and own not in usual else usual

    def amounts(self, reading: Reading, entry: Entry, *, is_result: bool) -> Iterator[float]:
        """What arithmetic may come to, in SI. The unit of a line's result is taken at its word."""
        unit = reading.unit
        if unit and not entry.kind:
            yield reading.number * unit.sense.factor
        elif unit and (scale := scale_of(unit.text, entry.kind)):
            yield reading.number * scale[0] + scale[1]
        elif reading.units and not unit:
            yield reading.number
        if not (unit and entry.kind and (is_result or reading.is_one_number)):
            number = reading.without_units
            yield from (number * factor + zero for factor, zero in self.scales(entry))

    def compare(
        self,
        left: Reading,
        right: Reading,
        senses: Senses,
        world: World,
        *,
        is_result: bool,
        slack: float = 0.0,
    ) -> Match | None:
        self.spend(1 + len(right.numerals) / 5)
        if left.symbol and not right.names:
            return self._with_arithmetic(left, right, senses(left.symbol), world, is_result, slack)
        return self.with_symbols(left, right, senses, world, slack=slack)

    def _with_arithmetic(
        self,
        left: Reading,
        right: Reading,
        entries: Sequence[Entry],
        world: World,
        is_result: bool,
        slack: float,
    ) -> Match | None:
        is_whole = right.is_one_number and right.number.is_integer() and entries[0].kind == "count"
        for entry in entries:
            if is_whole and entry.kind == "ratio":
                continue
            value, part = world[entry.name], self.display.plan.numbers_by_name.get(entry.name)
            share = 1e-9 if entry.kind == "count" else self.tolerance + right.rounding + slack
            allowed = share * abs(value) if value else 1e-3 * self._scale(entry.kind)
            if part and entry.kind != "count":
                allowed = max(
                    allowed, part.absolute or 0.0, ((part.relative or 0.0) + right.rounding) * abs(value)
                )
            # A sign is a matter of convention, unless the problem asks for it.
            has_sign = entry.kind == "temperature" or (entry.signed and entry.origin == "asked")
            for amount in self.amounts(right, entry, is_result=is_result):
                gap = amount - value if has_sign else abs(amount) - abs(value)
                if part and part.period and math.isfinite(amount - value):
                    gap = min(abs(gap), abs(math.remainder(amount - value, part.period)))
                if abs(gap) <= allowed:
                    return Match(left, right, {left.symbol: entry}, {})
        return None

    def _scale(self, kind: str) -> float:
        return max(
            (abs(v) for name, v in self.display.values.items() if self.display.kind(name) == kind), default=0
        )

    def with_symbols(
        self,
        left: Reading,
        right: Reading,
        senses: Senses,
        world: World,
        *,
        slack: float = 0.0,
        any_sign: bool = False,
    ) -> Match | None:
        left, right = without_zero(left, right)
        choices = {name: senses(name) for name in (*left.names, *right.names)}
        slack += left.rounding + right.rounding
        slack += ROUNDED_EARLIER * any(entries[0].origin == "own" for entries in choices.values())
        numbers = (
            {name: world[entries[0].name] for name, entries in choices.items()} | left.in_si | right.in_si
        )
        if _are_close(left.function(numbers), right.function(numbers), self.tolerance + slack):
            return Match(left, right, {name: entries[0] for name, entries in choices.items()}, numbers)
        options = {name: list(_signed(entries, any_sign)) for name, entries in choices.items()}
        is_in_si = bool(right.unit or left.unit) and not (right if left.unit else left).has_data
        conventions = [{}] if is_in_si else self._conventions(left, right, choices)
        for tried in (conventions[:1], conventions[1:]):
            if tried and (match := self._search(left, right, options, tried, world, slack, is_in_si)):
                return match
        return None

    def _conventions(
        self, left: Reading, right: Reading, choices: Mapping[str, Sequence[Entry]]
    ) -> list[dict[str, tuple[float, float]]]:
        """Each gives a unit to every kind in the line. The first is SI."""
        scales: dict[str, Sequence[tuple[float, float]]] = {}
        for entry in (entry for entries in choices.values() for entry in entries[:4]):
            scales[_unit_key(entry)] = max(scales.get(_unit_key(entry), ()), self.scales(entry), key=len)
        if left.symbol and any(numeral.value in _CONVERSIONS for numeral in right.numerals):
            scales[f"={left.symbol}"] = self.scales(choices[left.symbol][0])
        every = itertools.islice(itertools.product(*scales.values()), _MOST_CONVENTIONS)
        return [dict(zip(scales, each, strict=True)) for each in every]

    def _search(
        self,
        left: Reading,
        right: Reading,
        options: Mapping[str, list[tuple[Entry, int]]],
        conventions: Sequence[Mapping[str, tuple[float, float]]],
        world: World,
        slack: float,
        is_in_si: bool,
    ) -> Match | None:
        """Every case at once: an axis for each symbol that is in doubt, and the last two for the units."""
        options = _within(options, _MOST_CASES // len(conventions))
        axes = [name for name, each in options.items() if len(each) > 1]
        shape = [*(len(options[name]) for name in axes), 1, len(conventions)]
        self.spend(1 + math.prod(shape) * (len(options) + len(left.numerals) + len(right.numerals)) / 20_000)
        arrays: dict[str, Value] = {}
        columns: dict[str, Value] = {}
        for name, each in options.items():
            rows = []
            for entry, sign in each:
                key = f"={name}" if f"={name}" in conventions[0] else _unit_key(entry)
                if key not in columns:
                    columns[key] = np.array([convention.get(key, (1.0, 0.0)) for convention in conventions]).T
                rows.append((sign * world[entry.name] - columns[key][1]) / columns[key][0])
            arrays[name] = np.array(rows).reshape([len(each) if a == name else 1 for a in axes] + [1, -1])
        for unit in (*left.units, *right.units):
            # Beside numbers that have none, a unit is only a label.
            arrays[unit.name] = np.array([[unit.sense.factor]] if is_in_si else [[unit.sense.factor], [1.0]])
        is_few = math.prod(shape[:-2]) <= _FEW_MEANINGS and slack > 0
        share = slack + (self.tolerance if is_few else _AMONG_MANY)
        close = np.asarray(_are_close(left.function(arrays), right.function(arrays), share))
        if close.any() and axes:
            close = close & _are_distinct(options, axes)
        if not close.any():
            return None
        place = np.unravel_index(close.argmax(), close.shape)
        entries = {
            name: each[place[axes.index(name)] if name in axes else 0][0] for name, each in options.items()
        }
        numbers = {name: float(np.broadcast_to(array, close.shape)[place]) for name, array in arrays.items()}
        return Match(left, right, entries, numbers)


def _are_close(left: Value, right: Value, share: float) -> Value:
    gap = abs(left - right)
    return (gap < math.inf) & ((gap <= share * abs(left)) | (gap <= share * abs(right)))


def _are_distinct(options: Mapping[str, list[tuple[Entry, int]]], axes: Sequence[str]) -> Value:
    """For each case, whether different symbols stand for different things. Two may if both usually do."""
    places = {
        name: np.array([id(entry) for entry, _ in each]).reshape(
            [-1 if a == name else 1 for a in axes] + [1, 1]
        )
        for name, each in options.items()
    }
    distinct = np.True_
    for one, other in itertools.combinations(options, 2):
        if options[one][0][0] is not options[other][0][0] or options[one][0][0].subscript:
            distinct = distinct & (places[one] != places[other])
    return distinct


def holds_with(match: Match, ratios: Mapping[str, float], share: float) -> bool:
    """Whether it would still hold with these symbols larger by these factors."""
    numbers = {name: number * ratios.get(name, 1.0) for name, number in match.numbers.items()}
    share += match.left.rounding + match.right.rounding
    return bool(_are_close(match.left.function(numbers), match.right.function(numbers), share))


def is_zero(reading: Reading) -> bool:
    return isinstance(reading.amount, Number) and reading.amount.value == 0


def without_zero(left: Reading, right: Reading) -> tuple[Reading, Reading]:
    """Nothing is within 1 % of zero, so a + b = 0 is read as a = -b."""
    node = left.node
    if is_zero(right) and isinstance(node, Call) and node.op in ("+", "-"):
        first, last = node.args
        return Reading(first), Reading(Call("neg", (last,)) if node.op == "+" else last)
    return left, right


def _unit_key(entry: Entry) -> str:
    return "omega" if entry.stem == "omega" else "torque" if entry.kind == "moment" else entry.kind


def _signed(entries: Sequence[Entry], any_sign: bool) -> Iterator[tuple[Entry, int]]:
    for entry in entries:
        yield entry, 1
        has_sense = entry.signed or entry.is_found or entry.kind in _WITH_A_SENSE
        if (entry.signed and entry.origin != "asked") or (any_sign and has_sense):
            yield entry, -1


def _within(options: Mapping[str, list[tuple[Entry, int]]], most: int) -> dict[str, list[tuple[Entry, int]]]:
    """With the least likely meanings left out, until the cases are few enough."""
    sizes = {name: len(each) for name, each in options.items()}
    while math.prod(sizes.values()) > most:
        sizes[max(sizes, key=sizes.__getitem__)] -= 1
    return {name: each[: sizes[name]] for name, each in options.items()}
