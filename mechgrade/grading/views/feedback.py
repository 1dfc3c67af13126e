"""Puts into words what became of a student's answers."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import cast

from mechgrade.bank.answer_boxes import AnswerBox, Feedback, verdict_feedback
from mechgrade.courses.policy import Mode
from mechgrade.grading.models import MarkStatus, Variant
from mechgrade.grading.visibility import AnswerView, PartView, ProblemView, SubmissionView, preview_answer
from problems.base import DecimalMark, Part
from problems.marks import Verdict

History = list[tuple[SubmissionView, list[tuple[Part, Feedback]]]]


def answer_boxes(variant: Variant, view: ProblemView, draft: Mapping[str, str]) -> list[AnswerBox]:
    if view.policy.mode == Mode.EXAM and not (view.verdicts_shown and view.submissions):
        boxes = [_exam_box(variant, each, draft.get(each.part.name, "")) for each in view.parts]
    else:
        boxes = [_box(variant, each, draft.get(each.part.name), _why_untold(view)) for each in view.parts]
    tolerance_text = partial(
        variant.restore().tolerance_text,
        tolerance=view.policy.tolerance,
        decimal_mark=cast(DecimalMark, variant.item.assignment.effective_decimal_mark),
    )
    return [
        replace(box, points=each.points, tolerance=tolerance_text(each.part.name))
        for box, each in zip(boxes, view.parts, strict=True)
    ]


def is_all_right(view: ProblemView) -> bool:
    return all(map(_is_right, view.parts))


def _is_right(view: PartView) -> bool:
    return view.standing is not None and view.standing.verdict == Verdict.CORRECT


def _exam_box(variant: Variant, view: PartView, saved: str) -> AnswerBox:
    reading = preview_answer(variant, view.part.name, saved) if saved.strip() else None
    return AnswerBox(part=view.part, typed=saved, reading=reading, locked=not view.open)


def history(view: ProblemView) -> History:
    return [
        (submission, [(answer.part, _feedback(answer, _why_untold(view))) for answer in submission.answers])
        for submission in view.submissions
    ]


def _why_untold(view: ProblemView) -> str:
    if any(part.verdict_shown for part in view.parts):
        return "This part is the same for everyone, so its verdict waits until the whole class has finished."
    return "This assignment does not show verdicts at present."


def _box(variant: Variant, view: PartView, draft: str | None, why_untold: str) -> AnswerBox:
    standing, latest = view.standing, view.latest
    feedback = [_feedback(standing, why_untold)] if standing else []
    if latest and latest.attempt is None and (view.open or latest.status != MarkStatus.REPEATED):
        feedback.append(_feedback(latest, why_untold))

    if view.open:
        submitted = latest or standing
        typed = draft if draft is not None else submitted.text if submitted else ""
    else:
        typed = standing.text if standing else ""
        if draft and draft not in (typed, latest and latest.text):
            feedback.append(Feedback("warning", "Not submitted", draft))
    already_explained = latest and latest.status == MarkStatus.UNREADABLE and latest.text == typed
    return AnswerBox(
        part=view.part,
        typed=typed,
        reading=preview_answer(variant, view.part.name, typed)
        if typed.strip() and not already_explained
        else None,
        feedback=tuple(feedback),
        locked=not view.open,
        attempts_left=view.attempts_left
        if view.open or (view.attempts_left == 0 and not _is_right(view))
        else None,
    )


def _feedback(answer: AnswerView, why_untold: str) -> Feedback:
    if answer.status is None:
        return Feedback("info", "Saved", answer.text, "It is waiting to be marked.")
    if answer.status == MarkStatus.UNREADABLE:
        return Feedback("invalid", "Could not be read", answer.text, f"{answer.message} No attempt was used.")
    if answer.verdict:
        return verdict_feedback(
            answer.text, answer.verdict, answer.message, follow_through=answer.follow_through
        )
    if answer.status == MarkStatus.COUNTED:
        return Feedback("info", "Saved", answer.text, why_untold)
    return Feedback("neutral", str(answer.status.label), answer.text)
