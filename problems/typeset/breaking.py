"""Cutting wide mathematics into pieces. A browser breaks a line between two <math>, and never inside one."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from problems.typeset.mathml import math
from problems.typeset.signs import RELATIONS
from problems.typeset.widths import CLOSING, OPENING, width_of

ON_A_LINE, IN_PROSE = 18.0, 14.0
"""The ems that a phone 360 px wide has room for, after a sign."""
TALL = 'minsize="2.4em" maxsize="2.4em"'
_RELATIONS = frozenset({"=", *RELATIONS.values()})
_SUMS, _PRODUCTS = frozenset("+−"), frozenset("×·÷")
_TAG = re.compile("<[^>]*>")
_WIDEST_CHARACTER, _BRACKET, _POWER = 1.5, 0.7, 1.8
# Deep inside brackets, a narrower piece would be harder to read than a line that scrolls.
_LEAST_ROOM = 8.0
_TIMES, _DIVIDED, _ONE = '<mo form="infix">×</mo>', '<mo form="infix">÷</mo>', "<mn>1</mn>"


def breakable(markup: str, *, large: bool = False, sign: str = "", room: float = ON_A_LINE) -> str:
    """As `math`, but as several elements if it is too wide. `sign` goes before the first."""
    pieces = [markup]
    if len(_TAG.sub("", markup)) * _WIDEST_CHARACTER > room:
        try:
            whole = ElementTree.fromstring(f"<mrow>{markup}</mrow>")
        except ElementTree.ParseError:
            # An author's \text{…} can hold a character that XML cannot.
            whole = Element("mrow")
        if width_of(whole) > room:
            pieces = _pieces(whole, room)
    return "".join(math(each, large=large) for each in _led(sign, pieces))


def _markup(*elements: Element) -> str:
    return "".join(ElementTree.tostring(each, "unicode", short_empty_elements=False) for each in elements)


def _led(lead: str, pieces: Sequence[str]) -> list[str]:
    return [lead + pieces[0], *pieces[1:]]


def _sign(element: Element) -> str:
    return element.text or "" if element.tag == "mo" else ""


def _is_fenced(element: Element) -> bool:
    if element.tag != "mrow" or len(element) < 3 or any(_sign(each) in OPENING for each in element[1:-1]):
        return False
    return _sign(element[0]) in OPENING and _sign(element[-1]) in CLOSING


def _pieces(element: Element, room: float) -> list[str]:
    room = max(room, _LEAST_ROOM)
    if width_of(element) <= room:
        return [_markup(element)]
    match element.tag, list(element):
        case "mrow", [opening, *inside, closing] if _is_fenced(element):
            return _bracketed(inside, room, _sign(opening) + _sign(closing))
        case "mrow", children:
            return _row(children, room)
        case "mfrac", [top, bottom]:
            return _fraction(top, bottom, room)
        case "msqrt" | "mroot", [base, *degree] if all(each.tag == "mn" for each in degree):
            return _bracketed([base], room, power=f"<mn>1/{degree[0].text if degree else 2}</mn>")
        case "msup", [base, exponent] if _is_fenced(base):
            return _bracketed(base[1:-1], room, _sign(base[0]) + _sign(base[-1]), _markup(exponent))
    return [_markup(element)]


def _row(children: Sequence[Element], room: float) -> list[str]:
    """Cut at the loosest kind of join that the row has: relations, then terms, then factors."""
    if sum(map(width_of, children)) <= room:
        return [_markup(*children)]
    for joins in (_RELATIONS, ",", _SUMS):
        if len(groups := _groups(children, joins)) > 1:
            return [piece for group in groups for piece in _term(group, room, is_first=group is groups[0])]
    pieces: list[str] = []
    # Where an author wrote a/b (c), a × would settle what they left open.
    may_add_signs, before = all(_sign(each) != "/" for each in children), list[Element]()
    for join, factor in _factors(children):
        if join.startswith("<mspace") and may_add_signs and _needs_times(before[-1], factor[0]):
            join = _TIMES
        pieces, before = [*pieces, *_led(join, _factor(factor, room))], factor
    return pieces


def _needs_times(before: Element, after: Element) -> bool:
    """Between brackets or fractions, a product that may run over two lines is clearer with its sign."""
    if {before.tag, after.tag} & {"mtext", "munder"} or after.get("mathvariant"):
        return False
    return any(each.tag == "mfrac" or _is_fenced(each) for each in (before, after, *after[:1]))


def _groups(children: Sequence[Element], joins: Collection[str]) -> list[Sequence[Element]]:
    """A comma ends its line, and any other sign starts the next."""
    starts = [i + (_sign(each) == ",") for i, each in enumerate(children) if _sign(each) in set(joins)]
    return [children[start:end] for start, end in pairwise(sorted({0, *starts, len(children)}))]


def _term(group: Sequence[Element], room: float, *, is_first: bool) -> list[str]:
    if is_first or _sign(group[0]) not in _RELATIONS | _SUMS:
        return _row(group, room)
    # At the start of a <math>, a minus would be spaced as if it negated.
    group[0].set("form", "infix")
    return _led(_markup(group[0]), _row(group[1:], room))


def _factors(children: Sequence[Element]) -> Iterator[tuple[str, list[Element]]]:
    """Each after the sign or the space that joins it to the last."""
    join, factor = "", list[Element]()
    for child in children:
        is_join = child.tag == "mspace" or _sign(child) in _PRODUCTS
        if is_join and factor and not _sign(factor[-1]) and child is not children[-1]:
            yield join, factor
            join, factor = _markup(child).replace("<mo>", '<mo form="infix">'), []
        else:
            factor.append(child)
    yield join, factor


def _factor(elements: Sequence[Element], room: float) -> list[str]:
    """What is beside its widest element, such as a function's name, stays with that."""
    widths = [width_of(each) for each in elements]
    place = widths.index(max(widths))
    if (beside := sum(widths) - widths[place]) > room / 2:
        return [piece for each in elements for piece in _pieces(each, room)]
    *first, last = _led(_markup(*elements[:place]), _pieces(elements[place], room - beside))
    return [*first, last + _markup(*elements[place + 1 :])]


