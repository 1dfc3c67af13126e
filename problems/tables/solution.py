"""A step that reads a table, written out for the worked solution."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from problems.expressions import Name, evaluate, parse, to_text
from problems.expressions.tree import substitute
from problems.numeric.display import Display
from problems.numeric.evaluation import holds
from problems.numeric.input_plan import IN_US_UNITS
from problems.numeric.lines import chain, formula_text, quantity_text, stated_symbol, substituted
from problems.numeric.solution import condition_line, written_step
from problems.numeric.step_plan import Condition
from problems.quantities import format_quantity
from problems.tables.plan import Interpolation, RowPick, TableStep
from problems.typeset import Text, render_prose

_STRAIGHT_LINE = "y_1 + (y_2 - y_1)*(x - x_1)/(x_2 - x_1)"


def worked_table_step(display: Display, step: TableStep) -> Text:
    return written_step(display, step, list(_lines(display, step)))


def _lines(display: Display, step: TableStep) -> Iterator[Text]:
    pick = step.formulas[0]
    if isinstance(pick, RowPick):
        yield from _pick_lines(display, step, pick)
        return
    for formula in step.formulas:
        assert isinstance(formula, Interpolation)
        yield from _interpolation_lines(display, step, formula)


def _pick_lines(display: Display, step: TableStep, pick: RowPick) -> Iterator[Text]:
    offered, ranks = pick.offered(display.values), pick.ranks
    picked = int(np.argmax(offered & (np.array(pick.numbers) == display.values[pick.name])))

    # A column goes by its own name, unless the conditions have that for something else.
    bare = {name: name.rpartition(".")[2] for name, _ in pick.columns}
    shown = {name: Name(name if own in pick.inputs else own) for name, own in bare.items()}

    def name_of(row: int) -> str:
        return step.rows[pick.numbers[row] - 1]

    def tests(row: int, *, passed: bool) -> Iterator[Text]:
        cells = {shown[name].name: (name, column[row]) for name, column in pick.columns}
        at_row = _with_cells(display, step, cells)
        for condition in (_renamed(each, shown) for each in pick.where):
            if bool(holds(condition, at_row.values)) == passed:
                yield condition_line(at_row, condition)

    if (preferred := np.flatnonzero(offered & (ranks < ranks[picked]))).size:
        nearest = int(preferred[ranks[preferred].argmax()])
        yield render_prose(f"{name_of(nearest)} will not do:", inline=True)
        yield from tests(nearest, passed=False)
    if pick.order:
        yield render_prose(f"Take {name_of(picked)}:", inline=True)
        yield from tests(picked, passed=True)
    else:
        yield render_prose(f"In the row for {name_of(picked)}:", inline=True)
    as_printed = _with_cells(display, step, {name: (name, display.values[name]) for name in step.finds})
    for name in step.finds:
        yield chain(stated_symbol(display.plan, name), quantity_text(as_printed.text(name)))


def _renamed(condition: Condition, names: Mapping[str, Name]) -> Condition:
    left, right = (to_text(substitute(parse(side), names)) for side in (condition.left, condition.right))
    others = tuple(_renamed(each, names) for each in condition.alternatives)
    return Condition(
        source=condition.source, left=left, relation=condition.relation, right=right, alternatives=others
    )


def _with_cells(display: Display, step: TableStep, cells: Mapping[str, tuple[str, float]]) -> Display:
    """Cells are shown as the table prints them. Each has its name in the step, and its value."""
    known = display.plan.quantities | step.columns
    quantities = display.plan.quantities | {shown: known[name] for shown, (name, _) in cells.items()}
    return replace(
        display,
        plan=display.plan.model_copy(update={"quantities": quantities}),
        values={**display.values, **{shown: value for shown, (_, value) in cells.items()}},
        shown_in={**display.shown_in, **dict.fromkeys(cells)},
    )


def _interpolation_lines(display: Display, step: TableStep, formula: Interpolation) -> Iterator[Text]:
    keys, cells = formula.line(in_us_units=bool(display.values.get(IN_US_UNITS)))
    key, column = float(evaluate(parse(formula.key), display.values)), step.columns[formula.columns[0][0]]
    upper = int(np.clip(np.searchsorted(keys, key), 1, len(keys) - 1))

    def key_text(value: float, figures: int = 10) -> str:
        return format_quantity(value, column.kind, unit=column.unit[display.system], figures=figures)

    texts = {"x": key_text(key, 4)}
    for index, row in enumerate((upper - 1, upper), start=1):
        kind, unit = display.kind(formula.name), display.unit(formula.name)
        texts[f"x_{index}"] = key_text(keys[row])
        texts[f"y_{index}"] = format_quantity(cells[row], kind, unit=unit, figures=10)
    if formula is step.formulas[0]:
        plan, tree = display.plan, parse(formula.key)
        shown = stated_symbol(plan, tree.name) if isinstance(tree, Name) else formula_text(plan, tree)
        yield chain(shown, quantity_text(texts["x"]))
    yield chain(
        stated_symbol(display.plan, formula.name),
        substituted(parse(_STRAIGHT_LINE), texts.__getitem__),
        quantity_text(display.text(formula.name)),
    )
