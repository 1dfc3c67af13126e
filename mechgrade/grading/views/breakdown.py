"""Accounts for every point of a problem that a score lacks, and any that it has beyond the answers."""

from dataclasses import dataclass

from mechgrade.courses.models import Void
from mechgrade.courses.rounding import round_score
from mechgrade.courses.templatetags.display import percent, points, score_of
from mechgrade.grading.models import MarkStatus, Variant
from mechgrade.grading.visibility import PartView, WorkView
from problems.base import Part
from problems.marks import Verdict

_ORDINALS = {2: "a second", 3: "a third", 4: "a fourth", 5: "a fifth"}
# Anything less would be shown as no change.
_LEAST_SHOWN = 0.005


@dataclass(frozen=True)
class PartLine:
    part: Part
    score: float
    points: float
    why: str


@dataclass(frozen=True)
class Adjustment:
    label: str
    change: float

    @property
    def signed(self) -> str:
        sign = "\N{MINUS SIGN}" if self.change <= -_LEAST_SHOWN else "+"
        return f"{sign}{points(abs(self.change))}"


@dataclass(frozen=True)
class Breakdown:
    parts: tuple[PartLine, ...]
    adjustments: tuple[Adjustment, ...]
    score: float
    points: float

    @property
    def is_rounded(self) -> bool:
        """Whether the lines as they are shown miss the score as it is shown."""
        shown = sum(round_score(each.score, each.points) for each in self.parts)
        shown += sum(round(each.change, 2) for each in self.adjustments)
        return abs(shown - round_score(self.score, self.points)) > _LEAST_SHOWN


def breakdown(variant: Variant, view: WorkView) -> Breakdown | None:
    """None while there is no score to show, or nothing about it to explain."""
    if view.score is None:
        return None
    credit = view.policy.method_credit
    lines = tuple(
        PartLine(each.part, each.score or 0.0, each.points, _why(each, credit)) for each in view.parts
    )
    adjustments = _adjustments(variant, view.void, sum(each.score for each in lines), view.score)
    if not adjustments and all(
        each.deductions and not (any(each.deductions) or each.method) for each in view.parts
    ):
        return None
    return Breakdown(lines, adjustments, view.score, view.points)


def _why(view: PartView, method_credit: float) -> str:
    if view.score is None:
        if view.latest and view.latest.status is None:
            return "Waiting to be marked"
        if view.latest and view.latest.status == MarkStatus.UNREADABLE:
            return "The answer could not be read"
        if view.latest:
            return "The answer did not count"
        return "Not answered yet" if view.open else "Not answered"
    if view.deductions is None:
        if view.standing and (view.standing.verdict == Verdict.CORRECT or view.standing.follow_through):
            return "The same value has earned another part"
        return "Not correct yet" if view.open else "Not correct"
    lost, number = view.deductions, view.kept_attempt or 1
    attempt = f"{_ORDINALS[number]} attempt" if number in _ORDINALS else f"attempt {number}"
    reasons = [
        (lost.follow_through, "for carrying an earlier error"),
        (lost.retries, f"for {attempt}"),
        (lost.hints, "for hints"),
        (lost.lateness, "for being late"),
    ]
    worth = view.points * (method_credit * view.method if view.method else 1)
    steps, left = [], worth
    for share, reason in reasons:
        if share:
            steps.append((f"less {percent(share)} {reason}", left := left * (1 - share)))
    # Each share comes off what the last one left, which is plain only if that is stated.
    said = [f"{step} (leaving {score_of(rest, view.points)})" for step, rest in steps[:-1]]
    said += [step for step, _ in steps[-1:]]
    if view.method:
        right = f"{round(100 * view.method)}\N{NO-BREAK SPACE}%"
        method = f"Method, with {right} of the steps right and up to {percent(method_credit)} to earn"
        return ", ".join([f"{method}: {points(worth)}", *said])
    verdict = "Follow-through" if lost.follow_through else "Correct"
    if view.standing and view.standing.attempt != number:
        verdict = f"Attempt {number} counts, as the best"
    return f"{verdict}: {points(view.points)}, {', '.join(said)}" if said else verdict


def _adjustments(variant: Variant, void: str, by_parts: float, score: float) -> tuple[Adjustment, ...]:
    if void == Void.FULL_MARKS:
        return (Adjustment("Voided, so it earns full marks", score - by_parts),)
    if variant.is_overridden:
        return (Adjustment("Set by an instructor", score - by_parts),)
    if variant.is_held:
        return (Adjustment("Kept from before the rules changed", score - by_parts),)
    if abs(score - by_parts) >= _LEAST_SHOWN:
        return (Adjustment("Marked by earlier rules, until it is regraded", score - by_parts),)
    return ()
