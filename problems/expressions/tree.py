"""Expression trees."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Number:
    value: float


@dataclass(frozen=True, slots=True)
class Measure(Number):
    """A value that its author wrote with a unit. Like every value, it is held in SI."""

    kind: str
    text: str


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Call:
    """An operator (+ - * / ^ neg), a function, or the constant pi, which has no arguments."""

    op: str
    args: tuple["Node", ...] = ()


Node: TypeAlias = Number | Name | Call

PI = Call("pi")

SPANS = frozenset(
    {"integral", "greatest", "least", "greatest_size"}
    | {"where_greatest", "where_least", "where_greatest_size", "where_zero"}
)
BINDERS = SPANS | {"trial"}
"""Their arguments are an expression, a variable that exists only inside it, and its two limits."""


@dataclass(frozen=True, slots=True)
class Equation:
    left: Node
    right: Node

    def substitute(self, replacements: Mapping[str, Node]) -> "Equation":
        return Equation(substitute(self.left, replacements), substitute(self.right, replacements))

    @property
    def names(self) -> tuple[str, ...]:
        return names_in(Call("-", (self.left, self.right)))


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Call):
        for arg in node.args:
            yield from walk(arg)


def names_in(node: Node) -> tuple[str, ...]:
    """Each name once, in reading order."""
    return tuple(dict.fromkeys(_free_names(node)))


def _free_names(node: Node) -> Iterator[str]:
    if isinstance(node, Name):
        yield node.name
    elif isinstance(node, Call):
        args = node.args
        if node.op in BINDERS:
            yield from (name for name in _free_names(args[0]) if name != bound_name(node))
            args = args[2:]
        for arg in args:
            yield from _free_names(arg)


def bound_name(binder: Call) -> str:
    variable = binder.args[1]
    assert isinstance(variable, Name)
    return variable.name


def substitute(node: Node, replacements: Mapping[str, Node]) -> Node:
    if isinstance(node, Name):
        return replacements.get(node.name, node)
    if isinstance(node, Call) and node.op in BINDERS:
        body, variable = node.args[0], bound_name(node)
        taken = {new for name in names_in(node) for new in names_in(replacements.get(name, Name(name)))}
        renamed = variable
        while renamed in taken:
            renamed += "_1"
        body = substitute(body, {**replacements, variable: Name(renamed)})
        return Call(node.op, (body, Name(renamed), *(substitute(end, replacements) for end in node.args[2:])))
    if isinstance(node, Call):
        return Call(node.op, tuple(substitute(arg, replacements) for arg in node.args))
    return node
