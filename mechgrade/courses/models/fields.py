"""Limits and validators that several models share."""

import math
from collections.abc import Callable
from datetime import datetime

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from mechgrade.accounts.models import User

MAX_POINTS = 1000.0
MAX_ATTEMPTS = 100
MAX_MINUTES = 7 * 24 * 60
MAX_TIME_FACTOR = 5.0
MAX_EXTRA_DAYS = 60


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
