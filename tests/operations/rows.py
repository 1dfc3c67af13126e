"""Awkward rows for any model, and every row of a database in a form that can be compared."""

import json
import uuid
from contextlib import suppress
from datetime import UTC, date, datetime

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models

TEXT = "τ \"π\" 'x'\t\\N\\.\r\n\u2028😀 %s ? "
MOMENT = datetime(2026, 10, 25, 1, 30, 59, 999_999, UTC)
JSON = {"z": [0.1 + 0.2, 5e-324, 1.0, 2**63, None, True], "": TEXT, "a": {"null": "null"}}


def all_models():
    return apps.get_models(include_auto_created=True)


def awkward_value(field, number):
    values = {
        models.BooleanField: True,
        models.CharField: f"{number}{TEXT}"[: field.max_length],
        models.TextField: TEXT,
        models.BigIntegerField: 2**63 - number,
        models.IntegerField: 32_767,
        models.FloatField: [0.1 + 0.2, 5e-324, 1.7976931348623157e308, -1 / 3, float("inf")][number % 5],
        models.DateTimeField: MOMENT,
        models.DateField: date(2028, 2, 29),
        models.JSONField: JSON,
        models.BinaryField: bytes(range(256)),
        models.UUIDField: uuid.uuid4(),
    }
    return next(values[kind] for kind in type(field).__mro__ if kind in values)


def add_row(model, made, **given):
    """The row of this model in `made`, adding it and those that it refers to if need be."""
    if model not in made:
        made[model] = None
        fields = [field for field in model._meta.concrete_fields if field is not model._meta.auto_field]
        values = {
            field.name: add_row(field.related_model, made)
            if field.is_relation
            else awkward_value(field, number)
            for number, field in enumerate(fields, start=100 * model._base_manager.count())
        }
        # A constraint may allow only one of two optional references.
        for without in [{}, *({field.name: None} for field in reversed(fields) if field.null)]:
            with suppress(ValidationError):
                model(**values | given | without).validate_constraints()
                made[model] = model._base_manager.create(**values | given | without)
                break
        assert made[model], f"No row could be made for {model._meta.label}."
    return made[model]


def every_row():
    """Read as the product reads them, with none of the backup's code."""
    return {
        model._meta.label: sorted(
            json.dumps(row, sort_keys=True, default=lambda value: repr(_plain(value)))
            for row in model._base_manager.values(*_columns(model), **_nulls(model))
        )
        for model in all_models()
    }


def _columns(model):
    return [field.attname for field in model._meta.concrete_fields]


def _nulls(model):
    """JSON's null and the database's are both read as None."""
    return {
        f"no_{field.name}": models.Q(**{f"{field.name}__isnull": True})
        for field in model._meta.concrete_fields
        if isinstance(field, models.JSONField)
    }


def _plain(value):
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    return bytes(value) if isinstance(value, memoryview) else value
