"""Where a part stands, and whether an answer to it counts, by the terms that it was sent on."""

from dataclasses import dataclass, field

from mechgrade.courses.policy import Keep, Policy
from mechgrade.courses.scoring import Attempt
from mechgrade.grading.marking.rows import MarkRow, SubmissionRow
from mechgrade.grading.models import Mark, MarkStatus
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
    workings: list[Attempt] = field(default_factory=list)
    """Kept apart from the answers, since working never takes the place of one."""

    @property
    def right(self) -> bool:
        return self.mark is not None and self.mark.verdict == Verdict.CORRECT


def reason_to_pass_over(
    name: str, standing: Standing, text: str, submission: SubmissionRow
) -> MarkStatus | None:
    if text.split() == standing.text.split():
        return MarkStatus.REPEATED
    return reason_closed(name, standing, submission)


def reason_closed(name: str, standing: Standing, submission: SubmissionRow) -> MarkStatus | None:
    max_attempts, verdict_shown = _terms(name, submission)
    if standing.right and verdict_shown:
        return MarkStatus.ALREADY_RIGHT
    if max_attempts is not None and standing.used >= max_attempts:
        return MarkStatus.NO_ATTEMPTS
    return None


def _terms(name: str, submission: SubmissionRow) -> tuple[int | None, bool]:
    own = submission.part_terms and submission.part_terms.get(name)
    return own or (submission.max_attempts, submission.verdicts_shown)


def stays_unreadable(name: str, result: marks.Mark, submission: SubmissionRow, policy: Policy) -> bool:
    """The student was told that it used no attempt. Once readable, it counts only if that is no loss."""
    stored = submission.marks.get(name)
    if stored is None or stored.status != MarkStatus.UNREADABLE or policy.whole_sheets:
        return False
    _, verdict_shown = _terms(name, submission)
    return not (result.verdict == Verdict.CORRECT and (verdict_shown or policy.keep == Keep.BEST))


def has_a_price(name: str, submission: SubmissionRow, policy: Policy, attempt: int | None) -> bool:
    """Endless attempts at a part that is worth nothing any more would be a free search for the other keys."""
    max_attempts, _ = _terms(name, submission)
    return max_attempts is not None or policy.attempt_penalty * ((attempt or 1) - 1) < 1


def hints_on(part: str, hints_taken: int, hinted_parts: list[str] | None) -> int:
    """How many of a submission's hints this part bears the cost of."""
    return hints_taken if hinted_parts is None else sum(each in ("", part) for each in hinted_parts)
