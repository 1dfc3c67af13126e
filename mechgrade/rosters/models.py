from django.db import models

from mechgrade.accounts.models import User
from mechgrade.courses.models import Course, Enrolment


class Entry(models.Model):
    """How a place in a course came to be filled."""

    enrolment = models.OneToOneField(Enrolment, models.CASCADE, primary_key=True, related_name="entry")
    email = models.EmailField(blank=True, help_text="As the roster has it. The account's own may differ.")
    made_account = models.BooleanField(
        default=False, help_text="The account was created for this place, by staff or with the join code."
    )

    def __str__(self) -> str:
        return str(self.enrolment)


class StandIn(models.Model):
    """The test student as whom a member of staff views their course."""

    member = models.OneToOneField(Enrolment, models.CASCADE, primary_key=True, related_name="+")
    student = models.OneToOneField(Enrolment, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"Test student of {self.member}"


class Upload(models.Model):
    """A roster file, kept between its preview and its import."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="+")
    by = models.ForeignKey(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name
