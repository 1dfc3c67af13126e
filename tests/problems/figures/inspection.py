"""Reads a finished SVG back, to judge it by what it draws."""

import itertools
import math
import re
from xml.etree import ElementTree

import yaml
from pydantic import TypeAdapter

from problems.figures import FigureSpec, Shown, render
from problems.figures.geometry import Box
from problems.figures.legibility import frame, label_faults, text_box
from problems.figures.lettering import SIZE

NS = "{http://www.w3.org/2000/svg}"
PHONE_WIDTH = 340
SPECS = TypeAdapter(FigureSpec)


def spec(block):
    return SPECS.validate_python(yaml.safe_load(block))


def draw(block, **givens):
    """Each given is a number, or a number and its text."""
    pairs = {
        name: given if isinstance(given, tuple) else (given, f"{given:g} u") for name, given in givens.items()
    }
    return render(spec(block), {name: Shown(*pair) for name, pair in pairs.items()})


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iter(NS + tag))


def labels(svg):
    return ["".join(text.itertext()) for text in elements(svg, "text")]


def alternative(svg):
    return ElementTree.fromstring(svg).get("aria-label")


def phone_lettering(svg):
    """The size of the lettering, in pixels, on a phone."""
    box = frame(svg)
    return SIZE * PHONE_WIDTH / (box.right - box.left)


def polylines(path):
    return [
        [tuple(map(float, point.split(","))) for point in line.split()]
        for line in path.get("d").rstrip("Z").split("M")[1:]
    ]


def faults(svg):
    """Everything that is unsafe in a page, clipped by the frame or drawn over a label."""
    root, bounds = ElementTree.fromstring(svg), frame(svg)
    found = []
    if (root.tag, root.get("class"), root.get("role")) != (NS + "svg", "figure", "img") or not alternative(
        svg
    ):
        found.append("not a labelled figure")
    for element in root.iter():
        if element.tag.removeprefix(NS) not in {"svg", "rect", "path", "circle", "text", "tspan", "image"}:
            found.append(f"element {element.tag}")
        found += [f"attribute {name}" for name in element.attrib if re.fullmatch("id|style|on.*", name)]

    texts = [("".join(text.itertext()), text_box(text)) for text in root.iter(NS + "text")]
    lines = [line for path in root.iter(NS + "path") for line in polylines(path)]
    strokes = [stroke for line in lines for stroke in itertools.pairwise(line)]
    discs = [((float(c.get("cx")), float(c.get("cy"))), float(c.get("r"))) for c in root.iter(NS + "circle")]
    boxes = [box for _, box in texts] + [Box(*centre, *centre).grown(radius) for centre, radius in discs]
    points = [point for line in lines for point in line] + [corner for box in boxes for corner in box.corners]
    found += [f"{point} is clipped" for point in points if bounds.nearest(point) != point]
    found += [f"radius {radius}" for _, radius in discs if radius <= 0]
    found += [fault for fault in label_faults(svg) if "no room" not in fault]
    for text, box in texts:
        inner = box.grown(-0.2)
        if any(inner.clip(*stroke) for stroke in strokes) or any(
            math.dist(box.nearest(centre), centre) < radius for centre, radius in discs
        ):
            found.append(f"“{text}” is drawn over")
    return found
