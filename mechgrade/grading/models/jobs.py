"""Bulk work, and how far it has got."""

from django.db import models

from mechgrade.accounts.models import User
from mechgrade.courses.models import Assignment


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