def _bracketed(inside: Sequence[Element], room: float, fences: str = "[]", power: str = "") -> list[str]:
    """The two brackets are in different elements, so their size is set and not found by stretching."""
    pieces = _row(inside, max(room - 2 * _BRACKET - _POWER * bool(power), _LEAST_ROOM))
    is_tall = any("<mfrac>" in piece for piece in pieces)
    size = TALL if is_tall else 'stretchy="false"'
    fences = "[]" if fences == "()" and is_tall else fences
    right = f'<mrow><mo form="postfix" {size}>{fences[1]}</mo></mrow>'
    *first, last = _led(f'<mrow><mo form="prefix" {size}>{fences[0]}</mo></mrow>', pieces)
    return [*first, last + (f"<msup>{right}{power}</msup>" if power else right)]


def _fraction(top: Element, bottom: Element, room: float) -> list[str]:
    """As a product of fractions that each fit. A factor that is too wide even alone stands on the line."""
    (tops, wide_tops), (bottoms, wide_bottoms) = _narrow_products(top, room), _narrow_products(bottom, room)
    fractions = [
        f"<mfrac><mrow>{tops[index] if index < len(tops) else _ONE}</mrow><mrow>{below}</mrow></mfrac>"
        for index, below in enumerate(bottoms)
    ]
    left_over = (
        [_held(top, room)] if _is_sum(top) and tops and not bottoms else [[e] for e in tops[len(bottoms) :]]
    )
    first, *others = [*([each] for each in fractions), *left_over, *(_held(e, room) for e in wide_tops)]
    pieces = [*first, *(piece for factor in others for piece in _led(_TIMES, factor))]
    for divisor in wide_bottoms:
        held = _pieces(divisor, room) if _is_fenced(divisor) else _bracketed([divisor], room, "()")
        pieces += _led(_DIVIDED, held)
    return pieces


def _is_sum(element: Element) -> bool:
    """Or anything else that would come apart if it were written beside another factor."""
    signs = {_sign(child) for child in element} - _PRODUCTS - {""}
    is_span = any(child.tag in ("munder", "msubsup") and child[0].tag in ("mo", "mtext") for child in element)
    is_wrapped = len(element) == 1 and _is_sum(element[0])
    return element.tag == "mrow" and not _is_fenced(element) and (bool(signs) or is_span or is_wrapped)


def _held(element: Element, room: float) -> list[str]:
    return _bracketed([element], room, "()") if _is_sum(element) else _pieces(element, room)


def _narrow_products(element: Element, room: float) -> tuple[list[str], list[Element]]:
    """Its factors, gathered into products that fit, and those that are too wide alone."""
    if width_of(element) <= room:
        return [_markup(element)], []
    if element.tag != "mrow" or _is_sum(element) or _is_fenced(element):
        return [], [element]
    products, wide, used = list[str](), list[Element](), room
    for join, elements in _factors(list(element)):
        factor = Element("mrow")
        factor.extend(elements)
        if (width := width_of(factor)) > room:
            wide.append(elements[0] if len(elements) == 1 else factor)
        elif (used := used + width + _WIDEST_CHARACTER * join.startswith("<mo") + 0.2) <= room:
            products[-1] += join + _markup(factor)
        else:
            products, used = [*products, _markup(factor)], width
    return products, wide
