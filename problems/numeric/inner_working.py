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
from problems.numeric.display import Display
from problems.numeric.lines import chain, formula_text, quantity_text, sentence, substituted, worked_value
from problems.numeric.settling import temperatures_in
from problems.numeric.weights import weighed
from problems.quantities import format_quantity
from problems.typeset import Text, symbol_leaf
from problems.typeset.mathml import fenced

_REASONS = {"end": "an end", "kink": "where the expression changes", "level": "where the slope is zero"}
_ONE = Number(1)
_EVERYDAY_KINDS = ("ratio", "length", "force", "stress", "moment")


def inner_working(display: Display, tree: Node, result: str) -> tuple[list[Text], Node]:
    """The lines that come before the formula for `result`, and the formula with their values in it."""
    working = _Working(display, tree, result)
    rest = working.reduced(tree)
    return list(dict.fromkeys(working.lines)), rest


@dataclass
class _Working:
    display: Display
    tree: Node
    result: str
    lines: list[Text] = field(default_factory=list)

    def reduced(self, node: Node) -> Node:
        if not isinstance(node, Call):
            return node
        if node.op in SPANS:
            self.lines += self.integral(node) if node.op == "integral" else self.search(node)
            return worked_value(self.measure(node, as_result=node is self.tree))
        rest = Call(node.op, tuple(map(self.reduced, node.args)))
        if node.op not in ("min", "max") or not any(isinstance(arg, Call) for arg in node.args):
            return rest
        if not all(isfinite(self.value(arg)) for arg in node.args):
            return rest
        values = [self.measure(arg, as_result=node is self.tree) for arg in node.args]
        for arg, inner, value in zip(node.args, rest.args, values, strict=True):
            if isinstance(arg, Call):
                self.lines.append(chain(self.symbols(arg), self.numbers(inner), quantity_text(value)))
        governing = (max if node.op == "max" else min)(node.args, key=self.value)
        word = {"max": ("greater", "greatest"), "min": ("smaller", "smallest")}[node.op][len(values) > 2]
        self.lines.append(sentence(f"The {word} governs, which is", chain(self.symbols(governing))))
        return Call(node.op, tuple(map(worked_value, values)))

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
        yield chain(curve, self.symbols(body), substituted(body, self.display.working_text, [variable]))
        marks = landmarks(node, as_function, self.display.values)
        yield from (examined(mark) for mark in marks if all(map(isfinite, mark.heights)))
        aim = node.op.removeprefix("where_")
        if isfinite(place := self.value(Call(f"where_{aim}", node.args))):
            words = {"zero": "It first changes sign", "greatest_size": "Its size is greatest"}
            yield sentence(f"{words.get(aim, f'It is {aim}')} at", at(place))

    def integral(self, node: Call) -> Iterator[Text]:
        """What does not vary is taken outside, and each stretch between kinks has its share."""
        marks = [m.place for m in landmarks(node, as_function, self.display.values) if m.reason != "level"]
        whole = quantity_text(self.measure(node, as_result=False))
        steady, varying = _factored(node.args[0], bound_name(node))
        if steady == _ONE:
            yield chain(self.symbols(node), self.numbers(node), whole)
        else:
            rest = Call("integral", (varying, *node.args[1:]))
            yield chain(self.symbols(node), self.symbols(_combined("*", steady, rest)))
            value = self.measure(rest, as_result=False)
            yield chain(self.symbols(rest), self.numbers(rest), quantity_text(value))
            yield chain(self.symbols(node), self.numbers(_combined("*", steady, worked_value(value))), whole)
        if len(marks) < 3 or self.value(node.args[2]) > self.value(node.args[3]):
            return
        along = dimension_of(limits := Call("-", node.args[2:]), self.display.kinds) or NONE
        area = dimension_of(node, self.display.kinds) or NONE
        for ends in pairwise(marks):
            share = self.value(Call("integral", (*node.args[:2], *map(Number, ends))))
            if isfinite(share):
                low, high = (chain(quantity_text(self.text(end, along, limits))) for end in ends)
                part = chain(quantity_text(self.display.coherent_text(share, area)))
                yield sentence("The stretch from", low, "to", high, "gives", part)

    def symbols(self, node: Node) -> Text:
        return formula_text(self.display.plan, node)

    def numbers(self, node: Node) -> Text:
        return substituted(weighed(self.display, node), self.display.working_text)

    def value(self, node: Node) -> float:
        return float(evaluate(node, self.display.values))

    def measure(self, node: Node, *, as_result: bool) -> str:
        """In the unit of the result if it may be that, and else as it goes into a formula."""
        display, value = self.display, self.value(node)
        if not isfinite(value):
            return "undefined"
        if as_result:
            text = format_quantity(value, display.kind(self.result), unit=display.unit(self.result))
        elif self.is_temperature(node):
            text = format_quantity(value, "temperature", system=display.system)
        else:
            text = display.coherent_text(value, dimension_of(node, display.kinds) or NONE)
        return text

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
        return display.coherent_text(value, dimension)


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
