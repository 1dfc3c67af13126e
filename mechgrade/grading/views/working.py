"""The lines that are shown under the box for working."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import ValidationError

from mechgrade.grading.models import Variant
from mechgrade.grading.visibility import Unchecked, WorkingView, WorkView, preview_working, work_view


def read_back(variant: Variant, typed: str, work: WorkView | None = None) -> dict[str, Any]:
    """The context of `working_read.html`."""
    if not typed.strip():
        return {}
    try:
        read = preview_working(variant, typed)
    except ValidationError as error:
        return {"working_refusal": error.messages[0]}
    if read.unchecked == Unchecked.NOT_SUBMITTED:
        submissions = (work or work_view(variant)).submissions
        if sent := next((each.working for each in submissions if each.working), None):
            read = _with_verdicts_given(read, sent)
    return {"working_read": read}


def _with_verdicts_given(read: WorkingView, sent: WorkingView) -> WorkingView:
    """Lines keep the verdicts that they were sent back with, down to the first that has been changed."""
    lines = list(read.lines)
    for place, (line, old) in enumerate(zip(read.lines, sent.lines, strict=False)):
        if (line.number, line.text) != (old.number, old.text):
            return replace(read, lines=tuple(lines))
        if old.verdict:
            lines[place] = replace(old, html=line.html)
    is_as_sent = len(read.lines) <= len(sent.lines)
    return replace(read, lines=tuple(lines), unchecked=sent.unchecked if is_as_sent else read.unchecked)
