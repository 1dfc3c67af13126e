"""What an expression's form says about it along a span: its slope, and where it may kink or jump."""

from functools import cache
from itertools import combinations

from problems.expressions.parser import parse
from problems.expressions.tree import Call, Name, Node, Number, names_in, substitute, walk

_ZERO, _ONE = Number(0), Number(1)

# In terms of the arguments u and v, and their slopes du and dv.
_SLOPES = {
    "+": "du + dv",
    "-": "du - dv",
    "*": "du*v + u*dv",
    "/": "du/v - dv*u/v^2",
    "^": "du*v*u^(v - 1) + dv*u^v*ln(u)",
    "neg": "-du",
    "sqrt": "du/(2*sqrt(u))",
    "cbrt": "du/(3*cbrt(u)^2)",
    "abs": "du*sign(u)",
    "sign": "0",
    "sin": "du*cos(u)",
    "cos": "-(du*sin(u))",
    "tan": "du/cos(u)^2",
    "sec": "du*tan(u)/cos(u)",
    "cot": "-(du/sin(u)^2)",
    "csc": "-(du*cot(u)/sin(u))",
    "asin": "du/sqrt(1 - u^2)",
    "acos": "-(du/sqrt(1 - u^2))",
    "atan": "du/(1 + u^2)",
    "atan2": "(du*v - u*dv)/(u^2 + v^2)",
    "sinh": "du*cosh(u)",
    "cosh": "du*sinh(u)",
    "tanh": "du/cosh(u)^2",
    "exp": "du*exp(u)",
    "ln": "du/u",
    "log10": "du/(u*ln(10))",
    "macaulay": "du*v*macaulay(u, v - 1)",
    "max": "du*macaulay(u - v, 0) + dv*(1 - macaulay(u - v, 0))",
    "min": "dv*macaulay(u - v, 0) + du*(1 - macaulay(u - v, 0))",
}


def slope(node: Node, variable: str) -> Node:
    if variable not in names_in(node) or is_jump(node):
        return _ZERO
    if not isinstance(node, Call):
        return _ONE
    op, args = "+" if node.op == "sum" else node.op, node.args
    if op == "macaulay" and len(args) == 1:
        args = (*args, _ONE)
    if len(args) > 2:
        args = (Call(node.op, args[:-1]), args[-1])
    if len(args) == 1 and op in ("+", "min", "max"):
        return slope(args[0], variable)
    slopes = dict(zip(("du", "dv"), (slope(arg, variable) for arg in args), strict=False))
    return _folded(substitute(_rule(op), {**dict(zip("uv", args, strict=False)), **slopes}))


def is_jump(node: Node) -> bool:
    match node:
        case Call("sign") | Call("macaulay", (_, Number(0))):
            return True
    return False


def kinks(node: Node, variable: str) -> list[Node]:
    """Expressions that change sign wherever this one stops being smooth, innermost first."""
    found: list[Node] = []
    for part in reversed(list(walk(node))):
        match part:
            case Call("macaulay" | "abs" | "sign" | "atan2", (inside, *_)):
                found.append(inside)
            case Call("min" | "max", args):
                found += [Call("-", pair) for pair in combinations(args, 2)]
    return [each for each in dict.fromkeys(found) if variable in names_in(each)]


def divisors(node: Node, variable: str) -> list[Node]:
    """Expressions at whose zeros this one is infinite."""
    found: list[Node] = []
    for part in walk(node):
        match part:
            case Call("/", (_, below)) | Call("^", (below, Call("neg"))):
                found += _factors(below)
            case Call("tan" | "sec", args):
                found.append(Call("cos", args))
            case Call("cot" | "csc", args):
                found.append(Call("sin", args))
    return [each for each in dict.fromkeys(found) if variable in names_in(each)]


def _factors(node: Node) -> list[Node]:
    match node:
        case Call("*", (left, right)):
            return _factors(left) + _factors(right)
        case Call("^" | "abs" | "neg", (base, *_)):
            return _factors(base)
    return [node]


def is_straight(node: Node, variable: str) -> bool:
    return not kinks(node, variable) and variable not in names_in(slope(node, variable))


def with_constants_named(node: Node, variable: str, constants: dict[Node, str]) -> Node:
    """Whatever does not vary along the span becomes a name, so that it is worked out only once."""
    if isinstance(node, Number) or node == Name(variable):
        return node
    if isinstance(node, Name) or variable not in names_in(node):
        return Name(constants.setdefault(node, f"#{len(constants)}"))
    return Call(node.op, tuple(with_constants_named(arg, variable, constants) for arg in node.args))


@cache
def _rule(op: str) -> Node:
    return parse(_SLOPES[op])


def _folded(node: Node) -> Node:
    """Without its zero terms, whose other factors may have no value: 0*ln(u) where u is negative."""
    if not isinstance(node, Call):
        return node
    args = tuple(map(_folded, node.args))
    match node.op, args:
        case ("*", (_, Number(0))) | ("*" | "/" | "neg", (Number(0), *_)):
            return _ZERO
        case ("+" | "-", (only, Number(0))) | ("*" | "^", (only, Number(1))):
            return only
        case ("+", (Number(0), only)) | ("*", (Number(1), only)):
            return only
        case "-", (Number(left), Number(right)):
            return Number(left - right)
    return Call(node.op, args)
