"""How much a student is told of their answers."""

from collections.abc import Mapping
from datetime import datetime
from enum import Enum, auto
from typing import cast

import problems
from mechgrade.courses.policy import Policy
from mechgrade.grading.marking.attempts import AnyMark, Standing
from mechgrade.grading.models import Mark, MarkStatus, Submission, SubmissionStatus, Variant
from mechgrade.grading.visibility.shapes import AnswerView, SubmissionView
from problems.base import DecimalMark, Part, Preview


class Told(Enum):
    """How much a student is told of one part."""

    NOTHING = auto()
    VERDICT = auto()
    """Right or wrong alone. Follow-through would tell of a number whose own verdict has to wait."""
    ALL = auto()


def told_of(restored: problems.Variant, policy: Policy, at: datetime) -> dict[str, Told]:
    asked = restored.problem.asked
    waiting = {part.name for part in asked if not policy.shows_verdicts(at, shared=part.is_shared)}
    others = Told.VERDICT if any(part.name in waiting for part in restored.plan.numbers) else Told.ALL
    return {part.name: Told.NOTHING if part.name in waiting else others for part in asked}


def preview_answer(variant: Variant, part: str, typed: str) -> Preview:
    """How text would be read. It says nothing of the key. An unknown part raises ProblemError."""
    return variant.restore().preview(part, typed, decimal_mark=decimal_mark_of(variant))


def decimal_mark_of(variant: Variant) -> DecimalMark:
    return cast(DecimalMark, variant.item.assignment.effective_decimal_mark)


def submission_view(
    submission: Submission,
    marks: dict[str, Mark],
    parts: tuple[Part, ...],
    policy: Policy,
    told: Mapping[str, Told],
) -> SubmissionView:
    answers = []
    for part in parts:
        text, mark = submission.answers.get(part.name, ""), marks.get(part.name)
        if text.strip() or (mark and mark.status == MarkStatus.WORKING):
            answers.append(_answer_view(part, text, mark, told[part.name]))
    return SubmissionView(
        id=submission.pk,
        received_at=submission.received_at,
        late=policy.is_late(submission.received_at),
        status=SubmissionStatus(submission.status),
        answers=tuple(answers),
    )


def standing_view(part: Part, standing: Standing, told: Told) -> AnswerView | None:
    if standing.mark is None:
        return None
    if told is not Told.ALL:
        verdict = standing.mark.verdict if told is Told.VERDICT else None
        return AnswerView(part, standing.text, MarkStatus.COUNTED, standing.used, verdict)
    return _answer_view(part, standing.text, standing.mark, told)


def _answer_view(part: Part, text: str, mark: AnyMark | None, told: Told) -> AnswerView:
    if mark is None:
        return AnswerView(part, text, None)
    status = MarkStatus(mark.status)
    if told is Told.ALL or status == MarkStatus.UNREADABLE:
        verdict = mark.verdict or None
        return AnswerView(part, text, status, mark.attempt, verdict, mark.follow_through, mark.message)
    if status == MarkStatus.REVISED:
        # Only a wrong answer is ever revised.
        return AnswerView(part, text, MarkStatus.REPEATED)
    verdict = mark.verdict if told is Told.VERDICT else ""
    return AnswerView(part, text, status, mark.attempt, verdict or None)
