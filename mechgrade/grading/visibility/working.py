"""Which lines of working have their verdicts shown."""

from dataclasses import replace
from datetime import datetime
from functools import cache
from typing import cast

from django.utils import timezone
from django.utils.html import escape

import problems
from mechgrade.courses.policy import Mode, Policy
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading.marking.rows import CheckedRow
from mechgrade.grading.models import Submission, SubmissionStatus, Variant
from mechgrade.grading.typed import storable_working, wording
from mechgrade.grading.visibility.access import refuse_if_unseen
from mechgrade.grading.visibility.answers import decimal_mark_of
from mechgrade.grading.visibility.shapes import LineView, Unchecked, WorkingView
from problems import DecimalMark
from problems.working.lines import numbered


def checks_live(restored: problems.Variant, policy: Policy, at: datetime) -> bool:
    return policy.mode == Mode.PRACTICE and restored.takes_working and _shows_lines(restored, policy, at)


def _shows_lines(restored: problems.Variant, policy: Policy, at: datetime) -> bool:
    """A line can try out any part's answer, so it waits for the verdicts of all."""
    return all(policy.shows_verdicts(at, shared=part.is_shared) for part in restored.problem.asked)


def preview_working(variant: Variant, typed: str) -> WorkingView:
    """How working would be read, with verdicts only in practice. It stores nothing.

    Raises ValidationError if it is too long, or if the student may not see the problem yet.
    """
    text, restored, now = storable_working(typed), variant.restore(), timezone.now()
    policy, mark = policy_for(variant.item.assignment, variant.enrolment), decimal_mark_of(variant)
    refuse_if_unseen(variant, policy, now)
    if checks_live(restored, policy, now):
        return WorkingView(text, _checked(restored, text, policy.tolerance, mark))
    why = Unchecked.NOT_SUBMITTED if _shows_lines(restored, policy, now) else Unchecked.WITHHELD
    return WorkingView(text, _read(restored, text, mark), why)


class Workings:
    """Of one variant's submissions, taken in order. A student gets only verdicts that marking stored."""

    def __init__(
        self, restored: problems.Variant, tolerance: float | None, *, verdicts_shown: bool, for_staff: bool
    ) -> None:
        self._restored, self._verdicts_shown, self._for_staff = restored, verdicts_shown, for_staff
        self._tolerance, self._lines = tolerance, cache(self._lines_of)
        self._verdicts: dict[tuple[str, ...], list[CheckedRow]] = {}

    def of(self, submission: Submission, *, typeset: bool) -> WorkingView | None:
        text = submission.working or ""
        if not text.strip():
            return None
        lines = self._lines(text, cast(DecimalMark, submission.decimal_mark), typeset)
        if not self._verdicts_shown:
            return WorkingView(text, lines, Unchecked.WITHHELD)
        words = wording(text)
        if submission.checked:
            self._verdicts[words] = submission.checked["lines"]
        # Working that is sent again, as by a double click, keeps the verdicts that it was given.
        if words not in self._verdicts:
            is_marked = submission.status == SubmissionStatus.MARKED
            return WorkingView(text, lines, Unchecked.NO_ATTEMPT if is_marked else Unchecked.WAITING)
        told = tuple(
            LineView(line.number, line.text, line.html, row["verdict"], row["mistake"], row["message"])
            for line, row in zip(lines, self._verdicts[words], strict=False)
        )
        untold = lines[len(told) :]
        return WorkingView(text, told + untold, Unchecked.LIMIT if untold else None)

    def _lines_of(self, text: str, mark: DecimalMark, typeset: bool) -> tuple[LineView, ...]:
        if not typeset:
            return _as_typed(text)
        if self._for_staff:
            lines = _checked(self._restored, text, self._tolerance, mark)
            return tuple(replace(line, staff_only=True) for line in lines)
        return _read(self._restored, text, mark)


def _checked(
    restored: problems.Variant, text: str, tolerance: float | None, mark: DecimalMark
) -> tuple[LineView, ...]:
    return tuple(
        LineView(line.number, line.text, line.html, str(line.verdict), line.mistake, line.message)
        for line in restored.check_working(text, tolerance=tolerance, decimal_mark=mark)
    )


def _read(restored: problems.Variant, text: str, mark: DecimalMark) -> tuple[LineView, ...]:
    lines = restored.read_working(text, decimal_mark=mark)
    return tuple(LineView(line.number, line.text, line.html, message=line.problem) for line in lines)


def _as_typed(text: str) -> tuple[LineView, ...]:
    return tuple(LineView(number, line, escape(line)) for number, line, _ in numbered(text))
