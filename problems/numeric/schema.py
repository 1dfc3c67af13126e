"""A numeric problem as its author writes it."""

from typing import Annotated

from pydantic import Field

from problems.figures import FigureSpec
from problems.files.schema import Header, Line, Model, OneOrMore, Prose, Slug, Symbol
from problems.laws import Mistake
from problems.numeric.input_schema import GivenSpec
from problems.numeric.step_schema import DiagramSpec, StepSpec
from problems.parts.schema import PartSpec


class Example(Model):
    givens: dict[Symbol, Line]
    answers: dict[Symbol, Line] = Field(min_length=1)
    note: Line | None = None


class NumericSpec(Header):
    statement: Prose
    materials: dict[Symbol, Annotated[OneOrMore[Slug], Field(min_length=1)]] = Field(
        default_factory=dict, max_length=8
    )
    givens: dict[Symbol, GivenSpec] = Field(min_length=1, max_length=40)
    constants: dict[Symbol, GivenSpec] = Field(default_factory=dict, max_length=20)
    steps: tuple[StepSpec, ...] = Field(min_length=1, max_length=40)
    require: OneOrMore[Line] = ()
    ask: dict[Symbol, PartSpec] = Field(min_length=1, max_length=12)
    mistakes: dict[Slug, Mistake] = Field(default_factory=dict, max_length=40)
    figure: FigureSpec | None = None
    diagram: DiagramSpec | None = None
    examples: tuple[Example, ...] = Field(default=(), max_length=50)
