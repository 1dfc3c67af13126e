"""Constants whose SI and US values are different enough to give different keys."""

from collections.abc import Iterator, Sequence

import numpy as np

from problems.audit.report import Finding
from problems.audit.source import Source
from problems.audit.trials import Trial
from problems.numeric.evaluation import rework
from problems.numeric.fairness import passes
from problems.plan import Plan
from problems.quantities import format_quantity, to_si

MAX_CHANGED_SHARE = 0.1


def constant_findings(plan: Plan, source: Source, trials: Sequence[Trial]) -> Iterator[Finding]:
    if len(trials) < 2 or not (trial := trials[0]).usable.any():
        return
    for name, item in plan.inputs:
        if item.role != "constant" or item.material or item.derived:
            continue
        kind, both = plan.quantities[name].kind, [item.choices[0][each.units] for each in trials]
        values = [float(to_si(np.array(each.numbers), each.unit, kind)[0]) for each in both]
        other = rework(plan.formulas, trial.values, {name: np.full_like(trial.values[name], values[1])})
        is_changed = ~passes(plan, other, trial.values) & trial.usable
        if is_changed.sum() > MAX_CHANGED_SHARE * trial.usable.sum():
            si, us = (format_quantity(v, kind, unit=each.unit) for v, each in zip(values, both, strict=True))
            message = (
                f"{name} is {si} in SI and {us} in US units, which gives a different key. "
                "Given plain numbers or mixed units, “solve” cannot know which is meant."
            )
            fix = f"Move {name} to “givens” and show it as {{{name}=}}, or give it one value under “range”."
            yield Finding("constants", message, line=source.line("constants", name), fix=fix)
