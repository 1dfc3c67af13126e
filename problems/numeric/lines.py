"""The pieces from which a line of working is made."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from html import escape

from problems.expressions import Name, Node, readable
from problems.plan import Plan
from problems.typeset import Text, math, quantity_leaf, symbol_leaf, to_mathml

_WORKED = "="
_BRACKETED_ARGUMENT = re.compile(r"(?:(?<=\()|(?<=, ))\(([^()]*)\)(?=[,)])")


def _symbol(plan: Plan, name: str) -> str:
    """In formulas a speed is in rad/s, which textbooks write as omega, keeping N for rev/min."""
    is_speed = name == "N" and name in plan.quantities and plan.quantities[name].kind == "speed"
    return "omega" if is_speed and "omega" not in plan.quantities else name


def formula_text(plan: Plan, node: Node) -> Text:
    return Text(
        readable(node, lambda name: _symbol(plan, name)),
        to_mathml(node, lambda name: symbol_leaf(_symbol(plan, name))),
    )


def worked_value(text: str) -> Name:
    """Stands in a formula for a part that has been worked out. `substituted` writes it as any other value."""
    return Name(_WORKED + text)


def substituted(node: Node, text_of: Callable[[str], str], unknowns: Collection[str] = ()) -> Text:
    def value_of(name: str) -> str:
        return name.removeprefix(_WORKED) if name.startswith(_WORKED) else text_of(name)

    def plain(name: str) -> str:
        if name in unknowns:
            return name
        return text if (text := value_of(name)).replace(".", "").isdecimal() else f"({text})"

    html = to_mathml(
        node, lambda name: symbol_leaf(name) if name in unknowns else quantity_leaf(value_of(name))
    )
    return Text(_BRACKETED_ARGUMENT.sub(r"\1", readable(node, plain)), html)


def quantity_text(text: str) -> Text:
    return Text(text, quantity_leaf(text).markup)


def chain(*pieces: Text, large: bool = True) -> Text:
    """a = b = c, with repeats left out. Each piece is its own element, so a narrow page can wrap."""
    first, *rest = {piece.plain.strip("()"): piece for piece in pieces}.values()
    html = math(first.html, large=large) + "".join(
        math(f'<mo form="infix">=</mo>{p.html}', large=large) for p in rest
    )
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
