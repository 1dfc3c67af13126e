"""From a variant's submissions to its marks, with no database. Live marking and regrading both use this."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from math import isclose
from typing import cast

import problems
from mechgrade.courses.scoring import Attempt
from mechgrade.grading.marking.rows import MarkRow, SubmissionRow
from mechgrade.grading.models import Mark, MarkStatus, Submission
from problems import marks
from problems.marks import Verdict

AnyMark = Mark | MarkRow


@dataclass(slots=True)
class Standing:
    """Where one part stands after the submissions so far."""

    text: str = ""
    mark: AnyMark | None = None
    attempts: list[Attempt] = field(default_factory=list)
    used: int = 0

    @property
    def right(self) -> bool:
        return self.mark is not None and self.mark.verdict == Verdict.CORRECT


class Replay:
    """Takes submissions in order: `mark` judges the next one, `record` takes it into account.

    With `whole_sheets`, each submission takes the place of all earlier ones.
    """

    def __init__(self, part_names: Iterable[str], whole_sheets: bool = False) -> None:
        self.parts = {name: Standing() for name in part_names}
        self._whole_sheets = whole_sheets
        self.has_sheet = False

    def record(self, submission: Submission | SubmissionRow, its_marks: Collection[AnyMark]) -> None:
        # A sheet that has answers but no marks yet displaces nothing.
        if self._whole_sheets and (its_marks or not "".join(submission.answers.values()).strip()):
            self.parts = {name: Standing() for name in self.parts}
            self.has_sheet = True
        for mark in its_marks:
            if mark.attempt is None or mark.part not in self.parts:
                continue
            standing = self.parts[mark.part]
            standing.mark = mark
            if mark.status == MarkStatus.COUNTED:
                standing.text = submission.answers[mark.part]
                if not submission.overtaken:
                    standing.used = mark.attempt
            standing.attempts.append(
                Attempt(
                    number=mark.attempt,
                    received_at=submission.received_at,
                    correct=standing.right,
                    follow_through=mark.follow_through,
                    hints_taken=submission.hints_taken,
                )
            )

    def mark(
        self, submission: SubmissionRow, variant: problems.Variant, tolerance: float | None
    ) -> dict[str, MarkRow]:
        """A mark for each part that is not blank, and for any other whose answer now follows through."""
        parts = {name: Standing() for name in self.parts} if self._whole_sheets else self.parts
        found: dict[str, MarkRow] = {}
        fresh: dict[str, str] = {}
        for name, standing in parts.items():
            text = submission.answers.get(name, "")
            if not text.strip():
                continue
            if status := _reason_to_pass_over(standing, text, submission):
                found[name] = MarkRow(submission.id, name, status.value)
            else:
                fresh[name] = text
        if not fresh:
            return found

        # A right answer that stands comes first, so it keeps its key where answers may be in any order.
        standing_first = sorted(parts, key=lambda name: name in fresh or not parts[name].right)
        earlier = {name: parts[name].text for name in standing_first if parts[name].mark}
        decimal_mark = cast(problems.DecimalMark, submission.decimal_mark)
        results = variant.mark(earlier | fresh, tolerance=tolerance, decimal_mark=decimal_mark)
        unreadable = [name for name in fresh if results[name].verdict == Verdict.INVALID]
        for name in unreadable:
            found[name] = _mark(submission, name, MarkStatus.UNREADABLE, results[name])
            del fresh[name]
        if not earlier.keys().isdisjoint(unreadable):
            # An unreadable answer must not hide the standing one from the parts that follow from it.
            results = variant.mark(earlier | fresh, tolerance=tolerance, decimal_mark=decimal_mark)

        for name in earlier | fresh:
            standing, result = parts[name], results[name]
            if name in fresh and not _same_value(standing.mark, result):
                found[name] = _mark(submission, name, MarkStatus.COUNTED, result, standing.used + 1)
            elif name not in unreadable and _newly_follows(standing.mark, result):
                # The answer it was worked from came later, perhaps because it was unreadable at first.
                found[name] = _mark(
                    submission, name, MarkStatus.REVISED, result, standing.attempts[-1].number
                )
            elif name in fresh:
                found[name] = MarkRow(submission.id, name, MarkStatus.REPEATED.value)
        return found


def _reason_to_pass_over(standing: Standing, text: str, submission: SubmissionRow) -> MarkStatus | None:
    if text.split() == standing.text.split():
        return MarkStatus.REPEATED
    if standing.right and submission.verdicts_shown:
        return MarkStatus.ALREADY_RIGHT
    if submission.max_attempts is not None and standing.used >= submission.max_attempts:
        return MarkStatus.NO_ATTEMPTS
    return None


def _same_value(before: AnyMark | None, result: marks.Mark) -> bool:
    """Whether this is the standing answer in other words, such as 10 cm for 100 mm."""
    if before is None or before.value is None or result.value is None:
        return False
    return before.verdict == result.verdict and isclose(before.value, result.value, rel_tol=1e-12)


def _newly_follows(before: AnyMark | None, result: marks.Mark) -> bool:
    if before is None or before.verdict != Verdict.INCORRECT:
        return False
    return result.follow_through and not before.follow_through


def _mark(
    submission: SubmissionRow, part: str, status: MarkStatus, result: marks.Mark, attempt: int | None = None
) -> MarkRow:
    return MarkRow(
        submission.id,
        part,
        str(status),
        attempt,
        str(result.verdict),
        result.follow_through,
        result.message,
        result.value,
        list(result.mistakes),
    )
