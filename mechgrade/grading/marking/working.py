"""Checks a submission's working: which of its lines count, and what they get right."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import problems
from mechgrade.grading.marking.rows import Checked, CheckedRow, SubmissionRow
from problems import CheckedLine, LineVerdict
from problems.working import before_guessing, steps_got
from problems.working.lines import MOST_INCORRECT


def check(
    variant: problems.Variant, submission: SubmissionRow, version: int, tolerance: float | None
) -> Checked:
    """Its `attempts` are left for the replay."""
    mark = cast(problems.DecimalMark, submission.decimal_mark)
    lines = variant.check_working(submission.working or "", tolerance=tolerance, decimal_mark=mark)
    counted = before_guessing(lines) if submission.is_rationed else lines
    earning = _without_guesses(counted)
    wrong = (each.step for each in counted if each.verdict == LineVerdict.INCORRECT and each.step is not None)
    return Checked(
        version=version,
        tolerance=tolerance,
        lines=[as_row(each) for each in counted],
        steps_got=sorted(steps_known(counted)),
        wrong_step=next(wrong, None),
        shares={name: variant.method_share(name, earning) for name in variant.problem.part_names},
        attempts={},
    )


def steps_known(lines: Sequence[CheckedLine]) -> frozenset[int]:
    """Those that need no hint. A right equation is not enough where the value then went wrong."""
    finished = {step for line in lines for step in line.steps_finished}
    return steps_got(lines) - ({line.step for line in lines if line.is_wrong_try} - finished)


def as_row(line: CheckedLine) -> CheckedRow:
    return CheckedRow(
        number=line.number, verdict=str(line.verdict), mistake=line.mistake, message=line.message
    )


def _without_guesses(lines: Sequence[CheckedLine]) -> tuple[CheckedLine, ...]:
    """An exam checks every line, and a list of values for one step must not earn it by luck."""
    wrong: Counter[int] = Counter()
    kept = []
    for line in lines:
        barred = {step for step in line.steps_got if wrong[step] >= MOST_INCORRECT}
        # A value stands for the steps behind it too, so a lucky one must not earn those either.
        if line.steps_got and max(line.steps_got) not in barred:
            kept.append(replace(line, steps_got=line.steps_got - barred))
        if line.is_wrong_try and line.step is not None:
            wrong[line.step] += 1
    return tuple(kept)
