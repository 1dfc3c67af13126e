"""The text of a unit, taken apart into words with powers, and the units that each word could be."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from problems.quantities.errors import QuantityError
from problems.quantities.languages import in_english
from problems.quantities.symbols import CASELESS, EXACT, FORCE, PREFIXES, WORDS, Symbol

MAX_WORDS = 5
MAX_RUN_TOGETHER = 3

_PREFIX_WORDS = "|".join(word for word, _ in PREFIXES.values())
_JOIN = "[ _.·-]*"
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\\", "/"),
        (r"\b(r|c)[. ]+p[. ]+(m|s)\b", r"\1p\2"),
        (r"\b(p|k)\. ?s\. ?i\b", r"\1si"),
        (r"\b(?:b\. ?)?h\. ?p\b|\b(?:brake )?horse[ -]?power", "hp"),
        (r"\bk(?=(?:ft|in)\b)", "kip "),
        (r"\bmetric hp\b", "PS"),
        (r"\bmetric ton(?:ne)?s?\b", "tonne"),
        (r"\bk(?:m?ph)\b", "km/h"),
        (r"\bper ?cent\b", "%"),
        (rf"\b({_PREFIX_WORDS})[ -](?=[a-z])", r"\1"),
        (r"\b(k|(?-i:M)|G) (?=(?:N|Nm|Nmm|Pa|W|J)\b)", r"\1"),
        (rf"\b(?:pounds?|lbs?){_JOIN}(?:force|f|\(f\))(?![a-z])", "lbf"),
        (rf"\b(?:pounds?|lbs?){_JOIN}mass\b|\blb_m\b", "lbm"),
        (rf"\b(?:ounces?|oz){_JOIN}(?:force|f)\b", "ozf"),
        (rf"\b(?:kilogram(?:me)?s?|kg){_JOIN}(?:force|f|wt)\b", "kgf"),
        (rf"\btonnes?{_JOIN}(?:force|f)\b", "tf"),
        (r"\b(minute|second)s? of arc\b", r"arc\1"),
        (r"(?<=[a-z.]) ?\b(?:per|every)\b|^per\b|(?<=[°0-9]) ?per\b", "/"),
        (r"^(?:r|u|tr) ?/ ?(?=min|s)", "rev/"),
        (r"^c ?/ ?(?=min|s)", "cycle/"),
        (r"(?<=[a-z]) x (?=[a-z])|(?<=[nft])x(?=mm?\b|in\b|ft\b|lb)", " "),
        (r"\b(?:square |sq(?!uare)[. ]*)([a-zµ]+)", r"\1^2"),
        (r"\b(?:cubic |cu[. ]+)([a-zµ]+)", r"\1^3"),
        (r"[. ]+(?:squared?|sq)\b", "^2"),
        (r"[. ]+cubed?\b", "^3"),
        (r" to the (?:fourth|4th)(?: power)?\b", "^4"),
        (r"\^ ?\( ?([+-]?[0-9]) ?\)", r"^\1"),
        (r"^\(([^()]*)\)$", r"\1"),
        (r"\( ?([a-zµ]+) ?\)(?=\^)", r"\1"),
        (r"\(([^()/]*)\)(?! ?[\^0-9-])", r" \1 "),
        (r"^ ?1 ?(?=/)", ""),
    )
]
_TERM = re.compile(
    r"""[ .·*-]* (?P<over>/)? \ *
    (?P<word>[^\W\d_]+ | [°%'"])
    (?: \.? (?:\ (?![0-9]\ ?[^\W\d]))? (?:\^\ ?\+?)? (?P<power>-\ ?[1-9] | [2-9] | (?<=\^)1) (?![0-9]) )?""",
    re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class Term:
    word: str
    power: int
    below: bool
    """Whether it follows a slash. All that does is in the denominator, as in kg/m·s."""


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to read a word: as one unit, or as several run together."""

    symbols: tuple[Symbol, ...]
    recased: bool


def split_terms(text: str) -> list[Term]:
    rest = in_english(text)
    for pattern, replacement in _REWRITES:
        rest = pattern.sub(replacement, rest)
    terms: list[Term] = []
    below = False
    while rest.strip(" ."):
        found = _TERM.match(rest)
        if not found or len(terms) == MAX_WORDS:
            raise QuantityError(_fault(text, rest))
        below = below or bool(found["over"])
        terms.append(Term(found["word"], int((found["power"] or "1").replace(" ", "")), below))
        rest = rest[found.end() :]
    return terms


def _fault(text: str, rest: str) -> str:
    if text.count("(") != text.count(")"):
        return "The brackets do not match."
    if re.search(r"(?<![\^\w-])[0-9]|^[0-9]", rest):
        return "There is a number after the unit. Give one number, then one unit."
    return f"“{text}” cannot be read as a unit."


def readings_of(word: str) -> list[Reading]:
    found = list(_single(word, whole=True))
    is_usual = any(not symbol.rare for symbol in EXACT.get(word, ())) or word.lower() in WORDS
    for reading in _run_together(word, MAX_RUN_TOGETHER):
        # MN for a torque has lost its metre; it is not m·N in capitals.
        if not (reading.recased and (is_usual or _starts_with_metre(reading))):
            found.append(reading)
    return found


def _starts_with_metre(reading: Reading) -> bool:
    return reading.symbols[0].text == "m" and reading.symbols[1].dimension == FORCE


def _single(word: str, *, whole: bool) -> Iterator[Reading]:
    if not whole and word.lower() == "k":
        return  # At the start of a longer word, k is kilo and not kip.
    exact = [*EXACT.get(word, ()), *WORDS.get(word.lower(), ())]
    for symbol in dict.fromkeys(exact):
        if whole or not symbol.rare:
            yield Reading((symbol,), recased=False)
    for symbol in CASELESS.get(word.lower(), ()):
        if symbol not in exact:
            yield Reading((symbol,), recased=True)


def _run_together(word: str, most: int) -> Iterator[Reading]:
    for cut in range(1, len(word)):
        for head in _single(word[:cut], whole=False):
            tails = list(_single(word[cut:], whole=False))
            if most > 2:
                tails += _run_together(word[cut:], most - 1)
            for tail in tails:
                # Nmm is never N·m·m.
                if all(symbol.dimension != head.symbols[0].dimension for symbol in tail.symbols):
                    yield Reading(head.symbols + tail.symbols, head.recased or tail.recased)
