"""An author's prose: a little Markdown, $mathematics$ in the equation grammar, and {placeholders}."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from html import escape

from markdown_it import MarkdownIt

from problems.errors import Misstated
from problems.expressions import ExpressionError, parse, to_text
from problems.typeset.mathml import math, symbol_leaf, to_mathml

# No links, images or raw HTML: nothing that an author writes can become an attribute or a request.
_MARKDOWN = MarkdownIt("zero").enable(["emphasis", "list", "newline", "escape", "backticks"])
_INSERT = re.compile(r"(?<!\\)\$(?P<math>[^$]+)\$|\{\s*(?P<name>[A-Za-z][\w.]*)\s*(?P<equals>=?)\s*\}")
_ARTICLE = re.compile(r"\b([Aa])n?(\s+\{(\w+)\})")
_RELATION = re.compile(r"(<=|>=|[=<>])")
_RELATION_SIGNS = {"<=": "≤", ">=": "≥"}
_SLOT = "\ue000"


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
    for match in _INSERT.finditer(prose):
        if match["math"]:
            try:
                _mathematics(match["math"])
            except ExpressionError as error:
                advice = r"Write it as in an equation, such as $tau_max = T/Z$; for a dollar sign write \$."
                raise Misstated(path, f"In {match[0]}: {error}", advice) from None


def render_prose(prose: str, values: Mapping[str, str] | None = None, *, inline: bool = False) -> Text:
    """`{D}` becomes the value of D, and `{D=}` its symbol with its value."""
    shown = values or {}
    inserts: list[Text] = []

    def set_aside(match: re.Match[str]) -> str:
        if match["math"]:
            inserts.append(_mathematics(match["math"]))
        elif match["name"] in shown:
            inserts.append(_value(match["name"], shown[match["name"]], with_symbol=bool(match["equals"])))
        else:
            return match[0]
        return _SLOT

    skeleton = _INSERT.sub(set_aside, _agree_articles(prose.replace(_SLOT, ""), shown))
    html = _MARKDOWN.renderInline(skeleton) if inline else _MARKDOWN.render(skeleton)
    plain = re.sub(r"(?<!\n)\n(?![\n-])", " ", skeleton).replace("\\$", "$")
    return Text(_fill(plain, [i.plain for i in inserts]), _fill(html, [i.html for i in inserts]))


def _fill(skeleton: str, inserts: list[str]) -> str:
    return "".join(
        piece + insert for piece, insert in zip(skeleton.split(_SLOT), [*inserts, ""], strict=True)
    )


def _agree_articles(prose: str, shown: Mapping[str, str]) -> str:
    """“A {material} shaft” has to read well for aluminium as for steel."""

    def agree(match: re.Match[str]) -> str:
        initial = shown.get(match[3], " ")[0].lower()
        return match[1] + "n" * (initial in "aeiou") + match[2] if initial.isalpha() else match[0]

    return _ARTICLE.sub(agree, prose)


def _value(name: str, text: str, *, with_symbol: bool) -> Text:
    if text[0].isalpha():
        return Text(text, escape(text))
    html = escape(text.replace("-", "−"))
    if with_symbol:
        text, html = f"{name} = {text}", f"{math(symbol_leaf(name).markup)} = {html}"
    return Text(text, f'<span class="quantity">{html}</span>')


def _mathematics(source: str) -> Text:
    plain, markup = [], []
    for index, piece in enumerate(_RELATION.split(source)):
        if index % 2:
            sign = _RELATION_SIGNS.get(piece, piece)
            plain.append(sign)
            markup.append(f"<mo>{escape(sign)}</mo>")
        else:
            plain.append(to_text(parse(piece)))
            markup.append(to_mathml(parse(piece)))
    return Text(" ".join(plain), math("".join(markup), large=len(plain) > 1))
