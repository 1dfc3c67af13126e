"""Steps, and the diagrams of a solution, as their author writes them."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.files.schema import Line, Model, OneOrMore, Slug, Symbol
from problems.laws import Section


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
