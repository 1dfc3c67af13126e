"""Compiled theory questions. This is stored data: add fields with defaults, and never change a meaning.

What has an order is a list, because PostgreSQL's JSON does not keep the order of keys.
"""

from typing import Literal

from problems.files.schema import Header, Model
from problems.laws import Mistake


class TheoryPlan(Header):
    format: Literal[1] = 1
    source: str
    statement: str


class DeclaredSymbol(Model):
    name: str
    meaning: str
    kind: str
    samples: tuple[float, ...]
    """Its value at each point where formulas are compared. Stored, so that marks never drift."""


class Asked(Model):
    name: str
    label: str
    kind: str
    key: str
    wrong: tuple[tuple[str, str], ...]
    """Known wrong forms, each after the id of its mistake."""


class Step(Model):
    why: str
    working: tuple[str, ...]


class SymbolicPlan(TheoryPlan):
    symbols: tuple[DeclaredSymbol, ...]
    asked: tuple[Asked, ...]
    derivation: tuple[Step, ...]
    mistakes: dict[str, Mistake]


class PooledOption(Model):
    text: str
    why: str
    right: bool
    was: tuple[str, ...]
    """Its wordings in earlier versions, which stored variants may hold."""


class ChoicePlan(TheoryPlan):
    options: tuple[PooledOption, ...]
    show: int
