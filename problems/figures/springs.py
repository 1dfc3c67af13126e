"""One helical spring under a force, a weight or a couple."""

from problems.figures import drafting
from problems.figures.canvas import BLUE, BRASS, CENTRE, FINE, LOAD, MOTION, PALE, RED, THIN, Canvas
from problems.figures.coils import Helix, describe_coil
from problems.figures.geometry import Box, arc, clamp, heading, polar
from problems.figures.givens import Givens
from problems.figures.lettering import words
from problems.figures.spec import Coil, Spring

RADIUS = 42
PLATE = 6
DROP = 46


def draw_spring(canvas: Canvas, givens: Givens, spec: Spring) -> str:
    helix = _helix(givens, spec)
    height, reach = helix.end[1], helix.outside + 8
    # `out` points along the axis from the fixed end to the free one.
    fixed, free, out = (0, height, 1) if spec.hanging else (height, 0, -1)
    face = free + out * PLATE
    drafting.wall(canvas, (-reach - 16, fixed), (reach + 16, fixed), "above" if spec.hanging else "below")
    helix.draw(canvas)
    canvas.block(Box.around([(-reach, free), (reach, face)]), PALE)
    canvas.line([(0, fixed - out * 19), (0, face)], CENTRE)
    _dimensions(canvas, givens, spec, helix, fixed - out * drafting.WALL)

    drafting.downward_load(
        canvas, (0, face), givens.load(spec.load), pulling=spec.hanging, sense=givens.sense(spec.load)
    )
    if spec.weight:
        near = face + out * (DROP if spec.drop else 16 if spec.hanging else 0)
        if spec.hanging:
            canvas.line([(0, face), (0, near)])
        canvas.block(Box.around([(-27, near), (27, near + out * 34)]), BRASS)
        canvas.label(givens.load(spec.weight), (30, near + out * 17), "right", RED)
        drafting.dimension(canvas, (-27, near), (-reach, face), -reach - 18, givens.label(spec.drop), "left")
        if spec.drop:
            drafting.arrow(canvas, [(0, near + 6), (0, near + 30)], MOTION)
    if spec.moment:
        _moment(canvas, givens, spec.moment, face, out)
    if spec.deflection:
        x = -reach - 18
        canvas.line([(-reach - 3, face), (x - 6, face)], THIN)
        canvas.line([(x + 6, face + 30), (x - 6, face + 30)], THIN)
        drafting.arrow(canvas, [(x, face), (x, face + 30)], MOTION)
        canvas.label(givens.label(spec.deflection), (x - 6, face + 16), "left", BLUE)
    return _description(givens, spec)


def _helix(givens: Givens, spec: Spring) -> Helix:
    wire = 2 * RADIUS * clamp(givens.ratio(spec.wire, spec.diameter, 0.1), 0.05, 0.2)
    pitch = 1.6 * wire + 7
    if spec.helix_angle:
        # Seen from the side, half a turn crosses one diameter. Steep angles are eased to fit the page.
        pitch = clamp(4 * RADIUS * (givens.size(spec.helix_angle) or 0.26), 34, 56)
    most = max(4, int((165 if spec.drop else 215) // pitch))
    turns = round(givens.size(spec.coils) or 0)
    if 3 <= turns <= most:
        return Helix((0, 0), (0, turns * pitch + wire), RADIUS, wire, turns)
    # With its middle left out, a spring makes no claim about its number of coils.
    turns = min(most, 9)
    omitted = range(turns // 2, turns // 2 + (2 if turns > 6 else 1))
    return Helix((0, 0), (0, turns * pitch + wire), RADIUS, wire, turns, omitted=omitted)


def _dimensions(canvas: Canvas, givens: Givens, spec: Spring, helix: Helix, behind_wall: float) -> None:
    level = behind_wall + (-14 if spec.hanging else 14)
    y = helix.point(0 if spec.hanging else helix.turns)[1]
    label = givens.label(spec.diameter)
    drafting.dimension(canvas, (-RADIUS, y), (RADIUS, y), level, label, "above" if spec.hanging else "below")
    x, y = helix.point(helix.turns - 0.5 if spec.helix_angle else 1.5)
    if spec.wire:
        canvas.circle((x, y), helix.wire / 2, PALE, FINE)
        drafting.callout(
            canvas, polar((x, y), helix.wire / 2, 15), (x + 40, y - 10), givens.label(spec.wire), "right"
        )
    if spec.coils:
        label = [givens.label(spec.coils)[0] + words(" coils")]
        canvas.label(label, (helix.outside + 12, helix.end[1] * 0.58), "right")
    if spec.gap:
        (x, upper), (_, lower) = helix.point(helix.turns - 2), helix.point(helix.turns - 1)
        ends = (x, upper + helix.wire / 2), (x, lower - helix.wire / 2)
        drafting.dimension(canvas, *ends, x - 28, givens.label(spec.gap), "left")
    if spec.helix_angle:
        low, high = helix.point(1), helix.point(0.5)
        angle = heading(low, high)
        for direction in (0, angle):
            canvas.line([low, polar(low, 2 * RADIUS + 52, direction)], FINE)
        canvas.line(arc(low, 2 * RADIUS + 44, 0, angle), MOTION)
        canvas.label(givens.label(spec.helix_angle), polar(low, 2 * RADIUS + 52, angle / 2), "right", BLUE)


def _moment(canvas: Canvas, givens: Givens, moment: str, face: float, out: int) -> None:
    """A couple about the axis, in the sense that winds this right-handed coil up."""
    centre, squash = (0, face + out * 24), (-out * givens.sense(moment), 0.3)
    canvas.line(arc(centre, 36, 55, 180, squash), LOAD)
    drafting.cylinder(canvas, Box.around([(-5, face), (5, face + out * 46)]), PALE)
    drafting.arrow(canvas, arc(centre, 36, 180, 335, squash))
    canvas.label(givens.load(moment), (42, centre[1]), "right", RED)


def _description(givens: Givens, spec: Spring) -> str:
    kind = "An open-coiled" if spec.helix_angle else "A"
    held = "hanging from a support" if spec.hanging else "standing on a base"
    sizes = describe_coil(givens, Coil(wire=spec.wire, diameter=spec.diameter, coils=spec.coils))
    more = givens.spoken(
        [
            ("helix angle", spec.helix_angle),
            ("space between coils", spec.gap),
            ("axial load", spec.load),
            ("weight", spec.weight),
            ("dropped from a height", spec.drop),
            ("couple about the axis", spec.moment),
            ("deflection", spec.deflection),
        ]
    )
    return ", ".join(filter(None, [f"{kind} helical spring {held}", sizes, more])) + "."
