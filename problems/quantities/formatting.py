"""Numbers and quantities as they are shown. What is written here reads back under the same decimal mark."""

import math
import re
from decimal import ROUND_HALF_UP, Context

from problems.quantities.characters import superscript
from problems.quantities.kinds import kind_named
from problems.quantities.numerals import check_decimal_mark
from problems.quantities.parsing import Quantity
from problems.quantities.units import from_si, read_unit

PLAIN_POWERS = range(-3, 6)
"""Numbers from 0.001 to below a million are written out in full."""


def format_number(x: float, *, figures: int = 4, decimal_mark: str = "auto") -> str:
    """Rounded to significant figures, with no trailing zeros and no grouping of digits."""
    check_decimal_mark(decimal_mark)
    if not math.isfinite(x):
        raise ValueError(f"Only a finite number can be shown, not {x}.")
    if x == 0:
        return "0"
    # Halves go up, as on paper, even where binary floating point holds them a little low.
    rounded = Context(prec=figures, rounding=ROUND_HALF_UP).create_decimal(f"{abs(x):.{max(figures, 14)}e}")
    power = 0 if rounded.adjusted() in PLAIN_POWERS else rounded.adjusted() // 3 * 3
    digits = f"{rounded.scaleb(-power).normalize():f}"
    if decimal_mark == "comma":
        digits = digits.replace(".", ",")
    return ("−" if x < 0 else "") + digits + (f"×10{superscript(power)}" if power else "")


def format_quantity(
    value_si: float,
    kind: str,
    *,
    system: str = "si",
    unit: str | None = None,
    figures: int = 4,
    decimal_mark: str = "auto",
) -> str:
    """In `unit`, or else in the unit of the system that suits the value's size."""
    shown = read_unit(kind_named(kind).display_unit(value_si, system) if unit is None else unit, kind)
    # Rounding a count would change it.
    figures = max(figures, 10) if kind == "count" else figures
    number = from_si(value_si, shown.text, kind) if shown.zero else value_si / shown.factor
    return _join(format_number(number, figures=figures, decimal_mark=decimal_mark), shown.text)


def describe(quantity: Quantity, kind: str, *, decimal_mark: str = "auto") -> str:
    """How an answer was read, with the unit in words so that mPa stands out from MPa."""
    text = _join(format_number(quantity.number, figures=10, decimal_mark=decimal_mark), quantity.unit)
    if quantity.unit:
        text += f" ({read_unit(quantity.unit, kind).name})"
    causes = dict.fromkeys(cause for _, cause in quantity.doubts)
    return f"{text}. {' '.join(causes)}" if causes else text


def _join(number: str, unit: str) -> str:
    return number + unit if not unit or re.match("°(?![CF])", unit) else f"{number} {unit}"
