import base64
import secrets
import uuid

from django.db import models

from mechgrade.accounts.models import User
from mechgrade.courses.models import Course, Role
from mechgrade.grading.models import ScoreChange, Variant


class Token(models.Model):
    """Acts as its user, within its scope. Only a hash of the secret is stored."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    can_write = models.BooleanField()
    # Not "no courses means all": deleting a token's last course must not widen it.
    all_courses = models.BooleanField()
    courses = models.ManyToManyField(Course, related_name="+")
    form_id = models.UUIDField(default=uuid.uuid4, unique=True, help_text="A resent form has the same one.")
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_on = models.DateField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def covers(self, course_id: int) -> bool:
        return self.all_courses or self.courses.filter(pk=course_id).exists()


class Usage(models.Model):
    """How much of a rate limit an account has used, in the last minute in which it used any."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    limit = models.CharField(max_length=16)
    minute = models.BigIntegerField(default=0, help_text="Since 1970.")
    used = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "limit"], name="one_usage_each")]

    def __str__(self) -> str:
        return f"{self.used} {self.limit}"


class IdempotencyKey(models.Model):
    """Committed together with what its request did, so there is never one without the other."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=255)
    fingerprint = models.CharField(max_length=64, help_text="Of the address and the body.")
    result = models.TextField(help_text="As JSON.")
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="key_used_once")]

    def __str__(self) -> str:
        return self.key


class Feed(models.Model):
    """A course's list of changed grades. Its row is the lock for adding to it."""

    course = models.OneToOneField(Course, models.CASCADE, primary_key=True, related_name="+")
    read_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Feed {self.pk}"


class FeedEntry(models.Model):
    feed = models.ForeignKey(Feed, models.CASCADE, related_name="entries", db_index=False)
    change = models.ForeignKey(ScoreChange, models.CASCADE, related_name="+")
    became_visible = models.BooleanField(
        default=False, help_text="It lists a score again, as of its last change, now that it is shown."
    )
    listed_at = models.DateTimeField(help_text="Never before a reading of the feed that did not show it.")

    class Meta:
        indexes = [models.Index(fields=["feed", "listed_at"], name="feed_by_time")]
        constraints = [
            models.UniqueConstraint(
                fields=["change"], condition=models.Q(became_visible=False), name="change_listed_once"
            )
        ]

    def __str__(self) -> str:
        return f"Feed entry {self.pk}"


class WithheldScore(models.Model):
    """A score to announce again once its student may see it."""

    # Neither unique nor constrained, so that adding one never waits for a marking, or makes a marking wait.
    variant = models.ForeignKey(Variant, models.CASCADE, related_name="+", db_constraint=False)

    def __str__(self) -> str:
        return f"Withheld score {self.pk}"


class Event(models.TextChoices):
    SCORE_CHANGED = "score.changed", "Score changed"
    JOB_FINISHED = "job.finished", "Job finished"


def new_webhook_secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


class WebhookManager(models.Manager["Webhook"]):
    def live(self) -> models.QuerySet["Webhook"]:
        """Grades stop flowing to an address once whoever gave it no longer teaches the course."""
        return self.filter(
            created_by__is_active=True,
            created_by__enrolments__course=models.F("course"),
            created_by__enrolments__role=Role.INSTRUCTOR,
            created_by__enrolments__dropped_at=None,
        )


class Webhook(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="webhooks")
    url = models.CharField(max_length=2000)
    events = models.JSONField()
    secret = models.CharField(max_length=64, default=new_webhook_secret)
    created_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    busy_until = models.DateTimeField(
        null=True, blank=True, help_text="A worker is sending to it, or it did not answer just now."
    )

    objects = WebhookManager()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["course", "url"], name="one_webhook_an_address")]

    def __str__(self) -> str:
        return self.url

    @property
    def is_live(self) -> bool:
        return Webhook.objects.live().filter(pk=self.pk).exists()


class DeliveryStatus(models.TextChoices):
    PENDING = "pending", "Waiting"
    DELIVERED = "delivered", "Delivered"
    FAILED = "failed", "Given up"


class Delivery(models.Model):
    """A message in the outbox, and afterwards a line of the log."""

    # With a constraint, deleting a webhook could fail a marking that was just then writing to its outbox.
    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries", db_constraint=False)
    message_id = models.UUIDField(default=uuid.uuid4)
    event = models.CharField(max_length=32)
    body = models.TextField()
    status = models.CharField(max_length=16, choices=DeliveryStatus, default=DeliveryStatus.PENDING)
    due_at = models.DateTimeField(null=True, help_text="Of the next try. None unless it is waiting.")
    failures = models.PositiveSmallIntegerField(default=0, help_text="Since it was last queued.")
    queued_at = models.DateTimeField(db_index=True)
    log = models.JSONField(default=list, help_text="Each try's time, status and error, oldest first.")

    class Meta:
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["webhook", "due_at"], condition=models.Q(status="pending"), name="outbox")
        ]

    def __str__(self) -> str:
        return f"Delivery {self.pk}"
