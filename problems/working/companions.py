"""Values that a student may work with, though the author's steps skip them: J, a radius, ω."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from problems.expressions import (
    Call,
    Equation,
    Name,
    Node,
    Number,
    names_in,
    parse,
    parse_equation,
    substitute,
)
from problems.expressions.tree import PI
from problems.laws import Law, laws
from problems.numeric.dimensions import dimension_of, of_kind
from problems.plan import Plan
from problems.working.conventions import ROLES, stem_and_subscript

CANCELLING = {
    "G": ("stress", 77.7137e9),
    "E": ("stress", 203.137e9),
    "L": ("length", 1.37137),
    "W": ("force", 137.137),
}
"""Students write these where a problem gives none, and they cancel. Any value serves."""


@dataclass(frozen=True)
class Companion:
    spelling: str
    kind: str
    tree: Node
    """In the problem's own names."""
    step: int | None
    is_loose: bool = False
    """Its letter is often used for other things, so a line that does not fit it may still be right."""


def companions_of(plan: Plan) -> Iterator[Companion]:
    kinds = {name: quantity.kind for name, quantity in plan.quantities.items()}
    for name, kind in kinds.items():
        yield from _by_convention(name, kind)
    for place, step in enumerate(plan.steps):
        for equation in map(parse_equation, step.equations):
            # An author's own equation that has a law's shape is that law.
            for law in laws().values():
                if law.companions and (bound := binding(law, equation, kinds)):
                    yield from _by_law(law, bound, place)
            yield from _terms(equation, kinds, place)


def binding(law: Law, equation: Equation, kinds: Mapping[str, str]) -> dict[str, Node] | None:
    """What each of the law's symbols stands for. A plan keeps only the restated equation."""
    pattern, bound = parse_equation(law.equation), dict[str, Node]()
    if not (matches(pattern.left, equation.left, bound) and matches(pattern.right, equation.right, bound)):
        return None
    for symbol, node in bound.items():
        if not kinds.keys() >= set(names_in(node)) or law.symbols[symbol] == "any":
            return None
        if dimension_of(node, kinds) != of_kind(law.symbols[symbol]):
            return None
    return bound


def matches(pattern: Node, node: Node, bound: dict[str, Node]) -> bool:
    if isinstance(pattern, Name):
        return bound.setdefault(pattern.name, node) == node
    if isinstance(pattern, Call) and isinstance(node, Call):
        is_alike = pattern.op == node.op and len(pattern.args) == len(node.args)
        return is_alike and all(matches(*pair, bound) for pair in zip(pattern.args, node.args, strict=True))
    return pattern == node


@cache
def companion_kind(stem: str, expression: str, symbols: tuple[tuple[str, str], ...]) -> str:
    """Raises ValueError unless the letter is a usual one for something of that dimension."""
    tree = parse(expression)
    kinds = {name: next(_usual_kinds(name), "") for name in names_in(tree)} | dict(symbols)
    dimension = dimension_of(tree, kinds)
    if kind := next((kind for kind in _usual_kinds(stem) if of_kind(kind) == dimension), None):
        return kind
    raise ValueError(f"{stem} is not a usual letter for {expression}.")


def _usual_kinds(stem: str) -> Iterator[str]:
    roles = sorted((role for role in ROLES if stem in role.stems), key=lambda role: role.stems.index(stem))
    return (kind for role in roles for kind in role.kinds)


def _by_convention(name: str, kind: str) -> Iterator[Companion]:
    stem, subscript = stem_and_subscript(name)
    if kind == "length" and stem in ("D", "d"):
        radius = Call("/", (Name(name), Number(2)))
        yield Companion(_spelt("R" if stem == "D" else "r", subscript), kind, radius, None)
    elif kind == "speed" and stem != "omega":
        yield Companion(_spelt("omega", subscript), kind, Name(name), None)
        turns = Call("/", (Name(name), Call("*", (Number(2), PI))))
        yield Companion(_spelt("f", subscript), "frequency", turns, None)


def _by_law(law: Law, bound: Mapping[str, Node], place: int) -> Iterator[Companion]:
    for name, expression in law.companions.items():
        stem, subscript = stem_and_subscript(name)
        tree = substitute(parse(expression), bound)
        kind = companion_kind(stem, expression, tuple(law.symbols.items()))
        alike = (node for symbol, node in bound.items() if subscript and symbol.endswith(f"_{subscript}"))
        number = next(filter(None, map(_member_number, alike)), _member_number(tree))
        yield Companion(_spelt(stem, number), kind, tree, place, bool(subscript))


def _terms(equation: Equation, kinds: Mapping[str, str], place: int) -> Iterator[Companion]:
    """Each term of a sum, such as the twist of one segment."""
    total, terms = equation.left, list(_added(equation.right))
    if isinstance(total, Name) and total.name in kinds and len(terms) > 1:
        stem, _ = stem_and_subscript(total.name)
        for term in terms:
            if isinstance(term, Call) and names_in(term) and kinds.keys() >= set(names_in(term)):
                yield Companion(_spelt(stem, _member_number(term)), kinds[total.name], term, place, True)


def _added(node: Node) -> Iterator[Node]:
    if isinstance(node, Call) and node.op in ("+", "-"):
        for arg in node.args:
            yield from _added(arg)
    else:
        yield node


def _member_number(tree: Node) -> str:
    subscripts = (stem_and_subscript(name)[1] for name in names_in(tree))
    return next((subscript for subscript in subscripts if subscript.isdigit()), "")


def _spelt(stem: str, subscript: str) -> str:
    return f"{stem}_{subscript}" if subscript else stem
