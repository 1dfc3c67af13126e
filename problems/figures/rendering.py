"""From a `figure:` block and the givens to SVG."""

from collections.abc import Callable, Mapping
from typing import Any

from problems.figures.givens import Givens, Shown
from problems.figures.lettering import words
from problems.figures.sections import draw_sections
from problems.figures.shafts import draw_shaft
from problems.figures.sheet import Sheet
from problems.figures.spec import FigureSpec

# Each one draws on the sheet and returns the text alternative.
_DRAWINGS: dict[str, Callable[[Sheet, Givens, Any], str]] = {
    "shaft": draw_shaft,
    "sections": draw_sections,
}


def render(spec: FigureSpec, givens: Mapping[str, Shown]) -> str:
    """An `<svg>` element. A name that is not in `givens` is drawn at a nominal size, without a value."""
    sheet, known = Sheet(), Givens(givens)
    description = f"{_DRAWINGS[spec.type](sheet, known, spec)} {known.aside(spec.notes)}"
    notes = known.label(*spec.notes) + [words("Not to scale")] * known.out_of_scale
    return sheet.finish(" ".join(description.split()), notes)
