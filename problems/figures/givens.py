"""What a drawing knows: the givens, as sizes and as labels. Any other name is an unknown."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from problems.expressions import Call, ExpressionError, Name, Node, evaluate, names_in, parse, to_text
from problems.figures.lettering import Line, Run, plain, symbol, words

_PLAIN_NUMBER = re.compile(r"[\d.,]+")
_LARGEST = 1e30
UNNAMED = "?"
"""Marks the `W` of `W = unknown`: a label for something that the problem has no name for."""


@dataclass(frozen=True)
class Shown:
    """A given's value in SI, and the text that the student sees, such as "25 kN·m"."""

    value: float
    text: str


@lru_cache(maxsize=1024)
def read_quantity(field: str) -> tuple[str | None, Node]:
    """Split `d = ratio*D` into the symbol that labels it and its expression. The symbol is optional."""
    title, equals, expression = field.rpartition("=")
    if not equals:
        return None, parse(expression)
    name = parse(title)
    if not isinstance(name, Name):
        raise ExpressionError("Only a name can stand before “=”.")
    if expression.strip() == "unknown":
        return name.name, Name(UNNAMED + name.name)
    return name.name, parse(expression)


class Givens:
    def __init__(self, shown: Mapping[str, Shown], symbols: Mapping[str, str] | None = None) -> None:
        self._shown, self._symbols = shown, symbols or {}
        self.out_of_scale = False
        """Whether an unknown was drawn beside known sizes, where a reader might try to measure it."""

    def value(self, field: str | None, unknowns: float = math.nan) -> float | None:
        """The value with each unknown taken as `unknowns`, or None when it has no usable value."""
        if field is None:
            return None
        node = read_quantity(field)[1]
        values = {
            name: self._shown[name].value if name in self._shown else unknowns for name in names_in(node)
        }
        value = float(evaluate(node, values))
        return value if abs(value) < _LARGEST else None

    def size(self, field: str | None, unknowns: float = math.nan) -> float | None:
        value = self.value(field, unknowns)
        return value if value is not None and value > 1 / _LARGEST else None

    def sizes(self, fields: Sequence[str | None]) -> list[float]:
        """Sizes to be drawn to one scale. An unknown takes the mean of the others."""
        sizes = [self.size(field) for field in fields]
        known = [size for size in sizes if size]
        nominal = sum(known) / len(known) if known else 1.0
        self.out_of_scale |= len(known) < len(sizes) and len(set(fields)) > 1
        return [self.size(field, nominal) or nominal for field in fields]

    def ratio(self, part: str | None, whole: str | None, nominal: float) -> float:
        """One size over another, where the givens fix it, as they do for `ratio*D` over an unknown `D`."""
        ratios = [
            top / bottom
            for trial in (1.0, 2.0)
            if (top := self.size(part, trial)) and (bottom := self.size(whole, trial))
        ]
        if len(ratios) == 2 and math.isclose(*ratios) and not self._unrelated(part, whole):
            return ratios[0]
        self.out_of_scale |= bool(part and whole and (self.size(part) or self.size(whole)))
        return nominal

    def count(self, field: str | None, nominal: int, most: int) -> int:
        given = round(self.size(field) or 0)
        self.out_of_scale |= bool(field) and not 1 <= given <= most
        return min(most, given or nominal)

    def sense(self, field: str | None) -> int:
        return -1 if (self.value(field, 1.0) or 0) < 0 else 1

    def label(self, *fields: str | None) -> list[Line]:
        """One line for each field: `D = 120 mm` for a given, `D` for an unknown."""
        return [_joined(*self._sides(field)) for field in fields if field]

    def stacked(self, field: str | None) -> list[Line]:
        """The symbol above its value, for a narrow place."""
        return [side for side in self._sides(field) if side] if field else []

    def load(self, field: str | None, *, stacked: bool = False) -> list[Line]:
        """The label of an arrow. The arrow shows the sense, so the label gives the size alone."""
        if field is None:
            return []
        title, node = read_quantity(field)
        if title is None and isinstance(node, Call) and node.op == "neg":
            field = to_text(node.args[0])
        name, value = self._sides(field)
        if value and value[0].text.startswith(("-", "−")):
            name = words("|") + name + words("|")
        if value:
            value = (Run(value[0].text.lstrip("+-−"), value[0].italic), *value[1:])
        return [side for side in (name, value) if side] if stacked else [_joined(name, value)]

    def spoken(self, fields: Iterable[tuple[str, str | None]]) -> str:
        """Fields for the text alternative: "diameter D = 120 mm, length L"."""
        return ", ".join(f"{what} {plain(self.label(field)[0])}".strip() for what, field in fields if field)

    def spoken_load(self, field: str) -> str:
        return plain(self.load(field)[0])

    def aside(self, notes: Iterable[str]) -> str:
        """Notes as a sentence of the text alternative."""
        said = self.spoken(("", note) for note in notes)
        return f"{said}." if said else ""

    def _unknowns(self, field: str | None) -> set[str]:
        return set(names_in(read_quantity(field)[1])) - set(self._shown) if field else set()

    def _unrelated(self, part: str | None, whole: str | None) -> bool:
        return self._unknowns(part) != self._unknowns(whole)

    def _sides(self, field: str) -> tuple[Line, Line]:
        title, node = read_quantity(field)
        if title:
            related = any(not name.startswith(UNNAMED) for name in self._unknowns(field))
            return self._symbol(title), self._formula(node) if related else ()
        if isinstance(node, Name):
            given = self._shown.get(node.name)
            return self._symbol(node.name), words(given.text) if given else ()
        return self._formula(node), ()

    def _symbol(self, name: str) -> Line:
        return symbol(self._symbols.get(name, name))

    def _formula(self, node: Node) -> Line:
        """`ratio*D` reads 0.5D: pure numbers are filled in, and the rest stay as symbols."""

        def show(name: str) -> str:
            given = self._shown.get(name)
            return given.text if given and _PLAIN_NUMBER.fullmatch(given.text) else f"{{{name}}}"

        text = re.sub(r"^(-?)1\*(?=\{)", r"\1", to_text(node, show))
        text = text.replace("*{", "\u200a{").replace("*", " × ").replace("-", "−")
        pieces = re.split(r"\{(.*?)\}", text)
        return tuple(
            run
            for index, piece in enumerate(pieces)
            if piece
            for run in (self._symbol if index % 2 else words)(piece)
        )


def _joined(name: Line, value: Line) -> Line:
    return name + words(" = ") + value if value else name
