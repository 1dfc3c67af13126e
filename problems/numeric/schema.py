"""A numeric problem as its author writes it."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.figures import FigureSpec
from problems.files.schema import Header, Line, Model, OneOrMore, Prose, Slug, Symbol
from problems.laws import Mistake, Section


class Ranges(Model):
    """Values to draw from: one range for both unit systems, or one for each."""

    range: OneOrMore[Line] = ()
    si: OneOrMore[Line] = ()
    us: OneOrMore[Line] = ()

    def field_for(self, system: UnitSystem) -> str:
        """A given with a range in one system only shows that range in both."""
        return next(name for name in (system, "range", "si", "us") if getattr(self, name))


class GivenSpec(Ranges):
    kind: str
    source: Line | None = Field(None, alias="from")
    either_sign: bool = False
    signed: bool = False

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if sum(map(bool, (self.range, self.si or self.us, self.source))) != 1:
            raise ValueError("Give either “range”, or “si” and “us”, or “from”.")
        return self


class UseSpec(Model):
    """One law, or one equation of the author's own."""

    law: str | None = None
    bindings: dict[str, OneOrMore[Line]] = Field(default_factory=dict, alias="with")
    equation: Line | None = None
    mistakes: dict[Slug, OneOrMore[Line]] = Field(default_factory=dict, max_length=20)
    ignore: OneOrMore[Slug] = ()


def _for_both_systems(value: Any) -> Any:
    return dict.fromkeys(UNIT_SYSTEMS, value) if isinstance(value, str) else value


class StepSpec(UseSpec):
    find: Annotated[OneOrMore[Symbol], Field(min_length=1, max_length=8)]
    using: tuple[UseSpec, ...] = Field(default=(), max_length=8)
    kind: OneOrMore[str] = ()
    signed: bool = False
    unit: Annotated[dict[UnitSystem, str], BeforeValidator(_for_both_systems)] = Field(default_factory=dict)
    between: tuple[Line, Line] | None = None
    title: Line | None = None
    why: Line | None = None

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        if self.using and (self.law or self.equation or self.bindings or self.mistakes or self.ignore):
            raise ValueError("With “using”, each law or equation goes in its list, with its own fields.")
        if any(bool(use.law) == bool(use.equation) for use in self.using or (self,)):
            raise ValueError("Give either a “law” or an “equation”, or list several under “using”.")
        return self


class AskSpec(Model):
    label: Line
    tolerance: Line | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_label(cls, value: Any) -> Any:
        return {"label": value} if isinstance(value, str) else value


class Segment(Model):
    length: Line
    torque: Line


class DiagramSpec(Model):
    """A drawing for the worked solution."""

    type: Literal["torque", "stress"]
    segments: tuple[Segment, ...] = Field(default=(), max_length=8)
    layers: tuple[Section, ...] = Field(default=(), max_length=4)

    @model_validator(mode="after")
    def _has_content(self) -> Self:
        if not (self.segments if self.type == "torque" else self.layers):
            raise ValueError("A torque diagram needs “segments”, and a stress diagram “layers”.")
        return self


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
    ask: dict[Symbol, AskSpec] = Field(min_length=1, max_length=12)
    mistakes: dict[Slug, Mistake] = Field(default_factory=dict, max_length=40)
    figure: FigureSpec | None = None
    diagram: DiagramSpec | None = None
    examples: tuple[Example, ...] = Field(default=(), max_length=50)
