import math
import secrets
from collections.abc import Callable
from datetime import datetime
from functools import cache
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from mechgrade.accounts.models import User
from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.policy import Keep, Mode, Policy, ShowSolutions, ShowVerdicts
from mechgrade.courses.scoring import SCORE_DECIMALS

# No 0, O, 1, I or L: the code is copied from a screen across a lecture hall.
JOIN_CODE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
MAX_POINTS = 1000.0
MAX_ATTEMPTS = 100
MAX_MINUTES = 7 * 24 * 60
MAX_TIME_FACTOR = 5.0
MAX_EXTRA_DAYS = 60
POLICY_FIELDS = (
    "mode", "tolerance", "opens_at", "due_at", "closes_at", "time_limit", "released_at", "max_attempts",
    "choice_attempts", "attempt_penalty", "keep", "late_penalty", "follow_through_credit", "hint_cost",
    "show_verdicts", "show_solutions",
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
    | {"opens_at": None, "closes_at": None, "time_limit": None, "show_verdicts": ShowVerdicts.AFTER_CLOSE},
}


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
        raise ValidationError("Enter a number.", code="not_finite")


def validate_year(time: datetime) -> None:
    if not 2000 <= time.year < 2200:
        raise ValidationError("Check the year: it must be from 2000 to 2199.", code="out_of_range")


FRACTION: list[Callable[[float], None]] = [validate_finite, MinValueValidator(0.0), MaxValueValidator(1.0)]


def staff_member() -> "models.ForeignKey[User | None, User | None]":
    """Who did something for a student. It is null when the student did it."""
    return models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+", db_index=False)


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
        """A choice or a formula is the same for everyone. Only numbers differ between students."""
        return self.version.load().type != "numeric"

    def under(self, policy: Policy) -> Policy:
        """The policy as it applies to this problem."""
        return (
            policy.for_a_choice()
            if policy.choice_attempts and self.version.load().type == "choice"
            else policy
        )


class EarlierVersion(models.Model):
    """A version that an item used until it was moved to a newer one, and so what students saw until then."""

    item = models.ForeignKey(Item, models.CASCADE, related_name="earlier_versions")
    version = models.ForeignKey(ProblemVersion, models.PROTECT, related_name="+")
    replaced_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.version)


class Accommodation(models.Model):
    """What one student is allowed in every assignment of the course. An extension comes on top of it."""

    enrolment = models.OneToOneField(Enrolment, models.CASCADE, related_name="accommodation")
    time_factor = models.FloatField(
        default=1.0,
        validators=[validate_finite, MinValueValidator(1.0), MaxValueValidator(MAX_TIME_FACTOR)],
        help_text="Multiplies the minutes of a timed exam, and its closing moves by the minutes gained.",
    )
    extra_days = models.PositiveSmallIntegerField(
        default=0,
        validators=[MaxValueValidator(MAX_EXTRA_DAYS)],
        help_text="Added to the due and closing times of homework and practice.",
    )
    extra_attempts = models.PositiveSmallIntegerField(
        default=0, validators=[MaxValueValidator(MAX_ATTEMPTS)], help_text="Wherever attempts are limited."
    )
    note = models.CharField(max_length=200, blank=True, help_text="Only staff see this.")

    def __str__(self) -> str:
        return str(self.enrolment)


class Extension(models.Model):
    """More time or attempts for one student or one section. It never takes any away."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, null=True, blank=True, related_name="extensions")
    section = models.ForeignKey(Section, models.CASCADE, null=True, blank=True, related_name="extensions")
    due_at = models.DateTimeField(null=True, blank=True, validators=[validate_year])
    closes_at = models.DateTimeField(null=True, blank=True, validators=[validate_year])
    extra_minutes = models.PositiveSmallIntegerField(
        default=0,
        validators=[MaxValueValidator(MAX_MINUTES)],
        help_text="Added to an exam's time limit and to its closing time.",
    )
    extra_attempts = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(MAX_ATTEMPTS)])
    note = models.CharField(max_length=200, blank=True, help_text="Only staff see this.")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["assignment", "enrolment"], name="one_extension_a_student"),
            models.UniqueConstraint(fields=["assignment", "section"], name="one_extension_a_section"),
            models.CheckConstraint(
                condition=models.Q(enrolment=None, section__isnull=False)
                | models.Q(enrolment__isnull=False, section=None),
                name="extension_for_student_or_section",
            ),
        ]

    def __str__(self) -> str:
        return str(self.enrolment or self.section)

    def covers(self, student: Enrolment) -> bool:
        return student.pk == self.enrolment_id if self.enrolment_id else student.section_id == self.section_id


class Sitting(models.Model):
    """One student's time in a timed exam."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="sittings")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="sittings")
    started_at = models.DateTimeField()
    handed_in_at = models.DateTimeField(null=True)
    started_by = staff_member()
    handed_in_by = staff_member()
    collected_at = models.DateTimeField(null=True, help_text="When its saved answers were sent for marking.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "enrolment"], name="one_sitting_each")]
        indexes = [
            models.Index(
                fields=["assignment"], condition=models.Q(collected_at=None), name="uncollected_sittings"
            )
        ]

    def __str__(self) -> str:
        return f"Sitting {self.pk}"


class Resit(models.Model):
    """A student's exam was reset. This is the record of the sitting that was set aside."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="resits")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="resits")
    started_at = models.DateTimeField(null=True)
    ended_at = models.DateTimeField(null=True)
    score = models.FloatField(null=True, help_text="Of the sitting that was set aside, when it was.")
    points = models.FloatField(help_text="What that score was out of.")
    opens_at = models.DateTimeField(
        null=True,
        blank=True,
        validators=[validate_year],
        help_text="The new sitting cannot start before this.",
    )
    closes_at = models.DateTimeField(
        null=True, blank=True, validators=[validate_year], help_text="The new sitting's closing time."
    )
    reason = models.CharField(max_length=200, blank=True, help_text="Only staff see this.")
    is_merge = models.BooleanField(default=False, help_text="It only records work that a merge set aside.")
    given_by = staff_member()
    given_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Resit {self.pk}"
