"""Cross-sections in torsion that are not a plain circle. Thin walls are dimensioned on their centre lines."""

from typing import Literal, Self

from pydantic import model_validator

from problems.figures import drafting
from problems.figures.canvas import CENTRE, FINE, RED, STEEL, WHITE, Canvas
from problems.figures.fields import Noted, Quantity
from problems.figures.geometry import Box, Point, arc, clamp, polar
from problems.figures.givens import Givens
from problems.figures.lettering import words

# For each shape: what it is called, and what each of the fields that it takes is called.
_SHAPES = {
    "rectangle": ("a solid rectangle", {"width": "width", "height": "height"}),
    "box": (
        "a thin rectangular tube",
        {"width": "width", "height": "height", "wall": "top and bottom walls", "web": "side walls"},
    ),
    "channel": (
        "a thin channel",
        {"width": "flange width", "height": "height", "wall": "flange thickness", "web": "web thickness"},
    ),
    "half-round": (
        "a closed semicircular tube",
        {"radius": "radius", "wall": "curved wall", "web": "flat wall"},
    ),
    "closed-and-slit": (
        "two thin round tubes, one closed and one slit",
        {"radius": "radius", "wall": "wall"},
    ),
}


class TorsionSection(Noted):
    type: Literal["torsion-section"]
    shape: Literal["rectangle", "box", "channel", "half-round", "closed-and-slit"]
    width: Quantity | None = None
    height: Quantity | None = None
    radius: Quantity | None = None
    wall: Quantity | None = None
    web: Quantity | None = None
    torque: Quantity | None = None

    @model_validator(mode="after")
    def _fits_the_shape(self) -> Self:
        takes = _SHAPES[self.shape][1]
        for field in ("width", "height", "radius", "wall", "web"):
            if getattr(self, field) and field not in takes:
                raise ValueError(f"The shape “{self.shape}” has no “{field}”. It takes {', '.join(takes)}.")
        return self


def draw_torsion_section(canvas: Canvas, givens: Givens, spec: TorsionSection) -> str:
    draw = {"half-round": _half_round, "closed-and-slit": _closed_and_slit}.get(spec.shape, _straight_sided)
    draw(canvas, givens, spec)
    name, fields = _SHAPES[spec.shape]
    sizes = givens.spoken((what, getattr(spec, field)) for field, what in fields.items())
    turn = "anticlockwise" if givens.sense(spec.torque) > 0 else "clockwise"
    load = f"Torque {givens.spoken_load(spec.torque)}, {turn}." if spec.torque else ""
    return f"Cross-section of {name}{', ' * bool(sizes)}{sizes}. {load}"


def _half_thicknesses(givens: Givens, spec: TorsionSection) -> list[float]:
    sizes = givens.sizes([spec.wall, spec.web or spec.wall])
    return [5.5 * max(0.4, size / max(sizes)) for size in sizes]


def _torque(canvas: Canvas, givens: Givens, torque: str | None, centre: Point, radius: float) -> None:
    """An arc over the top of the section."""
    if torque:
        sweep = min(50, 2600 / radius) * givens.sense(torque)
        drafting.turning_arrow(canvas, centre, radius, 90 - sweep, 90 + sweep)
        canvas.label(givens.load(torque), polar(centre, radius + 4, 90), "above", RED)


def _straight_sided(canvas: Canvas, givens: Givens, spec: TorsionSection) -> None:
    ratio = clamp(givens.ratio(spec.width, spec.height, 1.5), 0.3, 6)
    x = min(100, 75 * ratio)
    y = x / ratio
    wall, web = (0.0, 0.0) if spec.shape == "rectangle" else _half_thicknesses(givens, spec)
    outer, inner = Box(-x - web, -y - wall, x + web, y + wall), Box(web - x, wall - y, x - web, y - wall)
    if spec.shape == "channel":
        outer, inner = outer._replace(right=x), inner._replace(right=x)
        out, within = outer.corners, inner.corners
        canvas.shape([*out[:2], within[1], within[0], within[3], within[2], *out[2:]], STEEL)
        canvas.texture([[(x, -y), (-x, -y), (-x, y), (x, y)]], CENTRE)
    else:
        canvas.block(outer, STEEL)
    if spec.shape == "box":
        canvas.shape(inner.corners, WHITE)
        canvas.texture([[(-x, -y), (x, -y), (x, y), (-x, y), (-x, -y)]], CENTRE)
    if spec.shape == "rectangle":
        drafting.hatch(canvas, outer)
    drafting.dimension(canvas, (-x, y), (x, y), outer.bottom + 20, givens.label(spec.width), "below")
    drafting.dimension(canvas, (x, -y), (x, y), outer.right + 20, givens.label(spec.height), "right")
    drafting.callout(canvas, (outer.left, y / 3), (outer.left - 24, y / 3), givens.label(spec.web), "left")
    target = (10 - x, outer.top)
    drafting.callout(canvas, target, (outer.left - 14, outer.top - 20), givens.label(spec.wall), "left")
    _torque(canvas, givens, spec.torque, (0, outer.top + 16), 48)


def _half_round(canvas: Canvas, givens: Givens, spec: TorsionSection) -> None:
    radius, (wall, web) = 105, _half_thicknesses(givens, spec)
    outer, inner = radius + wall, radius - wall
    canvas.shape([*arc((0, 0), outer, 0, 180), (-outer, web), (outer, web)], STEEL)
    canvas.shape([(x, min(y, -web)) for x, y in arc((0, 0), inner, 0, 180)], WHITE)
    canvas.texture([[*arc((0, 0), radius, 0, 180), (radius, 0)]], CENTRE)
    if spec.radius:
        drafting.arrow(canvas, [(0, 0), polar((0, 0), radius, 35)], FINE)
        canvas.label(givens.label(spec.radius), polar((0, 0), outer + 8, 33), "right")
    target, at = (polar((0, 0), reach, 145) for reach in (outer, outer + 24))
    drafting.callout(canvas, target, at, givens.label(spec.wall), "left")
    drafting.callout(canvas, (-30, web), (-30, web + 24), givens.label(spec.web), "below")
    _torque(canvas, givens, spec.torque, (0, 0), outer + 16)


def _closed_and_slit(canvas: Canvas, givens: Givens, spec: TorsionSection) -> None:
    radius, half, closed, slit = 58, 4, (0, 0), (190, 0)
    canvas.circle(closed, radius + half, STEEL)
    canvas.circle(closed, radius - half, WHITE)
    canvas.shape([*arc(slit, radius + half, 3, 357), *arc(slit, radius - half, 357, 3)], STEEL)
    for centre, name in ((closed, "Closed"), (slit, "Slit")):
        canvas.texture([arc(centre, radius, 3, 357)], CENTRE)
        canvas.label([words(name)], (centre[0], radius + half + 4), "below")
        _torque(canvas, givens, spec.torque, centre, radius + 18)
    if spec.radius:
        drafting.arrow(canvas, [closed, polar(closed, radius, 180)], FINE)
        canvas.label(givens.stacked(spec.radius), (-radius - half - 2, 0), "left")
    target, at = (polar(slit, radius + reach, -35) for reach in (half, 26))
    drafting.callout(canvas, target, at, givens.stacked(spec.wall), "right")
