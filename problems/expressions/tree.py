"""Expression trees."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Number:
    value: float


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
    return tuple(dict.fromkeys(part.name for part in walk(node) if isinstance(part, Name)))


def substitute(node: Node, replacements: Mapping[str, Node]) -> Node:
    if isinstance(node, Name):
        return replacements.get(node.name, node)
    if isinstance(node, Call):
        return Call(node.op, tuple(substitute(arg, replacements) for arg in node.args))
    return node
