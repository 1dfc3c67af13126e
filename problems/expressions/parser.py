"""Text to tree. Nothing here evaluates anything."""

import math
from functools import cache, lru_cache

from lark import Lark, Token, Transformer, UnexpectedCharacters, UnexpectedToken, v_args

from problems.expressions.tree import BINDERS, PI, SPANS, Call, Equation, Measure, Name, Node, Number

MAX_LENGTH = 4000
MAX_DEPTH = 100

ONE_ARGUMENT = frozenset(
    {"sqrt", "cbrt", "abs", "sin", "cos", "tan", "sec", "asin", "acos", "atan", "exp", "ln", "ceil", "floor"}
)
ANY_ARGUMENTS = frozenset({"min", "max", "sum"})
FUNCTIONS = ONE_ARGUMENT | ANY_ARGUMENTS
"""No quantity may have one of these names. It may have those below, as problems did before they came."""
FOR_AUTHORS = {
    **dict.fromkeys(("cot", "csc", "sign", "sinh", "cosh", "tanh", "log10"), (1,)),
    **dict.fromkeys(SPANS, (4,)),
    "atan2": (2,),
    "macaulay": (1, 2),
}
"""Each with the numbers of arguments that it may have."""
COMPARISONS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "!=": "ne"}
FOR_PLANS = {
    **dict.fromkeys((*COMPARISONS.values(), "both", "either"), (2,)),
    "when": (2, 3),
    "trial": (4,),
}
"""What the branches of a step are compiled to. Nobody types these."""
_ARGUMENT_COUNTS = {**dict.fromkeys(ONE_ARGUMENT, (1,)), **FOR_AUTHORS, **FOR_PLANS}

GRAMMAR = r"""
?start: sum
?sum: product | sum PLUS product -> binary | sum MINUS product -> binary
?product: signed | product TIMES signed -> binary | product OVER signed -> binary
?signed: power | MINUS signed -> negative | PLUS signed -> positive
?power: atom | atom POWER signed -> binary
?atom: NUMBER -> number | NAME -> name | NAME "(" sum ("," sum)* ")" -> call | "(" sum ")"
    | MEASURE -> measure
PLUS: "+"
MINUS: "-"
POWER.2: "^" | "**"
TIMES: "*"
OVER: "/"
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
NAME: /[A-Za-z][A-Za-z0-9_]*(\.[A-Za-z][A-Za-z0-9_]*)?/
MEASURE: /\[[^][|]+\|-?[0-9]+(\.[0-9]+)?(e[+-]?[0-9]{1,3})?\|[a-z_]+\]/
%ignore /\s+/
"""


class ExpressionError(ValueError):
    """Text is not in the grammar, or has no finite value. The message is for whoever typed it."""


@v_args(inline=True)
class _TreeBuilder(Transformer[Token, Node]):
    def binary(self, left: Node, op: Token, right: Node) -> Node:
        if op.type == "POWER" and isinstance(left, Call) and left.op == "macaulay" and len(left.args) == 1:
            # The power belongs to the bracket: to the power 0, it is still zero before its point.
            return Call("macaulay", (*left.args, right))
        return Call("^" if op == "**" else str(op), (left, right))

    def negative(self, _: Token, operand: Node) -> Node:
        return Call("neg", (operand,))

    def positive(self, _: Token, operand: Node) -> Node:
        return operand

    def number(self, token: Token) -> Node:
        if not math.isfinite(value := float(token)):
            raise ExpressionError(f"The number {token[:20]} is too large.")
        return Number(value)

    def measure(self, token: Token) -> Node:
        text, value, kind = token[1:-1].split("|")
        return Measure(float(value), kind, text)

    def name(self, token: Token) -> Node:
        if token in FUNCTIONS:
            raise ExpressionError(f"{token} needs brackets, as in {token}(2).")
        return PI if token == "pi" else Name(str(token))

    def call(self, function: Token, *args: Node) -> Node:
        if function not in _ARGUMENT_COUNTS and function not in ANY_ARGUMENTS:
            raise ExpressionError(f"“{function}” is not a known function. To multiply, write {function}*(…).")
        if function in BINDERS and not (len(args) == 4 and isinstance(args[1], Name)):
            raise ExpressionError(
                f"{function} takes an expression, its variable and two limits: {function}(w*x, x, 0, L)."
            )
        if len(args) not in (counts := _ARGUMENT_COUNTS.get(function, (len(args),))):
            raise ExpressionError(f"{function} takes {'one value' if counts == (1,) else 'two values'}.")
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
