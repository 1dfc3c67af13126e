"""The plain values that the engine takes and gives."""

from dataclasses import dataclass
from typing import Literal

UnitSystem = Literal["si", "us"]
DecimalMark = Literal["auto", "point", "comma"]
Difficulty = Literal["easy", "medium", "hard"]
ProblemType = Literal["numeric", "symbolic", "choice"]
PartType = Literal["number", "choice", "formula"]

UNIT_SYSTEMS: tuple[UnitSystem, ...] = ("si", "us")
DEFAULT_TOLERANCE = 0.01


@dataclass(frozen=True)
class Option:
    """One choice. `value` is what the form posts; it says nothing about which choice is right."""

    value: str
    html: str


@dataclass(frozen=True)
class Part:
    """One answer that a variant asks for. Everything here is safe to show before the key is."""

    name: str
    label: str
    label_html: str
    symbol_html: str = ""
    kind: str = ""
    """The kind of quantity, or "expression" or "choice"."""
    entry_hint: str = ""
    """How to type it, such as "A length, with its unit (such as mm)"."""
    options: tuple[Option, ...] = ()
    weight: float = 1.0
    """Its share of the problem's points is its weight over the sum of the weights."""
    is_shared: bool = False
    """Every student has the same answer, so one who knows it could pass it on."""
    positive: str = ""
    """The sense that counts as positive, such as "tension", where a word may stand for the sign."""
    swaps_with: tuple[str, ...] = ()
    """Parts whose answers may be given in any order with this one's."""


@dataclass(frozen=True)
class Preview:
    """How typed text is being read, or why it cannot be. It never depends on the key."""

    readable: bool
    text: str
    html: str
