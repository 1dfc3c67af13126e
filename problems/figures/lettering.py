"""Lines of text with typeset symbols, and how much room they need."""

import re
import unicodedata
from dataclasses import dataclass
from typing import TypeAlias

SIZE = 15
SYMBOL_SIZE = 18
SUBSCRIPT_SIZE = 13
SUBSCRIPT_DROP = 4
LINE_HEIGHT = 21
BASELINE = 15
WIDE_FONT = 1.14
"""How much more room text takes in a wide substitute font, such as DejaVu."""

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}

# Widths in ems, at or above those of Arial, Roboto, Times and their usual stand-ins.
_WIDTHS = {
    character: width
    for characters, width in [
        (" \u00a0\u2009\u202f.,:;!|'ijl", 0.29),
        ("\u200a", 0.15),
        ("()[]/·-ftrI", 0.37),
        ("°²³¹⁰⁴⁵⁶⁷⁸⁹⁻", 0.43),
        ("cksvxyzτ", 0.52),
        ("0123456789abdeghnopquαβγδεθλμπρσ", 0.57),
        ("=+−×FLTZ", 0.62),
        ("ABEKPSVXYφ", 0.69),
        ("CDGHNOQRUwω", 0.78),
        ("Mm%", 0.89),
    ]
    for character in characters
}
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Run:
    text: str
    italic: bool = False
    subscript: bool = False

    @property
    def size(self) -> int:
        return SUBSCRIPT_SIZE if self.subscript else SYMBOL_SIZE if self.italic else SIZE

    @property
    def width(self) -> float:
        return self.size * sum(
            _WIDTHS.get(character, 0 if unicodedata.combining(character) else 1.05) for character in self.text
        )


Line: TypeAlias = tuple[Run, ...]


def printable(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def words(text: str) -> Line:
    return (Run(printable(text)),)


def symbol(name: str) -> Line:
    """`tau_1` is an italic τ with a subscript. A whole word, such as `pitch`, stays upright."""
    base, *subscripts = (_GREEK.get(part, part) for part in name.split("_"))
    head = Run(base, italic=len(base) == 1 or base.isupper())
    return (head, Run(",".join(subscripts), subscript=True)) if subscripts else (head,)


def width_of(*lines: Line) -> float:
    return max((sum(run.width for run in line) for line in lines), default=0)


def plain(line: Line) -> str:
    return "".join(f"_{run.text}" if run.subscript else run.text for run in line)
