from django.db import models
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.courses.models import Assignment, Course, Enrolment, Role
from mechgrade.lti.addresses import MAX_ADDRESS, is_loopback

MAX_ID = 255


class Platform(models.Model):
    """One registration with an LMS. An issuer may have several."""

    name = models.CharField(max_length=100)
    issuer = models.CharField(max_length=MAX_ID)
    client_id = models.CharField(max_length=MAX_ID)
    login_url = models.CharField(max_length=MAX_ADDRESS)
    token_url = models.CharField(max_length=MAX_ADDRESS)
    keys_url = models.CharField(max_length=MAX_ADDRESS)
    audience = models.CharField(max_length=MAX_ADDRESS, blank=True)
    deployments = models.JSONField(default=list, blank=True)
    sites = models.JSONField(default=list, help_text="The origins that may show this tool in a frame.")
    is_active = models.BooleanField(default=True)
    key_set = models.JSONField(default=list, blank=True, editable=False)
    key_set_at = models.DateTimeField(null=True, blank=True, editable=False)
    paused_until = models.DateTimeField(
        null=True, blank=True, editable=False, help_text="It has asked for fewer requests."
    )
    pauses = models.PositiveSmallIntegerField(default=0, editable=False, help_text="How many in a row.")

    class Meta:
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["issuer", "client_id"],
                name="registered_once",
                violation_error_message="That issuer and client ID are registered already.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def taking_requests(cls) -> models.QuerySet["Platform"]:
        return cls.objects.filter(is_active=True).exclude(paused_until__gt=timezone.now())

    @property
    def is_local(self) -> bool:
        return is_loopback(self.issuer)

    @property
    def is_paused(self) -> bool:
        return self.paused_until is not None and self.paused_until > timezone.now()


class AccessToken(models.Model):
    """Kept in the database, which every web and worker process shares."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="tokens", db_index=False)
    scope_key = models.CharField(max_length=64)
    token = models.TextField()
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["platform", "scope_key"], name="one_token_each")]

    def __str__(self) -> str:
        return f"Token {self.pk}"


class SigningKey(models.Model):
    private_pem = models.TextField(help_text="Erased when the key is replaced.")
    public_pem = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)
    published_until = models.DateTimeField(null=True, help_text="None until the key is replaced.")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Key {self.pk}"


class RegistrationLink(models.Model):
    """An administrator's leave for one LMS to register itself."""

    digest = models.CharField(max_length=64, unique=True)
    name = models.CharField(max_length=100)
    sites = models.JSONField()
    created_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name


class Launch(models.Model):
    """One visit from an LMS, from its login request until the person is let in."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    state = models.CharField(max_length=64, unique=True)
    nonce = models.CharField(max_length=64)
    digest = models.CharField(
        max_length=64, help_text="Of a secret that only the browser which began it has."
    )
    has_cookies = models.BooleanField()
    storage_target = models.CharField(max_length=MAX_ID, blank=True)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)
    used_at = models.DateTimeField(null=True)
    claims = models.JSONField(
        null=True, help_text="Held only between checking them and letting the person in."
    )

    def __str__(self) -> str:
        return f"Launch {self.pk}"


class Identity(models.Model):
    issuer = models.CharField(max_length=MAX_ID)
    subject = models.CharField(max_length=MAX_ID)
    user = models.ForeignKey(User, models.CASCADE, related_name="lti_identities")
    has_launched = models.BooleanField(
        default=False, help_text="False while only a class list has named them."
    )
    by_password = models.BooleanField(
        default=False, help_text="The account was there before, and was claimed."
    )

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "subject"], name="one_account_each")]

    def __str__(self) -> str:
        return self.subject


class Context(models.Model):
    """A course in an LMS. Several may be linked to one course here."""

    platform = models.ForeignKey(Platform, models.PROTECT, related_name="contexts", db_index=False)
    deployment_id = models.CharField(max_length=MAX_ID)
    context_id = models.CharField(max_length=MAX_ID)
    title = models.CharField(max_length=200)
    course = models.ForeignKey(Course, models.CASCADE, related_name="lti_contexts")
    members_url = models.TextField(blank=True)
    line_items_url = models.TextField(blank=True)
    scopes = models.JSONField(default=list)
    sync_due_at = models.DateTimeField(null=True, db_index=True)
    synced_at = models.DateTimeField(null=True)
    sync_report = models.TextField(blank=True)
    sync_failed = models.BooleanField(default=False)
    picked_at = models.JSONField(
        default=dict, help_text="When each assignment was last linked to, by its id."
    )

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["platform", "deployment_id", "context_id"], name="linked_once")
        ]

    def __str__(self) -> str:
        return self.title


class Membership(models.Model):
    """What the LMS last said of a person in one of its courses."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="memberships", db_index=False)
    subject = models.CharField(max_length=MAX_ID)
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="lti_memberships")
    role = models.CharField(max_length=16, choices=Role)
    is_active = models.BooleanField(default=True)
    launched_as = models.CharField(max_length=16, choices=Role, blank=True)
    listed_as = models.CharField(max_length=16, choices=Role, blank=True)
    learner_since = models.DateTimeField(
        null=True, help_text="Staff who launch as a learner, until it is known whether they are one."
    )
    visits_until = models.DateTimeField(
        null=True, help_text="Staff who are not on the class list are not dropped before this."
    )
    is_held_over = models.BooleanField(
        default=False, help_text="Still an instructor here only because the course has no other."
    )
    student_id = models.CharField(max_length=100, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["context", "subject"], name="member_once")]

    def __str__(self) -> str:
        return self.subject


