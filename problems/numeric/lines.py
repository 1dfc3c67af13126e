"""The pieces from which a line of working is made."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape

from problems.expressions import Call, Name, Node, readable
from problems.plan import Plan
from problems.typeset import Text, breakable, quantity_leaf, symbol_leaf, to_mathml
from problems.typeset.mathml import THIN_SPACE

ROUNDINGS = {"ceil": "round up", "floor": "round down"}
_WORKED = "="
_BRACKETED_ARGUMENT = re.compile(r"(?:(?<=\()|(?<=, ))\(([^()]*)\)(?=[,)])")


def formula_symbol(plan: Plan, name: str) -> str:
    """In formulas a speed is in rad/s, which textbooks write as ω, keeping N for rev/min."""
    symbol = plan.symbol_of(name)
    if name not in plan.quantities or plan.quantities[name].kind != "speed":
        return symbol
    angular = re.sub("^[Nn](?=_|$)", "omega", symbol)
    return symbol if angular in map(plan.symbol_of, plan.quantities) else angular


def stated_symbol(plan: Plan, name: str) -> Text:
    """To stand beside a value in the unit that it is stated in."""
    return Text(plan.symbol_of(name), symbol_leaf(plan.symbol_of(name)).markup)


def formula_text(plan: Plan, node: Node) -> Text:
    node = _in_words(node)
    return Text(
        readable(node, lambda name: formula_symbol(plan, name)),
        to_mathml(node, lambda name: symbol_leaf(formula_symbol(plan, name))),
    )


def _in_words(node: Node) -> Node:
    if not isinstance(node, Call):
        return node
    return Call(ROUNDINGS.get(node.op, node.op), tuple(map(_in_words, node.args)))


def worked_value(text: str) -> Name:
    """Stands in a formula for a part that has been worked out. `substituted` writes it as any other value."""
    return Name(_WORKED + text)


def substituted(node: Node, text_of: Callable[[str], str], unknowns: Mapping[str, str] | None = None) -> Text:
    """`unknowns` has the symbol of each name that is to stay one."""
    node, symbols = _in_words(node), unknowns or {}

    def value_of(name: str) -> str:
        return name.removeprefix(_WORKED) if name.startswith(_WORKED) else text_of(name)

    def plain(name: str) -> str:
        if name in symbols:
            return symbols[name]
        return text if (text := value_of(name)).replace(".", "").isdecimal() else f"({text})"

    html = to_mathml(
        node, lambda name: symbol_leaf(symbols[name]) if name in symbols else quantity_leaf(value_of(name))
    )
    return Text(_BRACKETED_ARGUMENT.sub(r"\1", readable(node, plain)), html)


def quantity_text(text: str) -> Text:
    return Text(text, quantity_leaf(text).markup)


def with_unit(arithmetic: Text, unit: str) -> Text:
    if not unit:
        return arithmetic
    unit = "deg" if unit == "°" else unit
    markup = f"<mrow>{arithmetic.html}{THIN_SPACE}<mtext>{escape(unit)}</mtext></mrow>"
    return Text(f"{arithmetic.plain} {unit}", markup)


def chain(*pieces: Text, large: bool = True) -> Text:
    """a = b = c, with repeats left out. A narrow page breaks it at an equals sign, and then within a side."""
    first, *rest = {piece.plain.strip("()"): piece for piece in pieces}.values()
    sides = [breakable(first.html, large=large)]
    sides += [breakable(piece.html, large=large, sign='<mo form="infix">=</mo>') for piece in rest]
    # The first two sides run on, or a lone symbol would be left on a line of its own.
    later = (f'<span class="side">{side}</span>' if side.count("<math") > 1 else side for side in sides[2:])
    html = "".join([*sides[:2], *later])
    return Text(" = ".join(piece.plain for piece in (first, *rest)), html)


def sentence(*pieces: str | Text) -> Text:
    """Words, and mathematics that is ready for the page. A line drops ordinary spaces between them."""
    plain = " ".join(piece if isinstance(piece, str) else piece.plain for piece in pieces)
    html = "".join(
        f"<span>{'&#8194;' * (index > 0 and piece[0] not in ',:')}{escape(piece)}&#8194;</span>"
        if isinstance(piece, str)
        else piece.html
        for index, piece in enumerate(pieces)
    )
    return Text(re.sub(" (?=[,:])", "", plain), html)


def linking(words: str) -> str:
    return f"<span>&#8194;{escape(words)}&#8194;</span>"


def joined(pieces: Sequence[Text], word: str) -> Text:
    return Text(f" {word} ".join(p.plain for p in pieces), linking(word).join(p.html for p in pieces))


def lines_html(lines: Iterable[Text]) -> str:
    return "".join(f'<div class="step-line">{line.html}</div>' for line in lines)
