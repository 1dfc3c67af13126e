"""The pieces that a line of working is cut into."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

Kind = Literal["number", "unit", "symbol", "function", "sign", "relation", "word", "break", "either", "stray"]


class Token(NamedTuple):
    kind: Kind
    text: str
    spaced: bool = False
    """Whether a space comes before it."""
    options: tuple[tuple["Token", ...], ...] = ()
    """The ways to read an "either", with the likeliest first."""

    @property
    def likeliest(self) -> tuple["Token", ...]:
        return (self.options[0] if self.options else ()) or (self,)

    @property
    def ends_operand(self) -> bool:
        last = self.likeliest[-1] if self.options else self
        return last.kind in ("number", "unit", "symbol") or last.text == ")"


EDGE = Token("break", "")
"""What lies before a line's first token, and after its last."""


def either(options: Sequence[tuple[Token, ...]], spaced: bool) -> Token:
    if len(options) == 1 and len(options[0]) == 1:
        return options[0][0]
    return Token("either", "".join(each.text for each in options[0]), spaced, tuple(options))
