"""One student's answers while they are being marked together."""

from dataclasses import dataclass, field

from problems.base import DecimalMark
from problems.marks import Mark
from problems.quantities import Quantity


@dataclass(slots=True)
class TypedSheet:
    tolerance: float | None
    decimal_mark: DecimalMark
    readings: dict[str, Quantity] = field(default_factory=dict)
    """Each number that could be read."""
    letters: dict[str, str] = field(default_factory=dict)
    """Each option that was chosen."""
    earlier: dict[str, Mark] = field(default_factory=dict)
    """The finished marks before the part in hand, by the quantity whose value each gives."""
