"""Form fields that show a stored value the way that an instructor thinks of it."""

from datetime import UTC, datetime, tzinfo
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.dateparse import parse_datetime

YEARS = range(2000, 2200)


def exact_text(value: float, scale: int = 1) -> str:
    """Text that reads back as the same number, so that saving an untouched form changes no score."""
    return f"{(Decimal(repr(value)) * scale).normalize():f}"


class PercentField(forms.DecimalField):
    """Typed as a percentage, stored as a fraction."""

    def __init__(self, *, min_value: Decimal | int = 0, max_value: int = 100, **kwargs: Any) -> None:
        super().__init__(min_value=min_value, max_value=max_value, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return exact_text(value, 100) if isinstance(value, float) else value

    def clean(self, value: Any) -> float | None:
        percentage = super().clean(value)
        return None if percentage is None else float(percentage / 100)


class WallTimeField(forms.Field):
    """A date and time on the clock of `zone`. The form sets that, and `stored`."""

    widget = forms.DateTimeInput(attrs={"type": "datetime-local"})
    zone: tzinfo = UTC
    stored: datetime | None = None

    def prepare_value(self, value: Any) -> Any:
        return f"{value.astimezone(self.zone):%Y-%m-%dT%H:%M}" if isinstance(value, datetime) else value

    def to_python(self, value: Any) -> datetime | None:
        if not value:
            return None
        if value == self.prepare_value(self.stored):
            # Set through the API, it may have seconds or fall in a repeated hour. Saving must not move it.
            return self.stored
        try:
            # A date alone would silently mean the midnight at its start.
            wall = parse_datetime(value.strip()) if ":" in value else None
        except ValueError:
            wall = None
        if wall is None or wall.tzinfo or wall.year not in YEARS:
            raise ValidationError(f"Give a date and a time, in a year from {YEARS[0]} to {YEARS[-1]}.")
        first, second = (wall.replace(tzinfo=self.zone, fold=fold).astimezone(UTC) for fold in (0, 1))
        if first != second:
            fault = "occurs twice" if first < second else "does not exist"
            clocks = "back" if first < second else "forward"
            raise ValidationError(
                f"{wall:%H:%M} on {wall.day} {wall:%B %Y} {fault} in {self.zone}, "
                f"because the clocks go {clocks}. Choose another time."
            )
        return first
