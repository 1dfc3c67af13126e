"""What a rule is told, and what it finds."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from problems.audit.conversions.terms import Factor, Site, Symbol, Term, is_near, worth_of


@dataclass(frozen=True)
class Setting:
    stated: Collection[float]
    """Numbers that the statement gives in its own words, as in "60 bolts"."""
    used_elsewhere: Collection[str]
    """Names that are in the problem's equations more than once."""
    asked: Collection[str]
    shown_per_second: Collection[str]
    finds: Collection[str] = ()
    shares_of_spans: Collection[Site] = ()
    """The places of numbers that divide a length given in metres, as in (L/1000)."""
    is_test: bool = False
    is_binding: bool = False
    divides_draws: bool = False
    """It is a test that some draws pass and others fail, so its numbers are of the right size."""

    def explains(self, factors: Sequence[Factor]) -> bool:
        worth = worth_of(factors)
        sizes = [
            worth,
            1 / worth,
            *(size for f in factors if len(factors) == 1 for size in (f.value, 1 / f.value)),
        ]
        return any(is_near(size, number, 1e-9) for size in sizes for number in self.stated)


@dataclass(frozen=True)
class Pair:
    """Two terms that are added, equated or compared."""

    first: Term
    second: Term
    setting: Setting

    @cached_property
    def ratio(self) -> Term:
        return self.first * self.second**-1

    def against_number(self, kind: str) -> tuple[Symbol, Term] | None:
        """A quantity of this kind on one side, and the other side if that has only pure numbers."""
        for own, other in ((self.first, self.second), (self.second, self.first)):
            is_plain = own.power_of(kind) == 1 and own.kinds <= {kind, "ratio"} and 0.1 < own.coefficient < 10
            if is_plain and other.kinds <= {"ratio", "count", "turns"} and not other.has_function:
                return next(symbol for symbol in own.powers if symbol.kind == kind), other
        return None


@dataclass(frozen=True)
class Conversion:
    check: str
    what: str
    """It completes "In this equation, …"."""
    advice: str
    factors: tuple[Factor, ...] = ()
    """Those to strike out, if that is all that it takes."""
    leaving: float = 1.0
    """What they hold besides the conversion, as π/60 holds the half of a diameter."""
    unit: str = ""
    """The unit that the one factor needs, in place of being struck out."""


def converting(check: str, what: str, factors: tuple[Factor, ...], leaving: float = 1.0) -> Conversion:
    return Conversion(
        check, f"{_written(factors)} {what}", f"Leave out {_written(factors)}.", factors, leaving
    )


def _written(factors: Sequence[Factor]) -> str:
    def product(some: list[Factor]) -> str:
        return "*".join("pi" if is_near(f.value, math.pi, 1e-9) else f"{f.value:.7g}" for f in some)

    above, below = [f for f in factors if f.power > 0], [f for f in factors if f.power < 0]
    if all(each.is_below for each in above):
        above, below = below, above
    if not (above and below):
        return f"the factor {product(above or below)}"
    return f"the factor {product(above)}/" + (f"({product(below)})" if below[1:] else product(below))
