"""Steps, and the diagrams of a solution, as their author writes them."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.files.schema import Line, Model, OneOrMore, Slug, Symbol
from problems.laws import Section

MAX_BRANCHES = 6


class UseSpec(Model):
    """One law, or one equation of the author's own."""

    law: str | None = None
    bindings: dict[str, OneOrMore[Line]] = Field(default_factory=dict, alias="with")
    equation: Line | None = None
    mistakes: dict[Slug, OneOrMore[Line]] = Field(default_factory=dict, max_length=20)
    ignore: OneOrMore[Slug] = ()


def _for_both_systems(value: Any) -> Any:
    return dict.fromkeys(UNIT_SYSTEMS, value) if isinstance(value, str) else value


class MethodSpec(UseSpec):
    """How a step's unknowns are found: always, or in one of its branches."""

    using: tuple[UseSpec, ...] = Field(default=(), max_length=8)
    between: tuple[Line, Line] | None = None
    title: Line | None = None
    why: Line | None = None

    def check_method(self) -> None:
        if self.using and (self.mistakes or self.ignore):
            raise ValueError(
                f"With “using”, move “{'mistakes' if self.mistakes else 'ignore'}” into its list, "
                "beside the law or equation in which the mistake is made."
            )
        if self.using and (self.law or self.equation or self.bindings):
            raise ValueError("With “using”, each law or equation goes in its list, with its own fields.")
        if any(bool(use.law) == bool(use.equation) for use in self.using or (self,)):
            raise ValueError("Give either a “law” or an “equation”, or list several under “using”.")


class BranchSpec(MethodSpec):
    when: Annotated[OneOrMore[Line], Field(min_length=1, max_length=4)]

    @property
    def is_otherwise(self) -> bool:
        return len(self.when) == 1 and self.when[0].lower() in ("otherwise", "else")

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        self.check_method()
        return self


class StepSpec(MethodSpec):
    find: Annotated[OneOrMore[Symbol], Field(min_length=1, max_length=8)]
    kind: OneOrMore[str] = ()
    signed: bool = False
    unit: Annotated[dict[UnitSystem, str], BeforeValidator(_for_both_systems)] = Field(default_factory=dict)
    branches: tuple[BranchSpec, ...] = Field(default=(), max_length=MAX_BRANCHES)

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        if not self.branches:
            self.check_method()
        elif own := sorted(self.model_fields_set & MethodSpec.model_fields.keys() - {"title", "why"}):
            written = MethodSpec.model_fields[own[0]].alias or own[0]
            raise ValueError(f"This step has branches, so “{written}” goes in the branch that it belongs to.")
        elif len(self.branches) < 2 or any(branch.is_otherwise for branch in self.branches[:-1]):
            raise ValueError("Give at least two branches. Only the last may be “when: otherwise”.")
        return self


class Segment(Model):
    length: Line
    torque: Line


class StressAt(Model):
    radius: Line
    stress: Line


class DiagramSpec(Model):
    """A drawing for the worked solution."""

    type: Literal["torque", "stress", "profile"]
    segments: tuple[Segment, ...] = Field(default=(), max_length=8)
    layers: tuple[Section, ...] = Field(default=(), max_length=4)
    points: tuple[StressAt, ...] = Field(default=(), max_length=6)

    @model_validator(mode="after")
    def _has_content(self) -> Self:
        if self.type == "profile":
            if len(self.points) < 2:
                raise ValueError("A profile needs at least two “points”.")
        elif not (self.segments if self.type == "torque" else self.layers):
            raise ValueError("A torque diagram needs “segments”, and a stress diagram “layers”.")
        return self
