"""Writing a backup while the installation goes on running."""

import gzip
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import metadata
from typing import IO, Any

from django.conf import settings
from django.db import connection, models
from django.db.models.functions import Cast
from django.utils import timezone

from mechgrade.operations.backups import schema
from mechgrade.operations.backups.format import BackupError, Header, Table, line

_ROWS_AT_ONCE = 200
_FILES_AT_ONCE = 2


def write_backup(file: IO[bytes]) -> int:
    """Returns the number of rows."""
    with _snapshot():
        header, count = _header(), 0
        with gzip.GzipFile(filename="", fileobj=file, mode="wb", compresslevel=4) as lines:
            lines.write(line(header.model_dump()))
            for name, model in sorted(schema.current_tables().items()):
                columns = [str(field.column) for field in model._meta.concrete_fields]
                lines.write(
                    line(Table(table=name, columns=columns, last_id=schema.last_id(model)).model_dump())
                )
                for row in _rows(model):
                    lines.write(line(row))
                    count += 1
            lines.write(line({"rows": count}))
    return count


@contextmanager
def _snapshot() -> Iterator[None]:
    """Not `atomic`, which on SQLite would keep every writer waiting."""
    how = "DEFERRED" if connection.vendor == "sqlite" else "ISOLATION LEVEL REPEATABLE READ READ ONLY"
    with connection.cursor() as cursor:
        cursor.execute(f"BEGIN {how}")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _header() -> Header:
    if not (migrations := schema.applied_migrations()):
        raise BackupError("There is no installation here to back up. Check --data and DATABASE_URL.")
    if unknown := schema.unknown_migrations(migrations):
        raise BackupError(f"A newer release has used this database ({unknown[0]}). Back up with that one.")
    return Header(
        release=metadata.version("mechgrade"),
        created_at=timezone.now(),
        secret_key=settings.SECRET_KEY,
        migrations=migrations,
    )


def _rows(model: schema.Model) -> Iterator[Any]:
    fields = model._meta.concrete_fields
    # JSON goes as its text: parsed, its null could not be told from the database's own.
    columns: list[Any] = [
        Cast(field.name, models.TextField()) if isinstance(field, models.JSONField) else field.attname
        for field in fields
    ]
    holds_files = any(isinstance(field, models.BinaryField) for field in fields)
    rows = model._base_manager.order_by(model._meta.pk.attname).values_list(*columns)
    return rows.iterator(chunk_size=_FILES_AT_ONCE if holds_files else _ROWS_AT_ONCE)
