"""The rows that a variant has drawn: finding them again from its state, or from givens chosen by hand."""

from collections.abc import Mapping
from math import isclose
from typing import Any

from problems.base import UnitSystem
from problems.errors import ProblemError
from problems.files.schema import did_you_mean
from problems.numeric.display import Display
from problems.numeric.input_plan import Input, Row, Slot
from problems.plan import Plan
from problems.quantities import to_si

NO_ROW = ""
_SAME = 1e-6


def place_of(slot: Slot, system: UnitSystem, row_id: str) -> int | None:
    return next((index for index, row in enumerate(slot.rows[system]) if row.id == row_id), None)


def givens_of(plan: Plan, slot: Slot, system: UnitSystem, row_id: str) -> dict[str, tuple[float, str]]:
    """The givens that a row settles, each in SI and with its unit."""
    if (index := place_of(slot, system, row_id)) is None:
        advice = did_you_mean(row_id, [row.id for row in slot.rows[system]])
        raise ProblemError(f"{slot.name} cannot be “{row_id}”. {advice}".strip())
    cells = {name: item.choices[index][system] for name, item in _givens_from(plan, slot).items()}
    return {
        name: (to_si(cell.numbers[0], cell.unit, plan.quantities[name].kind), cell.unit)
        for name, cell in cells.items()
        if len(cell.numbers) == 1
    }


def row_matching(plan: Plan, slot: Slot, system: UnitSystem, givens: Mapping[str, float]) -> str:
    def fits(name: str, item: Input, index: int) -> bool:
        cell, kind = item.choices[index][system], plan.quantities[name].kind
        return any(isclose(to_si(n, cell.unit, kind), givens[name], rel_tol=_SAME) for n in cell.numbers)

    own = {name: item for name, item in _givens_from(plan, slot).items() if name in givens}
    rows = enumerate(slot.rows[system])
    return next((row.id for i, row in rows if all(fits(*each, i) for each in own.items())), NO_ROW)


def with_present_rows(plan: Plan, state: Mapping[str, Any]) -> Mapping[str, Any]:
    """A row is known by its name, or by its values if it has been renamed. A correction to it applies."""
    if not plan.draws:
        return state
    system, rows = state["units"], dict(state["materials"])
    givens, shown_in = dict(state["givens"]), dict(state["shown_in"])
    for slot in plan.draws:
        stored = rows.get(slot.name)
        if stored != NO_ROW and place_of(slot, system, stored or "") is None:
            rows[slot.name] = row_matching(plan, slot, system, givens) or stored or NO_ROW
            continue
        for name, (value, unit) in givens_of(plan, slot, system, stored).items() if stored else ():
            if dict(plan.inputs)[name].is_implied:
                givens[name], shown_in[name] = value, unit
    return {**state, "materials": rows, "givens": givens, "shown_in": shown_in}


def drawn_rows(display: Display, stored: Mapping[str, str]) -> list[Row]:
    """One for each slot. Where none of its rows is the variant's, one is made up from the givens."""
    rows = []
    for slot in display.plan.slots:
        index = place_of(slot, display.system, stored[slot.name])
        rows.append(_stand_in(display, slot, stored) if index is None else slot.rows[display.system][index])
    return rows


def _stand_in(display: Display, slot: Slot, stored: Mapping[str, str]) -> Row:
    values = ", ".join(f"{{{name}=}}" for name in _givens_from(display.plan, slot))
    pattern, row_id = slot.rows[display.system][0], stored[slot.name]
    name = row_id or "non-standard"
    words = dict.fromkeys([*pattern.words, *pattern.cells], "…")
    words[slot.name] = f"{name} ({values})" if values and slot.table else name
    return Row(id=row_id, words=words)


def _givens_from(plan: Plan, slot: Slot) -> dict[str, Input]:
    return {name: item for name, item in plan.inputs if item.material == slot.name and item.role == "given"}
