"""An expression as the rules see it: terms, each of bare numbers and quantities raised to powers."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations, islice, takewhile

from problems.expressions import Call, ExpressionError, Measure, Name, Node, Number, evaluate_number, names_in
from problems.expressions.tree import BINDERS, bound_name

Site = tuple[int, ...]
"""A place in a tree, as the index of an argument at each level."""

PURE = ("ratio", "count", "turns")
AS_ROUNDED = 0.0035
"""Books give a factor to three figures, as in 0.0175 and 0.105."""
_TRIGONOMETRIC = ("sin", "cos", "tan", "sec", "csc", "cot")
_INVERSES = ("asin", "acos", "atan", "atan2")
_TELLING = ("angle", "speed", "percent", "strain")
_MOST_FACTORS, _MOST_SUBSETS, _MOST_TERMS = 24, 300, 40


@dataclass(frozen=True)
class Symbol:
    name: str
    kind: str
    typical: float = 1.0
    unit_size: float = 1.0
    """The size of the SI unit that it is shown in: 1000 for kN."""
    feet: int = 0
    """The power of feet in the unit that it is shown in: -1 for lbf/ft."""
    is_given: bool = False
    is_fixed: bool = False


@dataclass(frozen=True)
class Factor:
    value: float
    power: float
    site: Site | None
    """None if it cannot be struck out of this expression."""
    is_below: bool = False
    """It is written under a fraction's line."""

    @cached_property
    def worth(self) -> float:
        return math.exp(max(-200.0, min(200.0, self.power * math.log(self.value))))

    @cached_property
    def is_pi(self) -> bool:
        """Or one of its usual multiples, written out as 6.28 is."""
        return any(is_near(self.value, each * math.pi, 0.001) for each in (1, 2, 0.5, 0.25, 4))


@dataclass(frozen=True)
class Term:
    factors: tuple[Factor, ...] = ()
    powers: Mapping[Symbol, float] = field(default_factory=dict)
    has_function: bool = False

    def __mul__(self, other: "Term") -> "Term":
        powers: Counter[Symbol] = Counter()
        for term in (self, other):
            powers.update(term.powers)
        factors = list(self.factors)
        for factor in other.factors:
            opposite = next((f for f in factors if (f.value, f.power) == (factor.value, -factor.power)), None)
            factors = [f for f in factors if f is not opposite] if opposite else [*factors, factor]
        left = {symbol: power for symbol, power in powers.items() if abs(power) > 1e-9}
        return Term(tuple(factors[:_MOST_FACTORS]), left, self.has_function or other.has_function)

    def __pow__(self, exponent: float) -> "Term":
        if exponent == 1:
            return self
        factors = tuple(replace(each, power=round(each.power * exponent, 12)) for each in self.factors)
        powers = {symbol: round(power * exponent, 12) for symbol, power in self.powers.items()}
        return Term(factors, powers, self.has_function)

    @property
    def coefficient(self) -> float:
        return worth_of(self.factors)

    @property
    def kinds(self) -> set[str]:
        return {symbol.kind for symbol in self.powers}

    @property
    def has_pi(self) -> bool:
        return any(factor.is_pi for factor in self.factors)

    def power_of(self, *kinds: str) -> float:
        return round(sum(power for symbol, power in self.powers.items() if symbol.kind in kinds), 9)

    def for_each(self, *kinds: str) -> Iterator[tuple[Symbol, "Term"]]:
        """Each quantity of these kinds, with this term raised so that the quantity has the power 1."""
        for symbol, power in sorted(self.powers.items(), key=lambda each: not each[0].is_given):
            if symbol.kind in kinds:
                yield symbol, self ** (1 / power)

    def making(self, value: float, tolerance: float = AS_ROUNDED) -> tuple[Factor, ...]:
        """The fewest and closest factors whose product is this value, if any."""
        matches = (some for worth, some in self._products if abs(worth - value) <= tolerance * value)
        return min(matches, key=lambda some: (len(some), _spread(some)), default=())

    def below(self) -> "Term":
        return replace(self, factors=tuple(replace(f, is_below=not f.is_below) for f in self.factors)) ** -1

    def without_sites(self) -> "Term":
        return replace(self, factors=tuple(replace(each, site=None) for each in self.factors))

    @cached_property
    def _products(self) -> list[tuple[float, tuple[Factor, ...]]]:
        single = []
        for factor in self.factors:
            # Of π², one π may belong to a conversion and the other to a circle.
            is_repeated = factor.is_pi and abs(factor.power) in (2, 3)
            one = replace(factor, power=math.copysign(1, factor.power), site=None)
            single += [one] * int(abs(factor.power)) if is_repeated else [factor]
        subsets = (some for size in range(1, 6) for some in combinations(single, size))
        return [(worth_of(some), some) for some in islice(subsets, _MOST_SUBSETS)]


