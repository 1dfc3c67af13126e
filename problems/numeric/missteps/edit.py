"""One way to miswrite one part of an expression."""

from typing import NamedTuple

from problems.expressions import Node


class Edit(NamedTuple):
    mistake: str
    odds: float
    words: str
    tree: Node
    way: tuple[object, ...] = ()
    """Edits that go the same way are also made together, as when every D⁴ becomes D³."""
