"""The working inside a formula: its searches, its integrals, and its choices of the greater or the less."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from math import isfinite

from problems.expressions import Call, Name, Node, Number, evaluate, names_in
from problems.expressions.evaluate import as_function
from problems.expressions.spans import Landmark, landmarks
from problems.expressions.tree import SPANS, bound_name
from problems.numeric.dimensions import NONE, Dimension, dimension_of, of_kind
from problems.numeric.display import RESULT_FIGURES, Display
from problems.numeric.lines import ROUNDINGS, chain, formula_text, quantity_text, sentence, worked_value
from problems.numeric.settling import temperatures_in
from problems.numeric.substitution import Numbers, enough_figures, number_in
from problems.quantities import format_number, format_quantity
from problems.typeset import Text, symbol_leaf
from problems.typeset.mathml import fenced

_REASONS = {"end": "an end", "kink": "where the expression changes", "level": "where the slope is zero"}
_ONE = Number(1)
_EVERYDAY_KINDS = ("ratio", "length", "force", "stress", "moment")


def inner_working(line: Numbers, tree: Node, result: str) -> tuple[list[Text], Node]:
    """The lines that come before the formula for `result`, and the formula with their values in it."""
    working = _Working(line.display, line, tree, result)
    rest = working.reduced(tree)
    return list(dict.fromkeys(working.lines)), rest


@dataclass
class _Working:
    display: Display
    line: Numbers
    tree: Node
    result: str
    lines: list[Text] = field(default_factory=list)

    def reduced(self, node: Node) -> Node:
        if not isinstance(node, Call):
            return node
        if node.op in SPANS:
            self.lines += self.integral(node) if node.op == "integral" else self.search(node)
            return worked_value(self.worked(node, RESULT_FIGURES + (node is not self.tree)))
        rest = Call(node.op, tuple(map(self.reduced, node.args)))
        if not all(isfinite(self.value(arg)) for arg in node.args):
            return rest
        if node.op in ROUNDINGS and isinstance(node.args[0], Call):
            return self.rounded(node, rest)
        return self.chosen(node, rest) if node.op in ("min", "max") else rest

    def rounded(self, node: Call, rest: Call) -> Node:
        inside, exact = node.args[0], self.value(node.args[0])

        def whole(figures: int) -> float:
            return self.value(Call(node.op, (Number(number_in(format_number(exact, figures=figures))),)))

        numbers = self.line.enough_for(inside).put_into(rest.args[0])
        self.lines.append(chain(self.symbols(inside), numbers, quantity_text(format_number(exact))))
        return Call(node.op, (worked_value(format_number(exact, figures=enough_figures(whole))),))

    def chosen(self, node: Call, rest: Call) -> Node:
        """The value of each candidate, and which of them governs."""
        values = []
        for arg, inner in zip(node.args, rest.args, strict=True):
            if not isinstance(arg, Call):
                values.append(inner)
                continue
            own = self.line.enough_for(arg)
            self.lines.append(chain(self.symbols(arg), own.put_into(inner), quantity_text(self.worked(arg))))
            values.append(worked_value(self.worked(arg, self.line.figures + (node is not self.tree))))
        governing = (max if node.op == "max" else min)(node.args, key=self.value)
        word = {"max": ("greater", "greatest"), "min": ("smaller", "smallest")}[node.op][len(values) > 2]
        self.lines.append(sentence(f"The {word} governs, which is", chain(self.symbols(governing))))
        return Call(node.op, tuple(values))

    def search(self, node: Call) -> Iterator[Text]:
        variable, kinds = bound_name(node), self.display.kinds
        along = dimension_of(Call("-", node.args[2:]), kinds) or NONE
        height = dimension_of(node.args[0], {**kinds, variable: along}) or NONE
        letter = next((name for name in "fFyYq" if name not in kinds and name != variable), "f")
        curve = Text(f"{letter}({variable})", f"<mi>{letter}</mi>{fenced(symbol_leaf(variable).markup)}")

        def at(place: float) -> Text:
            shown = self.text(place, along, Call("-", node.args[2:]))
            return chain(Text(variable, symbol_leaf(variable).markup), quantity_text(shown))

        def examined(mark: Landmark) -> Text:
            first, *after = (quantity_text(self.text(h, height, node.args[0])) for h in mark.heights)
            if after:
                return sentence(
                    "At", at(mark.place), ":", chain(curve), "jumps from", chain(first), "to", chain(*after)
                )
            return sentence("At", at(mark.place), f"({_REASONS[mark.reason]}):", chain(curve, first))

        low, high = (chain(self.symbols(end)) for end in node.args[2:])
        yield sentence("For", chain(self.symbols(Name(variable))), "from", low, "to", high, ", examine")
        body = node.args[0]
        yield chain(curve, self.symbols(body), Numbers(self.display).put_into(body, [variable]))
        marks = landmarks(node, as_function, self.display.values)
        yield from (examined(mark) for mark in marks if all(map(isfinite, mark.heights)))
        aim = node.op.removeprefix("where_")
        if isfinite(place := self.value(Call(f"where_{aim}", node.args))):
            words = {"zero": "It first changes sign", "greatest_size": "Its size is greatest"}
            yield sentence(f"{words.get(aim, f'It is {aim}')} at", at(place))

    def integral(self, node: Call) -> Iterator[Text]:
        """What does not vary is taken outside, and each stretch between kinks has its share."""
        marks = [m.place for m in landmarks(node, as_function, self.display.values) if m.reason != "level"]
        whole = quantity_text(self.worked(node))
        steady, varying = _factored(node.args[0], bound_name(node))
        if steady == _ONE:
            yield chain(self.symbols(node), self.numbers(node), whole)
        else:
            rest = Call("integral", (varying, *node.args[1:]))
            yield chain(self.symbols(node), self.symbols(_combined("*", steady, rest)))
            value = self.worked(rest)
            yield chain(self.symbols(rest), self.numbers(rest), quantity_text(value))
            yield chain(
                self.symbols(node),
                Numbers(self.display, figures=5).put_into(
                    _combined("*", steady, worked_value(self.worked(rest, 5)))
                ),
                whole,
            )
        if len(marks) < 3 or self.value(node.args[2]) > self.value(node.args[3]):
            return
        along = dimension_of(limits := Call("-", node.args[2:]), self.display.kinds) or NONE
        area = dimension_of(node, self.display.kinds) or NONE
        for ends in pairwise(marks):
            share = self.value(Call("integral", (*node.args[:2], *map(Number, ends))))
            if isfinite(share):
                low, high = (chain(quantity_text(self.text(end, along, limits))) for end in ends)
                part = chain(quantity_text(self.display.units.text_by_dimension(share, area)))
                yield sentence("The stretch from", low, "to", high, "gives", part)

    def symbols(self, node: Node) -> Text:
        return formula_text(self.display.plan, node)

    def numbers(self, node: Node) -> Text:
        return self.line.put_into(node)

    def value(self, node: Node) -> float:
        return float(evaluate(node, self.display.values))

    def worked(self, node: Node, figures: int = RESULT_FIGURES) -> str:
        """The value of a part of the formula, as it goes into the rest."""
        display, value = self.display, self.value(node)
        if not isfinite(value):
            return "undefined"
        dimension, kind = dimension_of(node, display.kinds) or NONE, display.kind(self.result)
        if self.line.in_own_unit:
            return format_quantity(value, kind, unit=display.unit(self.result), figures=figures)
        if self.is_temperature(node):
            return display.units.text(value, "temperature", figures)
        if node is self.tree or (dimension != NONE and dimension == of_kind(kind) and kind != "temperature"):
            return display.units.text(value, kind, figures)
        return display.units.text_by_dimension(value, dimension, figures)

    def is_temperature(self, node: Node) -> bool:
        return temperatures_in(node, self.display.kinds) == 1

    def text(self, value: float, dimension: Dimension, source: Node) -> str:
        """In the unit of the result, or of one of the names in `source`, if any has this dimension."""
        display = self.display
        if self.is_temperature(source):
            return format_quantity(value, "temperature", system=display.system)
        for name in (self.result, *names_in(source)):
            kind = display.kinds.get(name, "temperature")
            if kind != "temperature" and dimension != NONE and of_kind(kind) == dimension:
                return format_quantity(value, kind, unit=display.unit(name))
        for kind in (kind for kind in _EVERYDAY_KINDS if of_kind(kind) == dimension):
            return format_quantity(value, kind, system=display.system)
        return display.units.text_by_dimension(value, dimension)


def _factored(node: Node, variable: str) -> tuple[Node, Node]:
    """The factors that are the same all along the span, and the others."""
    if variable not in names_in(node):
        return node, _ONE
    match node:
        case Call("*" | "/" as op, args):
            steady, varying = zip(*(_factored(arg, variable) for arg in args), strict=True)
            return _combined(op, *steady), _combined(op, *varying)
        case Call("^", (base, Number(power) as exponent)) if float(power).is_integer():
            outside, inside = _factored(base, variable)
            return _combined("^", outside, exponent), _combined("^", inside, exponent)
    return _ONE, node


def _combined(op: str, left: Node, right: Node) -> Node:
    if right == _ONE or (left == _ONE and op == "^"):
        return left
    return right if left == _ONE and op == "*" else Call(op, (left, right))
