"""Working through compiled formulas with NumPy, for one variant or for an array of them."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from problems.expressions import Values, evaluate, parse
from problems.expressions.evaluate import Value
from problems.numeric.input_plan import Quantity
from problems.numeric.step_plan import Condition, Formula

# Enough halvings to take any sensible bracket down to the last bit.
_BISECTIONS = 64
_SLACK = 1e-9


def _value_of(formula: Formula, values: Values) -> Value:
    if formula.between is None:
        return formula.function(values)
    low, high = (evaluate(parse(end), values) for end in formula.between)
    return _bisect(lambda trial: formula.function({**values, formula.name: trial}), low, high)


@np.errstate(all="ignore")
def work(formulas: Iterable[Formula], inputs: Values) -> dict[str, Value]:
    """The inputs, and everything that the formulas find from them."""
    values = dict(inputs)
    for formula in formulas:
        values[formula.name] = _value_of(formula, values)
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
            value = _value_of(formula, values)
            values[formula.name] = adjust(formula.name, value) if adjust else value
            changed.add(formula.name)
    return values


def is_physical(value: Value, quantity: Quantity) -> Any:
    return np.isfinite(value) if quantity.signed else np.isfinite(value) & (value > 0)


def holds(condition: Condition, values: Values) -> Any:
    left, right = evaluate(parse(condition.left), values), evaluate(parse(condition.right), values)
    with np.errstate(all="ignore"):
        # Unit conversion must not decide whether 10 in <= 254 mm.
        excess, slack = left - right, _SLACK * np.maximum(abs(left), abs(right))
    match condition.relation:
        case "<":
            return excess < -slack
        case "<=":
            return excess <= slack
        case ">":
            return excess > slack
        case ">=":
            return excess >= -slack
    return abs(excess) > slack


def _bisect(residual: Callable[[Value], Value], low: Value, high: Value) -> Value:
    """nan where the bracket holds no root."""
    at_low, at_high = residual(low), residual(high)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        is_above = np.sign(residual(middle)) * np.sign(at_low) > 0
        low, high = np.where(is_above, middle, low), np.where(is_above, high, middle)
    straddles = np.sign(at_low) * np.sign(at_high)
    # A change of sign across a pole is no root.
    settled = abs(residual(high)) <= 1e-6 * np.minimum(abs(at_low), abs(at_high))
    return np.where((straddles == 0) | ((straddles < 0) & settled), high, np.nan)[()]
