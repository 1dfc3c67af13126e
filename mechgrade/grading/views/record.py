"""One student's record of a problem, which reads the same on their page and on staff's."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from mechgrade.grading.models import Variant
from mechgrade.grading.views.breakdown import breakdown
from mechgrade.grading.views.feedback import history
from mechgrade.grading.visibility import ProblemView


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
        "entered_by": entered_by,
        "staff_hints": list(hints) if view.hints_taken else [],
    }


def _sent_under(received_at: datetime, view: ProblemView) -> str:
    """Which statement stood at that time, if there has been more than one."""
    earlier = view.earlier_statements
    for number, each in enumerate(earlier, 1):
        if received_at <= each.replaced_at:
            return f"earlier statement {number}" if len(earlier) > 1 else "the earlier statement"
    return "the corrected statement" if earlier else ""


def _distinct(names: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, names)))
