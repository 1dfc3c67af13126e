"""Says what marking has changed, for the history of a score."""

from collections.abc import Mapping, Sequence
from weakref import WeakKeyDictionary

import problems
from mechgrade.grading.marking.rows import Checked, MarkRow, SubmissionRow
from mechgrade.grading.models import MarkStatus, SubmissionStatus

MAX_ANSWERS_EXPLAINED = 8
_NOT_COUNTED = {
    MarkStatus.UNREADABLE.value: "unreadable",
    MarkStatus.REPEATED.value: "a repeat",
    MarkStatus.ALREADY_RIGHT.value: "not needed",
    MarkStatus.NO_ATTEMPTS.value: "out of attempts",
    MarkStatus.WORKING.value: "working only",
}
_LABELS: WeakKeyDictionary[problems.Problem, dict[str, str]] = WeakKeyDictionary()


def _labels(restored: problems.Variant) -> Mapping[str, str]:
    """Of a problem's parts. Typesetting them is slow, so it is done once, and only when needed."""
    if restored.problem not in _LABELS:
        _LABELS[restored.problem] = {part.name: part.label for part in restored.parts}
    return _LABELS[restored.problem]


def describe_answers(
    remarked: Sequence[tuple[SubmissionRow, dict[str, MarkRow]]], restored: problems.Variant
) -> list[str]:
    lines = []
    for submission, marks in remarked:
        for part, label in _labels(restored).items():
            old, new = submission.marks.get(part), marks.get(part)
            before, after = _outcome(old), _outcome(new)
            if before != after:
                attempt = (new and new.attempt) or (old and old.attempt)
                outcome = after if submission.status == SubmissionStatus.PENDING else f"{before} → {after}"
                lines.append(f"{label}, attempt {attempt}: {outcome}" if attempt else f"{label}: {outcome}")
            elif old and new and old.attempt != new.attempt:
                lines.append(f"{label}: attempt {old.attempt} → attempt {new.attempt}")
    if len(lines) > MAX_ANSWERS_EXPLAINED:
        lines[MAX_ANSWERS_EXPLAINED - 1 :] = [f"and {len(lines) - MAX_ANSWERS_EXPLAINED + 1} more answers"]
    return lines


def describe_method(
    submissions: Sequence[SubmissionRow], rechecked: Mapping[int, Checked | None], restored: problems.Variant
) -> list[str]:
    lines = []
    for submission in submissions:
        old, new = _method(submission.checked), _method(rechecked.get(submission.id, submission.checked))
        for part, label in _labels(restored).items():
            before, after = (f"{100 * each.get(part, 0):.0f}\N{NO-BREAK SPACE}%" for each in (old, new))
            if before != after:
                outcome = after if submission.status == SubmissionStatus.PENDING else f"{before} → {after}"
                lines.append(f"{label}, steps right in the working: {outcome}")
    return lines[-MAX_ANSWERS_EXPLAINED:]


def _method(checked: Checked | None) -> dict[str, float]:
    return {part: checked["shares"][part] for part in checked["attempts"]} if checked else {}


def _outcome(mark: MarkRow | None) -> str:
    if mark is None:
        return "not marked"
    return _NOT_COUNTED.get(mark.status) or ("follow-through" if mark.follow_through else mark.verdict)
