from typing import Any

from django.db import models

from mechgrade.accounts.models import User
from mechgrade.courses.models import Assignment, DecimalMark, Enrolment, Item
from problems import base


class Variant(models.Model):
    """One student's numbers for one problem. Its row is the lock for everything that hangs from it."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="variants")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="variants")
    state = models.JSONField(help_text="The drawn values.")
    created_at = models.DateTimeField(auto_now_add=True)
    score = models.FloatField(null=True, help_text="In points. None until a submission has been marked.")
    revision = models.PositiveIntegerField(null=True, help_text="The assignment's, when last marked.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["item", "enrolment"], name="one_variant_each")]

    def __str__(self) -> str:
        return f"Variant {self.pk}"

    def restore(self) -> base.Variant:
        """The engine's variant, key included. Show a student only what `problem_view` gives."""
        return self.item.version.load().restore(self.state)


class SubmissionStatus(models.TextChoices):
    PENDING = "pending", "Saved, and waiting to be marked"
    MARKED = "marked", "Marked"
    FAILED = "failed", "Saved, but it could not be marked"


class Submission(models.Model):
    """What a student sent, and the terms they sent it on. Only `status` and `error` ever change.

    The terms are kept so that a later edit cannot void an attempt that was allowed, revive one that was
    not, or read an answer otherwise than the student was shown.
    """

    variant = models.ForeignKey(Variant, models.PROTECT, related_name="submissions")
    answers = models.JSONField(help_text="The raw text for each part.")
    received_at = models.DateTimeField()
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    decimal_mark = models.CharField(max_length=8, choices=DecimalMark)
    max_attempts = models.PositiveSmallIntegerField(null=True)
    verdicts_shown = models.BooleanField()
    hints_taken = models.PositiveSmallIntegerField()
    status = models.CharField(max_length=8, choices=SubmissionStatus, default=SubmissionStatus.PENDING)
    error = models.TextField(blank=True, help_text="For staff: what marking raised.")

    class Meta:
        ordering = ["id"]
        indexes = [
            models.Index(fields=["status"], condition=~models.Q(status="marked"), name="unmarked_submissions")
        ]

    def __str__(self) -> str:
        return f"Submission {self.pk}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A submission never changes. Add another.")
        super().save(*args, **kwargs)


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


class Hint(models.Model):
    variant = models.ForeignKey(Variant, models.CASCADE, related_name="hints", db_index=False)
    number = models.PositiveSmallIntegerField()
    taken_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["variant", "number"], name="hint_taken_once")]

    def __str__(self) -> str:
        return f"Hint {self.number}"


class JobKind(models.TextChoices):
    REGRADE = "regrade", "Regrade"


class JobStatus(models.TextChoices):
    QUEUED = "queued", "Waiting for a worker"
    RUNNING = "running", "Running"
    DONE = "done", "Finished"
    FAILED = "failed", "Failed"


class Job(models.Model):
    kind = models.CharField(max_length=16, choices=JobKind)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="jobs")
    revision = models.PositiveIntegerField(help_text="The assignment's, when the job was started.")
    started_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    status = models.CharField(max_length=8, choices=JobStatus, default=JobStatus.QUEUED)
    total = models.PositiveIntegerField(help_text="Variants to mark.")
    done = models.PositiveIntegerField(default=0, help_text="Variants marked so far.")
    changed = models.PositiveIntegerField(default=0, help_text="Scores that changed.")
    flagged = models.PositiveIntegerField(default=0, help_text="Submissions that could not be marked.")
    created_at = models.DateTimeField(auto_now_add=True)
    active_at = models.DateTimeField(null=True, help_text="When it last reached the broker or made progress.")
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.pk}"

    @property
    def is_finished(self) -> bool:
        return self.finished_at is not None

    @property
    def percent(self) -> int:
        return 100 * self.done // self.total if self.total else 100


class Chunk(models.Model):
    """Work that a job has still to do. It is deleted by the transaction that does it."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="chunks")
    ids = models.JSONField()
    claimed_at = models.DateTimeField(null=True)
    tries = models.PositiveSmallIntegerField(default=0)

    def __str__(self) -> str:
        return f"Chunk {self.pk}"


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
