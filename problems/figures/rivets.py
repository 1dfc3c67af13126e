"""A riveted plate under one or two couples, or an eccentric load."""

from itertools import pairwise

from problems.figures import drafting, sections
from problems.figures.canvas import BRASS, CENTRE, PALE, RED, Canvas
from problems.figures.geometry import Box, clamp, polar
from problems.figures.givens import Givens
from problems.figures.lettering import WIDE_FONT, width_of
from problems.figures.spec import Couple, Rivets

EDGE = 24
LEAST_GAP = 36


def draw_rivets(canvas: Canvas, givens: Givens, spec: Rivets) -> str:
    columns, gaps = spec.columns, len(spec.columns) - 1
    tall = [column for column in columns if column.rivets > 1]
    fields = [spec.spacing] * bool(gaps) + [column.pitch for column in tall]
    size = dict(zip(fields, givens.sizes(fields), strict=True))
    spacing = size.get(spec.spacing, 0)
    across = max(gaps * spacing, _arm(givens, spec.couple), gaps * spacing / 2 + _arm(givens, spec.load))
    up = max([_arm(givens, spec.opposing_couple), *((c.rivets - 1) * size[c.pitch] for c in tall)])
    widest = 190 if spec.opposing_couple else 220 if tall else 300
    scale = min(widest / (across or 1e-30), 150 / (up or 1e-30))
    # A long arm must not crowd the rivets together: it is drawn short instead.
    rivet_scale = max(scale, LEAST_GAP / min(size.values(), default=1))
    step = min(spacing * rivet_scale, widest / max(gaps, 1))
    xs = [(index - gaps / 2) * step for index in range(len(columns))]
    pitches = [min(size.get(c.pitch, 0) * rivet_scale, 180 / max(c.rivets - 1, 1)) for c in columns]
    ys = [
        [(row - (column.rivets - 1) / 2) * pitch for row in range(column.rivets)]
        for column, pitch in zip(columns, pitches, strict=True)
    ]
    givens.out_of_scale |= rivet_scale > 1.1 * scale
    half_arm = clamp(_arm(givens, spec.couple) * rivet_scale, 44, widest) / 2
    half_rise = clamp(_arm(givens, spec.opposing_couple) * rivet_scale, 44, 150) / 2
    right = max(xs[-1], half_arm) + EDGE
    bottom = max(half_rise * bool(spec.opposing_couple), *(column[-1] for column in ys)) + EDGE
    # The plate and the loads are centred on the rivets' extent, never on their centroid.
    load_x = clamp(_arm(givens, spec.load) * rivet_scale, 44, widest) if spec.load else 0
    plate = Box(-right, -bottom, max(right, load_x + 12), bottom)
    canvas.block(plate, PALE)
    canvas.line([(-right - 6, 0), (plate.right + 6, 0)], CENTRE)
    radius = clamp((givens.size(spec.rivet) or 0) * rivet_scale / 2, 5, 11)
    for x, column_ys in zip(xs, ys, strict=True):
        for y in column_ys:
            canvas.circle((x, y), radius, BRASS)
            sections.centre_lines(canvas, (x, y), radius + 4)

    label = givens.label(spec.spacing)
    label = label if WIDE_FONT * width_of(*label) + 6 < step or gaps == 1 else givens.stacked(spec.spacing)
    crowded = WIDE_FONT * width_of(*label) + 6 > step and gaps > 1
    for index, (start, end) in enumerate(pairwise((x, y[-1] + radius) for x, y in zip(xs, ys, strict=True))):
        level = bottom + 16
        drafting.dimension(canvas, start, end, level, label[:1] if crowded and index else label, "below")
    for start, end in pairwise((xs[0] - radius, y) for y in ys[0]):
        drafting.dimension(canvas, start, end, -right - 16, givens.stacked(columns[0].pitch), "left")
    if gaps and columns[-1] != columns[0] and not spec.opposing_couple:
        for start, end in pairwise((xs[-1] + radius, y) for y in ys[-1]):
            drafting.dimension(
                canvas, start, end, plate.right + 16, givens.stacked(columns[-1].pitch), "right"
            )
    if spec.opposing_couple:
        target = polar((xs[0], ys[0][-1]), radius, -130)
        drafting.callout(canvas, target, (-right + 4, bottom + 16), givens.label(spec.rivet), "left")
    else:
        target = polar((xs[-1], ys[-1][-1]), radius, -50)
        drafting.callout(canvas, target, (right - 4, bottom + 16), givens.label(spec.rivet), "right")
    if spec.couple:
        _couple_on_top(canvas, givens, spec.couple, plate, half_arm)
    if spec.opposing_couple:
        _couple_at_side(canvas, givens, spec.opposing_couple, plate, half_rise)
    if spec.load:
        _eccentric_load(canvas, givens, spec.load, plate, load_x)
    return _description(givens, spec)