def _spread(factors: tuple[Factor, ...]) -> int:
    """How far apart they are written."""
    sites = [each.site or () for each in factors]
    shared = sum(1 for _ in takewhile(lambda level: len(set(level)) == 1, zip(*sites, strict=False)))
    return sum(len(site) - shared for site in sites)


def plainest(terms: Iterable[Term]) -> Term:
    return min(terms, key=lambda each: (len(each.factors), each.kinds.isdisjoint(_TELLING)), default=Term())


def worth_of(factors: Iterable[Factor]) -> float:
    return math.prod(factor.worth for factor in factors)


def is_near(value: float, target: float, tolerance: float = AS_ROUNDED) -> bool:
    return abs(value - target) <= tolerance * abs(target)


@dataclass
class Reader:
    """It notes every set of terms that have to be in the same unit."""

    symbols: Mapping[str, Symbol]
    known: Mapping[str, Term]
    """What stands in for some of the names."""
    sums: list[list[Term]] = field(default_factory=list)
    angles: list[Term] = field(default_factory=list)
    """The terms that a trigonometric function is taken of."""

    def read(self, node: Node, site: Site = ()) -> Term:
        """A sum stands in a product as its plainest term: the others are judged against that one."""
        return plainest(self.terms(node, site))

    def terms(self, node: Node, site: Site = ()) -> list[Term]:
        terms = [self._product(each, place) for each, place in _addends(node, site) if each != Number(0)]
        if len(terms) > 1:
            self.sums.append(terms[:_MOST_TERMS])
        return terms

    def _product(self, node: Node, site: Site) -> Term:
        if isinstance(node, Measure):
            return Term(powers={Symbol(node.text, node.kind, abs(node.value), is_fixed=True): 1})
        if isinstance(node, Name):
            symbol = self.symbols.get(node.name, Symbol(node.name, "ratio"))
            return self.known.get(node.name, Term(powers={symbol: 1}))
        if isinstance(node, Number) or node.op == "pi" or _is_power_of_number(node):
            size = abs(_fixed(node) or 1)
            return Term((Factor(size, 1, site),) if size != 1 else ())
        if node.op in BINDERS:
            return self._along_span(node, site)
        if node.op in _TRIGONOMETRIC:
            self.angles += self.terms(node.args[0], (*site, 0))
            return Term(has_function=True)
        parts = [self.read(arg, (*site, index)) for index, arg in enumerate(node.args)]
        match node.op:
            case "*" | "/":
                return parts[0] * (parts[1] if node.op == "*" else parts[1].below())
            case "abs" | "ceil" | "floor":
                return parts[0]
            case "sqrt" | "cbrt":
                return parts[0] ** (1 / 2 if node.op == "sqrt" else 1 / 3)
            case "^" | "macaulay" if exponent := _fixed(node.args[1]) if node.args[1:] else 1:
                return parts[0] ** exponent if 0.01 < abs(exponent) < 100 else Term(has_function=True)
        angle = {Symbol(f"{node.op}(…)", "angle"): 1.0} if node.op in _INVERSES else {}
        return Term(powers=angle, has_function=True)

    def _along_span(self, node: Call, site: Site) -> Term:
        limits = [self.read(node.args[index], (*site, index)) for index in (3, 2)]
        reach = next((limit for limit in limits if limit.powers), limits[0])
        inner = Reader(
            self.symbols, {**self.known, bound_name(node): reach.without_sites()}, self.sums, self.angles
        )
        height = inner.read(node.args[0], (*site, 0))
        if node.op == "integral":
            return height * Term(powers=reach.powers)
        return Term(powers=reach.powers) if node.op.startswith("where") else height


def _addends(node: Node, site: Site) -> Iterator[tuple[Node, Site]]:
    if isinstance(node, Call) and node.op in ("+", "-", "neg", "min", "max", "sum"):
        for index, arg in enumerate(node.args):
            yield from _addends(arg, (*site, index))
    else:
        yield node, site


def _is_power_of_number(node: Call) -> bool:
    return node.op == "^" and type(node.args[0]) is Number and not names_in(node)


def _fixed(node: Node) -> float | None:
    try:
        return None if names_in(node) else evaluate_number(node)
    except ExpressionError:
        return None
