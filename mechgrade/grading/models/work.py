"""What students were given and what they sent."""

from collections.abc import Mapping
from typing import Any

from django.db import models

import problems
from mechgrade.accounts.models import User
from mechgrade.courses.models import DecimalMark, Enrolment, Item, Resit, staff_member
from mechgrade.grading.models.scored import Scored

WORKING = "(working)"
"""Names the box for working among the answer boxes. No part can have this name."""


class Variant(Scored):
    """One student's numbers for one problem. Its row is the lock for everything that hangs from it."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="variants")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="variants")
    number = models.PositiveIntegerField(default=1, help_text="Rises each time the student gets new numbers.")
    state = models.JSONField(help_text="The drawn values.")
    created_at = models.DateTimeField(auto_now_add=True)
    solution_shown_at = models.DateTimeField(null=True, help_text="No answer is accepted after this.")
    set_aside_by = models.ForeignKey(
        Resit,
        models.RESTRICT,
        null=True,
        related_name="variants",
        help_text="It is kept, but no longer counts.",
    )

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["item", "enrolment", "number"], name="variant_numbered_once")
        ]

    def __str__(self) -> str:
        return f"Variant {self.pk}"

    def restore(self) -> problems.Variant:
        """The engine's variant, key included. Show a student only what `problem_view` gives."""
        return self.item.version.load().restore(self.state)


class Typed(models.Model):
    """What was in the boxes of a problem's page."""

    answers = models.JSONField(help_text="The raw text for each part.")
    working = models.TextField(null=True, help_text="Null if none was sent, unlike a box that was emptied.")  # noqa: DJ001

    class Meta:
        abstract = True

    @property
    def boxes(self) -> dict[str, str]:
        """The answers and the working together, for whatever treats each box alike."""
        return as_boxes(self.answers, self.working)

    @boxes.setter
    def boxes(self, texts: Mapping[str, str]) -> None:
        self.answers, self.working = from_boxes(texts)


def as_boxes(answers: Mapping[str, str], working: str | None) -> dict[str, str]:
    return dict(answers) if working is None else {**answers, WORKING: working}


def from_boxes(texts: Mapping[str, str]) -> tuple[dict[str, str], str | None]:
    return {name: text for name, text in texts.items() if name != WORKING}, texts.get(WORKING)


class Draft(Typed):
    """What is in a student's boxes. A later submission takes its place."""

    variant = models.OneToOneField(Variant, models.CASCADE, primary_key=True, related_name="draft")
    saved_at = models.DateTimeField()
    typed_at = models.JSONField(
        null=True, help_text="In a timed exam: when each part was saved, as a timestamp."
    )
    saved_by = staff_member()
    working_tab = models.TextField(default="", help_text="The open page that saved the working.")
    displaced = models.JSONField(
        null=True, help_text="Working that a page wrote over without having shown it, as (tab, text) pairs."
    )

    def __str__(self) -> str:
        return f"Draft {self.pk}"


class SubmissionStatus(models.TextChoices):
    PENDING = "pending", "Saved, and waiting to be marked"
    MARKED = "marked", "Marked"
    FAILED = "failed", "Saved, but it could not be marked"


class Submission(Typed):
    """What a student sent, and the terms they sent it on. Only its last four fields ever change.

    The terms are kept so that a later edit cannot void an attempt that was allowed, revive one that was
    not, or read an answer otherwise than the student was shown.
    """

    variant = models.ForeignKey(Variant, models.PROTECT, related_name="submissions")
    carried = models.JSONField(
        null=True, help_text="In a timed exam: the boxes that stood already, and were not sent."
    )
    received_at = models.DateTimeField()
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    decimal_mark = models.CharField(max_length=8, choices=DecimalMark)
    max_attempts = models.PositiveSmallIntegerField(null=True)
    verdicts_shown = models.BooleanField()
    part_terms = models.JSONField(
        null=True, help_text="`max_attempts` and `verdicts_shown` again, for each part that had others."
    )
    hints_taken = models.PositiveSmallIntegerField()
    hinted_parts = models.JSONField(null=True, help_text="The `part` of each of those hints, if any has one.")
    is_rationed = models.BooleanField(
        default=False, help_text="Attempts were limited or retries cost, so checking its working takes one."
    )
    status = models.CharField(max_length=8, choices=SubmissionStatus, default=SubmissionStatus.PENDING)
    error = models.TextField(blank=True, help_text="For staff: what marking raised.")
    overtaken = models.BooleanField(
        default=False, help_text="A later one was marked while this was flagged, so it uses no attempt."
    )
    checked = models.JSONField(null=True, help_text="What marking made of the working, if that counted.")

    class Meta:
        ordering = ["received_at", "id"]
        indexes = [
            models.Index(fields=["status"], condition=~models.Q(status="marked"), name="unmarked_submissions")
        ]

    def __str__(self) -> str:
        return f"Submission {self.pk}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A submission never changes. Add another.")
        super().save(*args, **kwargs)


class Hint(models.Model):
    variant = models.ForeignKey(Variant, models.CASCADE, related_name="hints", db_index=False)
    number = models.PositiveSmallIntegerField()
    part = models.TextField(default="", help_text="The part that bears its cost. Without one, all do.")
    key = models.TextField(default="", help_text="The engine's id for it. Without one, its number names it.")
    html = models.TextField(default="", help_text="As it was shown, if it has a key.")
    taken_at = models.DateTimeField(auto_now_add=True)
    taken_by = staff_member()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["variant", "number"], name="hint_taken_once")]

    def __str__(self) -> str:
        return f"Hint {self.number}"
