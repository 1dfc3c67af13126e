"""An assignment, its rules and its problems."""

from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.models.courses import Course, DecimalMark
from mechgrade.courses.models.fields import (
    FRACTION,
    MAX_ATTEMPTS,
    MAX_MINUTES,
    MAX_POINTS,
    validate_finite,
    validate_year,
)
from mechgrade.courses.policy import Keep, Mode, Policy, ShowSolutions, ShowVerdicts
from mechgrade.courses.scoring import SCORE_DECIMALS

POLICY_FIELDS = (
    "mode", "tolerance", "opens_at", "due_at", "closes_at", "time_limit", "released_at", "max_attempts",
    "choice_attempts", "attempt_penalty", "keep", "late_penalty", "follow_through_credit", "hint_cost",
    "show_verdicts", "show_solutions", "method_credit",
)  # fmt: skip
_ONE_SHEET: dict[str, object] = {
    "due_at": None, "max_attempts": None, "attempt_penalty": 0.0, "keep": Keep.LAST, "late_penalty": 0.0,
    "hint_cost": None, "choice_attempts": None,
}  # fmt: skip
# Rules that have no meaning in a mode, with the values that they are given.
FIXED_BY_MODE: dict[str, dict[str, object]] = {
    Mode.HOMEWORK: {"time_limit": None},
    Mode.PRACTICE: {"time_limit": None},
    Mode.EXAM: _ONE_SHEET,
    Mode.PAPER: _ONE_SHEET
    | {"opens_at": None, "closes_at": None, "time_limit": None, "show_verdicts": ShowVerdicts.AFTER_CLOSE}
    | {"method_credit": 0.0},
}


class Units(models.TextChoices):
    SI = "si", "SI"
    US = "us", "US customary"


