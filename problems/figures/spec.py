"""The `figure:` block of a problem file."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from problems.expressions import names_in
from problems.figures.givens import read_quantity

STATIONS = "ABCDEFG"


class _QuantityText(str):
    """Marks a field as a quantity, so that `names_used` can find them all."""


def _quantity(text: str) -> str:
    try:
        read_quantity(text)
    except ValueError as error:
        raise ValueError(f"“{text}” is not a name or an expression. {error}") from None
    return _QuantityText(text)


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


class Shaft(Segment):
    type: Literal["shaft"]
    segments: Annotated[tuple[Segment, ...], Field(max_length=len(STATIONS) - 1)] = ()
    fixed: Literal["left", "right", "both"] | None = None
    torque: Quantity | None = None
    torques: dict[Station, Quantity] = {}
    forces: dict[Station, Quantity] = {}
    bending: Quantity | None = None
    gears: Annotated[tuple[Station, ...], Field(max_length=len(STATIONS))] = ()
    section: bool = False
    twist: Quantity | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        stations = STATIONS[: max(1, len(self.segments)) + 1]
        for station in (*self.torques, *self.forces, *self.gears):
            if station not in stations:
                raise ValueError(f"There is no station {station}: this shaft runs from A to {stations[-1]}.")
        if self.torque and (self.torques or self.fixed == "both"):
            raise ValueError("“torque” acts at the free ends. Use “torques” alone to load other stations.")
        if self.section and len(self.segments) > 1:
            raise ValueError("Only a shaft of one segment can have a section beside it.")
        if self.twist and not self.section:
            raise ValueError("The twist is drawn on the section: add “section: true”.")
        return self


class Sections(Noted):
    type: Literal["sections"]
    sections: Annotated[tuple[Round, ...], Field(min_length=1, max_length=3)]
    torque: Quantity | None = None


FigureSpec: TypeAlias = Annotated[Shaft | Sections, Field(discriminator="type")]


def names_used(spec: FigureSpec) -> set[str]:
    """Every name that the figure takes from its problem. The `d` of `d = ratio*D` is only a label."""
    return {name for field in _quantities(spec) for name in names_in(read_quantity(field)[1])}


def _quantities(value: object) -> Iterator[str]:
    if isinstance(value, _QuantityText):
        yield value
    elif isinstance(value, BaseModel):
        yield from _quantities(vars(value))
    elif isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _quantities(item)
