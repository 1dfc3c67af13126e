"""Bulk work, and how far it has got."""

from django.db import models

from mechgrade.accounts.models import User
from mechgrade.courses.models import Assignment, Course


class JobStatus(models.TextChoices):
    QUEUED = "queued", "Waiting for a worker"
    RUNNING = "running", "Running"
    DONE = "done", "Finished"
    FAILED = "failed", "Failed"


class Job(models.Model):
    kind = models.CharField(max_length=32, help_text="The name of a registered kind.")
    course = models.ForeignKey(Course, models.CASCADE, related_name="jobs")
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="jobs")
    revision = models.PositiveIntegerField(null=True, help_text="The assignment's, when the job was started.")
    options = models.JSONField(default=dict, help_text="Whatever its kind needs to remember.")
    started_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    status = models.CharField(max_length=8, choices=JobStatus, default=JobStatus.QUEUED)
    total = models.PositiveIntegerField(help_text="Rows to work through.")
    done = models.PositiveIntegerField(default=0, help_text="Rows done so far.")
    changed = models.PositiveIntegerField(default=0, help_text="Scores that changed.")
    flagged = models.PositiveIntegerField(default=0, help_text="Submissions that could not be marked.")
    created_at = models.DateTimeField(auto_now_add=True)
    active_at = models.DateTimeField(null=True, help_text="When it last reached the broker or made progress.")
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Job {self.pk} ({self.kind})"

    @property
    def is_finished(self) -> bool:
        return self.finished_at is not None

    @property
    def percent(self) -> int:
        return 100 * self.done // self.total if self.total else 100


class Chunk(models.Model):
    """Work that a job has still to do. It is deleted by the transaction that does it."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="chunks")
    rows = models.JSONField()
    claimed_at = models.DateTimeField(null=True)
    tries = models.PositiveSmallIntegerField(default=0)
    abandoned = models.BooleanField(default=False, help_text="It failed too often, and is kept for a retry.")

    def __str__(self) -> str:
        return f"Chunk {self.pk}"


class JobResult(models.Model):
    """What became of one row of the input."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="results", db_index=False)
    row = models.PositiveIntegerField(help_text="Its number, as whoever sent it counts.")
    code = models.CharField(max_length=32, blank=True, help_text="Names what went wrong, if anything did.")
    message = models.TextField(blank=True)
    data = models.JSONField(default=dict)

    class Meta:
        ordering = ["row", "id"]
        indexes = [models.Index(fields=["job", "row"], name="results_in_order")]

    def __str__(self) -> str:
        return f"Row {self.row}: {self.code or 'done'}"

    @property
    def ok(self) -> bool:
        return not self.code
