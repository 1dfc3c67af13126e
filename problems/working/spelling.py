"""A line as typed or pasted, brought to one spelling of each sign."""

import re
from contextlib import suppress

from problems.expressions import ExpressionError
from problems.theory.latex import without_latex
from problems.theory.tokens import plain_spelling
from problems.working.conventions import SUBSCRIPT_WORD


def _rewrites(*rules: tuple[str, str, str]) -> list[tuple[frozenset[str], re.Pattern[str], str]]:
    """Each is tried only on a line that has one of its characters, which saves most of the time."""
    return [(frozenset(needs), re.compile(pattern), new) for needs, pattern, new in rules]


_AS_TYPED = _rewrites(
    ("><→⇒⟹⟶⇔∴∵←\\", r"<?=+>|-+>|<-+(?= )|[→⇒⟹⟶⇔∴∵←]|\\(?:[Rr]ightarrow|implies|therefore|to)\b", " → "),
    (" \t", r"(?<=[^\s=+*/^(×·-])(?:  +|\t)(?=[^\W\d]\w* ?=)", "; "),
    ("√bB", r"[³∛]√|(?i:cube root(?: of)?)", " cbrt "),
    ("√∜h", r"⁴√|∜|(?:[Ff]ourth|4th) root(?: of)?", " nthroot(4) "),
    ("qQ", r"(?i:square root(?: of)?)", " sqrt "),
    ("≤⩽", r"[≤⩽]", "<="),
    ("≥⩾", r"[≥⩾]", ">="),
    ("øØ∅⌀", r"[øØ∅⌀](?= ?[0-9])", ""),
    ("øØ∅", r"[øØ∅]", "φ"),
    ("Σm", r"Σ|\b[Ss]um\b(?! of)", "∑"),
    ("<", r"<([a-z] ?[-−][^<>=]{1,20})>", r"⟨\1⟩"),
    ("+", r"\+/-", "±"),
    ("µμ", r"(?<=[0-9 ])[µμ](?:ε|(?= *(?:$|[,;])))", " microstrain"),
    ("∆", r"∆", "Δ"),
)
_BULLET = re.compile(
    r"[*·#>]+ |- (?![^=]*[-+])|\(?(?:[a-h]|[ivx]{1,4}|[0-9]{1,2})\) +(?![-+*/^=(])|[0-9]{1,2}\. +(?![0-9])"
)
_PLAIN = _rewrites(
    ("-", r"\b(sin|cos|tan) ?\^ ?(?:-1|\(-1\))", r"a\1 "),
    ("0123456789", r"\b(sin|cos|tan)(?=[0-9])", r"\1 "),
    (":", r"(?<=[\w)]):(?=[\w(][^=]*=[^=]*:)|(?<=[0-9]):(?=[0-9.]+$)", "/"),
    ("/", r"(?<![\w.,^/-])([0-9]+) ([0-9]{1,2}/(?:2|4|8|16|32))(?![0-9.^])", r"(\1+\2)"),
    ("=", r"[=:]=+", "="),
    ("=", rf"\b([A-Z]|d|tau|sigma|theta|phi|delta) ({SUBSCRIPT_WORD.pattern})(?= ?=)", r"\1_\2"),
    (".", r"[iI]\.e\b\.?", "→"),
)


def plain_line(line: str) -> str:
    line = _rewritten(line, _AS_TYPED)
    if "\\" in line or "$" in line:
        with suppress(ExpressionError):
            line = without_latex(line).replace("$", "")
    line = plain_spelling(line)
    if bullet := _BULLET.match(line):
        line = line[bullet.end() :]
    if line.count(" : ") == 2 and line.count("=") == 1:
        line = line.replace(" : ", "/")
    return _rewritten(line, _PLAIN).strip()


def _rewritten(line: str, rewrites: list[tuple[frozenset[str], re.Pattern[str], str]]) -> str:
    characters = set(line)
    for needs, pattern, new in rewrites:
        if not characters.isdisjoint(needs):
            line = pattern.sub(new, line)
    return line
