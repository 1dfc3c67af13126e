"""A numeric problem as its author writes it."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, Field, Tag

from problems.base import UnitSystem
from problems.figures import FigureSpec
from problems.files.schema import Header, Line, Model, OneOrMore, Prose, Slug, Symbol
from problems.laws import Mistake
from problems.numeric.input_schema import GivenSpec
from problems.numeric.step_schema import DiagramSpec, StepSpec
from problems.parts.schema import PartSpec
from problems.tables.schema import (
    MAX_CASES,
    MAX_TABLES,
    METHODS,
    CaseSpec,
    SizesSpec,
    TableSpec,
    TableStepSpec,
)


def _step_type(step: Any) -> str:
    return "table step" if isinstance(step, dict) and step.keys() & {"table", *METHODS} else "step"


def _has_a_name(cases: Any) -> Any:
    if isinstance(cases, dict) and (
        "text" in cases or any(isinstance(c, int | float) for c in cases.values())
    ):
        raise ValueError(
            "Put the cases under one name, which the statement shows: “ends: {pinned: …, fixed: …}”."
        )
    return cases


_AnyStep = Annotated[
    Annotated[StepSpec, Tag("step")] | Annotated[TableStepSpec, Tag("table step")], Discriminator(_step_type)
]
_Cases = Annotated[
    dict[Line, CaseSpec], BeforeValidator(_has_a_name), Field(min_length=1, max_length=MAX_CASES)
]


class Example(Model):
    givens: dict[Symbol, Line]
    answers: dict[Symbol, Line] = Field(min_length=1)
    note: Line | None = None


class NumericSpec(Header):
    statement: Prose
    units: UnitSystem | None = None
    materials: dict[Symbol, Annotated[OneOrMore[Slug], Field(min_length=1)]] = Field(
        default_factory=dict, max_length=8
    )
    tables: dict[Symbol, TableSpec] = Field(default_factory=dict, max_length=MAX_TABLES)
    sizes: dict[Symbol, SizesSpec] = Field(default_factory=dict, max_length=MAX_TABLES)
    draw: dict[Symbol, Symbol] = Field(default_factory=dict, max_length=8)
    cases: dict[Symbol, _Cases] = Field(default_factory=dict, max_length=4)
    givens: dict[Symbol, GivenSpec] = Field(min_length=1, max_length=40)
    constants: dict[Symbol, GivenSpec] = Field(default_factory=dict, max_length=20)
    shown_as: dict[Symbol, Symbol] = Field(default_factory=dict, max_length=100)
    steps: tuple[_AnyStep, ...] = Field(min_length=1, max_length=40)
    require: OneOrMore[Line] = ()
    ask: dict[Symbol, PartSpec] = Field(min_length=1, max_length=12)
    mistakes: dict[Slug, Mistake] = Field(default_factory=dict, max_length=40)
    figure: FigureSpec | None = None
    diagram: DiagramSpec | None = None
    examples: tuple[Example, ...] = Field(default=(), max_length=50)
