from decimal import Decimal
from typing import Any

from django import forms

from mechgrade.courses.fields import PercentField, WallTimeField
from mechgrade.courses.models import Assignment, Course, time_zone_names

USUAL_ATTEMPTS = 3


class CourseForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(
        choices=lambda: [(name, name.replace("_", " ")) for name in time_zone_names()],
        help_text="Opening, due and closing times are set and shown on this clock.",
    )

    class Meta:
        model = Course
        fields = ["title", "term", "time_zone", "decimal_mark"]
        help_texts = {
            "decimal_mark": "With “point or comma”, a student who types 1,250 is asked which they mean."
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.is_bound and self.instance.pk is None:
            self.fields["time_zone"].widget.attrs["data-local-zone"] = True


class AssignmentForm(forms.ModelForm):  # type: ignore[type-arg]
    """Everything but the problems, which the picker holds."""

    opens_at = WallTimeField(label="Opens", required=False, help_text="If empty, students see it at once.")
    due_at = WallTimeField(label="Due", required=False, help_text="Answers after this are late.")
    closes_at = WallTimeField(label="Closes", required=False, help_text="No answer is accepted after this.")
    tolerance = PercentField(
        label="Tolerance, %",
        required=False,
        min_value=Decimal("0.01"),
        max_value=20,
        help_text="If empty, each problem uses its own, usually 1 %.",
    )
    attempt_penalty = PercentField(label="Attempt penalty, %", help_text="Lost for each earlier attempt.")
    late_penalty = PercentField(
        label="Late penalty, %", help_text="Lost by an answer sent after the due time."
    )
    follow_through_credit = PercentField(
        label="Follow-through credit, %",
        help_text="For a part that is wrong only because the student’s earlier part is.",
    )
    hint_cost = PercentField(
        label="Cost of a hint, %",
        required=False,
        help_text="Lost by answers sent after each hint. If empty, there are no hints.",
    )

    class Meta:
        model = Assignment
        fields = [
            "title",
            "units",
            "opens_at",
            "due_at",
            "closes_at",
            "max_attempts",
            "attempt_penalty",
            "keep",
            "tolerance",
            "late_penalty",
            "follow_through_credit",
            "show_verdicts",
            "show_solutions",
            "hint_cost",
        ]
        labels = {
            "max_attempts": "Attempts at each part",
            "keep": "What counts",
            "show_verdicts": "Show verdicts and scores",
            "show_solutions": "Show the key and worked solution",
        }
        help_texts = {
            "units": "Of the numbers given. Students may answer in any unit.",
            "max_attempts": "If empty, there is no limit. An unreadable answer never uses one.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["max_attempts"].widget.attrs.update(min=1, max=100)
        for name, field in self.fields.items():
            if isinstance(field, WallTimeField):
                field.zone, field.stored = self.instance.course.zone, getattr(self.instance, name)
