"""What a formula comes to when a given of zero makes it 0/0, as a spring's W/delta does with no load."""

import math
from collections.abc import Mapping

from problems.expressions import Values
from problems.numeric.evaluation import work
from problems.plan import Plan

_TINY, _TINIER = 1e-20, 1e-50


def limits_at_zero(plan: Plan, inputs: Mapping[str, float]) -> Values:
    """Each value as the givens that are zero shrink towards it: nan, unless it settles however they do so."""
    zeros = [name for name in plan.given_names if inputs[name] == 0]
    other_way = {
        n: (-1 if plan.quantities[n].signed else 1) * _TINIER * (1 + i / 7) for i, n in enumerate(zeros)
    }
    near, nearer = (
        work(plan.formulas, {**inputs, **each}) for each in (dict.fromkeys(zeros, _TINY), other_way)
    )

    def limit(first: float, second: float) -> float:
        if math.isfinite(first) and abs(second) < 1e-3 * abs(first):
            return 0.0
        return second if math.isclose(first, second, rel_tol=1e-9) else math.nan

    return {name: limit(float(near[name]), float(nearer[name])) for name in near}
