"""Dimensions of expressions."""

from collections.abc import Mapping
from fractions import Fraction

from problems.expressions import (
    Call,
    Equation,
    ExpressionError,
    Measure,
    Name,
    Node,
    Number,
    evaluate_number,
    readable,
)
from problems.expressions.parser import COMPARISONS
from problems.expressions.tree import BINDERS, bound_name
from problems.quantities import KINDS

Dimension = tuple[Fraction, ...]
Kinds = Mapping[str, str | Dimension]
"""The variable along a span has a dimension, but no kind."""

NONE: Dimension = (Fraction(0),) * 4
_SAME_AS_ARGUMENTS = ("+", "-", "neg", "abs", "min", "max", "sum")
_COMPARING = ("sign", "atan2", *COMPARISONS.values())
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}


class DimensionError(ValueError):
    pass


def of_kind(kind: str) -> Dimension:
    return tuple(map(Fraction, (*KINDS[kind].dimension, KINDS[kind].temperature_power)))


def describe(dimension: Dimension) -> str:
    if dimension == NONE:
        return "a pure number"
    mass, length, time, temperature = dimension
    # Engineers think in forces, not masses.
    powers = {"force": mass, "length": length - mass, "time": time + 2 * mass, "temperature": temperature}
    return "·".join(base if power == 1 else f"{base}^{power}" for base, power in powers.items() if power)


def check_balance(equation: Equation, kinds: Mapping[str, str]) -> None:
    _common((equation.left, equation.right), kinds)


def dimension_of(node: Node, kinds: Kinds) -> Dimension | None:
    """None stands for zero, which has every dimension."""
    if isinstance(node, Measure):
        return of_kind(node.kind)
    if isinstance(node, Number):
        return NONE if node.value else None
    if isinstance(node, Name):
        return of_kind(kind) if isinstance(kind := kinds[node.name], str) else kind
    if node.op in BINDERS:
        return _along_span(node, kinds)
    if node.op in _SAME_AS_ARGUMENTS or (node.op == "macaulay" and len(node.args) == 1):
        return _common(node.args, kinds)
    if node.op == "when":
        return _common(node.args[1:], kinds)
    if node.op in _COMPARING:
        _common(node.args, kinds)
        return NONE
    parts = [dimension_of(arg, kinds) for arg in node.args]
    if node.op in ("*", "/"):
        return _product(*parts, sign=1 if node.op == "*" else -1)
    if node.op in _ROOTS or (node.op in ("^", "macaulay") and parts[0] != NONE):
        power = _ROOTS.get(node.op) or _fixed_power(node.args[1])
        return parts[0] and tuple(power * part for part in parts[0])
    for arg, part in zip(node.args, parts, strict=True):
        if part not in (NONE, None):
            raise DimensionError(
                f"{readable(arg)} is {describe(part or NONE)}, but {node.op} needs a pure number."
            )
    return NONE


def _product(*factors: Dimension | None, sign: int = 1) -> Dimension | None:
    left, right = factors
    return left and right and tuple(a + sign * b for a, b in zip(left, right, strict=True))


def _along_span(node: Call, kinds: Kinds) -> Dimension | None:
    along = _common(node.args[2:], kinds)
    if along is None:
        raise DimensionError(f"both limits of {bound_name(node)} are zero.")
    height = dimension_of(node.args[0], {**kinds, bound_name(node): along})
    if node.op == "integral":
        return _product(height, along)
    return along if node.op.startswith(("where", "trial")) else height


def _common(nodes: tuple[Node, ...], kinds: Kinds) -> Dimension | None:
    found = {dimension: node for node in nodes if (dimension := dimension_of(node, kinds))}
    if len(found) > 1:
        first, second, *_ = (
            f"{readable(node)} is {describe(dimension)}" for dimension, node in found.items()
        )
        raise DimensionError(f"{first}, but {second}.")
    return next(iter(found), None)


def _fixed_power(exponent: Node) -> Fraction:
    try:
        return Fraction(evaluate_number(exponent)).limit_denominator(1000)
    except ExpressionError:
        raise DimensionError(f"the power {readable(exponent)} has to be a fixed number.") from None
