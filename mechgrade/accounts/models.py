from typing import ClassVar

from django.contrib.auth import models as auth
from django.db import models
from django.db.models.functions import Lower
from knox.models import AbstractAuthToken


class UserManager(auth.UserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        # Phones capitalise the first letter typed.
        return self.get(username__iexact=username)


class User(auth.AbstractUser):  # type: ignore[django-manager-missing]
    """A superuser is the installation's administrator. Roles within a course belong to its enrolments."""

    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    name = models.CharField(max_length=200, blank=True)
    is_instructor = models.BooleanField(default=False, help_text="May browse the bank and create courses.")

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


class ApiToken(AbstractAuthToken):  # type: ignore[misc]
    """Only a hash of the secret is stored."""

    id = models.BigAutoField(primary_key=True)
    digest = models.CharField(max_length=128, unique=True)
    name = models.CharField(max_length=100)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
