"""Results that can be negative, in steps that do not say so."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from problems.audit.report import Finding
from problems.audit.source import Source
from problems.audit.trials import FEWEST_TO_JUDGE, Trial
from problems.expressions import Call, Name, evaluate, parse_equation
from problems.expressions.evaluate import bisect
from problems.expressions.tree import walk
from problems.numeric.evaluation import is_physical, rework
from problems.numeric.step_plan import Step
from problems.plan import Plan

MAX_NEGATIVE_SHARE = 0.1
# A draw that makes one of these negative is nonsense, and is rightly thrown out.
_ALWAYS_SIZES = {
    *("area", "section_modulus", "second_moment", "mass", "density", "mass_per_length", "mass_moment"),
    *("stiffness", "torsional_stiffness", "flexibility", "rigidity", "flexural_rigidity"),
    *("count", "time", "frequency", "temperature", "specific_weight"),
}
_LOWER_ROOT = re.compile(
    r"\b(?:minor|negative|signed"
    r"|(?:minimum|least|smaller|smallest|lesser|lower|second) (?:\S+ )?principal)\b",
    re.IGNORECASE,
)
_PROBES = np.geomspace(1e-3, 1e3, 14)


def sign_findings(plan: Plan, source: Source, trials: Sequence[Trial]) -> Iterator[Finding]:
    for number, step in enumerate(plan.steps, start=1):
        for name in step.finds:
            if plan.quantities[name].signed or plan.quantities[name].kind in _ALWAYS_SIZES:
                continue
            share = max(_negative_share(trial, name) for trial in trials)
            if share > MAX_NEGATIVE_SHARE:
                message = (
                    f"{name} comes out negative in {share:.0%} of draws. It is taken to be a size, "
                    "so all of those are thrown out, and no student gets a negative one."
                )
                fix = (
                    f"Add “signed: true” to this step. If {name} has to be positive, put “{name} > "
                    "0” under “require”."
                )
            elif _drops_a_root(trials[0], step, name):
                message = (
                    f"This equation has a negative root too. {name} is taken to be a size, so the "
                    "key is never that root."
                )
                fix = (
                    f"To take it, add “signed: true” to this step and “{name} < 0” under “require”. "
                    f"If the positive root is meant, put “{name} > 0” there."
                )
            else:
                continue
            yield Finding("signed", message, step=number, line=source.line_of_step(number), fix=fix)


def _negative_share(trial: Trial, name: str) -> float:
    """Of the draws that get as far as this result, and that the author's own conditions allow."""
    allowed = trial.required & np.isfinite(trial.values[name])
    for formula in trial.plan.formulas:
        if formula.name == name:
            break
        allowed &= is_physical(trial.values[formula.name], trial.plan.quantities[formula.name])
    return float(np.mean(trial.values[name][allowed] < 0)) if allowed.sum() >= FEWEST_TO_JUDGE else 0.0


def _drops_a_root(trial: Trial, step: Step, name: str) -> bool:
    """Most negative roots are rightly dropped, as a diameter's is. So something has to suggest a sign."""
    if len(step.equations) != 1 or step.formulas[0].between or not trial.usable.any():
        return False
    equation, plan = parse_equation(step.equations[0]), trial.plan
    residual = Call("-", (equation.left, equation.right))
    part = plan.numbers_by_name.get(name)
    is_declared = bool(part and part.positive) or bool(
        _LOWER_ROOT.search(f"{step.title} {part and part.label}")
    )
    has_signed_input = any(np.any(trial.values[other] < 0) for other in equation.names if other != name)
    is_periodic = plan.quantities[name].kind == "angle"
    if is_periodic or not (is_declared or has_signed_input) or not _is_nonlinear(residual, name):
        return False
    root = _negative_root(residual, name, trial.values)
    is_dropped = np.isfinite(root) & trial.meets_conditions(rework(plan.formulas, trial.values, {name: root}))
    if not is_declared:
        # The size of a resultant has its own negative for a root.
        is_dropped &= ~np.isclose(root, -trial.values[name], rtol=1e-6, atol=0)
        is_dropped &= plan.quantities[name].kind in ("stress", "strain")
    return bool(np.mean(is_dropped[trial.usable]) > MAX_NEGATIVE_SHARE)


def _is_nonlinear(residual: Call, name: str) -> bool:
    nodes = list(walk(residual))
    inside = (arg for n in nodes if isinstance(n, Call) and n.op in ("^", "abs") for arg in walk(n))
    return nodes.count(Name(name)) > 1 or Name(name) in inside


@np.errstate(all="ignore")
def _negative_root(residual: Call, name: str, values: dict[str, Any]) -> Any:
    def at(trial: Any) -> Any:
        return evaluate(residual, {**values, name: trial})

    size = abs(values[name])
    low, high = np.full_like(size, np.nan), np.full_like(size, np.nan)
    signs = [np.sign(at(-probe * size)) for probe in _PROBES]
    for index in range(1, len(_PROBES)):
        crosses = signs[index] * signs[index - 1] < 0
        low = np.where(crosses, -_PROBES[index] * size, low)
        high = np.where(crosses, -_PROBES[index - 1] * size, high)
    return bisect(at, low, high)
