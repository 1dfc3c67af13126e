"""SVG output, with no styles, scripts or ids, so that any number of figures can sit in a strict page."""

from collections.abc import Sequence
from html import escape
from typing import Any

import drawsvg

from problems.figures.geometry import Box, Point
from problems.figures.lettering import BASELINE, SIZE, SUBSCRIPT_DROP, Line, printable

SANS = "Arial, Helvetica, Liberation Sans, Roboto, sans-serif"
SERIF = "Times New Roman, Times, Liberation Serif, serif"


def number(value: float) -> str:
    return f"{round(value, 1) + 0.0:g}"


def path_data(lines: Sequence[Sequence[Point]]) -> str:
    return "".join("M" + " ".join(f"{number(x)},{number(y)}" for x, y in line) for line in lines)


def text(line: Line, top: Point, anchor: str, colour: str) -> Any:
    element = drawsvg.Text(
        "", None, round(top[0], 1), round(top[1] + BASELINE, 1), text_anchor=anchor, fill=colour
    )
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
