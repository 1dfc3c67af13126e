"""One student's record of a problem, which reads the same on their page and on staff's."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple

from mechgrade.grading.models import WORKING, Variant
from mechgrade.grading.views.breakdown import breakdown
from mechgrade.grading.views.feedback import history
from mechgrade.grading.visibility import HintView, ProblemView
from problems.base import Part


class HintGroup(NamedTuple):
    part: Part | None
    """None for hints that were taken for the whole problem."""
    taken: list[HintView]
    is_offered: bool


def record_context(variant: Variant, view: ProblemView) -> dict[str, Any]:
    hints = variant.hints.exclude(taken_by=None).select_related("taken_by").order_by("number")
    entered_by = _distinct(each.entered_by for each in view.submissions)
    # An exam's sheet repeats the answers that stood, which may be somebody else's.
    carried = dict(variant.submissions.values_list("pk", "carried")) if entered_by else {}
    return {
        "variant": variant,
        "view": view,
        "key": [(each.part, each.key) for each in view.parts if each.key is not None],
        "history": [
            (submission, answers, _sent_under(submission.received_at, view), carried.get(submission.id) or [])
            for submission, answers in history(view)
        ],
        "breakdown": breakdown(variant, view),
        "working_box": WORKING,
        "hint_groups": _hint_groups(view),
        "entered_by": entered_by,
        "staff_hints": list(hints) if view.hints_taken else [],
    }


def _hint_groups(view: ProblemView) -> list[HintGroup]:
    def taken_for(name: str | None) -> list[HintView]:
        return [hint for hint in view.hints if (hint.part and hint.part.name) == name]

    groups = [HintGroup(each.part, taken_for(each.part.name), each.offers_hint) for each in view.parts]
    if len(groups) == 1:
        groups = [groups[0]._replace(taken=list(view.hints))]
    else:
        groups.insert(0, HintGroup(None, taken_for(None), is_offered=False))
    return [group for group in groups if group.taken or group.is_offered]


def _sent_under(received_at: datetime, view: ProblemView) -> str:
    """Which statement stood at that time, if there has been more than one."""
    earlier = view.earlier_statements
    for number, each in enumerate(earlier, 1):
        if received_at <= each.replaced_at:
            return f"earlier statement {number}" if len(earlier) > 1 else "the earlier statement"
    return "the corrected statement" if earlier else ""


def _distinct(names: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, names)))
