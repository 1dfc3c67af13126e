"""Asking for what a table step picks: a size, or the row itself."""

import re
from collections.abc import Sequence
from itertools import pairwise

from problems.base import DEFAULT_TOLERANCE, UNIT_SYSTEMS
from problems.errors import Misstated
from problems.numeric.input_plan import IN_US_UNITS
from problems.numeric.step_plan import Condition, Step
from problems.parts.plan import ChoicePart, NumberPart, OptionPlan
from problems.parts.schema import PartSpec
from problems.tables.plan import RowCell, TableStep
from problems.tables.steps import closest_share
from problems.tables.table import cell_text
from problems.typeset import check_prose

MAX_ROWS_TO_CHOOSE_FROM = 26
# Enough for three figures, and less than a fair draw keeps the size that is needed from the size picked.
_WIDEST = DEFAULT_TOLERANCE / 2


def with_sizes_apart(part: NumberPart, spec: PartSpec, steps: Sequence[Step]) -> NumberPart:
    """A tolerance of the part's own, so that no assignment's can take in the neighbouring size."""
    for cell in (
        f for step in steps for f in step.formulas if isinstance(f, RowCell) and f.name == part.name
    ):
        cells = dict(cell.columns)[part.name]
        gap = closest_share(cells, cell.in_us_units)
        if part.relative is None and part.absolute is None:
            return part.model_copy(update={"relative": min(_WIDEST, float(f"{0.4 * gap:.1g}"))})
        systems = cell.in_us_units or (False,) * len(cells)
        rows = sorted(set(zip(systems, cells, strict=True)))
        gaps = [b - a for (one, a), (other, b) in pairwise(rows) if one == other]
        if (part.relative or 0) >= gap or (part.absolute or 0) >= min(gaps, default=float("inf")):
            message = f"With a tolerance of {spec.tolerance or '1 K'}, a neighbouring {part.name} would pass."
            raise Misstated(("ask", part.name, "tolerance"), message, "Leave it out, or make it smaller.")
    return part


def row_choice(name: str, spec: PartSpec, step: TableStep) -> ChoicePart:
    path, pick = ("ask", name), step.formulas[0]
    check_prose(spec.label, path)
    if spec.model_fields_set - {"label", "weight"}:
        message = f"{name} is a row of a table, and the rows are its options."
        raise Misstated(path, message, "Give it only a label, and a weight if you like.")
    offered = {system: pick.offered({IN_US_UNITS: system == "us"}) for system in UNIT_SYSTEMS}
    rows = {
        system: tuple(
            step.rows[n - 1] for n, is_in in zip(pick.numbers, offered[system], strict=True) if is_in
        )
        for system in UNIT_SYSTEMS
    }
    if not all(1 < len(each) <= MAX_ROWS_TO_CHOOSE_FROM for each in rows.values()):
        message = f"A student can choose among 2 to {MAX_ROWS_TO_CHOOSE_FROM} rows."
        raise Misstated(path, message, "Change the table, or ask for one of the row's numbers.")

    def is_row(number: int) -> tuple[Condition, ...]:
        fields = {"source": f"{name} is {step.rows[number - 1]}", "left": pick.name, "right": str(number)}
        return tuple(Condition.model_validate({**fields, "relation": each}) for each in (">=", "<="))

    options = tuple(
        OptionPlan(text=text, why="", when=is_row(n), was=_as_decimal(text))
        for n, text in enumerate(step.rows, start=1)
    )
    return ChoicePart(name=name, label=spec.label, weight=spec.weight, options=options, rows=rows)


def _as_decimal(row: str) -> tuple[str, ...]:
    """Variants drawn from an earlier version know the size 3/8 in as 0.375 in."""
    if not (found := re.fullmatch(r"(?:([0-9]+) )?([0-9]+)/([1-9][0-9]*) in", row)):
        return ()
    return (cell_text(int(found[1] or 0) + int(found[2]) / int(found[3]), "in", "length"),)
