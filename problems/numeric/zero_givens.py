"""What a formula comes to when a given of zero makes it 0/0, as a spring's W/delta does with no load."""

import math
from collections.abc import Mapping

from problems.expressions import Values
from problems.numeric.evaluation import work
from problems.plan import Plan
from problems.quantities import unit_factor


def limits_at_zero(plan: Plan, inputs: Mapping[str, float]) -> Values:
    """Each value as the givens that are zero shrink towards it: nan, unless it settles however they do so."""
    zeros = {name: _usual_size(plan, name) for name in plan.given_names if inputs[name] == 0}
    other_way = {n: (-1 if plan.quantities[n].signed else 1) * (1 + i / 7) for i, n in enumerate(zeros)}

    def at(share: float, way: Mapping[str, float]) -> Values:
        return work(
            plan.formulas, {**inputs, **{n: share * way.get(n, 1) * size for n, size in zeros.items()}}
        )

    trials = [at(1e-6, {}), at(5e-7, {}), at(5e-8, other_way), at(1e-20, {}), at(1e-50, other_way)]
    return {name: _limit(*(float(each[name]) for each in trials)) for name in trials[0]}


def _limit(small: float, half: float, smaller: float, tiny: float, tinier: float) -> float:
    """Tiny givens give the most figures, but where terms cancel, as in a root, only small ones are right."""
    if math.isclose(tiny, tinier, rel_tol=1e-9) and math.isclose(tinier, small, rel_tol=0.1):
        return tinier
    if math.isclose(small, smaller, rel_tol=1e-4):
        return 2 * half - small
    is_vanishing = abs(half) < 0.95 * abs(small) and abs(tinier) <= 1e-3 * abs(tiny)
    return 0.0 if is_vanishing and math.isfinite(tiny) else math.nan


def _usual_size(plan: Plan, name: str) -> float:
    ranges = (each for by_system in dict(plan.inputs)[name].choices for each in by_system.values())
    kind = plan.quantities[name].kind
    return (
        max((abs(n) * unit_factor(each.unit, kind) for each in ranges for n in each.numbers), default=0)
        or 1.0
    )
