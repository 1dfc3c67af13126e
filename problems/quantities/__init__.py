"""Kinds of quantity, their units, and the way from typed text to SI and back."""

from problems.quantities.errors import QuantityError
from problems.quantities.formatting import describe, format_number, format_quantity
from problems.quantities.kinds import KINDS, Kind, kind_named
from problems.quantities.numerals import DECIMAL_MARKS
from problems.quantities.parsing import MAX_LENGTH, Quantity, read_quantity
from problems.quantities.units import from_si, to_si, unit_factor, unit_text

__all__ = [
    "DECIMAL_MARKS",
    "KINDS",
    "MAX_LENGTH",
    "Kind",
    "Quantity",
    "QuantityError",
    "describe",
    "format_number",
    "format_quantity",
    "from_si",
    "kind_named",
    "read_quantity",
    "to_si",
    "unit_factor",
    "unit_text",
]
