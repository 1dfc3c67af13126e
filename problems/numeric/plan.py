"""A compiled numeric problem. This is stored data: add fields with defaults, and never change a meaning.

A plan needs neither the law library nor the table of materials, so later changes to those leave it as it was.
Expressions are kept as text in the equation grammar, in SI.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Literal

from pydantic import Field

from problems.base import UnitSystem
from problems.expressions import Node, Values, names_in, parse
from problems.expressions.evaluate import Value, as_function
from problems.figures import FigureSpec
from problems.files.schema import Header, Model
from problems.laws import Mistake
from problems.numeric.schema import DiagramSpec, Example
from problems.typeset import render_prose


class Choices(Model):
    """The numbers that a student may see, in the unit that they see."""

    unit: str
    numbers: tuple[float, ...]


class Input(Model):
    role: Literal["given", "constant", "property"]
    """A constant is the same for everyone; a material's property is used by `require` and never shown."""
    material: str | None = None
    choices: tuple[dict[UnitSystem, Choices], ...]
    """One entry, or one for each material that its `material` slot may draw."""


class Quantity(Model):
    kind: str
    signed: bool = False
    unit: dict[UnitSystem, str] = Field(default_factory=dict)


class Formula(Model):
    name: str
    expression: str
    between: tuple[str, str] | None = None
    """With a bracket, the value is the one inside it that makes the expression zero."""

    @cached_property
    def tree(self) -> Node:
        return parse(self.expression)

    @cached_property
    def function(self) -> Callable[[Values], Value]:
        return as_function(self.tree)

    @cached_property
    def inputs(self) -> frozenset[str]:
        texts = (self.expression, *(self.between or ()))
        return frozenset(name for text in texts for name in names_in(parse(text))) - {self.name}


class Slip(Model):
    """A step as it goes with one form of one mistake."""

    mistake: str
    form: int
    formulas: tuple[Formula, ...]
    misreads: tuple[str, ...] = ()
    misreports: tuple[str, ...] = ()


class Step(Model):
    title: str
    why: str
    laws: tuple[str, ...]
    equations: tuple[str, ...]
    formulas: tuple[Formula, ...]
    slips: tuple[Slip, ...] = ()
    diagram: DiagramSpec | None = None

    @property
    def finds(self) -> tuple[str, ...]:
        return tuple(formula.name for formula in self.formulas)


class Condition(Model):
    source: str
    left: str
    relation: Literal["<", "<=", ">", ">=", "!="]
    right: str

    @cached_property
    def inputs(self) -> frozenset[str]:
        return frozenset((*names_in(parse(self.left)), *names_in(parse(self.right))))


class Asked(Model):
    name: str
    label: str
    relative: float | None = None
    absolute: float | None = None

    @cached_property
    def plain_label(self) -> str:
        return render_prose(self.label, inline=True).plain


class NumericPlan(Header):
    """What has an order is a list, because PostgreSQL's JSON does not keep the order of keys."""

    format: Literal[1] = 1
    source: str
    statement: str
    materials: tuple[tuple[str, tuple[str, ...]], ...]
    inputs: tuple[tuple[str, Input], ...]
    quantities: dict[str, Quantity]
    steps: tuple[Step, ...]
    conditions: tuple[Condition, ...]
    asked: tuple[Asked, ...]
    mistakes: dict[str, Mistake]
    figure: FigureSpec | None
    examples: tuple[Example, ...]

    @cached_property
    def given_names(self) -> tuple[str, ...]:
        return tuple(name for name, item in self.inputs if item.role == "given")

    @cached_property
    def asked_by_name(self) -> dict[str, Asked]:
        """In the order in which the steps find them."""
        return {f.name: asked for f in self.formulas for asked in self.asked if asked.name == f.name}

    @cached_property
    def formulas(self) -> tuple[Formula, ...]:
        return tuple(formula for step in self.steps for formula in step.formulas)
