"""An answer pasted from an equation editor, a chatbot or a web page, as it would have been typed."""

import html
import re
from collections.abc import Callable
from functools import partial

from problems.quantities.characters import normalise

_STYLE = (
    r"\\(?:boxed|[fm]box|underline|text(?:bf|it|rm|sf|up|normal)?|math(?:rm|bf|it|sf)|boldsymbol|bm"
    r"|operatorname|num|si|unit|SI|qty|ang)(?![A-Za-z])"
)
_MARKUP = [
    (re.compile(pattern, re.DOTALL), replacement)
    for pattern, replacement in (
        # Bold, where ** follows nothing that could be raised to a power.
        (r"(^\s*|(?:[=:≈]|\bis)\s*)(\*\*|__)(.+?)\2", r"\1\3"),
        (r"^\s*(`+|\*)([^`*]+)\1(\.?)\s*$", r"\2\3"),
        (r"<sup>([^<]*)</sup>", r"^(\1)"),
        (r"<sub>([^<]*)</sub>", r"_\1 "),
        (r"&#?\w+;", lambda found: html.unescape(found[0])),
        (r"√\(([2-9])&", r"\\sqrt[\1]("),
        (r"(?<![\\A-Za-z])(?=sqrt *\[ *[2-9] *\] *\{)", r"\\"),
        (r"(?i:\b(?:cube|cubic) ?(?:root|rt)(?: of)?)", "∛"),
        (r"(?i:\bsquare ?root(?: of)?)", "√"),
        (r"\{([,.])\}", r"\1"),
        (r"(?<![А-я])[хХ](?![А-я])", "x"),
        (r"\\root *([2-9]) *\\of|\broot\(([2-9])\)(?=\()", r"\\sqrt[\1\2]"),
        ("∜", r"\\sqrt[4]"),
        ("[〖【]", "("),
        ("[〗】]", ")"),
    )
]
_LATEX = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\\\(?=[A-Za-z]{2}|[,;()\[\]])", r"\\"),
        (r"\\(?:begin|end|tag|label|color|hspace) *\{[^{}]*\}|\\\\ *$|[$&~]", " "),
        (r"\\(?:[bB]igg?[lr]?|(?:display|text)style|q?quad|rm|bf|it|(?:thin|en)space)(?![A-Za-z])", " "),
        (r"\\(?:therefore|implies|(?:R|Longr)ightarrow)(?![A-Za-z])", "∴"),
        (r"\\(?:varnothing|diameter)(?![A-Za-z])", "⌀"),
        (r"\\(?:simeq|sim|cong)(?![A-Za-z])", "="),
        (r"\\(?:cdotp|centerdot|bullet)(?![A-Za-z])", "·"),
        (r"\\ast(?![A-Za-z])", "*"),
        (r"\\div(?![A-Za-z])", "/"),
        (r"\\var(?=phi|theta|rho|sigma)|\\up(?=mu|pi|tau|theta|omega|sigma|delta)", r"\\"),
        (r"\\(kilo|mega|giga|milli|centi|micro)\\", r" \1"),
        (r"\\(?=newton|met(?:re|er)|pascal|watt|joule|radian|second|minute|per|squared?|cube|cubic)", " "),
        (r"\\ang *\{([^{}]*)\}", r"\1°"),
        (rf"_ *(?:{_STYLE} *\{{ *(\w+) *\}}|\{{ *(?:{_STYLE} *\{{ *(\w+) *\}}|(\w+)) *\}})", r"_{\1\2\3}"),
        (rf"\\mu *(?:{_STYLE} *\{{ *(m|rad|in) *\}})", r"µ\1"),
        (r"\\[dtc]?frac(?: +|(?=[0-9]))([A-Za-z0-9]) *([A-Za-z0-9])", r"\\frac{\1}{\2}"),
        (r"\{([^{}]*)\\over(?![A-Za-z])([^{}]*)\}", r"\\frac{\1}{\2}"),
    )
]
_STYLED = re.compile(rf"{_STYLE} *(?=\{{)")
_FRACTION = re.compile(r"\\(?:[dtcs]|nice)?frac *(?=\{)")
_INDEXED_ROOT = re.compile(r"\\sqrt *\[ *([2-9]) *\] *")
# After a number, a symbol or a bracket, the raised digit of ³√ is a power.
_RAISED_INDEX = re.compile(r"(?:^|(?<=[-+*·/(=:]))( ?)\^(?:([2-9])|\(([2-9])\)) ?sqrt ?")
_NUMERAL = re.compile(r"[0-9][0-9.,]*(?:[eE][+-]?[0-9]+)?(?![0-9.,^/])")


