"""Limits, branches and options that so seldom apply that a student can ignore them."""

from collections.abc import Iterator

import numpy as np

from problems.audit.report import Finding
from problems.audit.source import Source
from problems.base import UnitSystem
from problems.expressions import Call, Values, evaluate, readable
from problems.numeric.branching import taken
from problems.numeric.step_plan import Step
from problems.parts.options import is_right
from problems.parts.plan import ChoicePart
from problems.plan import Plan

CHECK = "competing limits"
MIN_GOVERNING_SHARE = 0.1


def competing_findings(plan: Plan, source: Source, units: UnitSystem, values: Values) -> Iterator[Finding]:
    for index, step in enumerate(plan.steps):
        for message, fix, line in (*_limits(step, values), *_branches(step, index, source, values)):
            yield Finding(CHECK, message, units, index + 1, line=line or source.line("steps", index), fix=fix)
    for part in plan.asked:
        if isinstance(part, ChoicePart) and part.conditions:
            yield from _options(part, source, units, values)


def _least_share(rivals: int) -> float:
    return MIN_GOVERNING_SHARE * 2 / max(rivals, 2)


def _limits(step: Step, values: Values) -> Iterator[tuple[str, str, None]]:
    for formula in step.formulas:
        tree = formula.tree
        for limit in tree.args if isinstance(tree, Call) and tree.op in ("min", "max") else ():
            share = np.mean(evaluate(limit, values) == values[formula.name])
            if share < MIN_GOVERNING_SHARE:
                message = (
                    f"{readable(limit)} governs in {share:.1%} of variants; "
                    f"each limit should in at least {MIN_GOVERNING_SHARE:.0%}."
                )
                yield message, "Change the ranges so that it governs more often, or leave it out.", None


def _branches(
    step: Step, index: int, source: Source, values: Values
) -> Iterator[tuple[str, str, int | None]]:
    chosen, least = taken([branch.when for branch in step.branches], values), _least_share(len(step.branches))
    for place in range(len(step.branches)):
        if (share := np.mean(chosen == place)) < least:
            path = ("steps", index, "branches", place, "when")
            message = (
                f"The branch “when: {source.text(*path)}” is taken in {share:.1%} of variants; "
                f"each should be in at least {least:.0%}."
            )
            yield (
                message,
                f"Change the ranges so that it is taken more often, or leave it out, or waive “{CHECK}”.",
                source.line(*path),
            )


def _options(part: ChoicePart, source: Source, units: UnitSystem, values: Values) -> Iterator[Finding]:
    """An option with no test is meant to be wrong, and so are most rows of a table."""
    tested = [(index, each) for index, each in enumerate(part.options) if each.when or each.otherwise]
    shares = {index: float(np.mean(is_right(each, part, values))) for index, each in tested}
    usual = [index for index, share in shares.items() if share > 1 - MIN_GOVERNING_SHARE]
    rare = [index for index, share in shares.items() if share < _least_share(len(tested)) and not part.rows]
    for index in usual or rare:
        message = (
            f"In “{part.plain_label}”, “{part.options[index].text}” is right in "
            f"{shares[index]:.1%} of variants."
        )
        fix = (
            "Change the ranges so that a student cannot pass by always choosing it."
            if usual
            else (
                "Change the ranges so that it is right more often, or remove its “when” to "
                "make it a wrong option."
            )
        )
        yield Finding(CHECK, message, units, line=source.line("ask", part.name, "options", index), fix=fix)
