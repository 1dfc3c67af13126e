"""Cross-sections of round bars, tubes and sleeved rods."""

from problems.figures import drafting
from problems.figures.canvas import BLUE, CENTRE, MOTION, RED, STEEL, TINT, WHITE, Canvas
from problems.figures.fields import Round
from problems.figures.geometry import Point, clamp, polar
from problems.figures.givens import Givens
from problems.figures.spec import Sections


def inside_ratio(givens: Givens, bar: Round) -> float:
    inside = bar.bore or bar.core
    return clamp(givens.ratio(inside, bar.diameter, 0.6), 0.15, 0.94) if inside else 0


def describe_round(givens: Givens, bar: Round) -> str:
    kind = "hollow" if bar.bore else "a rod in a sleeve" if bar.core else "solid"
    outer = "outer diameter" if bar.bore or bar.core else "diameter"
    sizes = givens.spoken([(outer, bar.diameter), ("bore", bar.bore), ("rod diameter", bar.core)])
    return f"{kind}, {sizes}" if sizes else kind


def centre_lines(canvas: Canvas, centre: Point, reach: float) -> None:
    for angle in (0, 90):
        canvas.line([polar(centre, -reach, angle), polar(centre, reach, angle)], CENTRE)


def draw_section(
    canvas: Canvas, givens: Givens, bar: Round, centre: Point, radius: float, clear: float = 14
) -> None:
    x, y = centre
    inner = radius * inside_ratio(givens, bar)
    canvas.circle(centre, radius, TINT if bar.core else STEEL)
    drafting.hatch_ring(canvas, centre, radius, inner, 45)
    if inner:
        canvas.circle(centre, inner, STEEL if bar.core else WHITE)
        label = givens.label(bar.bore or bar.core)
        drafting.dimension(canvas, (x - inner, y), (x + inner, y), y - radius - clear, label, "above")
    if bar.core:
        drafting.hatch_ring(canvas, centre, inner, 0, 135)
    centre_lines(canvas, centre, radius + 7)
    label = givens.label(bar.diameter)
    drafting.dimension(canvas, (x - radius, y), (x + radius, y), y + radius + clear, label, "below")


def draw_twist(canvas: Canvas, givens: Givens, twist: str, centre: Point, radius: float, sense: int) -> None:
    """The angle is always drawn the same size: a true one would be too small to see."""
    for angle in (0, 30 * sense):
        canvas.line([centre, polar(centre, radius + 19, angle)], MOTION)
    drafting.turning_arrow(canvas, centre, radius + 13, 0, 30 * sense, MOTION)
    canvas.label(givens.label(twist), polar(centre, radius + 19, 15 * sense), "right", BLUE)


def draw_sections(canvas: Canvas, givens: Givens, spec: Sections) -> str:
    diameters = givens.sizes([bar.diameter for bar in spec.sections])
    largest, pitch = {1: (74, 0), 2: (62, 215), 3: (42, 150)}[len(diameters)]
    said = []
    for index, (bar, diameter) in enumerate(zip(spec.sections, diameters, strict=True)):
        centre, radius = (index * pitch, 0), largest * max(0.3, diameter / max(diameters))
        draw_section(canvas, givens, bar, centre, radius)
        canvas.label(givens.label(*bar.notes), (centre[0], radius + 38), "below")
        if spec.torque:
            sense = givens.sense(spec.torque)
            drafting.turning_arrow(canvas, centre, radius + 16, -35 * sense, 35 * sense)
            label = givens.load(spec.torque, stacked=len(diameters) > 1)
            canvas.label(label, (centre[0] + radius + 20, 0), "right", RED)
        said.append(f"Cross-section: {describe_round(givens, bar)}. {givens.aside(bar.notes)}")
    if spec.torque:
        turn = "anticlockwise" if givens.sense(spec.torque) > 0 else "clockwise"
        said.append(f"Torque {givens.spoken_load(spec.torque)}, {turn}.")
    return " ".join(said)
