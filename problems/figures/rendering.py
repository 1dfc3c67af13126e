"""From a `figure:` block and the givens to SVG."""

from collections.abc import Callable, Mapping
from typing import Any

from problems.figures.bars import draw_bar_on_springs
from problems.figures.bearings import draw_shaft_on_bearings
from problems.figures.canvas import Canvas
from problems.figures.couplings import draw_coupling
from problems.figures.cycles import draw_load_cycle
from problems.figures.flat_springs import draw_leaf_spring, draw_spiral_spring
from problems.figures.givens import Givens, Shown
from problems.figures.hubs import draw_key, draw_splines
from problems.figures.images import render_image
from problems.figures.lettering import words
from problems.figures.rivets import draw_rivets
from problems.figures.sections import draw_sections
from problems.figures.shafts import draw_shaft
from problems.figures.spec import FigureSpec
from problems.figures.spring_pairs import draw_spring_pair
from problems.figures.springs import draw_spring
from problems.figures.torsion_sections import draw_torsion_section
from problems.figures.twisted_members import (
    draw_gear_pair,
    draw_post,
    draw_shouldered_shaft,
    draw_tapered_shaft,
)

# Each one draws on the canvas and returns the text alternative.
_DRAWINGS: dict[str, Callable[[Canvas, Givens, Any], str]] = {
    "shaft": draw_shaft,
    "sections": draw_sections,
    "gear-pair": draw_gear_pair,
    "tapered-shaft": draw_tapered_shaft,
    "shouldered-shaft": draw_shouldered_shaft,
    "post": draw_post,
    "torsion-section": draw_torsion_section,
    "coupling": draw_coupling,
    "rivets": draw_rivets,
    "key": draw_key,
    "splines": draw_splines,
    "shaft-on-bearings": draw_shaft_on_bearings,
    "load-cycle": draw_load_cycle,
    "spring": draw_spring,
    "spring-pair": draw_spring_pair,
    "bar-on-springs": draw_bar_on_springs,
    "leaf-spring": draw_leaf_spring,
    "spiral-spring": draw_spiral_spring,
}


def render(spec: FigureSpec, givens: Mapping[str, Shown], symbols: Mapping[str, str] | None = None) -> str:
    """An `<svg>` element. A name that is not in `givens` is drawn at a nominal size, without a value."""
    if spec.type == "image":
        return render_image(spec.data, spec.alt.replace("\\$", "$"))
    canvas, known = Canvas(), Givens(givens, symbols)
    description = f"{_DRAWINGS[spec.type](canvas, known, spec)} {known.aside(spec.notes)}"
    notes = known.label(*spec.notes) + [words("Schematic, not to scale")] * known.out_of_scale
    return canvas.finish(" ".join(description.split()), notes)
