"""Between expression trees and SymPy. SymPy is handed objects, never text."""

from collections.abc import Callable, Collection
from functools import reduce
from typing import Any, TypeAlias

import sympy

from problems.expressions import Call, Measure, Name, Node, Number, names_in
from problems.expressions.tree import PI, bound_name

Expr: TypeAlias = Any

MAX_POWER = 64

_FUNCTIONS = {
    "abs": sympy.Abs,
    "sin": sympy.sin,
    "cos": sympy.cos,
    "tan": sympy.tan,
    "sec": sympy.sec,
    "asin": sympy.asin,
    "acos": sympy.acos,
    "atan": sympy.atan,
    "cot": sympy.cot,
    "csc": sympy.csc,
    "sinh": sympy.sinh,
    "cosh": sympy.cosh,
    "tanh": sympy.tanh,
    "exp": sympy.exp,
    "ln": sympy.log,
    "ceil": sympy.ceiling,
    "floor": sympy.floor,
    "min": sympy.Min,
    "max": sympy.Max,
}
OPERATIONS: dict[str, Callable[..., Expr]] = {
    **_FUNCTIONS,
    "+": sympy.Add,
    "-": lambda left, right: left - right,
    "*": sympy.Mul,
    "/": lambda top, bottom: top / bottom,
    "^": sympy.Pow,
    "neg": lambda operand: -operand,
    "pi": lambda: sympy.pi,
    "sqrt": sympy.sqrt,
    "cbrt": sympy.cbrt,
    "sum": sympy.Add,
    "log10": lambda value: sympy.log(value) / sympy.log(10),
}
_FUNCTION_NAMES = {function: name for name, function in _FUNCTIONS.items()}


class NoClosedForm(Exception):
    """The result cannot be written in the equation grammar."""


class Translator:
    """Translates for one unknown. Known sums and functions pass through whole, as their author wrote them."""

    def __init__(self, unknown: str, *, signed: bool) -> None:
        self.name = unknown
        self.unknown = sympy.Symbol(unknown, **({"real": True} if signed else {"positive": True}))
        self._symbols: dict[Node, Expr] = {Name(unknown): self.unknown}

    def to_sympy(self, node: Node) -> Expr:
        if isinstance(node, Number) and not isinstance(node, Measure):
            return sympy.Rational(repr(node.value))
        if not isinstance(node, Call) or self._stays_whole(node):
            return self._symbols.setdefault(node, sympy.Symbol(f"known{len(self._symbols):03}", real=True))
        if node.op == "integral":
            factor, rest = self._unknown_factor(node.args[0], bound_name(node))
            if self.name not in names_in(known := Call("integral", (rest, *node.args[1:]))):
                return self.to_sympy(factor) * self.to_sympy(known)
        if node.op not in OPERATIONS:
            raise NoClosedForm
        if node.op == "^" and isinstance(node.args[1], Number) and abs(node.args[1].value) > MAX_POWER:
            raise NoClosedForm
        return OPERATIONS[node.op](*map(self.to_sympy, node.args))

    def to_tree(self, expr: Expr) -> Node:
        if expr.is_Symbol:
            return next(node for node, symbol in self._symbols.items() if symbol == expr)
        if expr is sympy.pi:
            return PI
        if expr.is_Integer and expr >= 0:
            return Number(float(expr))
        if expr.is_Add:
            return self._sum(expr.args)
        if expr.is_Mul or expr.is_Rational or (expr.is_Pow and expr.exp.is_negative):
            return self._fraction(expr)
        if expr.is_Pow:
            return power(self.to_tree(expr.base), expr.exp, self.to_tree)
        if expr.func in _FUNCTION_NAMES:
            return Call(_FUNCTION_NAMES[expr.func], tuple(map(self.to_tree, expr.args)))
        raise NoClosedForm

    def _unknown_factor(self, node: Node, variable: str) -> tuple[Node, Node]:
        """The factors that hold the unknown and are the same all along an integral, and the others."""
        if self.name in names_in(node) and variable not in names_in(node) and not _is_product(node):
            return node, Number(1)
        if not (isinstance(node, Call) and _is_product(node) and self.name in names_in(node)):
            return Number(1), node
        factors, (left, right) = zip(*(self._unknown_factor(arg, variable) for arg in node.args), strict=True)
        if right == Number(1) or (left == Number(1) and node.op == "*"):
            return Call(node.op, factors), left if right == Number(1) else right
        return Call(node.op, factors), Call(node.op, (left, right))

    def _stays_whole(self, node: Call) -> bool:
        if self.name in names_in(node):
            return False
        if node.op == "^":
            return not isinstance(node.args[1], Number)
        return node.op not in ("*", "/", "neg", "pi")

    def _sum(self, terms: Collection[Expr]) -> Node:
        first, *rest = sorted(terms, key=lambda term: (_is_negated(term), self._reading_order(term)))
        total = self.to_tree(first)
        for term in rest:
            total = (
                Call("-", (total, self.to_tree(-term)))
                if _is_negated(term)
                else Call("+", (total, self.to_tree(term)))
            )
        return total

    def _fraction(self, expr: Expr) -> Node:
        coefficient, factors = expr.as_coeff_mul()
        if not coefficient.is_Rational:
            raise NoClosedForm
        factors = sorted(factors, key=lambda factor: (self._is_bracket(factor), self._reading_order(factor)))
        top = [factor for factor in factors if not (factor.is_Pow and factor.exp.is_negative)]
        bottom = [1 / factor for factor in factors if factor not in top]
        negative = coefficient < 0
        for side in (bottom, top):
            for index, factor in enumerate(side):
                # -(k^4 - 1) reads better as (1 - k^4).
                if negative and factor.is_Add and any(map(_is_negated, factor.args)):
                    side[index], negative = -factor, False
        tree = self._product(abs(coefficient.p), top)
        if bottom or coefficient.q != 1:
            tree = Call("/", (tree, self._product(coefficient.q, bottom)))
        return Call("neg", (tree,)) if negative else tree

    def _product(self, number: int, factors: list[Expr]) -> Node:
        nodes: list[Node] = [Number(float(number))] if number != 1 or not factors else []
        return reduce(lambda left, right: Call("*", (left, right)), [*nodes, *map(self.to_tree, factors)])

    def _is_bracket(self, factor: Expr) -> bool:
        base = factor.as_base_exp()[0]
        return bool(base.free_symbols) and not isinstance(self.to_tree(base), Name)

    @staticmethod
    def _reading_order(expr: Expr) -> list[str]:
        return sorted(symbol.name for symbol in expr.free_symbols)


def power(base: Node, exponent: Expr, to_tree: Callable[[Expr], Node]) -> Node:
    if exponent == 1:
        return base
    root = {sympy.Rational(1, 2): "sqrt", sympy.Rational(1, 3): "cbrt"}.get(exponent)
    return Call(root, (base,)) if root else Call("^", (base, to_tree(exponent)))


def _is_product(node: Node) -> bool:
    return isinstance(node, Call) and node.op in ("*", "/")


def _is_negated(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)
