"""What makes one student's policy differ from the class's."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from mechgrade.courses.models.assignments import Assignment
from mechgrade.courses.models.courses import Enrolment, Section
from mechgrade.courses.models.fields import (
    MAX_ATTEMPTS,
    MAX_EXTRA_DAYS,
    MAX_MINUTES,
    MAX_TIME_FACTOR,
    staff_member,
    validate_finite,
    validate_year,
)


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
