"""Trees to numbers with NumPy. Fixed-size floats only, so no input can take long."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from problems.expressions.parser import ExpressionError
from problems.expressions.spans import span_function
from problems.expressions.tree import SPANS, Call, Name, Node, Number, bound_name

Value: TypeAlias = Any
"""A float, or an array with one float for each variant."""
Values: TypeAlias = Mapping[str, Value]

RESIDUE = 1e-12
WHOLE = 1e-9
_SLACK = 1e-9
# Enough halvings to take any sensible bracket down to the last bit.
_BISECTIONS = 64


def _add(left: Value, right: Value) -> Value:
    # Terms that cancel leave residue in proportion to their own size; the true value is zero.
    total = left + right
    return total * (abs(total) > RESIDUE * abs(left)) + 0.0


def _exact_at_zero(function: Callable[[Value], Value]) -> Callable[[Value], Value]:
    """The cosine of 90° would be 6e-17, and a key that should be zero would then refuse zero."""

    def exact(angle: Value) -> Value:
        value = function(angle)
        return value * (abs(value) > RESIDUE * np.minimum(abs(angle), math.tau)) + 0.0

    return exact


def _divide(top: Value, bottom: Value) -> Value:
    try:
        return top / bottom
    except ZeroDivisionError:
        return math.nan


def _macaulay(reach: Value, power: Value = 1) -> Value:
    if np.all(power == 0):
        return np.heaviside(reach, 1.0)
    return np.maximum(reach, 0.0) ** power


def _when(test: Value, value: Value, otherwise: Value = math.nan) -> Value:
    return np.asarray(np.where(test, value, otherwise))[()]


def _order(left: Value, right: Value) -> Value:
    """-1, 0 or 1. Unit conversion must not decide whether 10 in <= 254 mm."""
    excess = left - right
    return np.sign(excess) * (abs(excess) > _SLACK * np.maximum(abs(left), abs(right)))


def bisect(residual: Callable[[Value], Value], low: Value, high: Value) -> Value:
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


# General powers are many times slower than products.
_SMALL_POWERS: dict[Node, Callable[[Value], Value]] = {
    Number(2): lambda base: base * base,
    Number(3): lambda base: base * base * base,
    Number(4): lambda base: (square := base * base) * square,
}

OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": _add,
    "-": lambda left, right: _add(left, -right),
    "*": operator.mul,
    "/": _divide,
    "^": np.power,
    "neg": operator.neg,
    "pi": lambda: math.pi,
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "abs": abs,
    "sin": _exact_at_zero(np.sin),
    "cos": _exact_at_zero(np.cos),
    "tan": _exact_at_zero(np.tan),
    "sec": lambda angle: 1 / np.cos(angle),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "cot": _exact_at_zero(lambda angle: 1 / np.tan(angle)),
    "csc": lambda angle: 1 / np.sin(angle),
    # Adding zero turns -0 into 0, which decides between 180° and -180°.
    "atan2": lambda rise, run: np.arctan2(rise + 0.0, run + 0.0),
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "sign": np.sign,
    "macaulay": _macaulay,
    "lt": lambda left, right: _order(left, right) < 0,
    "le": lambda left, right: _order(left, right) <= 0,
    "gt": lambda left, right: _order(left, right) > 0,
    "ge": lambda left, right: _order(left, right) >= 0,
    "ne": lambda left, right: abs(_order(left, right)) > 0,
    "both": np.logical_and,
    "either": np.logical_or,
    "when": _when,
    # 6.000000000000001 plates are 6 plates.
    "ceil": lambda count: np.ceil(count - WHOLE * abs(count)),
    "floor": lambda count: np.floor(count + WHOLE * abs(count)),
    "min": lambda *args: reduce(np.minimum, args),
    "max": lambda *args: reduce(np.maximum, args),
    "sum": lambda *args: reduce(_add, args),
}


def evaluate(node: Node, values: Values) -> Value:
    """Where the expression has no real value the result is nan or inf, never an exception."""
    with np.errstate(all="ignore"):
        return as_function(node)(values)


def as_function(node: Node) -> Callable[[Values], Value]:
    """The tree as nested closures, for repeated use. The caller silences NumPy's warnings."""
    if isinstance(node, Name):
        return operator.itemgetter(node.name)
    if isinstance(node, Number):
        number = node.value
        return lambda _: number
    if node.op in SPANS:
        return span_function(node, as_function)
    if node.op == "trial":
        return _by_trial(node)
    operation, args = OPERATIONS[node.op], node.args
    if node.op == "^" and isinstance(args[1], Number) and args[1] in _SMALL_POWERS:
        operation, args = _SMALL_POWERS[args[1]], args[:1]
    match [as_function(arg) for arg in args]:
        case [only]:
            return lambda values: operation(only(values))
        case [left, right] if node.op == "*":
            return lambda values: left(values) * right(values)
        case [left, right]:
            return lambda values: operation(left(values), right(values))
        case functions:
            return lambda values: operation(*[function(values) for function in functions])


def _by_trial(node: Call) -> Callable[[Values], Value]:
    (residual, _, low, high), name = map(as_function, node.args), bound_name(node)
    return lambda values: bisect(lambda trial: residual({**values, name: trial}), low(values), high(values))


def evaluate_number(node: Node) -> float:
    """The value of plain arithmetic, every part of which has to be finite."""
    if isinstance(node, Name):
        raise ExpressionError(f"“{node.name}” is not a number.")
    if isinstance(node, Number):
        return node.value
    args = [evaluate_number(arg) for arg in node.args]
    if node.op == "/" and args[1] == 0:
        raise ExpressionError("This divides by zero.")
    with np.errstate(all="ignore"):
        result = float(OPERATIONS[node.op](*args))
    if math.isnan(result):
        raise ExpressionError("This has no real value.")
    if math.isinf(result):
        raise ExpressionError("The number is too large.")
    return result
