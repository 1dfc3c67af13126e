"""Reads a finished figure back, to find labels that a student could not read or could not place."""

from collections.abc import Iterator
from itertools import combinations
from xml.etree import ElementTree

from problems.figures.geometry import Box
from problems.figures.lettering import SUBSCRIPT_SIZE, Run
from problems.figures.svg import CROWDED, widened

_SVG = "{http://www.w3.org/2000/svg}"
_ABOVE_BASELINE, _BELOW_BASELINE = 13.5, 6


def frame(svg: str) -> Box:
    left, top, width, height = map(float, ElementTree.fromstring(svg).attrib["viewBox"].split())
    return Box(left, top, left + width, top + height)


def text_box(text: ElementTree.Element) -> Box:
    """Where a line of text falls in the fonts that the figure asks for."""
    width = sum(
        Run(
            span.text or "", span.get("font-style") == "italic", span.get("font-size") == str(SUBSCRIPT_SIZE)
        ).width
        for span in text
    )
    left = float(text.attrib["x"]) - width * {"start": 0, "middle": 0.5, "end": 1}[text.attrib["text-anchor"]]
    baseline = float(text.attrib["y"])
    return Box(left, baseline - _ABOVE_BASELINE, left + width, baseline + _BELOW_BASELINE)


def label_faults(svg: str) -> Iterator[str]:
    """Judged in a wide font, as on a device that lacks those that the figure asks for."""
    bounds, labels = frame(svg), []
    for text in ElementTree.fromstring(svg).iter(_SVG + "text"):
        wording, box = "".join(text.itertext()), widened(text_box(text), text.attrib["text-anchor"])
        labels.append((wording, box))
        if any(bounds.nearest(corner) != corner for corner in box.corners):
            yield f"“{wording}” leaves the frame"
        if text.get("class") == CROWDED:
            yield f"“{wording}” has no room beside what it names"
    for (first, one), (second, other) in combinations(labels, 2):
        if one.overlaps(other):
            yield f"“{first}” overlaps “{second}”"