def _arm(givens: Givens, couple: Couple | None) -> float:
    return (couple and givens.size(couple.arm)) or 0


def _eccentric_load(canvas: Canvas, givens: Givens, load: Couple, plate: Box, x: float) -> None:
    far = plate.top - drafting.FORCE
    canvas.line([(0, plate.bottom), (0, plate.top - 6)], CENTRE)
    drafting.downward_load(
        canvas, (x, plate.top), givens.load(load.force), pulling=False, sense=givens.sense(load.force)
    )
    drafting.dimension(canvas, (0, plate.top - 6), (x, far), far - 12, givens.label(load.arm), "above")


def _couple_on_top(canvas: Canvas, givens: Givens, couple: Couple, plate: Box, half_arm: float) -> None:
    """Anticlockwise."""
    near, far = plate.top, plate.top - drafting.FORCE
    drafting.arrow(canvas, [(-half_arm, far), (-half_arm, near)])
    drafting.arrow(canvas, [(half_arm, near), (half_arm, far)])
    drafting.dimension(canvas, (-half_arm, far), (half_arm, far), far - 12, givens.label(couple.arm), "above")
    label = givens.load(couple.force, stacked=half_arm > 115)
    canvas.label(label, (-half_arm - 5, far + 18), "left", RED)
    canvas.label(label, (half_arm + 5, far + 18), "right", RED)


def _couple_at_side(canvas: Canvas, givens: Givens, couple: Couple, plate: Box, half_arm: float) -> None:
    """Clockwise."""
    near, far = plate.right, plate.right + drafting.FORCE
    drafting.arrow(canvas, [(near, -half_arm), (far, -half_arm)])
    drafting.arrow(canvas, [(far, half_arm), (near, half_arm)])
    drafting.dimension(
        canvas, (far, -half_arm), (far, half_arm), far + 10, givens.stacked(couple.arm), "right"
    )
    canvas.label(givens.load(couple.force), (near + 28, -half_arm - 4), "above", RED)
    canvas.label(givens.load(couple.force), (near + 28, half_arm + 4), "below", RED)


def _description(givens: Givens, spec: Rivets) -> str:
    columns = "; ".join(
        f"{column.rivets} {givens.spoken([('spaced', column.pitch)])}".strip() for column in spec.columns
    )
    said = [f"A riveted plate. Rivets in each column from the left, centred on one level line: {columns}."]
    if sizes := givens.spoken([("column spacing", spec.spacing), ("rivet diameter", spec.rivet)]):
        said.append(f"Sizes: {sizes}.")
    for couple, turn in ((spec.couple, "An anticlockwise"), (spec.opposing_couple, "A clockwise")):
        if couple:
            said.append(
                f"{turn} couple: {givens.spoken([('forces', couple.force), ('apart by', couple.arm)])}."
            )
    if spec.load:
        place = [
            ("A downward load", spec.load.force),
            ("to the right of the middle of the columns by", spec.load.arm),
        ]
        said.append(f"{givens.spoken(place)}.")
    return " ".join(said)
