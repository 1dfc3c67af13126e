import dataclasses
import math
import secrets
from collections.abc import Callable
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from mechgrade.accounts.models import User
from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.policy import Keep, Policy, ShowSolutions, ShowVerdicts

# No 0, O, 1, I or L: the code is copied from a screen across a lecture hall.
JOIN_CODE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
MAX_POINTS = 1000.0


def new_join_code() -> str:
    return "".join(secrets.choice(JOIN_CODE_ALPHABET) for _ in range(8))


@cache
def time_zone_names() -> list[str]:
    return sorted(available_timezones() - {"localtime", "Factory"})


def validate_time_zone(name: str) -> None:
    if name not in time_zone_names():
        raise ValidationError("Give a time zone by its name, such as Europe/London.", code="invalid")


def validate_finite(value: float) -> None:
    # Not-a-number slips past a minimum and a maximum.
    if not math.isfinite(value):
        raise ValidationError("Enter a number.", code="invalid")


FRACTION: list[Callable[[float], None]] = [validate_finite, MinValueValidator(0.0), MaxValueValidator(1.0)]


class DecimalMark(models.TextChoices):
    AUTO = "auto", "Point or comma"
    POINT = "point", "Point (1.5)"
    COMMA = "comma", "Comma (1,5)"


class Role(models.TextChoices):
    INSTRUCTOR = "instructor", "Instructor"
    ASSISTANT = "assistant", "Teaching assistant"
    STUDENT = "student", "Student"


class Units(models.TextChoices):
    SI = "si", "SI"
    US = "us", "US customary"


class Course(models.Model):
    title = models.CharField(max_length=200)
    term = models.CharField(max_length=100, blank=True)
    join_code = models.CharField(max_length=16, unique=True, default=new_join_code, editable=False)
    time_zone = models.CharField(max_length=64, default="UTC", validators=[validate_time_zone])
    decimal_mark = models.CharField(max_length=8, choices=DecimalMark, default=DecimalMark.AUTO)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Enrolment(models.Model):
    """A person's place in a course. Dropping it shuts them out and keeps their work."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    user = models.ForeignKey(User, models.PROTECT, related_name="enrolments")
    role = models.CharField(max_length=16, choices=Role, default=Role.STUDENT)
    student_id = models.CharField("student ID", max_length=100, blank=True)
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
    def is_instructor(self) -> bool:
        return self.role == Role.INSTRUCTOR


class Assignment(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(max_length=200)
    units = models.CharField(max_length=2, choices=Units, default=Units.SI)
    tolerance = models.FloatField(
        null=True,
        blank=True,
        validators=[validate_finite, MinValueValidator(0.0001), MaxValueValidator(0.2)],
        help_text="Relative to the key. Without one, each problem uses its own.",
    )
    opens_at = models.DateTimeField(null=True, blank=True, help_text="Students see nothing before this.")
    due_at = models.DateTimeField(null=True, blank=True, help_text="Answers after this are late.")
    closes_at = models.DateTimeField(null=True, blank=True, help_text="No answer is accepted after this.")
    max_attempts = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(100)],
        help_text="For each part. Without a number there is no limit.",
    )
    attempt_penalty = models.FloatField(
        default=0.0, validators=FRACTION, help_text="The share of a part lost for each earlier attempt."
    )
    keep = models.CharField(max_length=8, choices=Keep, default=Keep.BEST)
    late_penalty = models.FloatField(
        default=0.0, validators=FRACTION, help_text="The share that a late answer loses."
    )
    follow_through_credit = models.FloatField(
        default=0.5,
        validators=FRACTION,
        help_text="The share earned by a part that is wrong only because an earlier part is.",
    )
    hint_cost = models.FloatField(
        null=True,
        blank=True,
        default=0.1,
        validators=FRACTION,
        help_text="The share that later answers lose for each hint. Without one there are no hints.",
    )
    show_verdicts = models.CharField(max_length=16, choices=ShowVerdicts, default=ShowVerdicts.IMMEDIATELY)
    show_solutions = models.CharField(
        max_length=16, choices=ShowSolutions, default=ShowSolutions.WHEN_FINISHED
    )
    revision = models.PositiveIntegerField(
        default=1, editable=False, help_text="Rises with each edit that can change a score."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.title

    @property
    def policy(self) -> Policy:
        return Policy(**{field.name: getattr(self, field.name) for field in dataclasses.fields(Policy)})

    def clean(self) -> None:
        errors = {}
        for name in ("opens_at", "due_at", "closes_at"):
            if (time := getattr(self, name)) and not 2000 <= time.year < 2200:
                errors[name] = "Check the year: it must be from 2000 to 2199."
        if self.opens_at and self.due_at and self.due_at <= self.opens_at:
            errors["due_at"] = "The due time must be after the opening time."
        if self.opens_at and self.closes_at and self.closes_at <= self.opens_at:
            errors["closes_at"] = "The closing time must be after the opening time."
        if self.due_at and self.closes_at and self.closes_at < self.due_at:
            errors["closes_at"] = "The closing time cannot be before the due time."
        if errors:
            raise ValidationError(errors)


class ItemManager(models.Manager["Item"]):
    def get_queryset(self) -> models.QuerySet["Item"]:
        return super().get_queryset().select_related("version").defer("version__source", "version__compiled")


class Item(models.Model):
    """A problem in an assignment, pinned to one version."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="items")
    version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="items")
    position = models.PositiveSmallIntegerField()
    points = models.FloatField(
        validators=[validate_finite, MinValueValidator(0.0), MaxValueValidator(MAX_POINTS)]
    )

    objects = ItemManager()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return self.version.title
