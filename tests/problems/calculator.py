"""Reads a solution's typeset lines as a student with a calculator would, sharing no code with the engine."""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from itertools import pairwise
from xml.etree import ElementTree

FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sinh", "cosh", "tanh", "pi")},
    "arctan": math.atan,
    "arcsin": math.asin,
    "arccos": math.acos,
    "ln": math.log,
    "sec": lambda angle: 1 / math.cos(angle),
    "sgn": lambda number: math.copysign(1, number),
    "roundup": math.ceil,
    "rounddown": math.floor,
    "min": min,
    "max": max,
    "abs": abs,
}
SIGNS = {"×": "*", "÷": "/", "−": "-", "[": "(", "]": ")"}


@dataclass
class Side:
    """What stands between two equals signs."""

    keys: str = ""
    units: list = field(default_factory=list)
    numerals: list = field(default_factory=list)
    has_symbols: bool = False

    @property
    def is_one_number(self):
        return not self.has_symbols and bool(re.fullmatch(r"[(\-]*[0-9.e\-]+\)*", self.keys))

    @property
    def value(self):
        return eval(self.keys, {"__builtins__": {}, **FUNCTIONS})  # noqa: S307

    def press(self, keys):
        """Two things side by side are multiplied."""
        if re.search(r"([0-9)]|pi)$", self.keys) and re.match(r"[0-9(a-z]", keys):
            self.keys += "*"
        self.keys += keys

    def group(self, elements):
        self.press("(")
        for element in elements:
            self.read(element)
        self.press(")")

    def read(self, element):
        text, children = element.text or "", list(element)
        match element.tag:
            case "mn":
                number = unicodedata.normalize("NFKC", text.replace("×10", "e")).replace("−", "-")
                self.numerals.append(number.rstrip("°"))
                self.units += ["°"] * number.endswith("°")
                self.press(f"({self.numerals[-1]})")
            case "mtext":
                self.units.append(text)
                self.has_symbols |= not self.numerals
            case "mi" if text.replace("π", "pi").replace(" ", "") in FUNCTIONS:
                self.press(text.replace("π", "pi").replace(" ", ""))
            case "mo" if text == "|":
                is_closing = element.get("form") == "postfix" or element is self.closing
                self.press(")" if is_closing else "abs(")
            case "mo" if text in "×÷−[]()+,/":
                self.press(SIGNS.get(text, text))
            case "mfrac":
                self.press("(")
                self.group(children[:1])
                self.press("/")
                self.group(children[1:])
                self.press(")")
            case "msqrt" | "mroot":
                self.press("(")
                self.group(children[:1])
                self.press(f"**(1/{children[1].text if children[1:] else 2}))")
            case "msup":
                self.read(children[0])
                self.press("**")
                self.group(children[1:])
            case "mrow" if children and children[0].tag == "msup" and children[0][0].text in FUNCTIONS:
                self.group([children[0][0], *children[1:]])
                self.press("**2")
            case "mrow" | "math" | "mspace":
                for child in children:
                    self.closing = children[-1] if len(children) > 1 else None
                    self.read(child)
            case _:
                self.has_symbols = True


def sides_of(line):
    sides = [Side()]
    for piece in line.iter():
        if piece.tag == "span" and (piece.text or "").strip():
            sides += [Side(has_symbols=True), Side()]
        for element in piece if piece.tag == "math" else ():
            if element.tag == "mo" and element.text == "=":
                sides.append(Side())
            else:
                sides[-1].read(element)
    return sides


def sums_in(html):
    """Each side that is arithmetic, with the number that the solution says it comes to."""
    lines = (div for div in ElementTree.fromstring(html).iter("div") if div.get("class") == "step-line")
    for sides in map(sides_of, lines):
        for side, result in pairwise(sides):
            if side.keys and not side.has_symbols and not side.is_one_number and result.is_one_number:
                yield side, result


def gives(side, result):
    """Whether it is right to the four figures that a result has."""
    last_place = 10 ** (math.floor(math.log10(abs(result.value) or 1e-6)) - 3)
    return abs(side.value - result.value) <= 0.6 * last_place
