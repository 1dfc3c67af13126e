"""Rearranging equations that are linear in their unknowns, without SymPy."""

from collections.abc import Sequence
from functools import reduce

from problems.expressions import Call, Node, Number, names_in
from problems.expressions.tree import Name

Terms = dict[str, Node]
"""The coefficient of each unknown, and under "" what is left."""

_ONE = Number(1)


def solve_linear(residuals: Sequence[Node], unknowns: Sequence[str]) -> dict[str, Node] | None:
    """Formulas that make each residual zero. Each uses only the unknowns before it."""
    rows = [row for each in residuals if (row := _terms(each, set(unknowns))) is not None]
    if not len(rows) == len(residuals) == len(unknowns):
        return None
    found = {}
    for unknown in reversed(unknowns):
        pivot = min((row for row in rows if unknown in row), key=len, default=None)
        if pivot is None:
            return None
        rows = [row for row in rows if row is not pivot]
        divisor = Call("neg", (pivot.pop(unknown),))
        value: Terms = {name: Call("/", (each, divisor)) for name, each in pivot.items()}
        for index, row in enumerate(rows):
            if factor := row.pop(unknown, None):
                rows[index] = _sum(row, {name: Call("*", (factor, each)) for name, each in value.items()})
        parts = [Call("*", (each, Name(name))) if name else each for name, each in value.items()]
        found[unknown] = reduce(lambda total, part: Call("+", (total, part)), parts) if parts else Number(0)
    return found


def _terms(node: Node, unknowns: set[str]) -> Terms | None:
    if unknowns.isdisjoint(names_in(node)):
        return {"": node}
    if isinstance(node, Name):
        return {node.name: _ONE}
    if not isinstance(node, Call) or node.op not in ("+", "-", "*", "/", "neg"):
        return None
    left, right = _terms(node.args[0], unknowns), _terms(node.args[-1], unknowns)
    if left is None or right is None:
        return None
    if node.op in ("-", "neg"):
        return _sum(left if node.op == "-" else {}, {n: Call("neg", (each,)) for n, each in right.items()})
    if node.op == "+":
        return _sum(left, right)
    if node.op == "*" and left.keys() == {""}:
        left, right = right, left
    return {n: Call(node.op, (each, right[""])) for n, each in left.items()} if right.keys() == {""} else None


def _sum(left: Terms, right: Terms) -> Terms:
    return left | {
        name: Call("+", (left[name], each)) if name in left else each for name, each in right.items()
    }
