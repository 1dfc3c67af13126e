"""Markdown to HTML that the site's content security policy allows."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from urllib.parse import urlsplit

from django.urls import reverse
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.token import Token

from mechgrade.help.library import documents, images

_COMMENT = re.compile(r"^<!--.*?-->[ \t]*$", re.MULTILINE | re.DOTALL)
_markdown = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    anchor: str


@dataclass(frozen=True)
class Page:
    title: Heading
    headings: list[Heading]
    html: SafeString
    """All that follows the title."""

    @property
    def contents(self) -> list[Heading]:
        return [each for each in self.headings if each.level == 2]


@cache
def page_named(name: str) -> Page:
    return render_page(documents()[name].read_text(encoding="utf-8"))


@cache
def title_of(name: str) -> str:
    return documents()[name].read_text(encoding="utf-8").partition("# ")[2].partition("\n")[0]


def render_page(text: str) -> Page:
    """The text begins with its title."""
    tokens = _markdown.parse(_COMMENT.sub("", text))
    title, *headings = _anchor_headings(tokens)
    body: list[Token] = []
    tables = 0
    for token in tokens[3:]:
        if token.children:
            _point_at_the_site(token.children)
        if token.attrs.pop("style", "") == "text-align:right":
            token.attrSet("class", "numeric")
        if token.type == "table_open":
            tables += 1
            body.append(
                _html(f'<div class="table-scroll" role="region" aria-label="Table {tables}" tabindex="0">')
            )
        if token.type in ("fence", "code_block"):
            # It may scroll sideways, so the keyboard has to reach it.
            token = _html(f'<pre tabindex="0"><code>{escape(token.content)}</code></pre>')
        body.append(token)
        if token.type == "table_close":
            body.append(_html("</div>"))
    html = _markdown.renderer.render(body, _markdown.options, {})
    return Page(title, headings, mark_safe(html.replace("<th></th>", "<td></td>")))


def _anchor_headings(tokens: list[Token]) -> list[Heading]:
    """By GitHub's rule, so that a link works both there and here."""
    headings = []
    seen: Counter[str] = Counter()
    for opening, inline in pairwise(tokens):
        if opening.type == "heading_open":
            text = "".join(child.content for child in inline.children or ())
            slug = re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")
            anchor = f"{slug}-{seen[slug]}" if seen[slug] else slug
            seen[slug] += 1
            opening.attrSet("id", anchor)
            headings.append(Heading(int(opening.tag[1]), text, anchor))
    return headings


def _point_at_the_site(tokens: list[Token]) -> None:
    """A link to a file that the site does not serve is left as its words."""
    is_dead = False
    for token in tokens:
        if token.type == "image":
            if (address := _address(str(token.attrs["src"]))) and address.startswith("/"):
                token.attrSet("src", address)
            else:
                token.type = "text"
        elif token.type == "link_open":
            address = _address(str(token.attrs["href"]))
            token.attrSet("href", address)
            token.hidden = is_dead = not address
        elif token.type == "link_close":
            token.hidden = is_dead


def _address(target: str) -> str:
    parts = urlsplit(target)
    if parts.scheme or not parts.path:
        return target
    if (name := parts.path.removesuffix(".md")) in documents():
        return reverse("help:page", args=[name]) + (f"#{parts.fragment}" if parts.fragment else "")
    if (name := parts.path.removeprefix("images/")) in images():
        return reverse("help:image", args=[name])
    return ""


def _html(markup: str) -> Token:
    return Token("html_block", "", 0, content=f"{markup}\n")
