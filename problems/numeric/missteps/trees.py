"""Taking an expression apart into its factors and terms, and putting it together again."""

from collections.abc import Iterator
from functools import reduce

from problems.expressions import Call, Name, Node, Number, names_in
from problems.expressions.tree import BINDERS, PI

ONE = Number(1)

Chain = list[tuple[Node, int]]
"""The factors of a product or the terms of a sum, each with -1 if it divides or is taken away."""


def replaced(node: Node, path: tuple[int, ...], new: Node) -> Node:
    if not path or not isinstance(node, Call):
        return new
    args = list(node.args)
    args[path[0]] = replaced(args[path[0]], path[1:], new)
    return Call(node.op, tuple(args))


def parts(node: Node, path: tuple[int, ...] = (), above: str = "") -> Iterator[tuple[tuple[int, ...], Node]]:
    """A product or a sum is one part, however it is bracketed. Powers and tests are left as they are."""
    if not isinstance(node, Call) or not (names_in(node) or (node.args[:1] == (PI,) and node.op == "^")):
        return
    family = {"/": "*", "-": "+"}.get(node.op, node.op)
    if family != above or family not in ("*", "+"):
        yield path, node
    for index, arg in enumerate(node.args):
        if (node.op, index) not in (("^", 1), ("macaulay", 1), ("when", 0)) and not (
            node.op in BINDERS and index
        ):
            yield from parts(arg, (*path, index), family)


def chain(node: Node, joins: str, undoes: str, side: int = 1) -> Chain:
    if isinstance(node, Call) and node.op in (joins, undoes):
        second = side if node.op == joins else -side
        return chain(node.args[0], joins, undoes, side) + chain(node.args[1], joins, undoes, second)
    return [(node, side)]


def product(factors: Chain) -> Node:
    return _joined(factors, "*", "/", ONE)


def total(terms: Chain) -> Node:
    return _joined(terms, "+", "-", Number(0))


def _joined(links: Chain, joins: str, undoes: str, nothing: Node) -> Node:
    start, rest = (links[0][0], links[1:]) if links and links[0][1] > 0 else (nothing, links)
    return reduce(lambda tree, link: Call(joins if link[1] > 0 else undoes, (tree, link[0])), rest, start)


def stem_of(node: Node) -> object:
    """The same for expressions that differ only in their subscripts, or as D and d do."""
    if isinstance(node, Name):
        return letter(node.name)
    return (node.op, *map(stem_of, node.args)) if isinstance(node, Call) else node


def common_power(node: Node) -> tuple[Chain, float] | None:
    """For a sum such as D⁴ − d⁴, its bases and their power."""
    bases, powers = [], set()
    for term, sign in chain(node, "+", "-"):
        match term:
            case Call("^", (base, Number(power))):
                bases.append((base, sign))
                powers.add(power)
            case _:
                return None
    return (bases, powers.pop()) if len(bases) > 1 == len(powers) else None


def root_of(node: Call) -> int | None:
    match node.op, node.args[1:]:
        case "sqrt" | "cbrt", _:
            return 2 if node.op == "sqrt" else 3
        case "^", (Call("/", (Number(1), Number(value))),) if value in (2, 3, 4):
            return int(value)
        case "^", (Number(value),) if value in (0.5, 0.25):
            return round(1 / value)
    return None


def op_of(node: Node) -> str:
    return node.op if isinstance(node, Call) else ""


def raised(base: Node, power: float) -> Node:
    return base if power == 1 else Call("^", (base, Number(power)))


def times(node: Node, factor: float) -> Node:
    return node if factor == 1 else Call("*", (node, Number(factor)))


def letter(name: str) -> str:
    return name.partition("_")[0].lower()
