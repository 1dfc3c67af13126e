"""A course, and the people in it."""

import secrets
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.db import models

from mechgrade.accounts.models import User

# No 0, O, 1, I or L: the code is copied from a screen across a lecture hall.
JOIN_CODE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"


def new_join_code() -> str:
    return "".join(secrets.choice(JOIN_CODE_ALPHABET) for _ in range(8))


@cache
def time_zone_names() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def validate_time_zone(name: str) -> None:
    if name not in time_zone_names():
        raise ValidationError("Give a time zone by its name, such as Europe/London.", code="invalid")


class DecimalMark(models.TextChoices):
    AUTO = "auto", "Point or comma"
    POINT = "point", "Point (1.5)"
    COMMA = "comma", "Comma (1,5)"


class Role(models.TextChoices):
    INSTRUCTOR = "instructor", "Instructor"
    ASSISTANT = "assistant", "Teaching assistant"
    STUDENT = "student", "Student"


class Course(models.Model):
    title = models.CharField(max_length=200)
    term = models.CharField(max_length=100, blank=True)
    join_code = models.CharField(max_length=16, unique=True, default=new_join_code, editable=False)
    join_code_works = models.BooleanField(default=True, help_text="Off, nobody can join with the code.")
    has_accommodations = models.BooleanField(
        default=False,
        editable=False,
        help_text="Set by the first accommodation or resit, to spare other courses the queries.",
    )
    time_zone = models.CharField(max_length=64, default="UTC", validators=[validate_time_zone])
    decimal_mark = models.CharField(max_length=8, choices=DecimalMark, default=DecimalMark.AUTO)
    external_id = models.CharField(max_length=255, blank=True, help_text="Its id in an LMS.")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def students(self) -> models.QuerySet["Enrolment"]:
        """The real, current students by name: no staff, nobody dropped and no test student."""
        current = self.enrolments.filter(role=Role.STUDENT, dropped_at=None, is_test=False)
        return current.select_related("user", "section").order_by("user__name", "user__username")


class Section(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="sections")
    name = models.CharField(max_length=200)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["course", "name"], name="section_named_once")]

    def __str__(self) -> str:
        return self.name


class Enrolment(models.Model):
    """A person's place in a course. Dropping it shuts them out and keeps their work."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    user = models.ForeignKey(User, models.PROTECT, related_name="enrolments")
    role = models.CharField(max_length=16, choices=Role, default=Role.STUDENT)
    student_id = models.CharField("student ID", max_length=100, blank=True)
    section = models.ForeignKey(Section, models.SET_NULL, null=True, blank=True, related_name="enrolments")
    external_id = models.CharField(max_length=255, blank=True, help_text="The person's id in an LMS.")
    login = models.CharField(max_length=254, blank=True, help_text="The person's username in an LMS.")
    sort_name = models.CharField(
        max_length=200, blank=True, help_text="“Last, First”, where a roster gave both."
    )
    is_test = models.BooleanField(default=False, help_text="Stands in for staff who view as a student.")
    created_at = models.DateTimeField(auto_now_add=True)
    dropped_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="enrolled_once")]

    def __str__(self) -> str:
        return str(self.user)

    @property
    def is_staff(self) -> bool:
        return self.role != Role.STUDENT

    @property
    def is_in_class(self) -> bool:
        """One of `Course.students()`."""
        return not (self.is_staff or self.is_test or self.dropped_at)

    @property
    def is_instructor(self) -> bool:
        return self.role == Role.INSTRUCTOR
