"""An entry of `ask`, as its author writes it."""

from typing import Any, Self

from pydantic import Field, model_validator

from problems.base import PartType
from problems.files.schema import Line, Model, OneOrMore, Slug, Symbol

MAX_OPTIONS_SHOWN = 8
_OWN_FIELDS: dict[PartType, set[str]] = {
    "number": {"tolerance", "modulo", "positive", "swaps_with"},
    "choice": {"options", "show"},
    "formula": {"key", "kind", "wrong", "stands_for", "symbols"},
}


class OptionSpec(Model):
    text: Line
    why: Line = ""
    was: OneOrMore[Line] = ()


class PartOptionSpec(OptionSpec):
    right: bool = False
    when: OneOrMore[Line] = ()

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any) -> Any:
        return {"text": value} if isinstance(value, str) else value


class PartSpec(Model):
    """It is a choice if it has `options`, a formula if it has a `key`, and otherwise a number."""

    label: Line
    weight: float = Field(1.0, gt=0, le=1000)
    tolerance: Line | None = None
    modulo: Line | None = None
    positive: Line | None = None
    swaps_with: OneOrMore[Symbol] = ()
    options: tuple[PartOptionSpec, ...] = Field(default=(), max_length=40)
    show: int | None = Field(None, ge=2, le=MAX_OPTIONS_SHOWN)
    key: Line | None = None
    kind: str | None = None
    wrong: dict[Slug, OneOrMore[Line]] = Field(default_factory=dict, max_length=20)
    stands_for: Symbol | None = Field(None, alias="for")
    symbols: OneOrMore[Symbol] = ()

    @property
    def type(self) -> PartType:
        return "choice" if self.options else "formula" if self.key else "number"

    @model_validator(mode="before")
    @classmethod
    def _from_label(cls, value: Any) -> Any:
        return {"label": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _is_of_one_type(self) -> Self:
        for other, fields in _OWN_FIELDS.items():
            for name in sorted(fields & self.model_fields_set) if other != self.type else ():
                written = PartSpec.model_fields[name].alias or name
                raise ValueError(
                    f"“{written}” is for a {other}, but this part is a {self.type}. "
                    "A choice has “options”, a formula has a “key”, and a number has neither."
                )
        return self
