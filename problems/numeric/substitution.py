"""Putting a variant's numbers into a formula, so that a calculator gives the result that follows."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor, isfinite, log10
from unicodedata import normalize

from problems.expressions import Call, Measure, Name, Node, evaluate, names_in
from problems.expressions.tree import BINDERS, walk
from problems.numeric.display import EXACT_FIGURES, RESULT_FIGURES, Display
from problems.numeric.lines import formula_symbol, substituted, worked_value
from problems.numeric.weights import weighed
from problems.typeset import Text

_UNIT_FREE_OPERATIONS = ("+", "-", "neg", "abs", "min", "max")
_NUMERAL = re.compile(r"(−?[0-9./]+)(?:×10([⁻⁰¹²³⁴-⁹]+))?")


def number_in(text: str) -> float:
    """What someone would key in for a value that we wrote."""
    found = _NUMERAL.match(text)
    assert found is not None
    power = normalize("NFKC", found[2] or "0")
    return float(Fraction(found[1].replace("−", "-"))) * 10.0 ** int(power.replace("−", "-"))


def enough_figures(calculated: Callable[[int], float]) -> int:
    """The fewest figures that the inputs need, for the result to be right to its last figure."""
    true = calculated(EXACT_FIGURES)
    if not true or not isfinite(true):
        return RESULT_FIGURES
    last_place = 10.0 ** (floor(log10(abs(true))) - RESULT_FIGURES + 1)
    # A result that lies on a half may be shown either way, so the inputs have to suit both.
    shown = {round(true / last_place + nudge) for nudge in (-1e-3, 1e-3)}
    for figures in range(RESULT_FIGURES, EXACT_FIGURES):
        places = calculated(figures) / last_place
        if all(abs(places - each) < 0.55 for each in shown):
            return figures
    return RESULT_FIGURES


@dataclass(frozen=True)
class Numbers:
    """The values for one line: all in the consistent units, or all in one unit that they share."""

    display: Display
    in_own_unit: bool = False
    figures: int = RESULT_FIGURES

    @classmethod
    def for_line(cls, display: Display, node: Node, result: str | None = None) -> "Numbers":
        return cls(display, _share_a_unit(display, node, result)).enough_for(node)

    def enough_for(self, node: Node) -> "Numbers":
        """In the same units, with as many figures as this formula needs."""
        if any(isinstance(each, Call) and each.op in BINDERS for each in walk(node)):
            return self
        return replace(
            self, figures=enough_figures(lambda count: replace(self, figures=count).keyed_in(node))
        )

    def text(self, name: str) -> str:
        write = self.display.decimal_text if self.in_own_unit else self.display.working_text
        return write(name, self.figures)

    def result(self, name: str) -> str:
        return Numbers(self.display, self.in_own_unit).text(name)

    def put_into(self, node: Node, unknowns: Collection[str] = ()) -> Text:
        symbols = {name: formula_symbol(self.display.plan, name) for name in unknowns}
        return substituted(self._converted(weighed(self.display, node)), self.text, symbols)

    def keyed_in(self, node: Node) -> float:
        numbers = {name: number_in(self.text(name)) for name in names_in(node)}
        return float(evaluate(self._in_numbers(node), numbers))

    def _converted(self, node: Node) -> Node:
        """An author's 3 cm is converted as a given would be."""
        if isinstance(node, Measure):
            return worked_value(self.display.units.text(node.value, node.kind, max(self.figures, 5)))
        return Call(node.op, tuple(map(self._converted, node.args))) if isinstance(node, Call) else node

    def _in_numbers(self, node: Node) -> Node:
        if isinstance(node, Measure):
            text = self.display.units.text(node.value, node.kind, max(self.figures, 5))
            return Measure(number_in(text), node.kind, text)
        return Call(node.op, tuple(map(self._in_numbers, node.args))) if isinstance(node, Call) else node


def _share_a_unit(display: Display, node: Node, result: str | None) -> bool:
    """Adding or comparing values that are all in kN·m needs no conversion."""
    parts = list(walk(node))
    if not all(isinstance(p, Name) or (isinstance(p, Call) and p.op in _UNIT_FREE_OPERATIONS) for p in parts):
        return False
    names = [*names_in(node), *filter(None, [result])]
    is_renamed = any(formula_symbol(display.plan, name) != display.plan.symbol_of(name) for name in names)
    return not is_renamed and len(set(map(display.unit, names))) == 1
