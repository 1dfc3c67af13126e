"""The views of a student's work."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import TextChoices

from mechgrade.courses.policy import Phase, Policy
from mechgrade.courses.scoring import Deductions
from mechgrade.grading.models import MarkStatus, SubmissionStatus
from problems.base import Part
from problems.working.symbol_list import WorkingSymbol


class Unchecked(TextChoices):
    """Why some or all of the lines of a working have no verdict for the student."""

    WAITING = "waiting", "It is waiting to be marked."
    WITHHELD = "withheld", "This assignment does not show verdicts at present."
    NOT_SUBMITTED = "not_submitted", "Working is checked when you submit it."
    NO_ATTEMPT = (
        "no_attempt",
        "Working is checked only when a submission uses an attempt that can earn marks.",
    )
    LIMIT = "limit", "Checking stops at the second incorrect line, or where lines look like guesses."


@dataclass(frozen=True)
class LineView:
    number: int
    text: str
    html: str
    """As it was read."""
    verdict: str | None = None
    """None where it is not checked."""
    mistake: str | None = None
    message: str = ""
    """Without a verdict, it can only say why the line cannot be read."""
    staff_only: bool = False
    """The line did not count, and the student is never given its verdict."""


@dataclass(frozen=True)
class WorkingView:
    text: str
    lines: tuple[LineView, ...]
    unchecked: Unchecked | None = None


@dataclass(frozen=True)
class HintView:
    number: int
    part: Part | None
    """The one that bears its cost. Without one, all do."""
    html: str


@dataclass(frozen=True)
class AnswerView:
    """One part of one submission."""

    part: Part
    text: str
    status: MarkStatus | None
    """None until the submission is marked."""
    attempt: int | None = None
    verdict: str | None = None
    follow_through: bool = False
    message: str = ""


@dataclass(frozen=True)
class SubmissionView:
    id: int
    received_at: datetime
    late: bool
    status: SubmissionStatus
    answers: tuple[AnswerView, ...]
    entered_by: str = ""
    """The member of staff who sent it in the student's place."""
    working: WorkingView | None = None


@dataclass(frozen=True)
class PartView:
    part: Part
    standing: AnswerView | None
    """The last answer that counted."""
    latest: AnswerView | None
    """This part of the newest submission, whether it counted or not."""
    attempts_used: int
    attempts_left: int | None
    open: bool
    points: float
    max_attempts: int | None
    verdict_shown: bool
    score: float | None = None
    """What the answers earn of those points. None until one has counted, and while verdicts are hidden."""
    deductions: Deductions | None = None
    """From the attempt that is kept, if it earns anything."""
    kept_attempt: int | None = None
    method: float | None = None
    """Where the score is for method: how much of the way to the part the working gets right."""
    key: str | None = None
    offers_hint: bool = False
    """Like the key, only in a `ProblemView`."""


@dataclass(frozen=True)
class WorkView:
    """How a student stands on a problem. It has no key, so reading it commits them to nothing."""

    variant_id: int
    points: float
    policy: Policy
    """This student's own."""
    phase: Phase
    can_submit: bool
    verdicts_shown: bool
    """Of every part. The score waits for that."""
    score: float | None
    parts: tuple[PartView, ...]
    steps_got: frozenset[int]
    """By the verdicts that are shown."""
    hints_taken: int
    offers_hints: bool
    solution_available: bool
    solution_seen: bool
    """The student has been shown it, now or before, so no further answer counts."""
    offers_new_numbers: bool
    submissions: tuple[SubmissionView, ...]
    """Newest first."""
    void: str
    set_aside: bool


@dataclass(frozen=True)
class EarlierStatement:
    """What the student was shown before the problem was corrected."""

    version: int
    replaced_at: datetime
    statement: str
    statement_html: str
    figure_svg: str


@dataclass(frozen=True)
class ProblemView(WorkView):
    title: str
    statement: str
    statement_html: str
    figure_svg: str
    takes_working: bool
    symbols: tuple[WorkingSymbol, ...]
    checks_live: bool
    """Lines of working get their verdicts as they are written."""
    rations_checks: bool
    """Working is checked only with an attempt, and only as far as its second incorrect line."""
    hints: tuple[HintView, ...]
    """Those taken."""
    next_hint: int | None
    hint_cost: float | None
    solution_html: str | None
    earlier_statements: tuple[EarlierStatement, ...]
    """Oldest first."""
    draft_saved_by: str
    """The member of staff who saved what is in the boxes."""

    @property
    def hints_html(self) -> tuple[str, ...]:
        return tuple(hint.html for hint in self.hints)
