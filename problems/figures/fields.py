"""The fields and blocks that every sort of figure is described with."""

from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from problems.figures.givens import read_quantity

STATIONS = "ABCDEFG"


class QuantityText(str):
    """Marks a field as a quantity, so that `names_used` can find them all."""


def _quantity(text: str) -> str:
    try:
        read_quantity(text)
    except ValueError as error:
        raise ValueError(f"“{text}” is not a name or an expression. {error}") from None
    return QuantityText(text)


def _number_as_text(value: Any) -> Any:
    return str(value) if type(value) in (int, float) else value


Quantity: TypeAlias = Annotated[
    str, Field(min_length=1, max_length=80), BeforeValidator(_number_as_text), AfterValidator(_quantity)
]
Notes: TypeAlias = Annotated[tuple[Quantity, ...], Field(max_length=8)]
Station: TypeAlias = Literal["A", "B", "C", "D", "E", "F", "G"]


class Block(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Noted(Block):
    notes: Notes = ()


class Round(Noted):
    """A solid bar, a tube with a `bore`, or a sleeve round a `core` of another material."""

    diameter: Quantity | None = None
    bore: Quantity | None = None
    core: Quantity | None = None

    @model_validator(mode="after")
    def _one_inside(self) -> Self:
        if self.bore and self.core:
            raise ValueError("Give a bore or a core, not both.")
        return self


class Segment(Round):
    length: Quantity | None = None
