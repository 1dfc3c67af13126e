"""What a compiled problem draws. This is stored data: see `problems.plan`."""

from typing import Literal

from pydantic import Field

from problems.base import UnitSystem
from problems.files.schema import Model


class Choices(Model):
    """The numbers that a student may see, in the unit that they see."""

    unit: str
    numbers: tuple[float, ...]


class Input(Model):
    role: Literal["given", "constant", "property"]
    """A constant is the same for everyone; a material's property is used by `require` and never shown."""
    material: str | None = None
    choices: tuple[dict[UnitSystem, Choices], ...]
    """One entry, or one for each material that its `material` slot may draw."""


class Quantity(Model):
    kind: str
    signed: bool = False
    unit: dict[UnitSystem, str] = Field(default_factory=dict)
