"""What a compiled problem draws. This is stored data: see `problems.plan`."""

from typing import Literal

from pydantic import Field

from problems.base import UnitSystem
from problems.figures import FigureSpec
from problems.files.schema import Model

IN_US_UNITS = "units.us"
"""The input, 0 or 1, by which a step reads the right rows of a table that differs by unit system."""


class Choices(Model):
    """The numbers that a student may see, in the unit that they see."""

    unit: str
    numbers: tuple[float, ...]


class Derivation(Model):
    """A given that is worked out from others, and rounded in the unit that it is shown in."""

    expression: str
    step: dict[UnitSystem, float] = Field(default_factory=dict)
    figures: int = 3


class Input(Model):
    role: Literal["given", "constant", "property", "system"]
    """A constant is the same for everyone. A property is never shown, so no key depends on it."""
    material: str | None = None
    """The slot whose row it comes from."""
    choices: tuple[dict[UnitSystem, Choices], ...]
    """One entry, or one for each row of its slot. A derived given has its least and greatest here."""
    derived: Derivation | None = None
    is_reversible: bool = False
    """The answers are the same for either sense of it, so `solve` takes the size of a negative one."""
    is_fraction: bool = False
    """A ratio that its author wrote as a fraction, such as 1/1600, is shown as one."""
    is_implied: bool = False
    """The student is told the row and not the value, so a stored variant takes the row's present value."""


class Quantity(Model):
    kind: str
    signed: bool = False
    may_be_zero: bool = False
    """A size that a branch, such as an open gap, can make zero."""
    unit: dict[UnitSystem, str] = Field(default_factory=dict)
    symbol: str | None = None
    """What students see in place of its name, written as a name is."""
    in_fractions: bool = False
    """Its author wrote its values in fractions of an inch."""


class Row(Model):
    id: str
    words: dict[str, str]
    """Prose, by the placeholder that it fills."""
    cells: dict[str, str] = Field(default_factory=dict)
    """Values as they are shown, by placeholder."""
    figure: FigureSpec | None = None


class Slot(Model):
    """A name for which each variant draws one row: a material, a row of a table, or a case."""

    name: str
    table: str = ""
    """It is empty for the built-in materials. Two slots never get the same row of one table."""
    rows: dict[UnitSystem, tuple[Row, ...]]