def as_typed(pasted: str, *, keeps_frac: bool = False) -> str:
    """Normalised, and without markup. `keeps_frac` is for a reader that knows LaTeX's fractions itself."""
    text = pasted
    for pattern, replacement in _MARKUP:
        text = pattern.sub(replacement, text)
    if "\\" in text or "$" in text:
        for pattern, replacement in _LATEX:
            text = pattern.sub(replacement, text)
        text = _expand(text, _FRACTION, partial(_fraction, keeps_frac=keeps_frac))
        text = _expand(text, _STYLED, _unstyled)
        text = _expand(text, _INDEXED_ROOT, _root)
    return _expand(normalise(text), _RAISED_INDEX, _raised_root)


def _expand(text: str, command: re.Pattern[str], expanded: Callable[[re.Match[str], str], str]) -> str:
    """From the last command to the first, so that inner ones go before those that hold them."""
    for found in reversed(list(command.finditer(text))):
        text = text[: found.start()] + expanded(found, text[found.end() :])
    return text


def _argument(text: str) -> tuple[str | None, str]:
    """What is inside the brackets that the text starts with, and the text after them."""
    depth = 0
    if text[:1] in ("{", "("):
        closing = "}" if text[0] == "{" else ")"
        for index, character in enumerate(text):
            depth += (character == text[0]) - (character == closing)
            if not depth:
                return text[1:index], text[index + 1 :]
    return None, text


def _unstyled(found: re.Match[str], rest: str) -> str:
    inside, after = _argument(rest)
    if inside is None:
        return found[0] + rest
    if found[0].startswith((r"\SI", r"\qty")):
        unit, after = _argument(after)
        return f" {inside} {unit or ''}{after}"
    return f" {inside}{after}"


def _fraction(found: re.Match[str], rest: str, *, keeps_frac: bool) -> str:
    top, after = _argument(rest)
    bottom, after = _argument(after.lstrip())
    if top is None or bottom is None:
        return found[0] + rest
    if top.isdigit() and bottom.isdigit():
        # Without brackets it can be part of a mixed number, as in 1\frac{1}{2}.
        before = found.string[: found.start()].rstrip()
        is_factor = re.match(r" *(?:\\pi|\\sqrt|[π√])", after) and not before[-1:].isdigit()
        if not (is_factor or before.endswith(("^", "/"))):
            return f" {top}/{bottom} {after}"
    elif keeps_frac:
        return rf"\frac{rest}"
    return f"(({top})/({bottom})){after}"


def _root(found: re.Match[str], rest: str) -> str:
    return _root_of(found[1], rest)


def _raised_root(found: re.Match[str], rest: str) -> str:
    return found[1] + _root_of(found[2] or found[3], rest)


def _root_of(degree: str, rest: str) -> str:
    if degree in "23":
        return ("sqrt" if degree == "2" else "cbrt") + rest
    inside, after = _argument(rest)
    if inside is None and (numeral := _NUMERAL.match(rest)):
        inside, after = numeral[0], rest[numeral.end() :]
    if inside is None:
        return f"sqrt sqrt {rest}" if degree == "4" else f"root {rest}"
    return f"(({inside})^(1/{degree})){after}"
