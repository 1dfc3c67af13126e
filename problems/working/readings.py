"""One reading of one side of an equation: its tree, and how exactly its numbers are written."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from problems.expressions import Call, Name, Node, Number, Values, evaluate
from problems.expressions.evaluate import Value, as_function
from problems.expressions.tree import walk
from problems.working.units import Powers, Sense, sense_of

MOST_ROUNDING = 0.08
"""However coarsely its numbers are written, a line has to be this close."""
_MOST_IN_ONE_NUMBER = 0.03
_IN_FORMULAS = frozenset({0, 0.25, 0.5, 0.615, 1.25, 1.5, *range(1, 11), 12, 16, 32, 48, 64, 128, 256, 384})


@dataclass(frozen=True, slots=True)
class Numeral(Number):
    text: str
    rounding: float
    """The share of it that its last figure may hide."""

    @staticmethod
    @lru_cache(maxsize=2048)
    def of(text: str) -> "Numeral":
        digits = text.partition("e")[0]
        figures = digits.replace(".", "").lstrip("0")
        figures = figures if "." in digits else figures.rstrip("0").ljust(min(len(figures), 3), "0")
        is_exact = len(figures) < 2 or (text.isdigit() and len(text) < 3) or len(figures) > 9
        return Numeral(float(text), text, 0.0 if is_exact else min(0.5 / int(figures), _MOST_IN_ONE_NUMBER))

    @property
    def is_data(self) -> bool:
        """It is not one of the constants that formulas are made of."""
        return self.value not in _IN_FORMULAS


@dataclass(frozen=True, slots=True)
class Unit(Name):
    text: str
    sense: Sense

    @staticmethod
    def of(text: str) -> "Unit":
        return Unit(f"[{text}]", text, sense_of(text) or Sense(1.0, (0, 0, 0), False))


class Reading:
    def __init__(self, node: Node) -> None:
        self.node = node
        self.numerals, self.units, names = list[Numeral](), list[Unit](), dict[str, None]()
        for leaf in walk(node):
            if isinstance(leaf, Numeral):
                self.numerals.append(leaf)
            elif isinstance(leaf, Unit):
                self.units.append(leaf)
            elif isinstance(leaf, Name):
                names[leaf.name] = None
        self.names = tuple(names)
        self.symbol = node.name if type(node) is Name else ""
        self.is_bare = not names and not self.units
        self.unit: Unit | None = None
        self.amount = node
        """Arithmetic that ends in its only unit, taken apart."""
        match node:
            case Call("*", (amount, Unit() as last)) if not names and self._is_only(last):
                self.amount, self.unit = amount, last
        amount = self.amount
        amount = amount.args[0] if isinstance(amount, Call) and amount.op == "neg" else amount
        self.is_one_number = isinstance(amount, Numeral)

    def _is_only(self, last: Unit) -> bool:
        return all(unit is last or unit.text == "°" for unit in self.units)

    @cached_property
    def function(self) -> Callable[[Values], Value]:
        return as_function(self.node)

    @cached_property
    def in_si(self) -> dict[str, float]:
        return {unit.name: unit.sense.factor for unit in self.units}

    @cached_property
    def number(self) -> float:
        """Of arithmetic with no symbols: before its last unit, or else in SI."""
        if isinstance(self.amount, Numeral):
            return self.amount.value
        return float(evaluate(self.amount, self.in_si))

    @cached_property
    def without_units(self) -> float:
        if self.is_bare or self.unit:
            return self.number
        return float(
            self.function({unit.name: unit.sense.factor if unit.text == "°" else 1.0 for unit in self.units})
        )

    @property
    def is_fraction(self) -> bool:
        """Such as 1 3/8."""
        is_whole = all(numeral.text.isdigit() and numeral.value <= 32 for numeral in self.numerals)
        return not self.names and is_whole and len(self.numerals) < 4

    @cached_property
    def has_data(self) -> bool:
        return self.is_bare or any(numeral.is_data for numeral in self.numerals)

    @cached_property
    def rounding(self) -> float:
        """The share by which rounding its numbers may have moved it."""
        if not any(numeral.rounding for numeral in self.numerals):
            return 0.0
        with np.errstate(all="ignore"):
            share = _rounding(self.node)
        return share if share < MOST_ROUNDING else MOST_ROUNDING

    def powers(self, of_symbol: Callable[[str], Powers | None]) -> Powers | None:
        """Its dimension. None where that cannot be told, or where it adds unlike things."""
        return _powers(self.node, of_symbol)


def _rounding(node: Node) -> float:
    if not isinstance(node, Call) or not node.args:
        return node.rounding if isinstance(node, Numeral) else 0.0
    shares = [_rounding(arg) for arg in node.args]
    if not any(shares):
        return 0.0
    if node.op == "^":
        return shares[0] * abs(_constant(node.args[1]) or 1.0)
    if node.op in ("+", "-") and None not in (terms := [_constant(arg) for arg in node.args]):
        spread = sum(abs(term or 0.0) * share for term, share in zip(terms, shares, strict=True))
        return spread / abs(_constant(node) or spread or 1.0)
    return sum(shares) if node.op in ("*", "/") else max(shares)


def _constant(node: Node) -> float | None:
    if isinstance(node, Number):
        return node.value
    leaves = [leaf for leaf in walk(node) if isinstance(leaf, Name)]
    units = {leaf.name: leaf.sense.factor for leaf in leaves if isinstance(leaf, Unit)}
    if any(leaf.name not in units for leaf in leaves):
        return None
    value = float(as_function(node)(units))
    return value if math.isfinite(value) else None


def _powers(node: Node, of_symbol: Callable[[str], Powers | None]) -> Powers | None:
    if isinstance(node, Name):
        return node.sense.powers if isinstance(node, Unit) else of_symbol(node.name)
    if isinstance(node, Number) or not node.args:
        return (0, 0, 0)
    parts = [_powers(arg, of_symbol) for arg in node.args]
    first, last = parts[0], parts[-1]
    if first is None or last is None:
        return None
    if node.op in ("*", "/"):
        sign = 1 if node.op == "*" else -1
        return first[0] + sign * last[0], first[1] + sign * last[1], first[2] + sign * last[2]
    if node.op in ("^", "sqrt", "cbrt"):
        with np.errstate(all="ignore"):
            power = {"sqrt": 1 / 2, "cbrt": 1 / 3}.get(node.op) or _constant(node.args[-1]) or 0.0
        return round(first[0] * power, 6), round(first[1] * power, 6), round(first[2] * power, 6)
    if node.op in ("+", "-", "neg", "abs", "min", "max"):
        return first if all(part == first for part in parts) else None
    return (0, 0, 0)