class Assignment(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(max_length=200)
    mode = models.CharField(max_length=8, choices=Mode, default=Mode.HOMEWORK)
    units = models.CharField(max_length=2, choices=Units, default=Units.SI)
    decimal_mark = models.CharField(
        max_length=8, choices=DecimalMark, blank=True, help_text="Without one, the course's applies."
    )
    tolerance = models.FloatField(
        null=True,
        blank=True,
        validators=[validate_finite, MinValueValidator(0.0001), MaxValueValidator(0.2)],
        help_text="Relative to the key. Without one, each problem uses its own.",
    )
    opens_at = models.DateTimeField(
        null=True, blank=True, validators=[validate_year], help_text="Students see nothing before this."
    )
    due_at = models.DateTimeField(
        null=True, blank=True, validators=[validate_year], help_text="Answers after this are late."
    )
    closes_at = models.DateTimeField(
        null=True, blank=True, validators=[validate_year], help_text="No answer is accepted after this."
    )
    time_limit = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_MINUTES)],
        help_text="For a timed exam: minutes from each student's start.",
    )
    released_at = models.DateTimeField(
        null=True, blank=True, help_text="For a paper exam: students see nothing until this is set."
    )
    max_attempts = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_ATTEMPTS)],
        help_text="For each part. Without a number there is no limit.",
    )
    choice_attempts = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_ATTEMPTS)],
        help_text="For a choice question, in place of `max_attempts`. Without a number, that applies.",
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
    method_credit = models.FloatField(
        default=0.0,
        validators=FRACTION,
        help_text="The most that a wrong or blank part earns for the steps that its working gets right.",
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
    is_draft = models.BooleanField(
        default=False, help_text="Students see nothing of it until it is published."
    )
    is_archived = models.BooleanField(default=False, help_text="Listed apart. Its scores still count.")
    position = models.PositiveIntegerField(default=0, editable=False, help_text="Its place in the course.")
    revision = models.PositiveIntegerField(
        default=1, editable=False, help_text="Rises with each edit that can change a score."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.title

    @property
    def policy(self) -> Policy:
        """The general rules. A student's own come from `student_policy.policy_for`."""
        rules = {name: getattr(self, name) for name in (*POLICY_FIELDS, "is_draft")}
        deadlines: dict[str, Any] = {name: self.deadline(rules[name]) for name in ("due_at", "closes_at")}
        return Policy(**rules | deadlines)

    def deadline(self, typed: datetime | None) -> datetime | None:
        """The last instant that meets it. One at 59 minutes past, such as 23:59, includes that minute."""
        # Every zone is a whole number of quarter hours from UTC, so most times need no look at the course.
        if typed is None or typed.second or typed.microsecond or typed.minute % 15 != 14:
            return typed
        is_last_minute = typed.astimezone(self.course.zone).minute == 59
        return typed.replace(second=59, microsecond=999_999) if is_last_minute else typed

    @property
    def counts_in_total(self) -> bool:
        """In the gradebook's total, and in an export unless others are chosen."""
        return self.mode != Mode.PRACTICE and not self.is_draft

    @property
    def effective_decimal_mark(self) -> str:
        return self.decimal_mark or self.course.decimal_mark

    @property
    def points(self) -> float:
        """The same for every student. Prefetch `items` to read it for many assignments."""
        items = self.items.all()
        pooled = {item.pool_id: item.pool.draw * item.points for item in items if item.pool}
        total = sum(item.points for item in items if not item.pool and item.void != Void.LEFT_OUT)
        total += sum(pooled.values())
        return round(total, SCORE_DECIMALS)

    def clean(self) -> None:
        for name, value in FIXED_BY_MODE.get(self.mode, {}).items():
            setattr(self, name, value)
        errors = {}
        if self.mode == Mode.EXAM:
            if self.show_verdicts != ShowVerdicts.NEVER:
                self.show_verdicts = ShowVerdicts.AFTER_CLOSE
            if not self.closes_at:
                errors["closes_at"] = "A timed exam needs a closing time."
        if self.opens_at and self.due_at and self.due_at <= self.opens_at:
            errors["due_at"] = "The due time must be after the opening time."
        if self.opens_at and self.closes_at and self.closes_at <= self.opens_at:
            errors["closes_at"] = "The closing time must be after the opening time."
        if self.due_at and self.closes_at and self.closes_at < self.due_at:
            errors["closes_at"] = "The closing time cannot be before the due time."
        if errors:
            raise ValidationError(errors)


class Pool(models.Model):
    """Items of equal points, of which each student gets `draw`."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="pools")
    draw = models.PositiveSmallIntegerField()

    def __str__(self) -> str:
        return f"Pool {self.pk}"


class ItemManager(models.Manager["Item"]):
    def get_queryset(self) -> models.QuerySet["Item"]:
        items = super().get_queryset().select_related("version", "pool")
        return items.defer("version__source", "version__compiled")


class Void(models.TextChoices):
    FULL_MARKS = "full_marks", "Full marks"
    LEFT_OUT = "left_out", "Left out of the total"


class Item(models.Model):
    """A problem in an assignment, pinned to one version."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="items")
    version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="items")
    pool = models.ForeignKey(Pool, models.SET_NULL, null=True, blank=True, related_name="items")
    position = models.PositiveSmallIntegerField()
    points = models.FloatField(
        validators=[validate_finite, MinValueValidator(0.0), MaxValueValidator(MAX_POINTS)]
    )
    void = models.CharField(
        max_length=16, choices=Void, blank=True, default="", help_text="What is given in place of its marks."
    )

    objects = ItemManager()

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return self.version.title

    @property
    def has_shared_answer(self) -> bool:
        """Some part's answer is the same for everyone. The score and the solution would give it away."""
        return any(part.is_shared for part in self.version.load().asked)

    @property
    def has_own_answer(self) -> bool:
        """Some part's answer differs between students, so new numbers make it a new problem."""
        return not all(part.is_shared for part in self.version.load().asked)


class EarlierVersion(models.Model):
    """A version that an item used until it was moved to a newer one, and so what students saw until then."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="earlier_versions")
    version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="+")
    replaced_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.version)
