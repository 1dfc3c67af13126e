"""Tolerances so wide that an answer passes without the working."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from problems.audit.report import Finding
from problems.audit.source import Source
from problems.audit.trials import FEWEST_TO_JUDGE, Trial
from problems.base import DEFAULT_TOLERANCE
from problems.checking import TEMPERATURE_TOLERANCE
from problems.parts.plan import NumberPart
from problems.plan import Plan
from problems.quantities import format_quantity

MAX_ZERO_SHARE = 0.2
MAX_GUESS_SHARE = 0.5
MAX_SHARE_OF_KEY = 1 / 3


def tolerance_findings(plan: Plan, source: Source, trials: Sequence[Trial]) -> Iterator[Finding]:
    for part in plan.numbers:
        path = ("ask", part.name, "tolerance")
        if written := source.text(*path):
            kind = plan.quantities[part.name].kind
            if effect := next(filter(None, (_effect(part, kind, trial) for trial in trials)), ""):
                is_bare = written.replace(".", "").isdigit()
                fix = (
                    f"A bare number is a width, not a percentage. Did you mean “tolerance: {written} %”?"
                    if is_bare and 1 <= float(written) <= 10
                    else "Narrow it, or leave it out to use the assignment's."
                )
                message = f"With “tolerance: {written}” for {part.name}, {effect}."
                yield Finding("tolerance", message, line=source.line(*path), fix=fix)


def _effect(part: NumberPart, kind: str, trial: Trial) -> str:
    keys = trial.values[part.name][trial.usable]
    # Where the key is zero, zero is the answer.
    keys = keys[keys != 0]
    if keys.size < FEWEST_TO_JUDGE:
        return ""
    widths = np.maximum(part.absolute or 0.0, (part.relative or 0.0) * abs(keys))
    if (share := np.mean(widths >= abs(keys))) > MAX_ZERO_SHARE:
        return f"an answer of zero is marked correct in {share:.0%} of variants"
    guess, share = _best_guess(keys, widths)
    # Keys that hardly vary are no fault of the tolerance.
    if share > MAX_GUESS_SHARE and share > 2 * _best_guess(keys, _usual_widths(keys, kind))[1]:
        shown = format_quantity(guess, kind, system=trial.units)
        return f"the one guess {shown} is marked correct in {share:.0%} of variants"
    if (share := np.median(widths / abs(keys))) > MAX_SHARE_OF_KEY:
        return f"an answer that is out by {share:.0%} is usually marked correct"
    return ""


def _usual_widths(keys: Any, kind: str) -> Any:
    return TEMPERATURE_TOLERANCE if kind == "temperature" else DEFAULT_TOLERANCE * abs(keys)


def _best_guess(keys: Any, widths: Any) -> tuple[float, float]:
    shares = np.mean(abs(keys[:, np.newaxis] - keys) <= widths, axis=1)
    return float(keys[shares.argmax()]), float(shares.max())
