"""The rules that a score is worked out by, and how to say what has changed in them."""

import json
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from django.utils.dateformat import format as format_time

from mechgrade.courses.models import Item
from mechgrade.courses.policy import Keep, Policy
from mechgrade.grading.marking.replay import Replay

_LABELS = {
    "version": "Problem version",
    "weights": "Weights of the parts",
    "tolerance": "Tolerance",
    "due_at": "Due time",
    "attempt_penalty": "Penalty for each attempt",
    "keep": "Attempt that counts",
    "late_penalty": "Late penalty",
    "follow_through_credit": "Follow-through credit",
    "method_credit": "Marks for method",
    "hint_cost": "Cost of a hint",
}
_NOT_UNDONE = ("version", "weights", "tolerance")


class _Edit(NamedTuple):
    name: str
    line: str
    undone: Policy | None
    """The present policy but for this edit, if it is one of the policy's and leaves verdicts alone."""


class ScoreRules:
    """Of one problem, for the students who share a policy."""

    def __init__(self, item: Item, policy: Policy) -> None:
        self.item, self.policy = item, policy
        own = {"version": item.version.number, "weights": _unequal_weights(item)}
        values = {name: own[name] if name in own else getattr(policy, name) for name in _LABELS}
        values["due_at"] = policy.due_at and policy.due_at.timestamp()
        self._values = {name: value for name, value in values.items() if value}
        self.text = json.dumps(self._values, separators=(",", ":"))
        self._edits: dict[str, list[_Edit]] = {}

    def explain(self, old_text: str, replay: Replay, *, verdicts_changed: bool) -> list[str]:
        """The edits since `old_text` that bear on this work."""
        if old_text not in self._edits:
            self._edits[old_text] = self._edits_since(json.loads(old_text)) if old_text else []
        edits = self._edits[old_text]
        share = replay.share(self.policy)
        lines = [
            edit.line
            for edit in edits
            if (
                replay.share(edit.undone) != share
                if edit.undone
                else verdicts_changed or edit.name == "weights"
            )
        ]
        # Either of two edits may be enough for the whole change, so that undoing one shows nothing.
        return lines if lines or verdicts_changed else [edit.line for edit in edits if edit.undone]

    def _edits_since(self, old: dict[str, Any]) -> list[_Edit]:
        edits = []
        for name, label in _LABELS.items():
            before, after = old.get(name), self._values.get(name)
            if before != after:
                line = f"{label}: {self._show(name, before)} → {self._show(name, after)}"
                edits.append(_Edit(name, line, self._with(name, before)))
        return edits

    def _with(self, name: str, value: Any) -> Policy | None:
        if name in _NOT_UNDONE:
            return None
        changes: dict[str, Any] = {name: (value and self._time(value)) if name == "due_at" else value or 0.0}
        return replace(self.policy, **changes)

    def _show(self, name: str, value: Any) -> str:
        match name:
            case "version":
                return f"{value or 0:g}"
            case "weights":
                return str(value or "equal")
            case "keep":
                return str(Keep(value).label).lower()
            case "due_at":
                return format_time(self._time(value), "j M Y, H:i") if value else "none"
            case "tolerance" if value is None:
                return "the problem’s own"
        return f"{100 * (value or 0):g}\N{NO-BREAK SPACE}%"

    def _time(self, timestamp: float) -> datetime:
        return datetime.fromtimestamp(timestamp, self.item.assignment.course.zone)


def _unequal_weights(item: Item) -> str:
    try:
        weights = [part.weight for part in item.version.load().asked]
    except Exception:
        # Marking flags the work on a problem that does not load.
        return ""
    return " : ".join(f"{weight:g}" for weight in weights) if len(set(weights)) > 1 else ""
