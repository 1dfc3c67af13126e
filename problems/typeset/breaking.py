"""Cutting wide mathematics into pieces. A browser never breaks a line inside one <math>, only between two."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from problems.typeset.mathml import THIN_SPACE, math
from problems.typeset.signs import RELATIONS

WIDEST = 18.0
"""In ems. With a sign before it, such a piece fits a phone 360 px wide."""
# Widths in ems, of DejaVu Math, which is the widest font that a reader is likely to have.
_LETTER, _SCRIPT, _SPACE, _ROOT = 0.66, 0.72, 0.17, 1.1
_WIDTHS = dict.fromkeys(" .,·/|′ijlft", 0.35) | dict.fromkeys("()[]⟨⟩⁰¹²³⁴⁵⁶⁷⁸⁹r", 0.45)
_WIDTHS |= dict.fromkeys("×−+=mwMWDGHNQ", 0.9)
_RELATIONS = frozenset({"=", *RELATIONS.values()})
_SUMS, _PRODUCTS = frozenset("+−"), frozenset("×·÷")
_OPENING, _CLOSING = frozenset("([{⟨⌈⌊|"), frozenset(")]}⟩⌉⌋|")
_TAG = re.compile("<[^>]*>")
_TIMES = '<mo form="infix">×</mo>'


@dataclass(frozen=True)
class _Piece:
    markup: str
    width: float

    def __add__(self, other: "_Piece") -> "_Piece":
        return _Piece(self.markup + other.markup, self.width + other.width)


def breakable(markup: str, *, large: bool = False, sign: str = "") -> str:
    """As `math`, but as several elements if it is too wide for a phone. `sign` goes before the first."""
    pieces = [markup]
    if len(_TAG.sub("", markup)) * 1.5 > WIDEST:
        try:
            pieces = [piece.markup for piece in _pieces(ElementTree.fromstring(f"<mrow>{markup}</mrow>"))]
        except ElementTree.ParseError:
            # An author's \text{…} can hold a character that XML cannot.
            pieces = [markup]
    first, *rest = pieces
    return "".join(math(each, large=large) for each in (sign + first, *rest))


def _width(element: Element) -> float:
    widths = [_width(child) for child in element]
    match element.tag:
        case "mspace":
            return _SPACE
        case "mfrac":
            return max(widths) + 0.2
        case "msqrt" | "mroot":
            return _ROOT + (sum(widths) if element.tag == "msqrt" else widths[0] + 0.2)
        case "msub" | "msup" | "msubsup":
            return widths[0] + _SCRIPT * max(widths[1:]) + 0.05
        case "munder" | "mover":
            return max(widths[0], _SCRIPT * widths[1])
    text = element.text or ""
    spacing = 0.5 if element.tag == "mo" and text not in _OPENING | _CLOSING else 0
    return sum(widths) + spacing + sum(_WIDTHS.get(character, _LETTER) for character in text)


def _whole(element: Element) -> _Piece:
    markup = ElementTree.tostring(element, encoding="unicode", short_empty_elements=False)
    return _Piece(markup, _width(element))


def _pieces(element: Element) -> list[_Piece]:
    if _width(element) <= WIDEST:
        return [_whole(element)]
    match element.tag, list(element):
        case "mrow", [opening, *inside, closing] if _is_fenced(element):
            return _bracketed(_row(inside), opening.text or "", closing.text or "")
        case "mrow", children:
            return _row(children)
        case "mfrac", [top, bottom]:
            return _fraction(top, bottom)
        case "msqrt" | "mroot", [base, *degree]:
            below = _whole(degree[0]).markup if degree else "<mn>2</mn>"
            power = f'<mn>1</mn><mo lspace="0" rspace="0">/</mo>{below}'
            return _bracketed(_pieces(base), power=f"<mrow>{power}</mrow>")
        case "msup", [base, exponent] if _is_fenced(base):
            return _bracketed(
                _row(base[1:-1]), base[0].text or "", base[-1].text or "", power=_whole(exponent).markup
            )
    return [_whole(element)]


def _sign(element: Element) -> str:
    return element.text or "" if element.tag == "mo" else ""


def _is_fenced(element: Element) -> bool:
    if element.tag != "mrow" or len(element) < 3 or any(_sign(e) in _OPENING for e in element[1:-1]):
        return False
    return _sign(element[0]) in _OPENING and _sign(element[-1]) in _CLOSING


def _row(children: Sequence[Element]) -> list[_Piece]:
    """Cut at the loosest kind of join that the row has: relations, then terms, then factors."""
    for joins in (_RELATIONS, {","}, _SUMS):
        if len(groups := list(_groups(children, joins))) > 1:
            return [piece for group in groups for piece in _group(group)]
    pieces: list[_Piece] = []
    for group in _factors(children):
        first, *rest = [piece for child in group for piece in _after_sign(child)]
        while rest and first.width < 3:
            first, rest = first + rest[0], rest[1:]
        if pieces and first.markup.startswith(THIN_SPACE) and _needs_times(children, group):
            first = _Piece(_TIMES + first.markup.removeprefix(THIN_SPACE), first.width + 1.2)
        pieces += [first, *rest]
    return _packed(pieces)


def _group(group: Sequence[Element]) -> list[_Piece]:
    """A relation or a term, with the sign that leads it."""
    sign, rest = (group[:1], group[1:]) if _sign(group[0]) in _RELATIONS | _SUMS else ([], group)
    pieces = [_whole(each) for each in rest]
    if sum(piece.width for piece in pieces) > WIDEST:
        pieces = _row(rest)
    elif pieces:
        pieces = [sum(pieces[1:], pieces[0])]
    lead = [piece for each in sign for piece in _after_sign(each)]
    return [lead[0] + pieces[0], *pieces[1:]] if lead and pieces else lead + pieces


def _after_sign(element: Element) -> list[_Piece]:
    """At the start of a <math>, a minus would be spaced as if it negated."""
    if _sign(element) in _RELATIONS | _SUMS | _PRODUCTS:
        element.set("form", "infix")
    return _pieces(element)


def _groups(children: Sequence[Element], joins: frozenset[str] | set[str]) -> Iterator[Sequence[Element]]:
    """A comma ends its line, and any other sign starts the next."""
    starts = [i + (_sign(e) == ",") for i, e in enumerate(children) if _sign(e) in joins]
    cuts = sorted({0, *starts, len(children)})
    return (children[start:end] for start, end in pairwise(cuts))


def _factors(children: Sequence[Element]) -> Iterator[list[Element]]:
    """Each with the sign or the space before it."""
    group: list[Element] = []
    for child in children:
        is_join = child.tag == "mspace" or _sign(child) in _PRODUCTS
        if group and is_join and not (group[-1].tag == "mspace" or _sign(group[-1])):
            yield group
            group = []
        group.append(child)
    yield group


def _needs_times(children: Sequence[Element], group: Sequence[Element]) -> bool:
    """A product that may run over two lines is clearer with its signs. Words and operators have none."""
    before = children[list(children).index(group[0]) - 1]
    is_differential = group[-1].tag != "mspace" and group[1].get("mathvariant") == "normal"
    return before.tag not in ("mtext", "munder", "mn") and len(group) > 1 and not is_differential


def _packed(pieces: Sequence[_Piece]) -> list[_Piece]:
    packed = [pieces[0]]
    for piece in pieces[1:]:
        if packed[-1].width + piece.width <= WIDEST / 2:
            packed[-1] += piece
        else:
            packed.append(piece)
    return packed


def _bracketed(
    pieces: Sequence[_Piece], opening: str = "[", closing: str = "]", power: str = ""
) -> list[_Piece]:
    """The two brackets are in different elements, so their size is set and not found by stretching."""
    is_tall = any("<mfrac>" in piece.markup for piece in pieces)
    size = 'minsize="2.4em" maxsize="2.4em"' if is_tall else 'stretchy="false"'
    opening, closing = ("[", "]") if opening == "(" else (opening, closing)
    left, right = f'<mo form="prefix" {size}>{opening}</mo>', f'<mo form="postfix" {size}>{closing}</mo>'
    pieces = [_Piece(f"<mrow>{left}</mrow>", 0.5) + pieces[0], *pieces[1:]]
    right = f"<msup><mrow>{right}</mrow>{power}</msup>" if power else f"<mrow>{right}</mrow>"
    return [*pieces[:-1], pieces[-1] + _Piece(right, 2 if power else 0.5)]


def _fraction(top: Element, bottom: Element) -> list[_Piece]:
    """As a product of fractions that each fit. A factor that is too wide even alone stands on the line."""
    (tops, wide_tops), (bottoms, wide_bottoms) = _narrow_products(top), _narrow_products(bottom)
    factors = [[_Piece(above.markup, above.width)] for above in tops]
    for index, below in enumerate(bottoms):
        above = tops[index] if index < len(tops) else _Piece("<mn>1</mn>", _LETTER)
        markup = f"<mfrac><mrow>{above.markup}</mrow><mrow>{below.markup}</mrow></mfrac>"
        factors[index : index + 1] = [[_Piece(markup, max(above.width, below.width))]]
    factors += map(_held, wide_tops)
    signed = [(_TIMES, each) for each in factors or [[_Piece("<mn>1</mn>", _LETTER)]]]
    signed += [('<mo form="infix">÷</mo>', _held(each, always=True)) for each in wide_bottoms]
    pieces = list(signed[0][1])
    for sign, (first, *rest) in signed[1:]:
        pieces += [_Piece(sign, 1.4) + first, *rest]
    return pieces


def _is_sum(element: Element) -> bool:
    """Or anything else that would come apart if it were written beside another factor."""
    signs = {_sign(child) for child in element} - _PRODUCTS - {""}
    is_span = any(child.tag in ("munder", "msubsup") for child in element)
    is_wrapped = len(element) == 1 and _is_sum(element[0])
    return element.tag == "mrow" and not _is_fenced(element) and (bool(signs) or is_span or is_wrapped)


def _held(element: Element, *, always: bool = False) -> list[_Piece]:
    needs_brackets = not _is_fenced(element) and (always or _is_sum(element))
    return _bracketed(_pieces(element)) if needs_brackets else _pieces(element)


def _narrow_products(element: Element) -> tuple[list[_Piece], list[Element]]:
    """Its factors, gathered into products that fit, and those that are too wide alone."""
    if _width(element) <= WIDEST and not _is_sum(element):
        return [_whole(element)], []
    if element.tag != "mrow" or _is_sum(element) or _is_fenced(element):
        is_narrow = _width(element) <= WIDEST
        inside = _bracketed([_whole(element)], "(", ")")
        return (inside, []) if is_narrow else ([], [element])
    products: list[_Piece] = []
    wide = []
    for group in _factors(list(element)):
        joins = [each for each in group[:1] if each.tag == "mspace" or _sign(each)]
        factor = Element("mrow")
        factor.extend(group[len(joins) :])
        factor = factor[0] if len(factor) == 1 else factor
        if _width(factor) > WIDEST:
            wide.append(factor)
        elif products and products[-1].width + sum(map(_width, group)) <= WIDEST:
            products[-1] = sum(map(_whole, group), products[-1])
        else:
            products.append(_whole(factor))
    return products, wide
