"""What a student may do and see at a given time. Nothing here reads a clock or a database."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from django.db.models import TextChoices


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
    """An assignment's rules. Penalties, credit and costs are fractions; a limit of None is no limit."""

    tolerance: float | None = None
    opens_at: datetime | None = None
    due_at: datetime | None = None
    closes_at: datetime | None = None
    max_attempts: int | None = None
    attempt_penalty: float = 0.0
    keep: str = Keep.BEST
    late_penalty: float = 0.0
    follow_through_credit: float = 0.0
    hint_cost: float | None = None
    show_verdicts: str = ShowVerdicts.IMMEDIATELY
    show_solutions: str = ShowSolutions.WHEN_FINISHED

    def phase(self, at: datetime) -> Phase:
        """Work received at the very instant of a deadline meets it."""
        if self.opens_at and at < self.opens_at:
            return Phase.UPCOMING
        if self.closes_at and at > self.closes_at:
            return Phase.CLOSED
        return Phase.LATE if self.is_late(at) else Phase.OPEN

    def is_late(self, at: datetime) -> bool:
        return self.due_at is not None and at > self.due_at

    def accepts_answers(self, at: datetime) -> bool:
        return self.phase(at) in (Phase.OPEN, Phase.LATE)

    def attempts_left(self, used: int) -> int | None:
        return None if self.max_attempts is None else max(0, self.max_attempts - used)

    def shows_verdicts(self, at: datetime) -> bool:
        """Scores, diagnoses and anything else that tells right from wrong go with verdicts."""
        match self.show_verdicts:
            case ShowVerdicts.IMMEDIATELY:
                return True
            case ShowVerdicts.AFTER_DUE:
                return self.phase(at) in (Phase.LATE, Phase.CLOSED)
            case ShowVerdicts.AFTER_CLOSE:
                return self.phase(at) is Phase.CLOSED
        return False

    def part_is_finished(self, at: datetime, *, used: int, right: bool) -> bool:
        # While verdicts are hidden a right answer stays open, or closing it would give the verdict away.
        return self.attempts_left(used) == 0 or (right and self.shows_verdicts(at))

    def shows_solution(self, at: datetime, *, finished: bool) -> bool:
        """The key goes with the solution. Neither comes before verdicts, or while an answer could count."""
        if self.show_solutions == ShowSolutions.NEVER or not self.shows_verdicts(at):
            return False
        if self.phase(at) is Phase.CLOSED:
            return True
        return finished and self.show_solutions == ShowSolutions.WHEN_FINISHED

    def offers_hints(self, at: datetime, *, finished: bool) -> bool:
        return self.hint_cost is not None and self.accepts_answers(at) and not finished
