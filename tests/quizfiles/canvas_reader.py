"""Reads a QTI 1.2 zip by the rules of Canvas's importer. It shares no code with the writer.

The rules are those of QTIMigrationTool, and of qti_exporter, canvas_sanitize and the importers in canvas-lms.
"""

import io
import re
import zipfile
from dataclasses import dataclass, field
from decimal import Decimal
from xml.etree import ElementTree

from tests.quizfiles.page import Page

# The part of the sanitiser's lists that our HTML has any use for. It has no svg, and no font-weight.
PLAIN = "div p span strong em code small br ul ol li figure figcaption mi mn mtext mrow mspace"
LAYOUTS = ("msub", "msup", "msubsup", "munder", "mfrac", "msqrt", "mroot")
TABLE = ("thead", "tbody", "tr", "td")
ATTRIBUTES = dict.fromkeys([*PLAIN.split(), *LAYOUTS, *TABLE], ()) | {
    "img": ("src", "alt", "width", "height"),
    "math": ("displaystyle",),
    "mi": ("mathvariant",),
    "mo": ("form", "stretchy"),
    "ol": ("start", "type"),
    "table": ("border", "cellpadding"),
    "th": ("scope",),
}
STYLES = {"white-space", "list-style", "margin", "padding", "overflow-x", "max-width", "height", "text-align"}
LONGEST_TEXT = 16 * 1024


@dataclass
class Item:
    ident: str
    name: str
    text: Page
    solution: Page
    files: dict
    ranges: list = field(default_factory=list)
    choices: list = field(default_factory=list)

    @property
    def unit(self):
        asked = re.findall("<strong>(.*?)</strong>", self.text.source)[-1]
        unit = Page(asked).text.partition(", in ")[2].rpartition(", in ")[2]
        return (
            unit.partition(" (")[0]
            .replace("degrees", "°")
            .replace("units of", "×")
            .replace("thousandths", "× 10⁻³")
        )

    def accepts(self, typed, *, rounds=False):
        number = round(Decimal(typed), 4) if rounds else Decimal(typed)
        return any(low <= number <= high for low, high in self.ranges)


@dataclass
class Group:
    quiz: str
    title: str
    pick: int
    points: float
    items: list


def read(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    resources = ElementTree.fromstring(archive.read("imsmanifest.xml")).findall(".//{*}resource")
    listed = {r.find("{*}file").get("href"): r.get("type") for r in resources}
    files = {path: archive.read(path) for path, kind in listed.items() if kind == "webcontent"}
    (path,) = (path for path, kind in listed.items() if kind == "imsqti_xmlv1p2")
    assessment = ElementTree.fromstring(archive.read(path)).find("{*}assessment")
    groups = [
        Group(
            assessment.get("title"),
            section.get("title"),
            int(section.findtext("{*}selection_ordering/{*}selection/{*}selection_number")),
            float(section.findtext(".//{*}selection_extension/{*}points_per_item")),
            [read_item(item, files) for item in section.findall("{*}item")],
        )
        for section in assessment.findall("{*}section/{*}section")
    ]
    idents = [item.ident for group in groups for item in group.items]
    assert len(set(idents)) == len(idents)
    return groups


def read_item(node, files):
    metadata = {pair[0].text: pair[1].text for pair in node.findall(".//{*}qtimetadatafield")}
    text = html_of(node.find("{*}presentation"), files)
    assert len(text.source) <= LONGEST_TEXT
    solution = html_of(node.find("{*}itemfeedback[@ident='general_fb']/{*}flow_mat"), files)
    item = Item(node.get("ident"), node.get("title"), text, solution, files)
    conditions = node.findall(".//{*}respcondition")
    if metadata["question_type"] == "numerical_question":
        assert len(node.findall(".//{*}response_str")) == 1
        # Whatever score a condition sets, it is imported as a right answer. Its limits pass through floats.
        for condition in conditions:
            if condition.find("{*}conditionvar/{*}other") is None:
                limits = (condition.findtext(f".//{{*}}{tag}") for tag in ("vargte", "varlte"))
                item.ranges.append(sorted(Decimal(repr(float(limit))) for limit in limits))
    else:
        assert metadata["question_type"] == "multiple_choice_question"
        right = [c.findtext(".//{*}varequal") for c in conditions if float(c.findtext("{*}setvar", "0")) > 0]
        for label in node.findall(".//{*}response_label"):
            item.choices.append((html_of(label, files), label.get("ident") in right))
    return item


def html_of(node, files):
    """Fails on anything that Canvas would strip, fail to find, or typeset as TeX."""
    text = node.find("{*}material/{*}mattext")
    assert text.get("texttype") == "text/html"
    page = Page(text.text)
    for tag, attributes in page.elements:
        assert set(attributes) <= {"style", *ATTRIBUTES[tag]}
        assert set(re.findall(r"([\w-]+):", attributes.get("style", ""))) <= STYLES
    assert all(image["src"] in files for image in page.images)
    assert not any(re.search(r"\$\$|\\[(\[]", run) for run in page.runs)
    return page
