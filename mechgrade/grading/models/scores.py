"""Marks, and the history of scores."""

from django.db import models

from mechgrade.accounts.models import User
from mechgrade.grading.models.jobs import Job
from mechgrade.grading.models.work import Submission, Variant


class MarkStatus(models.TextChoices):
    """What became of an answer. Only COUNTED and WORKING spend an attempt."""

    COUNTED = "counted", "Counted"
    REVISED = "revised", "Follows from an answer given since"
    UNREADABLE = "unreadable", "Could not be read, so no attempt was used"
    REPEATED = "repeated", "The same as before, so no attempt was used"
    ALREADY_RIGHT = "already_right", "This part was already right"
    NO_ATTEMPTS = "no_attempts", "Not counted: no attempts were left"
    WORKING = "working", "No new answer: the attempt was used to check the working"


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


class Cause(models.TextChoices):
    SUBMISSION = "submission", "Submission"
    REGRADE = "regrade", "Regrade"
    RULES = "rules", "Change of rules"
    OVERRIDE = "override", "Override"
    OVERRIDE_REMOVED = "override_removed", "Override removed"


class Change(models.Model):
    before = models.FloatField(null=True)
    after = models.FloatField(null=True)
    earned = models.FloatField(null=True, help_text="What the answers earn, apart from a hold or override.")
    why = models.TextField(blank=True, help_text="One reason on each line, or an instructor's comment.")

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self.before} to {self.after}"


class ScoreChange(Change):
    """A line of history. The score itself stays the same where a hold or an override absorbed the change."""

    variant = models.ForeignKey(Variant, models.CASCADE, related_name="score_changes")
    cause = models.CharField(max_length=16, choices=Cause, default=Cause.SUBMISSION)
    held = models.BooleanField(default=False, help_text="The score is above what the answers earn.")
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="score_changes")
    changed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]


class ProposedChange(Change):
    """What a dry run found that a regrade would do, if scores may fall."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="proposed_changes")
    variant = models.ForeignKey(Variant, models.CASCADE, related_name="+")
    overridden = models.BooleanField(default=False)
