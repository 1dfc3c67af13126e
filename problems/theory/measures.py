"""Finding the values with units in an author's expression, and telling units from the problem's symbols."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from problems.expressions import ExpressionError, Measure
from problems.quantities import KINDS, QuantityError, read_quantity, unit_text
from problems.quantities.spelling import readings_of

_POWER = r"(?:\^ *(?:-?[0-9]|\{-?[0-9]\}|\(-?[0-9]\))(?![0-9.])|⁻?[¹²³⁴])"
_TEN = r"10(?:\^ *(?:[-+]?[0-9]+|[{(][-+]?[0-9]+[})])|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)"
_NUMBER = re.compile(
    rf"(?<![\w.^])(?<!\^[-+ ])(?:{_TEN}|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
    rf"(?: *(?:[*×·]|\\times|\\cdot) *{_TEN})?)"
)
_WORD = r"(?:° ?[CF](?![A-Za-z])|°|%|[A-Za-zµμε]+)"
_TERM = re.compile(rf"( *[*/·⋅] *| *)({_WORD})(?![A-Za-z0-9_₀-₉]|\.[A-Za-z])({_POWER}?)")
_MARKED = re.compile(
    rf" *(?:\[(?P<square>[^][]+)\]|(?P<degree>°?) *"
    rf"\\(?:text|mathrm) *\{{(?P<upright>(?:[^{{}}]|\{{[^{{}}]*\}})+)\}}"
    rf"(?P<power>{_POWER}?))"
)
_MOST_TERMS = 5
# In mechanics nobody means a litre, and C and F are degrees only after a degree sign.
_NEVER_UNITS = ("L", "l", "C", "F", "u", "µ", "μ", "ε", "k")
# A pound is a force wherever it can be, and a unit of stress is no energy per volume.
_KIND_ORDER = sorted(KINDS, key=lambda kind: kind in ("mass", "density", "mass_per_length", "mass_moment"))


@lru_cache(maxsize=1024)
def readings(text: str) -> tuple[Measure, ...]:
    """The value as each kind that has this unit. The first is the likeliest."""
    found = []
    for kind in _KIND_ORDER:
        try:
            quantity = read_quantity(text, kind, decimal_mark="point")
        except QuantityError:
            continue
        if quantity.unit:
            found.append((quantity.unit not in _shown_in(kind), as_measure(text, kind)))
    return tuple(measure for _, measure in sorted(found, key=lambda pair: pair[0]))


def as_measure(text: str, kind: str) -> Measure:
    quantity = read_quantity(text, kind, decimal_mark="point")
    digits, _, power = f"{quantity.number:.12g}".partition("e")
    raised = str(int(power or 0)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    unit = unit_text(quantity.unit, kind) if quantity.unit else ""
    gap = "" if not unit or re.match("°(?![CF])", unit) else " "
    return Measure(quantity.value, kind, digits + (f"×10{raised}" if power else "") + gap + unit)


def split_at_measures(text: str, is_symbols: Callable[[str], bool]) -> Iterator[str | Measure]:
    """`is_symbols` says whether a word could be one of the problem's names, or a product of them."""
    position = start = 0
    while number := _NUMBER.search(text, position):
        position = number.end()
        if found := _marked(text, number) or _unmarked(text, number, is_symbols):
            if top := re.search(r"(?<![\w.^])([0-9.]+) */ *$", text[: number.start()]):
                whole = text[top.start() : found[1]]
                raise ExpressionError(
                    f"“{whole}” has two readings. "
                    f"Write the fraction as a decimal, or {top[1]}/({found[0].text})."
                )
            yield from (text[start : number.start()], found[0])
            position = start = found[1]
    yield text[start:]


def _shown_in(kind: str) -> set[str]:
    return {unit for system in ("si", "us") for unit, _ in KINDS[kind].display_units(system)}


def _is_unit(word: str) -> bool:
    if word.startswith("°"):
        return True
    exact = any(not reading.recased for reading in readings_of(word.replace("μ", "µ")))
    return exact and word not in _NEVER_UNITS


def _marked(text: str, number: re.Match[str]) -> tuple[Measure, int] | None:
    r"""2 [m] and 2\text{ m} are units whatever the problem's symbols are."""
    if not (found := _MARKED.match(text, number.end())):
        return None
    unit = found["square"] or found["degree"] + found["upright"].strip() + found["power"]
    words = re.findall(_WORD, re.sub(r"\\[a-z]+", " ", unit))
    if all(map(_is_unit, words)) and (measures := readings(f"{number[0]} {unit}")):
        return measures[0], found.end()
    return None


def _unmarked(
    text: str, number: re.Match[str], is_symbols: Callable[[str], bool]
) -> tuple[Measure, int] | None:
    terms: list[re.Match[str]] = []
    while len(terms) < _MOST_TERMS and (term := _TERM.match(text, (terms[-1] if terms else number).end())):
        is_call = term[2] in ("min", "sec") and re.match(r" *[\w(\\]|\^", text[term.end(2) :])
        if is_call or not _is_unit(term[2]) or (not terms and term[1].strip() and "°" not in term[2]):
            break
        terms.append(term)
    # Each place at which the unit could end, the furthest first.
    ends = [n for n in range(len(terms), 0, -1) if readings(text[number.start() : terms[n - 1].end()])]
    if not ends:
        return None
    terms, end = terms[: ends[0]], terms[ends[0] - 1].end()
    unit = text[number.end() : end].strip()
    could_be_symbols = [is_symbols(term[2]) for term in terms]
    is_tight = not terms[0][1]
    if all(could_be_symbols):
        # 2t and 8 W D^3 are products.
        if is_tight or re.match(r" *[^\W\d]| *[(⟨]", text[end:]):
            return None
        product = "*".join(unit.split())
        raise _clash(f"{number[0]} {unit}", f"{number[0]}*{product}", f"{number[0]} [{unit}]", terms[0][2])
    if is_tight and len(unit) == 1 and unit.isalpha() and unit not in "mNK":
        return None
    for count in (count for count in ends[1:] if all(could_be_symbols[count:])):
        cut = terms[count - 1].end()
        shorter = f"({text[number.start() : cut]}){text[cut:end]}"
        raise _clash(text[number.start() : end], shorter, f"{number[0]} [{unit}]", terms[count][2])
    return readings(text[number.start() : end])[0], end


def _clash(written: str, as_symbol: str, as_unit: str, word: str) -> ExpressionError:
    return ExpressionError(
        f"In “{written}”, {word} could be a unit or this problem's own {word}. "
        f"Write {as_symbol} for the quantity, or {as_unit} for the unit."
    )
