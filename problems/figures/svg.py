"""SVG output, with no styles, scripts or ids, so that any number of figures can sit in a strict page."""

from collections.abc import Sequence
from html import escape
from typing import Any

import drawsvg

from problems.figures.geometry import Box, Point
from problems.figures.lettering import BASELINE, SIZE, SUBSCRIPT_DROP, WIDE_FONT, Line, printable

SANS = "Arial, Helvetica, Liberation Sans, Roboto, sans-serif"
SERIF = "Times New Roman, Times, Liberation Serif, serif"
CROWDED = "crowded"
"""The class of a label that found no room beside what it names."""


def number(value: float) -> str:
    return f"{round(value, 1) + 0.0:g}"


def path_data(lines: Sequence[Sequence[Point]]) -> str:
    return "".join("M" + " ".join(f"{number(x)},{number(y)}" for x, y in line) for line in lines)


def widened(box: Box, anchor: str) -> Box:
    """The room that text takes in a wide font. It grows away from its anchor."""
    extra = (WIDE_FONT - 1) * (box.right - box.left)
    leftwards = {"start": 0, "middle": 0.5, "end": 1}[anchor] * extra
    return box._replace(left=box.left - leftwards, right=box.right + extra - leftwards)


def text(line: Line, top: Point, anchor: str, colour: str, *, crowded: bool = False) -> Any:
    element = drawsvg.Text(
        "", None, round(top[0], 1), round(top[1] + BASELINE, 1), text_anchor=anchor, fill=colour
    )
    if crowded:
        element.args["class"] = CROWDED
    lowered = False
    for run in line:
        # Firefox has no baseline-shift, so step down for a subscript and back up after it.
        element.append_line(
            run.text,
            dy=SUBSCRIPT_DROP * (run.subscript - lowered) or None,
            font_size=None if run.size == SIZE else run.size,
            font_family=SERIF if run.italic or run.subscript else None,
            font_style="italic" if run.italic else None,
        )
        lowered = run.subscript
    return element


def document(frame: Box, elements: Sequence[Any], description: str) -> str:
    left, top = round(frame.left), round(frame.top)
    width, height = round(frame.right - frame.left), round(frame.bottom - frame.top)
    drawing = drawsvg.Drawing(
        width,
        height,
        origin=(left, top),
        class_="figure",
        role="img",
        # drawsvg escapes text but not attributes.
        aria_label=escape(printable(description)),
        fill="none",
        font_family=SANS,
        font_size=SIZE,
        stroke_linejoin="round",
    )
    drawing.append(drawsvg.Rectangle(left, top, width, height, rx=6, fill="#fff"))
    drawing.extend(elements)
    return str(drawing.as_svg(header="")).replace("<defs>\n</defs>\n", "")
