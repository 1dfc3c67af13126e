import json

from django.db import models
from pydantic import TypeAdapter

import problems
from mechgrade.accounts.models import User
from mechgrade.authoring import sources
from mechgrade.bank.models import ProblemVersion
from problems.audit import Report


class Draft(models.Model):
    """An author's working copy of a problem. It may hold anything, and nobody else sees it."""

    owner = models.ForeignKey(User, models.CASCADE, related_name="drafts")
    title = models.TextField()
    problem_id = models.CharField(max_length=80, help_text="The id in its text.")
    source = models.TextField(help_text="As it is edited: a placeholder stands for the image.")
    image = models.TextField(blank=True, help_text="In base64.")
    digest = models.CharField(max_length=64, help_text="Of the source with its image.")
    saved_from = models.CharField(max_length=32, blank=True, help_text="The editor page that last saved it.")
    saved_at = models.DateTimeField()
    discarded_at = models.DateTimeField(null=True, blank=True)
    version = models.ForeignKey(
        ProblemVersion,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="+",
        help_text="The version that it was last published as, or is to follow.",
    )
    published_digest = models.CharField(max_length=64, blank=True)
    # JSON kept as text, as it is in the bank.
    compiled = models.TextField(blank=True)
    faults_json = models.TextField(default="[]")
    compiled_for = models.CharField(max_length=64, blank=True, help_text="The fingerprint behind those two.")

    class Meta:
        ordering = ["-saved_at", "-id"]

    def __str__(self) -> str:
        return self.title

    @property
    def full_source(self) -> str:
        return sources.with_image(self.source, self.image)

    @property
    def takes_figure(self) -> bool:
        return sources.takes_figure(self.source)

    @property
    def fingerprint(self) -> str:
        """Changes with the text, the image and the engine."""
        return problems.fingerprint(self.digest)

    @property
    def is_published(self) -> bool:
        return self.digest == self.published_digest

    @property
    def is_compiled(self) -> bool:
        return self.compiled_for == self.fingerprint

    @property
    def faults(self) -> list[problems.Fault]:
        found = json.loads(self.faults_json) if self.is_compiled else []
        return [problems.Fault(**fault) for fault in found]

    @property
    def current_audit(self) -> "Audit | None":
        """The audit of the text as it now stands, or the one that is waiting to read it."""
        audit: Audit | None = getattr(self, "audit", None)
        return audit if audit and audit.digest in ("", self.digest) else None


class AuditStatus(models.TextChoices):
    QUEUED = "queued", "Waiting for a worker"
    COMPILING = "compiling", "Solving the steps"
    CHECKING = "checking", "Checking the variants"
    DONE = "done", "Finished"
    FAILED = "failed", "Could not finish"


class Audit(models.Model):
    """A draft's newest audit, as a job."""

    draft = models.OneToOneField(Draft, models.CASCADE, related_name="audit")
    status = models.CharField(max_length=16, choices=AuditStatus, default=AuditStatus.QUEUED, db_index=True)
    digest = models.CharField(max_length=64, blank=True, help_text="The draft's, once a worker has read it.")
    fingerprint = models.CharField(
        max_length=64, blank=True, help_text="Of that text and the worker's engine."
    )
    tries = models.PositiveSmallIntegerField(default=0)
    announced_at = models.DateTimeField(null=True, blank=True)
    claimed_at = models.DateTimeField(null=True, blank=True)
    report_json = models.TextField(blank=True)
    failure = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"Audit of {self.draft}"

    @property
    def is_finished(self) -> bool:
        return self.status in (AuditStatus.DONE, AuditStatus.FAILED)

    @property
    def stages_done(self) -> int:
        return AuditStatus.values.index(self.status)

    @property
    def report(self) -> Report | None:
        return _REPORT.validate_json(self.report_json) if self.report_json else None


class VersionCheck(models.Model):
    """What the quick checks found in a published version."""

    version = models.OneToOneField(
        ProblemVersion, models.CASCADE, primary_key=True, related_name="quick_check"
    )
    engine = models.CharField(max_length=64, help_text="The fingerprint of the engine that checked it.")
    has_findings = models.BooleanField()
    report_json = models.TextField()

    def __str__(self) -> str:
        return f"Check of {self.version}"

    @property
    def report(self) -> Report:
        return _REPORT.validate_json(self.report_json)


_REPORT = TypeAdapter(Report)
