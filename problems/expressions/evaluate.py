"""Trees to numbers with NumPy. Fixed-size floats only, so no input can take long."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from problems.expressions.parser import ExpressionError
from problems.expressions.tree import Name, Node, Number

Value: TypeAlias = Any
"""A float, or an array with one float for each variant."""
Values: TypeAlias = Mapping[str, Value]

RESIDUE = 1e-12
WHOLE = 1e-9


def _add(left: Value, right: Value) -> Value:
    # Terms that cancel leave residue in proportion to their own size; the true value is zero.
    total = left + right
    return total * (abs(total) > RESIDUE * abs(left)) + 0.0


def _divide(top: Value, bottom: Value) -> Value:
    try:
        return top / bottom
    except ZeroDivisionError:
        return math.nan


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
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "sec": lambda angle: 1 / np.cos(angle),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "exp": np.exp,
    "ln": np.log,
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
