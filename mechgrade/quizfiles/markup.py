"""Our HTML as it has to be in another site's page, and the XML that carries it."""

import hashlib
import re
from collections.abc import Callable
from decimal import Decimal
from html import escape
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from mechgrade.quizfiles.questions import NumberField, Question
from problems.typeset.breaking import TALL
from problems.typeset.mathml import THIN_SPACE

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# An author's text is escaped already, so only our own markup can match these.
_SVG = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_CLASS = re.compile(r'(<\w+) class="([\w-]+)"')
_TEX_OPENER_OR_TAG = re.compile(r"<[^>]*>|(\\(?=[(\[])|\$(?=\$))")
_STEP_TITLE = re.compile(r'(<p class="step-title">)(.*?)</p>', re.DOTALL)
_TABLE_BOX = re.compile(r'<div class="table-scroll[^>]*>\s*<table>')
# Each of these properties is on Canvas's allow-list.
_STYLES = {
    "quantity": "white-space: nowrap",
    "solution-data": "list-style: none; margin: 0 0 1em; padding: 0",
    "solution-diagram": "margin: 0.5em 0 1em",
    "step-title": "margin: 0.8em 0 0.2em",
    "step-why": "margin: 0 0 0.4em",
    "step-line": "padding: 0.3em 0; overflow-x: auto",
    "numeric": "text-align: right",
}

Images = dict[str, bytes]
"""The content of each file, by name."""


def portable(html: str, images: Images, folder: str, escape_text: Callable[[str], str] = str) -> str:
    """With inline styles for our classes, and with each drawing moved into `images`.

    Canvas strips an inline SVG, a style's font weight and the width of a space in MathML. Both systems hand
    text between TeX's delimiters to MathJax, which does not look for one across the edge of an element.
    """

    def styled(match: re.Match[str]) -> str:
        return f'{match[1]} style="{_STYLES[match[2]]}"' if match[2] in _STYLES else match[1]

    def prose(piece: str) -> str:
        piece = _TEX_OPENER_OR_TAG.sub(lambda m: f"<span>{m[1]}</span>" if m[1] else m[0], piece)
        piece = _TABLE_BOX.sub('<div style="overflow-x: auto"><table border="1" cellpadding="4">', piece)
        piece = _STEP_TITLE.sub(r"\1<strong>\2</strong></p>", piece)
        piece = piece.replace(THIN_SPACE, "<mtext>\N{THIN SPACE}</mtext>").replace(f" {TALL}", "")
        # Or fractions would touch where a line of working wraps.
        piece = piece.replace(
            '<math displaystyle="true"', '<math displaystyle="true" style="margin: 0.3em 0"'
        )
        return escape_text(_CLASS.sub(styled, piece))

    def image(svg: str) -> str:
        content, drawing = svg.encode(), ElementTree.fromstring(svg)
        # Canvas replaces an earlier import's file of the same name, so the name follows the content.
        name = f"figure-{hashlib.sha256(content).hexdigest()[:16]}.svg"
        images[name] = content
        alt = escape_text(escape(drawing.attrib["aria-label"]))
        return (
            f'<img src="{folder}/{name}" alt="{alt}" width="{drawing.attrib["width"]}" '
            'style="max-width: 100%; height: auto">'
        )

    html = _NOT_IN_XML.sub(" ", html)
    pictures = [*map(image, _SVG.findall(html)), ""]
    return "".join(prose(piece) + picture for piece, picture in zip(_SVG.split(html), pictures, strict=True))


def statement_html(question: Question) -> str:
    return question.statement_html + (f"<p>{question.figure_svg}</p>" if question.figure_svg else "")


def solution_html(question: Question) -> str:
    """It ends with each key in its box's unit, which is not always the unit of the working."""
    keys = [
        f"<li>{field.label_html}: {_key_text(field)}</li>"
        for field in question.fields
        if isinstance(field, NumberField)
    ]
    answers = f"<p><strong>Answer{'s' * (len(keys) > 1)}</strong></p><ul>{''.join(keys)}</ul>" if keys else ""
    return f"<p><strong>Solution</strong></p>{question.solution_html}{answers}"


def _key_text(field: NumberField) -> str:
    key, width = field.key.middle, field.key.width
    if key and width:
        # Four figures, or as many as a tight tolerance needs.
        key = round(key, max(3 - key.adjusted(), 1 - width.adjusted()))
    space = "" if field.unit.startswith("°") else " "
    return escape(f"{decimal_text(key).replace('-', '−')}{space}{field.unit}".strip())


def decimal_text(number: Decimal | float) -> str:
    """With no exponent and no trailing zeros."""
    return f"{Decimal(str(number)).normalize() + 0:f}"


def add(parent: Element, tag: str, text: str | None = None, /, **attributes: str) -> Element:
    """A new last child. Characters that XML cannot hold become spaces."""
    clean = {name: _NOT_IN_XML.sub(" ", value) for name, value in attributes.items()}
    child = ElementTree.SubElement(parent, tag, clean)
    child.text = text and _NOT_IN_XML.sub(" ", text)
    return child


def document(root: Element) -> bytes:
    ElementTree.indent(root)
    content: bytes = ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return content + b"\n"
