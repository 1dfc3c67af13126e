"""Words that give an answer's sign, as in “35 MPa compression”."""

import re
from dataclasses import replace

from problems.quantities.errors import QuantityError
from problems.quantities.parsing import MAX_LENGTH, Quantity, read_quantity
from problems.quantities.pasting import as_typed
from problems.quantities.remarks import without_closing

# A single letter counts only as a capital, or in brackets: t is a tonne.
_PAIRS = (
    {
        "tension": r"tension|tensile|tens?\.?|(?-i:T)|(?<=\()t(?=\))|pull",
        "compression": r"compression|compressive|compr?\.?|(?-i:(?<![°o] )(?<!°)C)|(?<=\()c(?=\))|push",
    },
    {
        "extension": r"extension|elongation|elongates|lengthening|lengthens|longer|stretch(?:es)?|expansion",
        "shortening": r"shortening|shortens|shorter|contraction|contracts",
    },
    {"increase": r"increases?|rises?|gain", "decrease": r"decreases?|falls?|drops?|reduction|loss"},
    {
        "anticlockwise": r"(?:anti|counter)[ -]?clockwise|[ac]\.?c\.?w\.?|[↺⟲↶]",
        "clockwise": r"clockwise|c\.?w\.?|[↻⟳↷]",
    },
    {"up": r"up(?:wards?)?|↑", "down": r"down(?:wards?)?|↓"},
    {"right": r"(?:to the )?right(?:wards?)?|→", "left": r"(?:to the )?left(?:wards?)?|←"},
    {"sagging": r"sagging|sag", "hogging": r"hogging|hog"},
    {"outward": r"outwards?", "inward": r"inwards?"},
)
OPPOSITE = {one: other for pair in _PAIRS for one, other in zip(pair, reversed(pair), strict=True)}
_WORDS = {sense: words for pair in _PAIRS for sense, words in pair.items()}
# A bar that is in tension gets longer, and its length increases.
_ALSO = {"extension": ("increase", "tension"), "tension": ("extension",), "increase": ("extension",)}
_ALSO |= {OPPOSITE[sense]: tuple(OPPOSITE[each] for each in alike) for sense, alike in _ALSO.items()}
_ANY = "|".join(f"(?P<{sense}>{words})" for sense, words in _WORDS.items())
# A word stands apart from the unit's letters. An arrow need not.
_GAP = r"(?:[ ,]*\( ?|[ ,]+|(?<![^\W\d])|(?=\W))"
_AFTER = re.compile(rf"{_GAP}(?:(?:acting|in|of) )?(?:{_ANY}) ?\)?\.?$", re.IGNORECASE)
_BEFORE = re.compile(rf"\(?(?:{_ANY})\)?(?: of|[:,])? (?=[-+0-9.(])", re.IGNORECASE)


def sense_named(word: str) -> str | None:
    """An author's word, such as “counterclockwise”, as one of `OPPOSITE`."""
    return next((sense for sense, words in _WORDS.items() if re.fullmatch(words, word, re.IGNORECASE)), None)


def read_with_sense(text: str, kind: str, positive: str, *, decimal_mark: str = "auto") -> Quantity:
    """The answer, with the sign that its word gives it where `positive` is the positive sense."""
    tidy = without_closing(as_typed(text), arrows=False) if len(text) <= MAX_LENGTH else ""
    if not (found := _AFTER.search(tidy) or _BEFORE.match(tidy)):
        return read_quantity(text, kind, decimal_mark=decimal_mark)
    try:
        # A letter may be the unit, as in “35 C”.
        return read_quantity(tidy, kind, decimal_mark=decimal_mark)
    except QuantityError:
        quantity = read_quantity(tidy[: found.start()] + tidy[found.end() :], kind, decimal_mark=decimal_mark)
    sense, negative = found.lastgroup, OPPOSITE[positive]
    if sense in (negative, *_ALSO.get(negative, ())):
        # In “−35 MPa (C)” the sign and the word say the same thing.
        size = abs(quantity.value)
        doubts = tuple((-abs(value), cause) for value, cause in quantity.doubts if abs(value) != size)
        return replace(quantity, value=-size + 0.0, number=-abs(quantity.number) + 0.0, doubts=doubts)
    if sense not in (positive, *_ALSO.get(positive, ())):
        raise QuantityError(
            f"“{found[sense or 0]}” is not a sense of this answer. Say {positive} or {negative}."
        )
    if quantity.value < 0:
        raise QuantityError(
            f"The minus sign says {negative}, but the word says {positive}. Give one or the other."
        )
    return quantity
