"""Strict input, and the fields that several endpoints share."""

import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.forms.utils import from_current_timezone
from django.utils import timezone
from rest_framework import serializers

from mechgrade.api.errors import TooLarge
from mechgrade.courses.models import Void, validate_year

LARGEST_ID = 2**63 - 1


class Strict(serializers.Serializer[Any]):
    # A misspelt field is refused, where it would otherwise leave a rule at its default unnoticed.
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := [name for name in data if name not in self.fields]):
            refusals = {name: ["There is no such field."] for name in unknown[:20]}
            raise serializers.ValidationError(refusals, code="unknown_field")
        return super().to_internal_value(data)


class Id(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=LARGEST_ID, **options)


class CourseTime(serializers.DateTimeField):
    """A time with no offset is a wall time in the course's zone, which has to occur exactly once."""

    def __init__(self, help_text: str = "", *, allow_null: bool = True) -> None:
        help_text = f"{help_text} Without an offset, it is in the course's zone.".strip()
        super().__init__(required=False, allow_null=allow_null, help_text=help_text)

    def to_internal_value(self, value: Any) -> datetime:
        # The plus sign of an offset becomes a space in a query that was not encoded.
        text = (
            re.sub(r"(:\d\d(?:\.\d+)?) (\d\d:?\d\d)$", r"\1+\2", value) if isinstance(value, str) else value
        )
        return super().to_internal_value(text)

    def enforce_timezone(self, value: datetime) -> datetime:
        validate_year(value)
        with timezone.override(self.context["zone"]):
            value = from_current_timezone(value)
        return super().enforce_timezone(value)


class Rows(serializers.ListField):
    def to_internal_value(self, data: Any) -> Any:
        # The list's own validator would first read every row.
        if isinstance(data, list) and self.max_length and len(data) > self.max_length:
            raise TooLarge({str(self.field_name): f"Send at most {self.max_length:,} at once."})
        return super().to_internal_value(data)


class StaffName(serializers.CharField):
    """Null where the student did it themselves."""

    def __init__(self, help_text: str, **options: Any) -> None:
        super().__init__(allow_null=True, help_text=help_text, **options)

    def get_attribute(self, instance: Any) -> Any:
        return super().get_attribute(instance) or None


class Voided(serializers.ChoiceField):
    def __init__(self, **options: Any) -> None:
        help_text = "What is given in place of the problem's marks. Null unless it is voided."
        super().__init__(Void.choices, allow_null=True, help_text=help_text, **options)

    def get_attribute(self, instance: Any) -> Any:
        return super().get_attribute(instance) or None
