"""The figure's labels, in the variants where a given is least or greatest."""

from collections.abc import Iterator

import numpy as np

from problems.base import UnitSystem
from problems.figures import names_used
from problems.figures.legibility import label_faults
from problems.numeric.fairness import FairDraws
from problems.problem import Problem


def label_faults_at_extremes(
    problem: Problem, fair: FairDraws, units: UnitSystem
) -> Iterator[tuple[str, int]]:
    """Each fault, with the row of the draws that shows it."""
    plan = problem.plan
    drawn = names_used(plan.figure) if plan.figure else ()
    # Where only the cases have figures, any given may be drawn.
    names = [name for name in plan.given_names if name in drawn] or plan.given_names
    rows = (int(pick(fair.draws.values[name])) for name in names for pick in (np.argmin, np.argmax))
    for row in dict.fromkeys(rows):
        if svg := problem.variant_at(fair.draws, row, units).figure_svg:
            yield from ((fault, row) for fault in label_faults(svg))
