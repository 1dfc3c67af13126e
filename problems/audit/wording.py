"""Prose that does not look to a student as it did to its author."""

import re
import unicodedata
from collections.abc import Iterator
from html.parser import HTMLParser

from problems.audit.report import Finding
from problems.audit.source import Source
from problems.files.document import DataPath
from problems.parts.plan import ChoicePart
from problems.plan import Plan
from problems.typeset import placeholders, render_prose, starred_products

_PROSE_FIELDS = {"statement", "text", "why", "label", "title", "meaning"}
_LAYOUTS = {"mfrac", "msub", "msup", "msubsup", "munder", "mroot", "msqrt"}
# A product over one symbol or number reads the same with a slash.
_PLAIN_FRACTION = re.compile(r"^\{((?:\w|</?msu[bp]>)+)<mfrac>([0-9]+|\w)</mfrac>$")
_LOOK_ALIKES = str.maketrans("−–µ’“”·⋅*", '--μ\'""×××', "\u2061\u2062\u200b")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉", "0123456789-0123456789")


def emphasis_findings(source: Source) -> Iterator[Finding]:
    for field in ("statement", "ask", "steps", "right", "wrong", "cases", "symbols", "derivation", "tables"):
        for path, text in source.texts(field):
            if _is_prose(path) and text.count("*") > 1 and (words := starred_products(text)):
                word = words[0]
                message = (
                    f"In “{' '.join(words[:3])}”, the asterisks are also the marks for italics, and "
                    "are not typeset as products."
                )
                fix = f"Write “{re.sub(r'[*]', ' × ', word)}”" if "**" not in word else "Write powers with ^"
                fix += "." if "{" in word else ", or put the mathematics between dollar signs."
                yield Finding("emphasis", message, line=source.line_of_word(word, path), fix=fix)


def brace_findings(plan: Plan, source: Source) -> Iterator[Finding]:
    """Values are filled into the statement, with its cases and tables, and nowhere else."""
    known = {*plan.quantities, *(slot.name for slot in plan.slots)}
    for field in ("ask", "steps", "mistakes"):
        for path, text in source.texts(field):
            is_shown = _is_prose(path) or path[-1] == "message"
            if is_shown and (name := next((each for each in placeholders(text) if each in known), None)):
                symbol = f"${name}$ for its symbol" if name in plan.quantities else "words in its place"
                yield Finding(
                    "braces",
                    f"Here {{{name}}} is shown as it is typed. Only the statement fills in values.",
                    line=source.line_of_word(f"{{{name}", path),
                    fix=f"Write {symbol}.",
                )


def _is_prose(path: DataPath) -> bool:
    is_short_label = path[0] == "ask" and (len(path) == 2 or path[2:-1] == ("options",))
    is_case_wording = path[0] == "cases" and len(path) == 3
    return path[-1] in _PROSE_FIELDS or is_short_label or is_case_wording


def option_findings(plan: Plan, source: Source) -> Iterator[Finding]:
    for part in (each for each in plan.asked if isinstance(each, ChoicePart) and not each.rows):
        seen: dict[str, str] = {}
        for option in part.options:
            if (first := seen.setdefault(_look(option.text), option.text)) != option.text:
                pool = ("ask", part.name) if source.has("ask") else ("right" if option.right else "wrong",)
                yield Finding(
                    "same-options",
                    f"The options “{first}” and “{option.text}” look the same once typeset.",
                    line=source.line(*source.place_of(option.text, *pool)),
                    fix=f"Reword or remove “{option.text}”.",
                )


def _look(prose: str) -> str:
    """What is left when spacing, emphasis, typeface, the case of words and a last full stop are ignored."""
    reader = _LookReader()
    reader.feed(render_prose(prose, inline=True).html)
    reader.close()
    text = unicodedata.normalize("NFC", "".join(reader.pieces)).translate(_LOOK_ALIKES)
    text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"<msup>{m[0].translate(_RAISED)}</msup>", text)
    text = re.sub(r"[₀-₉]+", lambda m: f"<msub>{m[0].translate(_RAISED)}</msub>", text)
    text = re.sub(r"×(?![0-9])", "", "".join(text.split())).rstrip(".")
    return _PLAIN_FRACTION.sub(r"\1/\2", text)


class _LookReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._open: list[tuple[str, int]] = [("", 0)]
        """Each open element, with how many children it has had."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "br":
            return
        parent, children = self._open.pop()
        self._open += [(parent, children + 1), (tag, 0)]
        if parent in _LAYOUTS and children:
            self.pieces.append(f"<{parent}>")
        if tag in _LAYOUTS - {"msub", "msup"}:
            self.pieces.append("{")

    def handle_endtag(self, tag: str) -> None:
        if tag != "br":
            self._open.pop()
        if tag in _LAYOUTS:
            self.pieces.append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        # D and d are different symbols, and MPa and mPa different units.
        is_mathematics = any(tag == "math" for tag, _ in self._open)
        words = r"\b(?:[A-Z][a-z]+|[A-Z]{3,}|NO)\b|^A(?= [a-z]{3})"
        self.pieces.append(data if is_mathematics else re.sub(words, lambda word: word[0].lower(), data))
