"""A line of working, shown as it was read."""

from functools import lru_cache
from html import escape

from problems.expressions import Call, Name, Node, Number
from problems.expressions.printing import ATOM, PRODUCT
from problems.typeset import Leaf, breakable, math, symbol_leaf, to_mathml
from problems.typeset.mathml import THIN_SPACE
from problems.working.chains import Line
from problems.working.members import Member
from problems.working.readings import Numeral, Unit
from problems.working.tokens import Token

_SIGNS = {"<=": "≤", ">=": "≥", "*": "×"}
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "^()")
_symbol = lru_cache(maxsize=512)(symbol_leaf)


def typeset(line: Line) -> str:
    """Each member is a formula of its own, so that a long line can wrap between them."""
    if not any(isinstance(each, Member) for each in line.shown):
        return escape(_printable(line.text))
    html, relation = "", ""
    for each in line.shown:
        if isinstance(each, Member):
            # An equals sign brings its own space.
            html += ("<wbr/>" if relation and html else " ") + breakable(
                _member(each), large=True, sign=relation
            )
            relation = ""
        elif each.kind == "relation" and not relation:
            relation = f'<mo form="infix">{escape(_SIGNS.get(each.text, each.text))}</mo>'
        else:
            html, relation = html + (relation and " " + math(relation)) + _as_text(each), ""
    return (html + (relation and " " + math(relation))).strip()


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


def _as_text(token: Token) -> str:
    return " " * token.spaced + escape(_printable(_SIGNS.get(token.text, token.text)))


def _member(member: Member) -> str:
    leaves: dict[str, Leaf] = {}

    def named(leaf: Leaf) -> Name:
        leaves[name := f"#{len(leaves)}"] = leaf
        return Name(name)

    def as_typed(node: Node) -> Node:
        if isinstance(node, Numeral):
            return Number(node.value) if node.text in ("1", "2", "3", "4") else named(_numeral(node))
        if isinstance(node, Unit):
            return named(Leaf(f"<mtext>{escape(_unit_text(node))}</mtext>"))
        if isinstance(node, Name):
            return named(Leaf(f"<mtext>{escape(node.name)}</mtext>")) if " " in node.name else node
        match node:
            case Call("*", (Numeral() as number, Unit() as unit)):
                gap = "" if unit.text in "°'\"" else THIN_SPACE
                markup = f"{_numeral(number).markup}{gap}<mtext>{escape(_unit_text(unit))}</mtext>"
                return named(Leaf(f"<mrow>{markup}</mrow>", PRODUCT, numeral=True))
        return Call(node.op, tuple(map(as_typed, node.args))) if isinstance(node, Call) else node

    return to_mathml(as_typed(member.likeliest.node), lambda name: leaves.get(name) or _symbol(name))


def _numeral(numeral: Numeral) -> Leaf:
    digits, _, power = numeral.text.partition("e")
    if not power:
        return Leaf(f"<mn>{digits}</mn>", ATOM, numeral=True)
    tens = f"<msup><mn>10</mn><mn>{power.lstrip('+').replace('-', '−')}</mn></msup>"
    return Leaf(f"<mrow><mn>{digits}</mn><mo>×</mo>{tens}</mrow>", PRODUCT, numeral=True)


def _unit_text(unit: Unit) -> str:
    text = unit.text.replace("^-", "^⁻").replace("*", "·")
    return "".join(each if each == "-" else each.translate(_RAISED) for each in text)
