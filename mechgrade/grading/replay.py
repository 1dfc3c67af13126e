"""From a variant's submissions to its marks, with no database. Live marking and regrading both use this."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import isclose
from typing import cast

from mechgrade.courses.scoring import Attempt
from mechgrade.grading.models import Mark, MarkStatus, Submission
from problems import base, marks
from problems.marks import Verdict


@dataclass
class Standing:
    """Where one part stands after the submissions so far."""

    text: str = ""
    mark: Mark | None = None
    attempts: list[Attempt] = field(default_factory=list)

    @property
    def used(self) -> int:
        return self.attempts[-1].number if self.attempts else 0

    @property
    def right(self) -> bool:
        return self.mark is not None and self.mark.verdict == Verdict.CORRECT


class Replay:
    """Takes submissions in order: `mark` judges the next one, `record` takes it into account."""

    def __init__(self, part_names: Iterable[str]) -> None:
        self.parts = {name: Standing() for name in part_names}

    def record(self, submission: Submission, its_marks: Iterable[Mark]) -> None:
        for mark in its_marks:
            if mark.attempt is None or mark.part not in self.parts:
                continue
            standing = self.parts[mark.part]
            standing.mark = mark
            if mark.status == MarkStatus.COUNTED:
                standing.text = submission.answers[mark.part]
            standing.attempts.append(
                Attempt(
                    number=mark.attempt,
                    received_at=submission.received_at,
                    correct=standing.right,
                    follow_through=mark.follow_through,
                    hints_taken=submission.hints_taken,
                )
            )

    def mark(self, submission: Submission, variant: base.Variant, tolerance: float | None) -> list[Mark]:
        """A mark for each part that is not blank, and for any other whose answer now follows through."""
        found: dict[str, Mark] = {}
        fresh: dict[str, str] = {}
        for name, standing in self.parts.items():
            text = submission.answers.get(name, "")
            if not text.strip():
                continue
            if status := _reason_to_pass_over(standing, text, submission):
                found[name] = Mark(submission_id=submission.pk, part=name, status=status)
            else:
                fresh[name] = text
        if not fresh:
            return list(found.values())

        earlier = {name: standing.text for name, standing in self.parts.items() if standing.mark}
        decimal_mark = cast(base.DecimalMark, submission.decimal_mark)
        results = variant.mark(earlier | fresh, tolerance=tolerance, decimal_mark=decimal_mark)
        unreadable = [name for name in fresh if results[name].verdict == Verdict.INVALID]
        for name in unreadable:
            found[name] = _mark(submission, name, MarkStatus.UNREADABLE, results[name])
            del fresh[name]
        if any(name in earlier for name in unreadable):
            # An unreadable answer must not hide the standing one from the parts that follow from it.
            results = variant.mark(earlier | fresh, tolerance=tolerance, decimal_mark=decimal_mark)

        for name in earlier | fresh:
            standing, result = self.parts[name], results[name]
            if name in fresh and not _same_value(standing.mark, result):
                found[name] = _mark(submission, name, MarkStatus.COUNTED, result, standing.used + 1)
            elif name not in unreadable and _newly_follows(standing.mark, result):
                # The answer it was worked from came later, perhaps because it was unreadable at first.
                found[name] = _mark(submission, name, MarkStatus.REVISED, result, standing.used)
            elif name in fresh:
                found[name] = Mark(submission_id=submission.pk, part=name, status=MarkStatus.REPEATED)
        return list(found.values())


def _reason_to_pass_over(standing: Standing, text: str, submission: Submission) -> MarkStatus | None:
    if text.split() == standing.text.split():
        return MarkStatus.REPEATED
    if standing.right and submission.verdicts_shown:
        return MarkStatus.ALREADY_RIGHT
    if submission.max_attempts is not None and standing.used >= submission.max_attempts:
        return MarkStatus.NO_ATTEMPTS
    return None


def _same_value(before: Mark | None, result: marks.Mark) -> bool:
    """Whether this is the standing answer in other words, such as 10 cm for 100 mm."""
    if before is None or before.value is None or result.value is None:
        return False
    return before.verdict == result.verdict and isclose(before.value, result.value, rel_tol=1e-12)


def _newly_follows(before: Mark | None, result: marks.Mark) -> bool:
    if before is None or before.verdict != Verdict.INCORRECT:
        return False
    return result.follow_through and not before.follow_through


def _mark(
    submission: Submission, part: str, status: MarkStatus, result: marks.Mark, attempt: int | None = None
) -> Mark:
    return Mark(
        submission_id=submission.pk,
        part=part,
        status=status,
        attempt=attempt,
        verdict=result.verdict.value,
        follow_through=result.follow_through,
        mistakes=list(result.mistakes),
        message=result.message,
        value=result.value,
    )
