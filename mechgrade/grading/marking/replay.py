"""From a variant's submissions to its marks, with no database. Live marking and regrading both use this."""

from collections.abc import Callable, Collection
from math import isclose
from typing import cast
from weakref import WeakKeyDictionary

import problems
from mechgrade.courses.policy import Policy
from mechgrade.courses.scoring import Attempt, kept_attempt, kept_method, problem_share, weights_of
from mechgrade.grading.marking.attempts import (
    AnyMark,
    Standing,
    has_a_price,
    hints_on,
    reason_closed,
    reason_to_pass_over,
    stays_unreadable,
)
from mechgrade.grading.marking.either_order import kept_apart
from mechgrade.grading.marking.rows import Checked, MarkRow, SubmissionRow
from mechgrade.grading.marking.working_price import price_of
from mechgrade.grading.models import MarkStatus, Submission
from mechgrade.grading.typed import wording
from problems import marks
from problems.marks import Verdict

_USE_AN_ATTEMPT = (MarkStatus.COUNTED, MarkStatus.WORKING)
_GROUPS: WeakKeyDictionary[problems.Problem, set[frozenset[str]]] = WeakKeyDictionary()


class Replay:
    """Takes submissions in order: `mark` judges the next one, `record` takes it into account.

    With `whole_sheets`, each submission takes the place of all earlier ones.
    """

    def __init__(self, variant: problems.Variant, whole_sheets: bool = False) -> None:
        self.variant = variant
        self.parts = {name: Standing() for name in variant.problem.part_names}
        self._whole_sheets = whole_sheets
        self.has_sheet = False
        self.checked: list[str] = []
        """Each working that was checked."""

    def record(
        self, submission: Submission | SubmissionRow, its_marks: Collection[AnyMark], checked: Checked | None
    ) -> None:
        # A sheet that has answers but no marks yet displaces nothing.
        if self._whole_sheets and (its_marks or not "".join(submission.answers.values()).strip()):
            self.parts = {name: Standing() for name in self.parts}
            self.has_sheet, self.checked = True, []
        for mark in its_marks:
            if mark.attempt is None or mark.part not in self.parts:
                continue
            standing = self.parts[mark.part]
            if mark.status != MarkStatus.REVISED and not submission.overtaken:
                standing.used = mark.attempt
            if mark.status == MarkStatus.WORKING:
                continue
            standing.mark = mark
            if mark.status == MarkStatus.COUNTED:
                standing.text = submission.answers[mark.part]
            standing.attempts.append(
                Attempt(
                    number=mark.attempt,
                    received_at=submission.received_at,
                    correct=standing.right,
                    follow_through=mark.follow_through,
                    hints_taken=hints_on(mark.part, submission.hints_taken, submission.hinted_parts),
                    value=mark.value,
                )
            )
        if checked:
            self.checked.append(submission.working or "")
            tried = {mark.part for mark in its_marks if mark.status in _USE_AN_ATTEMPT}
            for name in checked["attempts"].keys() & self.parts.keys():
                number, share = checked["attempts"][name], checked["shares"][name]
                workings = self.parts[name].workings
                if name not in tried and workings and workings[-1].method == share:
                    # What is new is for another part, so this is no retry of this one.
                    continue
                hints = hints_on(name, submission.hints_taken, submission.hinted_parts)
                method = Attempt(number, submission.received_at, False, hints_taken=hints, method=share)
                workings.append(method)

    def kept(self, policy: Policy) -> dict[str, Attempt]:
        """The attempt that gives each answered part its credit."""
        kept = {
            name: each for name, part in self.parts.items() if (each := kept_attempt(policy, part.attempts))
        }
        for group in _groups_in_any_order(self.variant):
            tried = {name: self.parts[name].attempts for name in kept if name in group}
            # Right answers that stand together were marked together.
            is_plain = all(
                kept[name] is each[-1] and not each[-1].follow_through for name, each in tried.items()
            )
            if len(tried) > 1 and not is_plain:
                kept |= kept_apart(self.variant, policy, tried, weights_of(self.variant.problem))
        if policy.method_credit:
            for name, part in self.parts.items():
                if method := kept_method(policy, kept.get(name), part.workings):
                    kept[name] = method
        return kept

    def share(self, policy: Policy) -> float | None:
        kept = self.kept(policy)
        # A sheet handed in blank scores nothing, which is not the same as having no score. Working
        # that earns nothing has a score too, or having one would give its verdict away.
        if not (kept or self.has_sheet or self.checked):
            return None
        return problem_share(policy, kept, weights_of(self.variant.problem))

    def mark(self, submission: SubmissionRow, policy: Policy) -> dict[str, MarkRow]:
        """A mark for each part that is not blank, and for any other whose answer now follows through."""
        parts = {name: Standing() for name in self.parts} if self._whole_sheets else self.parts
        variant, tolerance = self.variant, policy.tolerance
        found: dict[str, MarkRow] = {}
        fresh: dict[str, str] = {}
        for name, standing in parts.items():
            text = submission.answers.get(name, "")
            if not text.strip():
                continue
            if status := reason_to_pass_over(name, standing, text, submission):
                found[name] = MarkRow(submission.id, name, status.value)
            else:
                fresh[name] = text
        if not fresh:
            return found

        # A right answer that stands comes first, so it keeps its key where answers may be in any order.
        standing_first = sorted(parts, key=lambda name: not parts[name].right)
        earlier = {name: parts[name].text for name in standing_first if parts[name].mark}
        decimal_mark = cast(problems.DecimalMark, submission.decimal_mark)
        results = variant.mark(earlier | fresh, tolerance=tolerance, decimal_mark=decimal_mark)
        unreadable = [name for name in fresh if results[name].verdict == Verdict.INVALID]
        for name in unreadable:
            found[name] = _mark(submission, name, MarkStatus.UNREADABLE, results[name])
            del fresh[name]
        refused_before = [name for name in fresh if stays_unreadable(name, results[name], submission, policy)]
        for name in refused_before:
            found[name] = submission.marks[name]
            del fresh[name]
        unreadable += refused_before
        if refused_before or not earlier.keys().isdisjoint(unreadable):
            # An unreadable answer must not hide the standing one from the parts that follow from it.
            results = variant.mark(earlier | fresh, tolerance=tolerance, decimal_mark=decimal_mark)

        for name in earlier | fresh:
            standing, result = parts[name], results[name]
            if name in fresh and not _same_value(standing.mark, result):
                found[name] = _mark(submission, name, MarkStatus.COUNTED, result, standing.used + 1)
            elif name not in unreadable and _newly_earns(standing.mark, result, variant, name):
                found[name] = _mark(
                    submission, name, MarkStatus.REVISED, result, standing.attempts[-1].number
                )
            elif name in fresh:
                found[name] = MarkRow(submission.id, name, MarkStatus.REPEATED.value)
        return found

    def mark_working(
        self,
        submission: SubmissionRow,
        found: dict[str, MarkRow],
        policy: Policy,
        check: Callable[[], Checked],
    ) -> Checked | None:
        """After `mark`, which gave `found`. An attempt that the working uses by itself is added to that.

        Where verdicts have a price, it is checked only along with an attempt that pays it.
        """
        working = wording(submission.working)
        if not working or not self.variant.takes_working:
            return None
        parts = {name: Standing() for name in self.parts} if self._whole_sheets else self.parts
        tried = {name: mark.attempt for name, mark in found.items() if mark.status == MarkStatus.COUNTED}
        next_attempts = {
            name: standing.used + 1
            for name, standing in parts.items()
            if not reason_closed(name, standing, submission) and self.variant.steps_towards(name)
        }
        is_new = self._whole_sheets or not self.checked or working != wording(self.checked[-1])
        if not (tried or is_new) or submission.max_attempts == 0:
            return None
        payer = None
        is_paid_for = any(has_a_price(name, submission, policy, at) for name, at in tried.items())
        if submission.is_rationed and not is_paid_for:
            is_checked, payer = price_of(self.variant, submission, found, next_attempts, policy, self.checked)
            if not is_checked:
                return None
        checked = check().copy()
        if payer:
            found[payer] = MarkRow(submission.id, payer, MarkStatus.WORKING.value, next_attempts[payer])
        checked["attempts"] = {name: at for name, at in next_attempts.items() if is_new or name in tried}
        return checked


def _groups_in_any_order(variant: problems.Variant) -> set[frozenset[str]]:
    groups = _GROUPS.get(variant.problem)
    if groups is None:
        partners = {name: variant.answer(name).swaps_with for name in variant.problem.part_names}
        groups = _GROUPS[variant.problem] = {frozenset({name, *to}) for name, to in partners.items() if to}
    return groups


def _same_value(before: AnyMark | None, result: marks.Mark) -> bool:
    """Whether this is the standing answer in other words, such as 10 cm for 100 mm."""
    if before is None or before.value is None or result.value is None:
        return False
    return before.verdict == result.verdict and isclose(before.value, result.value, rel_tol=1e-12)


def _newly_earns(before: AnyMark | None, result: marks.Mark, variant: problems.Variant, name: str) -> bool:
    if before is None or before.verdict != Verdict.INCORRECT:
        return False
    if result.verdict == Verdict.CORRECT:
        # The other box that held this value has been changed.
        return bool(variant.answer(name).swaps_with)
    # The answer it was worked from came later, perhaps because it was unreadable at first.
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