class ResourceLink(models.Model):
    """An instructor's choice for a link that names no assignment of the course, as a copied one does not."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="links", db_index=False)
    link_id = models.CharField(max_length=MAX_ID)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["context", "link_id"], name="one_target_each")]

    def __str__(self) -> str:
        return self.link_id


class ColumnFault(models.TextChoices):
    NO_POINTS = "no_points", "It is worth no points in the LMS, so every score becomes 0 or nothing."
    KEEPS_NOTHING = "keeps_nothing", "The LMS accepts each score, but the column stays empty."


class LineItem(models.Model):
    """A column of the LMS's gradebook."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="line_items", db_index=False)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lti_line_items")
    url = models.TextField()
    key = models.CharField(max_length=64, help_text="The same for each host name that the LMS goes by.")
    review_at = models.DateTimeField(null=True, db_index=True, help_text="When to check the whole class.")
    claimed_until = models.DateTimeField(null=True)
    maximum = models.FloatField(null=True, help_text="What it is worth in the LMS, if the LMS has said.")
    fault = models.CharField(max_length=16, choices=ColumnFault, blank=True)
    check_at = models.DateTimeField(null=True, db_index=True, help_text="When to read its scores back.")
    checked_at = models.DateTimeField(null=True)
    tied_at = models.DateTimeField(null=True, help_text="When it became this assignment's.")
    also_wanted_by = models.ForeignKey(
        Assignment, models.SET_NULL, null=True, related_name="+", help_text="Its link gives this column too."
    )

    class Meta:
        ordering = ["assignment_id", "id"]
        constraints = [models.UniqueConstraint(fields=["context", "key"], name="one_line_item_each")]

    def __str__(self) -> str:
        return f"Line item {self.pk}"


class Delivery(models.Model):
    """The outbox: one row for a student and a line item. The score itself is read when it is sent."""

    line_item = models.ForeignKey(LineItem, models.CASCADE, related_name="deliveries", db_index=False)
    membership = models.ForeignKey(Membership, models.CASCADE, related_name="deliveries")
    due_at = models.DateTimeField(null=True, db_index=True, help_text="None when nothing is to be done.")
    stamped_at = models.DateTimeField(null=True, help_text="The timestamp of the last try.")
    failures = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    sent_at = models.DateTimeField(null=True)
    sent_score = models.FloatField(null=True)
    sent_maximum = models.FloatField(null=True)
    sent_submitted_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["line_item", "membership"], name="one_delivery_each")]

    def __str__(self) -> str:
        return f"Delivery {self.pk}"
