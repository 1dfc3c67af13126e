"""What a student may do and see at a given time. Nothing here reads a clock or a database."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum

from django.db.models import TextChoices

from problems.parts.plan import PartPlan


class Mode(TextChoices):
    HOMEWORK = "homework", "Homework"
    PRACTICE = "practice", "Practice"
    EXAM = "exam", "Timed exam"
    PAPER = "paper", "Paper exam"


class Keep(TextChoices):
    BEST = "best", "The best attempt"
    LAST = "last", "The last attempt"


class ShowVerdicts(TextChoices):
    IMMEDIATELY = "immediately", "After each attempt"
    AFTER_DUE = "after_due", "After the due time"
    AFTER_CLOSE = "after_close", "After closing"
    NEVER = "never", "Never"


class ShowSolutions(TextChoices):
    # There is no "after the due time": late work could then be copied from the key.
    WHEN_FINISHED = "when_finished", "Once the student has finished the problem, or after closing"
    AFTER_CLOSE = "after_close", "After closing"
    NEVER = "never", "Never"


class Phase(StrEnum):
    UPCOMING = "upcoming"
    OPEN = "open"
    LATE = "late"
    CLOSED = "closed"


@dataclass(frozen=True, kw_only=True)
class Policy:
    """An assignment's rules, in general or for one student (see `student_policy`).

    Penalties, credit and costs are fractions; a limit of None is no limit.
    """

    mode: str = Mode.HOMEWORK
    tolerance: float | None = None
    opens_at: datetime | None = None
    due_at: datetime | None = None
    closes_at: datetime | None = None
    time_limit: int | None = None
    """In minutes."""
    released_at: datetime | None = None
    max_attempts: int | None = None
    choice_attempts: int | None = None
    attempt_penalty: float = 0.0
    keep: str = Keep.BEST
    late_penalty: float = 0.0
    follow_through_credit: float = 0.0
    method_credit: float = 0.0
    hint_cost: float | None = None
    show_verdicts: str = ShowVerdicts.IMMEDIATELY
    show_solutions: str = ShowSolutions.WHEN_FINISHED
    is_draft: bool = False
    started_at: datetime | None = None
    handed_in_at: datetime | None = None
    last_due_at: datetime | None = None
    last_closes_at: datetime | None = None
    """The latest that anyone in the class has been allowed."""

    @property
    def ends_at(self) -> datetime | None:
        """When answers stop: at closing, or sooner in an exam that runs out of time or is handed in."""
        ends = [self.closes_at, self.handed_in_at]
        if self.started_at and self.time_limit:
            ends.append(self.started_at + timedelta(minutes=self.time_limit))
        return min(filter(None, ends), default=None)

    @property
    def whole_sheets(self) -> bool:
        """Whether a submission takes the place of all earlier ones, its blank parts included."""
        return self.mode in (Mode.EXAM, Mode.PAPER)

    @property
    def awaits_start(self) -> bool:
        return self.mode == Mode.EXAM and self.started_at is None

    def phase(self, at: datetime) -> Phase:
        """Work received at the very instant of a deadline meets it."""
        if self.is_draft:
            return Phase.UPCOMING
        if self.mode == Mode.PAPER:
            return Phase.CLOSED if self.is_released(at) else Phase.UPCOMING
        if self.opens_at and at < self.opens_at:
            return Phase.UPCOMING
        if (ends_at := self.ends_at) and at > ends_at:
            return Phase.CLOSED
        return Phase.LATE if self.is_late(at) else Phase.OPEN

    def is_released(self, at: datetime) -> bool:
        return self.released_at is not None and self.released_at <= at

    def seen_by(self, *, is_test: bool) -> "Policy":
        """Staff who view as a student can try a draft now, whenever it is to open."""
        return replace(self, is_draft=False, opens_at=None) if self.is_draft and is_test else self

    def for_a_choice(self) -> "Policy":
        """Trying one option after another would find the right one, so a choice has a limit of its own."""
        return replace(self, max_attempts=self.choice_attempts or self.max_attempts)

    def for_part(self, part: PartPlan) -> "Policy":
        return self.for_a_choice() if self.choice_attempts and part.option_count else self

    def is_late(self, at: datetime) -> bool:
        return self.due_at is not None and at > self.due_at

    def accepts_answers(self, at: datetime) -> bool:
        return self.phase(at) in (Phase.OPEN, Phase.LATE) and not self.awaits_start

    def attempts_left(self, used: int) -> int | None:
        return None if self.max_attempts is None else max(0, self.max_attempts - used)

    def shows_verdicts(self, at: datetime, *, shared: bool = False) -> bool:
        """Scores, diagnoses and anything else that tells right from wrong go with verdicts.

        `shared` is for a part with one answer for the whole class. What waits for a deadline then
        waits for the last extension too, as everything in an exam does.
        """
        if self.is_draft:
            return False
        match self.show_verdicts:
            case ShowVerdicts.IMMEDIATELY:
                return True
            case ShowVerdicts.AFTER_DUE if self.due_at:
                return at > self.due_at and not (shared and self.last_due_at and at <= self.last_due_at)
            case ShowVerdicts.AFTER_DUE | ShowVerdicts.AFTER_CLOSE:
                return self._is_over(at, shared)
        return False

    def rations_checks(self, parts: Iterable[PartPlan]) -> bool:
        """Whether a verdict has a price. One on a line of working must then have it too."""
        if self.mode == Mode.PRACTICE:
            return False
        return bool(self.attempt_penalty) or any(self.for_part(each).max_attempts for each in parts)

    def part_is_finished(self, at: datetime, *, used: int, right: bool, shared: bool = False) -> bool:
        # While verdicts are hidden a right answer stays open, or closing it would give the verdict away.
        return self.attempts_left(used) == 0 or (right and self.shows_verdicts(at, shared=shared))

    def shows_solution(self, at: datetime, *, finished: bool, shared: bool = False) -> bool:
        """The key goes with the solution. Neither comes before verdicts, or while an answer could count."""
        if self.show_solutions == ShowSolutions.NEVER or not self.shows_verdicts(at, shared=shared):
            return False
        return self._is_over(at, shared) or (finished and self.show_solutions == ShowSolutions.WHEN_FINISHED)

    def offers_hints(self, at: datetime, *, finished: bool) -> bool:
        return self.hint_cost is not None and self.accepts_answers(at) and not finished

    def _is_over(self, at: datetime, shared: bool) -> bool:
        if self.mode == Mode.PAPER:
            return self.is_released(at)
        if (shared or self.mode == Mode.EXAM) and self.last_closes_at and at <= self.last_closes_at:
            return False
        return self.closes_at is not None and at > self.closes_at
