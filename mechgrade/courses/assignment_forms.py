from decimal import Decimal
from typing import Any, cast

from django import forms

from mechgrade.courses.fields import PercentField, WallTimeField
from mechgrade.courses.models import FIXED_BY_MODE, MAX_ATTEMPTS, MAX_MINUTES, Assignment, DecimalMark
from mechgrade.courses.policy import Keep, Mode, ShowSolutions, ShowVerdicts

_HOMEWORK: dict[str, object] = {
    "max_attempts": 3,
    "choice_attempts": 1,
    "attempt_penalty": 0.25,
    "keep": Keep.BEST,
    "late_penalty": 0.2,
    "hint_cost": 0.1,
    "show_verdicts": ShowVerdicts.IMMEDIATELY,
    "show_solutions": ShowSolutions.WHEN_FINISHED,
}
_EXAM: dict[str, object] = {
    "show_verdicts": ShowVerdicts.AFTER_CLOSE,
    "show_solutions": ShowSolutions.AFTER_CLOSE,
}
PRESETS: dict[str, dict[str, object]] = {
    Mode.HOMEWORK: _HOMEWORK,
    Mode.PRACTICE: _HOMEWORK
    | {"choice_attempts": None, "attempt_penalty": 0.0, "late_penalty": 0.0, "hint_cost": 0.0},
    Mode.EXAM: _EXAM | {"time_limit": 60},
    Mode.PAPER: _EXAM,
}
SUMMARIES = {
    Mode.HOMEWORK: "One set of numbers each, with a verdict after every attempt.",
    Mode.PRACTICE: "New numbers as often as a student likes. The best score counts.",
    Mode.EXAM: "A countdown, saved answers and no feedback until it is over.",
    Mode.PAPER: "A printed sheet for each student. You upload their answers.",
}
GROUPS = {
    "Times": ("opens_at", "due_at", "closes_at", "time_limit"),
    "Attempts": ("max_attempts", "choice_attempts", "attempt_penalty", "keep"),
    "Marking": ("tolerance", "follow_through_credit", "method_credit", "late_penalty"),
    "Feedback": ("show_verdicts", "show_solutions", "hint_cost"),
}


class AssignmentForm(forms.ModelForm):  # type: ignore[type-arg]
    """Everything but the problems, which the picker holds. Rules that the mode fixes are left out."""

    opens_at = WallTimeField(
        label="Opens", required=False, help_text="If empty, students see it once it is published."
    )
    due_at = WallTimeField(label="Due", required=False, help_text="Answers after this are late.")
    closes_at = WallTimeField(label="Closes", required=False, help_text="No answer is accepted after this.")
    tolerance = PercentField(
        label="Tolerance, %",
        required=False,
        min_value=Decimal("0.01"),
        max_value=20,
        help_text="If empty, it is 1 %. A part with a tolerance of its own keeps that.",
    )
    attempt_penalty = PercentField(label="Attempt penalty, %", help_text="Lost for each earlier attempt.")
    late_penalty = PercentField(
        label="Late penalty, %", help_text="Lost by an answer sent after the due time."
    )
    follow_through_credit = PercentField(
        label="Follow-through credit, %",
        help_text="For a part that is wrong only because the student’s earlier part is.",
    )
    method_credit = PercentField(
        label="Marks for method, %",
        required=False,
        help_text="The most that a wrong or blank part can earn for the steps that the working gets right.",
    )
    hint_cost = PercentField(
        label="Cost of a hint, %",
        required=False,
        help_text="Lost by a part’s later answers, for each hint on it. If empty, there are no hints.",
    )

    class Meta:
        model = Assignment
        fields = [
            "title",
            "mode",
            "units",
            "decimal_mark",
            "opens_at",
            "due_at",
            "closes_at",
            "time_limit",
            "max_attempts",
            "choice_attempts",
            "attempt_penalty",
            "keep",
            "tolerance",
            "late_penalty",
            "follow_through_credit",
            "method_credit",
            "show_verdicts",
            "show_solutions",
            "hint_cost",
        ]
        widgets = {"mode": forms.HiddenInput}
        labels = {
            "time_limit": "Time limit, minutes",
            "max_attempts": "Attempts at each part",
            "choice_attempts": "Attempts at a choice question",
            "keep": "What counts",
            "show_verdicts": "Show verdicts and scores",
            "show_solutions": "Show the key and worked solution",
        }
        help_texts = {
            "decimal_mark": "How typed answers are read.",
            "time_limit": "From each student’s start, and never past closing.",
            "units": (
                "Of the numbers given, unless a problem has only one. Students may answer in any unit."
            ),
            "max_attempts": "If empty, there is no limit. An unreadable answer never uses one.",
            "choice_attempts": "More than one rewards guessing. If empty, it has as many as any other part.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("max_attempts", "choice_attempts"):
            self.fields[name].widget.attrs.update(min=1, max=MAX_ATTEMPTS)
        for name, field in self.fields.items():
            if isinstance(field, WallTimeField):
                field.zone, field.stored = self.instance.course.zone, getattr(self.instance, name)
        self.fields["time_limit"].widget.attrs.update(min=1, max=MAX_MINUTES)
        as_course = f"As the course: {DecimalMark(self.instance.course.decimal_mark).label.lower()}"
        self._offer("decimal_mark", [("", as_course), *DecimalMark.choices])
        if self.kind == Mode.EXAM:
            self.fields["closes_at"].required = True
            self._offer_after("When everyone’s exam has closed", "show_verdicts", "show_solutions")
        elif self.kind == Mode.PAPER:
            self._offer_after("When you release the results", "show_solutions")
        for name in FIXED_BY_MODE[self.kind]:
            del self.fields[name]

    def clean_method_credit(self) -> float:
        return float(self.cleaned_data["method_credit"] or 0.0)

    @property
    def kind(self) -> Mode:
        chosen = self.data.get("mode") or self.initial["mode"]
        return Mode(chosen if chosen in Mode.values else self.instance.mode)

    @property
    def presets(self) -> list[tuple[Mode, str]]:
        return list(SUMMARIES.items())

    @property
    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [
            (title, [self[name] for name in names if name in self.fields]) for title, names in GROUPS.items()
        ]

    def _offer_after(self, event: str, *names: str) -> None:
        for name in names:
            self._offer(name, [(ShowSolutions.AFTER_CLOSE, event), (ShowSolutions.NEVER, "Never")])

    def _offer(self, name: str, choices: list[tuple[str, Any]]) -> None:
        cast(forms.ChoiceField, self.fields[name]).choices = choices
