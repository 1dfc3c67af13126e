from typing import ClassVar

from django.contrib.auth import models as auth
from django.db import models
from django.db.models.functions import Lower


class UserManager(auth.UserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        # Phones capitalise the first letter typed.
        return self.get(username__iexact=username)


class User(auth.AbstractUser):
    """A superuser is the installation's administrator. Roles within a course belong to its enrolments."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    name = models.CharField(max_length=200, blank=True)
    is_instructor = models.BooleanField(default=False, help_text="May browse the bank and create courses.")
    instructor_by_lms = models.BooleanField(
        default=False, help_text="`is_instructor` came from a course in an LMS, and ends with that role."
    )
    email_is_confirmed = models.BooleanField(default=False, help_text="A link sent to it has been used.")

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="username_unique_in_any_case",
                violation_error_message="That username is taken.",
            )
        ]

    def __str__(self) -> str:
        return self.name or self.username

    def get_full_name(self) -> str:
        return str(self)

    def get_short_name(self) -> str:
        return str(self)

    @property
    def can_teach(self) -> bool:
        return self.is_instructor or self.is_superuser

    @property
    def is_unclaimed(self) -> bool:
        """Made for someone who has yet to choose a password or arrive from an LMS."""
        return self.last_login is None and not self.has_usable_password()


class Link(models.Model):
    """Lets its holder choose an account's password, once. Only a hash of its secret is stored."""

    user = models.ForeignKey(
        User, models.CASCADE, null=True, related_name="links", help_text="None for the first administrator."
    )
    issued_by = models.ForeignKey(User, models.CASCADE, null=True, related_name="+")
    digest = models.CharField(max_length=64, blank=True, db_index=True, help_text="Blank until it is mailed.")
    password_stamp = models.CharField(max_length=64, help_text="Any change of password ends the link.")
    mail_to = models.EmailField(blank=True)
    mail_due_at = models.DateTimeField(null=True, db_index=True, help_text="None once it is sent.")
    mail_failures = models.PositiveSmallIntegerField(default=0)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"Link for {self.user or 'the first administrator'}"


class Attempt(models.Model):
    """One try at something that is throttled. The key is a hash: it may cover a mistyped password."""

    key = models.CharField(max_length=64, db_index=True)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
