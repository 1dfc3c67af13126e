"""Givens and constants as their author writes them."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.files.schema import Line, Model, OneOrMore


def _for_both_systems(value: Any) -> Any:
    return value if isinstance(value, dict) else dict.fromkeys(UNIT_SYSTEMS, value)


BySystem = Annotated[dict[UnitSystem, Line], BeforeValidator(_for_both_systems)]


class Ranges(Model):
    """Values to draw from: one range for both unit systems, or one for each."""

    range: OneOrMore[Line] = ()
    si: OneOrMore[Line] = ()
    us: OneOrMore[Line] = ()

    @property
    def has_fractions(self) -> bool:
        return bool(re.search("[0-9]/[0-9]", " ".join((*self.range, *self.si, *self.us))))

    def field_for(self, system: UnitSystem) -> str:
        """A given with a range in one system only shows that range in both."""
        return next(name for name in (system, "range", "si", "us") if getattr(self, name))


class GivenSpec(Ranges):
    kind: str | None = None
    source: Line | None = Field(None, alias="from")
    equals: Line | None = None
    round_to: BySystem = Field(default_factory=dict)
    figures: int | None = Field(None, ge=1, le=8)
    unit: BySystem = Field(default_factory=dict)
    either_sign: bool = False
    signed: bool = False
    reversible: bool = False
    hidden: bool = False

    @model_validator(mode="before")
    @classmethod
    def _has_fields(cls, value: Any) -> Any:
        if isinstance(value, str | int | float):
            raise ValueError(f"Give its kind as well, as in “{{kind: length, range: {value}}}”.")
        for word in sorted(value.keys() & {"round", "rounded", "step"}) if isinstance(value, dict) else ():
            raise ValueError(
                f"“{word}” is not a field here. A range has “by 5”, and “equals” has “round_to”."
            )
        if isinstance(value, dict) and "value" in value:
            raise ValueError(f"Write a single value as a range: “range: {value['value']}”.")
        return value

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if self.kind is None and not self.source:
            raise ValueError("“kind” is missing. Add one, as in “kind: length”.")
        if sum(map(bool, (self.range, self.si or self.us, self.source, self.equals))) != 1:
            raise ValueError("Give either “range”, or “si” and “us”, or “from”, or “equals”.")
        if not self.equals and (self.round_to or self.figures or self.unit):
            raise ValueError(
                "“round_to”, “figures” and “unit” go with “equals”. "
                "A range has its unit and its step in it, as in “20 to 400 kW by 5”."
            )
        if self.round_to and (self.figures or self.unit):
            raise ValueError("“round_to” sets both the step and the unit. Leave out “figures” and “unit”.")
        if self.reversible and (self.signed or self.either_sign):
            raise ValueError("“reversible” is for a load whose sign makes no difference. Leave it out here.")
        if self.equals and self.either_sign:
            raise ValueError("A derived given has the sign of its formula. Write “signed: true”.")
        return self
