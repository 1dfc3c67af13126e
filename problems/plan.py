"""A compiled problem. This is stored data: add fields with defaults, and never change a meaning.

A plan needs neither the law library nor the table of materials, so later changes to those leave it as it was.
Expressions are kept as text in the equation grammar, in SI. What has an order is a list, because PostgreSQL's
JSON does not keep the order of keys.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np
from pydantic import Field, field_validator, model_validator

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.figures import FigureSpec
from problems.files.schema import Header
from problems.laws import Mistake
from problems.numeric.input_plan import Input, Quantity, Row, Slot
from problems.numeric.schema import Example
from problems.numeric.step_plan import Condition, Formula
from problems.parts.plan import AnyPart, ChoicePart, DeclaredSymbol, DerivationStep, FormulaPart, NumberPart
from problems.tables.plan import AnyStep
from problems.theory.comparing import Points

ONLY_CHOICE = {"name": "choice", "label": "Choose one"}
"""The one part of a choice question."""


class Plan(Header):
    """A theory question is one with no inputs and no steps."""

    format: Literal[1] = 1
    source: str
    statement: str
    materials: tuple[tuple[str, tuple[str, ...]], ...] = ()
    draws: tuple[Slot, ...] = ()
    """Cases, and rows of the author's own tables."""
    tables: dict[str, dict[UnitSystem, str]] = Field(default_factory=dict)
    """Those that the statement shows, as prose."""
    units: UnitSystem | None = None
    """The only unit system that it is shown in, if it has only one."""
    inputs: tuple[tuple[str, Input], ...] = ()
    quantities: dict[str, Quantity] = Field(default_factory=dict)
    steps: tuple[AnyStep, ...] = ()
    conditions: tuple[Condition, ...] = ()
    symbols: tuple[DeclaredSymbol, ...] = ()
    derivation: tuple[DerivationStep, ...] = ()
    asked: tuple[AnyPart, ...]
    mistakes: dict[str, Mistake] = Field(default_factory=dict)
    figure: FigureSpec | None = None
    examples: tuple[Example, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _with_typed_parts(cls, data: Any) -> Any:
        """In the first plans, the problem's type was that of all its parts."""
        if not isinstance(data, dict):
            return data
        data = dict(data)
        if "options" in data:
            data["asked"] = [{**ONLY_CHOICE, "options": data.pop("options"), "show": data.pop("show", None)}]
        if isinstance(data.get("asked"), list):
            usual = {"symbolic": "formula", "choice": "choice"}.get(data.get("type", ""), "number")
            data["asked"] = [{"type": usual, **p} if isinstance(p, dict) else p for p in data["asked"]]
        return data

    @field_validator("title")
    @classmethod
    def _title_with_dollars(cls, title: str) -> str:
        return _with_dollars(title)

    @field_validator("mistakes")
    @classmethod
    def _mistakes_with_dollars(cls, mistakes: dict[str, Mistake]) -> dict[str, Mistake]:
        return {
            name: each.model_copy(update={f: _with_dollars(getattr(each, f)) for f in ("label", "message")})
            for name, each in mistakes.items()
        }

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        return (*material_slots(self.materials), *self.draws)

    @cached_property
    def figures(self) -> tuple[FigureSpec, ...]:
        """Its own and those of its cases."""
        rows = (row for slot in self.draws for row in slot.rows["si"])
        return tuple(filter(None, (self.figure, *(row.figure for row in rows))))

    @cached_property
    def given_names(self) -> tuple[str, ...]:
        return tuple(name for name, item in self.inputs if item.role == "given")

    @cached_property
    def shown_as(self) -> dict[str, str]:
        """The symbols that differ from their names."""
        return {name: quantity.symbol for name, quantity in self.quantities.items() if quantity.symbol}

    def symbol_of(self, name: str) -> str:
        return self.quantities[name].symbol or name if name in self.quantities else name

    @cached_property
    def formulas(self) -> tuple[Formula, ...]:
        return tuple(formula for step in self.steps for formula in step.formulas)

    @cached_property
    def parts_by_name(self) -> dict[str, AnyPart]:
        """In the order of marking: what the steps find, as they find it, and then what may depend on that."""
        found = [part for f in self.formulas for part in self.asked if part.quantity == f.name]
        return {part.name: part for part in (*found, *self.asked)}

    @cached_property
    def numbers(self) -> tuple[NumberPart, ...]:
        return tuple(part for part in self.asked if isinstance(part, NumberPart))

    @cached_property
    def numbers_by_name(self) -> dict[str, NumberPart]:
        """In the order in which the steps find them."""
        return {f.name: part for f in self.formulas for part in self.numbers if part.name == f.name}

    def steps_behind(self, names: Iterable[str]) -> tuple[int, ...]:
        """The places of the steps that find these values, and of all that those need."""
        wanted, needed = set(names), set()
        for place, step in reversed(list(enumerate(self.steps))):
            for formula in reversed(step.formulas):
                if formula.name in wanted:
                    needed.add(place)
                    wanted |= formula.inputs
        return tuple(sorted(needed))

    def steps_towards(self, part: AnyPart) -> tuple[int, ...]:
        if isinstance(part, ChoicePart):
            return self.steps_behind(name for condition in part.conditions for name in condition.inputs)
        return self.steps_behind(
            [part.stands_for or part.name if isinstance(part, FormulaPart) else part.name]
        )

    @cached_property
    def points(self) -> Points:
        return {symbol.name: np.array(symbol.samples) for symbol in self.symbols}


def material_slots(materials: Iterable[tuple[str, Sequence[str]]]) -> Iterator[Slot]:
    for name, pool in materials:
        rows = tuple(Row(id=material, words={name: material}) for material in pool)
        yield Slot(name=name, rows=dict.fromkeys(UNIT_SYSTEMS, rows))


def _with_dollars(text: str) -> str:
    """These fields hold no mathematics, but an author writes a dollar sign the same way everywhere."""
    return text.replace("\\$", "$")
