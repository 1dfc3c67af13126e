"""The rules that a score is worked out by, and how to say what has changed in them."""

import json
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from django.utils.dateformat import format as format_time

from mechgrade.courses.models import Item
from mechgrade.courses.policy import Keep, Policy
from mechgrade.courses.scoring import problem_share
from mechgrade.grading.marking.replay import Replay

_LABELS = {
    "version": "Problem version",
    "tolerance": "Tolerance",
    "due_at": "Due time",
    "attempt_penalty": "Penalty for each attempt",
    "keep": "Attempt that counts",
    "late_penalty": "Late penalty",
    "follow_through_credit": "Follow-through credit",
    "hint_cost": "Cost of a hint",
}
_OF_VERDICTS = ("version", "tolerance")


class _Edit(NamedTuple):
    name: str
    line: str
    undone: "ScoreRules | None"
    """The present rules but for this edit, unless it acts through verdicts."""


class ScoreRules:
    """Of one problem, for the students who share a policy."""

    def __init__(self, item: Item, policy: Policy) -> None:
        self.item, self.policy = item, policy
        own = {"version": item.version.number}
        values = {name: own[name] if name in own else getattr(policy, name) for name in _LABELS}
        values["due_at"] = policy.due_at and policy.due_at.timestamp()
        self._values = {name: value for name, value in values.items() if value}
        self.text = json.dumps(self._values, separators=(",", ":"))
        self._edits: dict[str, list[_Edit]] = {}

    def share(self, replay: Replay) -> float | None:
        attempts = [standing.attempts for standing in replay.parts.values()]
        # A sheet handed in blank scores nothing, which is not the same as having no score.
        scored = any(attempts) or replay.has_sheet
        return problem_share(self.policy, attempts) if scored else None

    def explain(self, old_text: str, replay: Replay, *, verdicts_changed: bool) -> list[str]:
        """The edits since `old_text` that bear on this work."""
        if old_text not in self._edits:
            self._edits[old_text] = self._edits_since(json.loads(old_text)) if old_text else []
        edits = self._edits[old_text]
        lines = [
            edit.line
            for edit in edits
            if (edit.undone.share(replay) != self.share(replay) if edit.undone else verdicts_changed)
        ]
        # Either of two edits may be enough for the whole change, so that undoing one shows nothing.
        return lines if lines or verdicts_changed else [edit.line for edit in edits if edit.undone]

    def _edits_since(self, old: dict[str, Any]) -> list[_Edit]:
        edits = []
        for name, label in _LABELS.items():
            before, after = old.get(name), self._values.get(name)
            if before != after:
                line = f"{label}: {self._show(name, before)} → {self._show(name, after)}"
                edits.append(_Edit(name, line, None if name in _OF_VERDICTS else self._with(name, before)))
        return edits

    def _with(self, name: str, value: Any) -> "ScoreRules":
        changes: dict[str, Any] = {name: (value and self._time(value)) if name == "due_at" else value or 0.0}
        return ScoreRules(self.item, replace(self.policy, **changes))

    def _show(self, name: str, value: Any) -> str:
        match name:
            case "version":
                return f"{value or 0:g}"
            case "keep":
                return str(Keep(value).label).lower()
            case "due_at":
                return format_time(self._time(value), "j M Y, H:i") if value else "none"
            case "tolerance" if value is None:
                return "the problem’s own"
        return f"{100 * (value or 0):g}\N{NO-BREAK SPACE}%"

    def _time(self, timestamp: float) -> datetime:
        return datetime.fromtimestamp(timestamp, self.item.assignment.course.zone)
