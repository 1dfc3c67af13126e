"""Trees to text: that which parses back to the same value, and that which people read."""

from collections.abc import Callable

from problems.expressions.tree import BINDERS, Call, Measure, Name, Node, Number, bound_name

SUM, PRODUCT, NEGATIVE, POWER, ATOM = range(5)
_PRECEDENCE = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "neg": NEGATIVE, "^": POWER}
_SEARCHES = {
    "greatest": "greatest value of",
    "least": "least value of",
    "greatest_size": "greatest size of",
    "where_greatest": "place of the greatest value of",
    "where_least": "place of the least value of",
    "where_greatest_size": "place of the greatest size of",
    "where_zero": "first zero of",
}


def precedence(node: Node) -> int:
    if isinstance(node, Measure):
        return SUM if node.text.startswith("-") else PRODUCT
    if isinstance(node, Number) and node.value < 0:
        return NEGATIVE
    return _PRECEDENCE.get(node.op, ATOM) if isinstance(node, Call) else ATOM


def number_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def to_text(node: Node, show_name: Callable[[str], str] = str) -> str:
    return _written(node, show_name, for_people=False)


def readable(node: Node, show_name: Callable[[str], str] = str) -> str:
    """For messages and plain solutions: 3 mm and <x - a>^2, which `parse` does not read."""
    return _written(node, show_name, for_people=True)


def _written(node: Node, show_name: Callable[[str], str], *, for_people: bool) -> str:
    if isinstance(node, Measure):
        return node.text if for_people else f"[{node.text}|{number_text(node.value)}|{node.kind}]"
    if isinstance(node, Number):
        return number_text(node.value)
    if isinstance(node, Name):
        return show_name(node.name)

    def operand(index: int, weakest: int = SUM) -> str:
        arg, own = node.args[index], bound_name(node) if node.op in BINDERS and index < 2 else None
        text = _written(arg, lambda name: name if name == own else show_name(name), for_people=for_people)
        return text if precedence(arg) >= weakest else f"({text})"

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
        case "atan2" if for_people:
            return f"angle of the point ({operand(1)}, {operand(0)})"
        case "integral" if for_people:
            return f"[∫ {operand(0, PRODUCT)} d{operand(1)} from {operand(2)} to {operand(3)}]"
        case search if for_people and search in _SEARCHES:
            return f"[{_SEARCHES[search]} {operand(0)}, for {operand(1)} from {operand(2)} to {operand(3)}]"
        case "macaulay" if for_people:
            return f"<{operand(0)}>" + (f"^{operand(1, ATOM)}" if node.args[1:] else "")
    return f"{node.op}({', '.join(map(operand, range(len(node.args))))})"
