"""Working through compiled formulas with NumPy, for one variant or for an array of them."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from problems.expressions import Values, evaluate, parse
from problems.expressions.evaluate import Value, bisect
from problems.numeric.input_plan import Quantity
from problems.numeric.step_plan import Condition, Formula


def value_of(formula: Formula, values: Values) -> Value:
    if formula.between is None:
        return formula.function(values)
    low, high = (evaluate(parse(end), values) for end in formula.between)
    return bisect(lambda trial: formula.function({**values, formula.name: trial}), low, high)


@np.errstate(all="ignore")
def work(formulas: Iterable[Formula], inputs: Values) -> dict[str, Value]:
    """The inputs, and everything that the formulas find from them."""
    values = dict(inputs)
    for formula in formulas:
        values[formula.name] = value_of(formula, values)
    return values


@np.errstate(all="ignore")
def rework(
    formulas: Iterable[Formula],
    truth: Values,
    changes: Values,
    adjust: Callable[[str, Value], Value] | None = None,
) -> dict[str, Value]:
    """Carry changed values through the formulas, working out again only what they reach."""
    values, changed = {**truth, **changes}, set(changes)
    for formula in formulas:
        if formula.name not in changes and (adjust or not changed.isdisjoint(formula.inputs)):
            value = value_of(formula, values)
            values[formula.name] = adjust(formula.name, value) if adjust else value
            changed.add(formula.name)
    return values


def is_physical(value: Value, quantity: Quantity) -> Any:
    if quantity.signed:
        return np.isfinite(value)
    return np.isfinite(value) & (value >= 0 if quantity.may_be_zero else value > 0)


def holds(condition: Condition, values: Values) -> Any:
    return evaluate(condition.tree, values)
