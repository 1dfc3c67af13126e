"""The `figure:` block of a problem file."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import AfterValidator, BaseModel, Field, StringConstraints, model_validator

from problems.expressions import names_in
from problems.figures.bearings import ShaftOnBearings
from problems.figures.cycles import LoadCycle
from problems.figures.fields import STATIONS, Block, Noted, Quantity, QuantityText, Round, Segment, Station
from problems.figures.givens import UNNAMED, read_quantity
from problems.figures.hubs import Key, Splines
from problems.figures.images import checked_base64
from problems.figures.torsion_sections import TorsionSection
from problems.figures.twisted_members import GearPair, Post, ShoulderedShaft, TaperedShaft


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


class BoltCircle(Block):
    bolts: Quantity
    diameter: Quantity
    bolt: Quantity | None = None


class Coupling(Noted):
    type: Literal["coupling"]
    circles: Annotated[tuple[BoltCircle, ...], Field(min_length=1, max_length=2)]
    bolt: Quantity | None = None
    shaft: Quantity | None = None
    torque: Quantity | None = None


class RivetColumn(Block):
    rivets: Annotated[int, Field(ge=1, le=6)] = 1
    pitch: Quantity | None = None


class Couple(Block):
    force: Quantity
    arm: Quantity


class Rivets(Noted):
    type: Literal["rivets"]
    columns: Annotated[tuple[RivetColumn, ...], Field(min_length=1, max_length=6)]
    spacing: Quantity | None = None
    rivet: Quantity | None = None
    couple: Couple | None = None
    opposing_couple: Couple | None = None
    load: Couple | None = None
    """One downward force, whose arm is measured from the middle of the columns."""

    @model_validator(mode="after")
    def _load_or_couples(self) -> Self:
        if self.load and (self.couple or self.opposing_couple):
            raise ValueError("Give a “load” or couples, not both.")
        return self


class Coil(Noted):
    wire: Quantity | None = None
    diameter: Quantity | None = None
    coils: Quantity | None = None


class Spring(Coil):
    type: Literal["spring"]
    hanging: bool = False
    load: Quantity | None = None
    weight: Quantity | None = None
    drop: Quantity | None = None
    moment: Quantity | None = None
    deflection: Quantity | None = None
    helix_angle: Quantity | None = None
    gap: Quantity | None = None

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        if sum(map(bool, (self.load, self.weight, self.moment))) > 1:
            raise ValueError("Give only one of “load”, “weight” and “moment”.")
        if self.drop and (self.hanging or not self.weight):
            raise ValueError("A drop needs a “weight”, and a spring that is not hanging.")
        return self


class SpringPair(Noted):
    type: Literal["spring-pair"]
    arrangement: Literal["series", "parallel", "series-and-parallel", "concentric", "between-walls", "plate"]
    springs: tuple[Coil, Coil]
    load: Quantity | None = None
    deflection: Quantity | None = None
    gap: Quantity | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.gap and self.arrangement != "plate":
            raise ValueError("Only the “plate” arrangement has a gap.")
        if self.deflection and self.arrangement != "series":
            raise ValueError("Only the “series” arrangement shows a deflection. List it under “notes”.")
        return self


class PlacedCoil(Coil):
    at: Quantity


class BarOnSprings(Noted):
    type: Literal["bar-on-springs"]
    springs: Annotated[tuple[PlacedCoil, ...], Field(min_length=1, max_length=4)]
    load: Quantity
    load_at: Quantity
    weight: Quantity | None = None
    hinged: bool = False
    hanging: bool = False


class Strip(Noted):
    width: Quantity | None = None
    thickness: Quantity | None = None


class LeafSpring(Strip):
    type: Literal["leaf-spring"]
    shape: Literal["semi-elliptic", "quarter-elliptic"] = "semi-elliptic"
    length: Quantity | None = None
    plates: Quantity | None = None
    load: Quantity | None = None


class SpiralSpring(Strip):
    type: Literal["spiral-spring"]
    length: Quantity | None = None
    torque: Quantity | None = None


class Image(Block):
    type: Literal["image"]
    data: Annotated[str, AfterValidator(checked_base64)]
    alt: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=1000)]


FigureSpec: TypeAlias = Annotated[
    Shaft
    | Sections
    | GearPair
    | TaperedShaft
    | ShoulderedShaft
    | Post
    | TorsionSection
    | Coupling
    | Rivets
    | Key
    | Splines
    | ShaftOnBearings
    | LoadCycle
    | Spring
    | SpringPair
    | BarOnSprings
    | LeafSpring
    | SpiralSpring
    | Image,
    Field(discriminator="type"),
]


def names_used(spec: FigureSpec) -> set[str]:
    """Every name that the figure takes from its problem. The `d` of `d = ratio*D` is only a label."""
    names = {name for field in _quantities(spec) for name in names_in(read_quantity(field)[1])}
    return {name for name in names if not name.startswith(UNNAMED)}


def _quantities(value: object) -> Iterator[str]:
    if isinstance(value, QuantityText):
        yield value
    elif isinstance(value, BaseModel):
        yield from _quantities(vars(value))
    elif isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _quantities(item)
