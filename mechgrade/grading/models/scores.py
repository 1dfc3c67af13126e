"""Marks, and the history of scores."""

from django.db import models

from mechgrade.grading.models.jobs import Job
from mechgrade.grading.models.work import Submission, Variant


class MarkStatus(models.TextChoices):
    """What became of an answer. Only COUNTED spends an attempt."""

    COUNTED = "counted", "Counted"
    REVISED = "revised", "Follows from an answer given since"
    UNREADABLE = "unreadable", "Could not be read, so no attempt was used"
    REPEATED = "repeated", "The same as before, so no attempt was used"
    ALREADY_RIGHT = "already_right", "This part was already right"
    NO_ATTEMPTS = "no_attempts", "Not counted: no attempts were left"


class Mark(models.Model):
    """The marking of one part of a submission. It can always be derived again."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="marks", db_index=False)
    part = models.TextField()
    status = models.CharField(max_length=16, choices=MarkStatus)
    attempt = models.PositiveSmallIntegerField(null=True, help_text="Its number, if it earns credit.")
    verdict = models.CharField(max_length=16, blank=True)
    follow_through = models.BooleanField(default=False)
    mistakes = models.JSONField(default=list)
    message = models.TextField(blank=True)
    value = models.FloatField(null=True, help_text="The answer as read, in SI.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["submission", "part"], name="one_mark_each")]

    def __str__(self) -> str:
        return f"{self.part}: {self.verdict or self.status}"


class ScoreChange(models.Model):
    variant = models.ForeignKey(Variant, models.CASCADE, related_name="score_changes")
    before = models.FloatField(null=True)
    after = models.FloatField(null=True)
    submission = models.ForeignKey(
        Submission, models.CASCADE, related_name="+", help_text="The newest one that the score reflects."
    )
    job = models.ForeignKey(
        Job, models.SET_NULL, null=True, related_name="score_changes", help_text="None for live marking."
    )
    changed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.before} to {self.after}"
