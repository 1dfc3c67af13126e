"""Trees to text that parses back to the same value."""

from collections.abc import Callable

from problems.expressions.tree import Call, Name, Node, Number

SUM, PRODUCT, NEGATIVE, POWER, ATOM = range(5)
_PRECEDENCE = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "neg": NEGATIVE, "^": POWER}


def precedence(node: Node) -> int:
    if isinstance(node, Number) and node.value < 0:
        return NEGATIVE
    return _PRECEDENCE.get(node.op, ATOM) if isinstance(node, Call) else ATOM


def number_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def to_text(node: Node, show_name: Callable[[str], str] = str) -> str:
    if isinstance(node, Number):
        return number_text(node.value)
    if isinstance(node, Name):
        return show_name(node.name)

    def operand(index: int, weakest: int) -> str:
        text = to_text(node.args[index], show_name)
        return text if precedence(node.args[index]) >= weakest else f"({text})"

    match node.op:
        case "pi":
            return "pi"
        case "neg":
            return f"-{operand(0, POWER)}"
        case "+" | "-":
            return f"{operand(0, SUM)} {node.op} {operand(1, PRODUCT)}"
        case "*" | "/":
            return f"{operand(0, PRODUCT)}{node.op}{operand(1, POWER)}"
        case "^":
            return f"{operand(0, ATOM)}^{operand(1, ATOM)}"
    return f"{node.op}({', '.join(to_text(arg, show_name) for arg in node.args)})"
