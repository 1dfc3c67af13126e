"""Givens and constants as their author writes them."""

from typing import Self

from pydantic import Field, model_validator

from problems.base import UnitSystem
from problems.files.schema import Line, Model, OneOrMore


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
