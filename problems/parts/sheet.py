"""One student's answers while they are being marked together."""

from dataclasses import dataclass, field

from problems.base import DecimalMark
from problems.checking import Tolerance
from problems.marks import Mark
from problems.quantities import Quantity


@dataclass(slots=True)
class TypedSheet:
    tolerance: float | None
    decimal_mark: DecimalMark
    readings: dict[str, Quantity] = field(default_factory=dict)
    """Each number that could be read."""
    right: dict[str, Tolerance] = field(default_factory=dict)
    """The numbers that are right, each with how near it had to be."""
    on_a_route: set[str] = field(default_factory=set)
    """The wrong numbers that a listed mistake gives, whether or not it is named."""
    letters: dict[str, str] = field(default_factory=dict)
    """Each option that was chosen."""
    earlier: dict[str, Mark] = field(default_factory=dict)
    """The finished marks before the part in hand, by the quantity whose value each gives."""
