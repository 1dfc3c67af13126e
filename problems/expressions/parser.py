"""Text to tree. Nothing here evaluates anything."""

import math
from functools import cache, lru_cache

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from problems.expressions.tree import PI, Call, Equation, Name, Node, Number

MAX_LENGTH = 4000
MAX_DEPTH = 100

ONE_ARGUMENT = frozenset(
    {"sqrt", "cbrt", "abs", "sin", "cos", "tan", "sec", "asin", "acos", "atan", "exp", "ln", "ceil", "floor"}
)
ANY_ARGUMENTS = frozenset({"min", "max", "sum"})
FUNCTIONS = ONE_ARGUMENT | ANY_ARGUMENTS

GRAMMAR = r"""
?start: sum
?sum: product | sum PLUS product -> binary | sum MINUS product -> binary
?product: signed | product TIMES signed -> binary | product OVER signed -> binary
?signed: power | MINUS signed -> negative | PLUS signed -> positive
?power: atom | atom POWER signed -> binary
?atom: NUMBER -> number | NAME -> name | NAME "(" sum ("," sum)* ")" -> call | "(" sum ")"
PLUS: "+"
MINUS: "-"
POWER.2: "^" | "**"
TIMES: "*"
OVER: "/"
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
NAME: /[A-Za-z][A-Za-z0-9_]*(\.[A-Za-z][A-Za-z0-9_]*)?/
%ignore /\s+/
"""


class ExpressionError(ValueError):
    """Text is not in the grammar, or has no finite value. The message is for whoever typed it."""


@v_args(inline=True)
class _TreeBuilder(Transformer[Token, Node]):
    def binary(self, left: Node, op: Token, right: Node) -> Node:
        return Call("^" if op == "**" else str(op), (left, right))

    def negative(self, _: Token, operand: Node) -> Node:
        return Call("neg", (operand,))

    def positive(self, _: Token, operand: Node) -> Node:
        return operand

    def number(self, token: Token) -> Node:
        if not math.isfinite(value := float(token)):
            raise ExpressionError(f"The number {token[:20]} is too large.")
        return Number(value)

    def name(self, token: Token) -> Node:
        if token in FUNCTIONS:
            raise ExpressionError(f"{token} needs brackets, as in {token}(2).")
        return PI if token == "pi" else Name(str(token))

    def call(self, function: Token, *args: Node) -> Node:
        if function not in FUNCTIONS:
            raise ExpressionError(f"“{function}” is not a known function. To multiply, write {function}*(…).")
        if function in ONE_ARGUMENT and len(args) != 1:
            raise ExpressionError(f"{function} takes one value.")
        return Call(str(function), args)


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", transformer=_TreeBuilder())


@lru_cache(maxsize=8192)
def parse(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise ExpressionError(f"The expression is longer than {MAX_LENGTH} characters.")
    if text.count("(") != text.count(")"):
        raise ExpressionError("The brackets do not match.")
    try:
        node: Node = _parser().parse(text)  # type: ignore[assignment]
    except UnexpectedCharacters as error:
        raise ExpressionError(f"“{error.char}” cannot be used in an expression.") from None
    except UnexpectedToken as error:
        raise ExpressionError(_describe(error)) from None
    _check_depth(node)
    return node


def parse_equation(text: str) -> Equation:
    sides = text.split("=")
    if len(sides) != 2:
        raise ExpressionError("An equation needs exactly one “=”.")
    return Equation(parse(sides[0]), parse(sides[1]))


def _describe(error: UnexpectedToken) -> str:
    if error.token.type == "$END":
        return "The expression is unfinished."
    if error.token.type in ("NAME", "NUMBER", "LPAR"):
        return f"An operator such as * is missing before “{error.token}”."
    return f"“{error.token}” is out of place."


def _check_depth(root: Node) -> None:
    # Level by level, because everything after the parser recurses.
    level = [root]
    for _ in range(MAX_DEPTH):
        level = [arg for node in level if isinstance(node, Call) for arg in node.args]
        if not level:
            return
    raise ExpressionError(f"The expression is nested more than {MAX_DEPTH} deep.")
