"""An author's prose: a little Markdown, $mathematics$ in the equation grammar, and {placeholders}."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape

from problems.errors import Misstated
from problems.expressions import ExpressionError
from problems.typeset.markdown import as_html, as_plain, check_tables
from problems.typeset.mathematics import typeset_mathematics
from problems.typeset.mathml import math, symbol_leaf

_INSERT = re.compile(r"(?<!\\)\$(?P<math>[^$]+)\$|\{\s*(?P<name>[A-Za-z][\w.]*)\s*(?P<equals>=?)\s*\}")
_ARTICLE = re.compile(r"\b([Aa])n?(\s+\{([\w.]+)\})")
_OPEN, _CLOSE = "\ue000", "\ue001"
_SLOT = re.compile(f"{_OPEN}([0-9]+){_CLOSE}")
# Asterisks with a factor on each side multiply. The first alternative passes over the likes of *n*th.
_TIMES = re.compile(
    r"(?<![^\s(])\*{1,2}[A-Za-z]+\*{1,2}"
    rf"|(?<=[\w)\]}}%°\"′″{_CLOSE}])(?P<times>\*{{1,2}})(?=[\w(\[{{√{_OPEN}]|[-−.][0-9])"
)


@dataclass(frozen=True)
class Text:
    plain: str
    html: str


def placeholders(prose: str) -> list[str]:
    return [match["name"] for match in _INSERT.finditer(prose) if match["name"]]


def check_prose(prose: str, path: tuple[str | int, ...]) -> None:
    """Raise Misstated at `path` if any mathematics in the prose cannot be read."""
    if re.search(r"(?<!\\)\$", _INSERT.sub("", prose)):
        raise Misstated(path, "A “$” here has no partner.", r"Close it, or write \$ for a dollar sign.")
    check_tables(_INSERT.sub("x", prose), path)
    for match in _INSERT.finditer(prose):
        if match["math"]:
            try:
                typeset_mathematics(match["math"])
            except ExpressionError as error:
                advice = r"Write it as in an equation, such as $tau_max = T/Z$; for a dollar sign write \$."
                raise Misstated(path, f"In {match[0]}: {error}", advice) from None


def starred_products(prose: str) -> list[str]:
    """Words such as 20*30*5, whose asterisks any other Markdown would take for emphasis."""
    found = []
    for paragraph in _INSERT.sub(lambda match: "x" if match["math"] else match[0], prose).split("\n\n"):
        filled = _INSERT.sub("1", paragraph)
        spared = _TIMES.sub(lambda match: "×" if match["times"] else match[0], filled)
        if as_html(filled).count("<") > as_html(spared).count("<"):
            found += [word for word in paragraph.split() if any(m["times"] for m in _TIMES.finditer(word))]
    return [word.strip(".,;:") for word in found]


def render_prose(
    prose: str,
    values: Mapping[str, str] | None = None,
    *,
    words: Mapping[str, str] | None = None,
    symbols: Mapping[str, str] | None = None,
    inline: bool = False,
) -> Text:
    """`{D}` becomes the value of D, and `{D=}` its symbol with its value. `words` are prose themselves."""
    shown = values or {}
    inserts: list[Text] = []

    def slot_for(text: Text) -> str:
        inserts.append(text)
        return f"{_OPEN}{len(inserts) - 1}{_CLOSE}"

    def set_aside(match: re.Match[str]) -> str:
        if match["math"]:
            return slot_for(Text(*typeset_mathematics(match["math"])))
        if (name := match["name"]) in shown:
            symbol = (symbols or {}).get(name) or name.rpartition(".")[2]
            return slot_for(_value(shown[name], symbol if match["equals"] else ""))
        return match[0]

    skeleton = _INSERT.sub(set_aside, re.sub(f"[{_OPEN}{_CLOSE}]", "", with_words(prose, words or {})))
    skeleton = _TIMES.sub(lambda m: slot_for(Text(m[0], m[0])) if m["times"] else m[0], skeleton)
    return Text(
        as_plain(skeleton, lambda text: _SLOT.sub(lambda slot: inserts[int(slot[1])].plain, text)),
        _SLOT.sub(lambda slot: inserts[int(slot[1])].html, as_html(skeleton, inline=inline)),
    )


def with_words(prose: str, words: Mapping[str, str]) -> str:
    """“A {material} shaft” has to read well for aluminium as for steel."""

    def agree(match: re.Match[str]) -> str:
        word = words.get(match[3], "")
        if not word[:1].isalpha():
            return match[0]
        is_spelt_out = re.match(r"[A-Z](?![a-z])", word)
        return match[1] + "n" * (word[0].upper() in ("AEFHILMNORSX" if is_spelt_out else "AEIOU")) + match[2]

    return _INSERT.sub(lambda match: words.get(match["name"], match[0]), _ARTICLE.sub(agree, prose))


def _value(text: str, symbol: str) -> Text:
    if text[0].isalpha():
        return Text(text, escape(text))
    html = escape(text.replace("-", "−"))
    if symbol:
        text, html = f"{symbol} = {text}", f"{math(symbol_leaf(symbol).markup)} = {html}"
    return Text(text, f'<span class="quantity">{html}</span>')
