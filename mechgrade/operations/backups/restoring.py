"""Restoring a backup. Tables, rows and the upgrade to this release are all one transaction."""

from collections.abc import Callable, Iterator
from typing import Any

from django.core.exceptions import ValidationError
from django.db import DatabaseError, IntegrityError, connection, models, transaction

from mechgrade.accounts.models import User
from mechgrade.courses.models import Course
from mechgrade.grading.models import Submission
from mechgrade.operations.backups import schema
from mechgrade.operations.backups.format import BackupError, Damaged, Reader, Table

# Values of these kinds are the same in a backup as in either database. JSON is there as its text.
_PLAIN = (models.CharField, models.TextField, models.IntegerField, models.FloatField, models.JSONField)


def restore_backup(backup: Reader, *, replace: bool = False) -> None:
    if unknown := schema.unknown_migrations(backup.header.migrations):
        raise BackupError(
            f"This backup is from release {backup.header.release}, and has a change that this release does "
            f"not know ({unknown[0]}). Upgrade MechGrade to restore it."
        )
    # SQLite can change its tables only with foreign keys off, which cannot be done inside a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        if not replace and _has_accounts():
            raise BackupError(
                f"This installation already has accounts. --replace discards all that it holds: "
                f"{_holdings()}. To keep a copy, run “mechgrade backup” first."
            )
        waiting = schema.rebuild(backup.header.migrations)
        if connection.vendor == "postgresql":
            # A migration that adds a foreign key makes it immediate for the rest of the transaction.
            connection.cursor().execute("SET CONSTRAINTS ALL DEFERRED")
        for table, rows in backup.tables():
            if table.table not in waiting:
                raise Damaged
            _load(waiting.pop(table.table), table, rows)
        if waiting:
            raise Damaged
        try:
            connection.check_constraints()
        except IntegrityError as error:
            raise BackupError(f"A row of the backup refers to one that is missing: {error}") from None
        schema.bring_up_to_date()
        if connection.vendor == "postgresql":
            # Without statistics, the first queries are planned as if the tables were empty.
            connection.cursor().execute("ANALYZE")


def _has_accounts() -> bool:
    """Without one there is only the built-in bank, which is loaded again at each start."""
    return User._meta.db_table in connection.introspection.table_names() and User.objects.exists()


def _holdings() -> str:
    tables = connection.introspection.table_names()
    counted: dict[str, type[models.Model]] = {"account": User, "course": Course, "submission": Submission}
    counts = {
        name: model._base_manager.count() for name, model in counted.items() if model._meta.db_table in tables
    }
    return ", ".join(f"{count:,} {name}{'' if count == 1 else 's'}" for name, count in counts.items())


def _load(model: schema.Model, table: Table, rows: Iterator[list[Any]]) -> None:
    fields = {field.column: field for field in model._meta.concrete_fields}
    if sorted(table.columns) != sorted(map(str, fields)):
        raise Damaged
    converters = [_converter(fields[column]) for column in table.columns]
    values = ([convert(value) for convert, value in zip(converters, row, strict=True)] for row in rows)
    name, columns = (
        connection.ops.quote_name(table.table),
        ", ".join(map(connection.ops.quote_name, table.columns)),
    )
    try:
        with connection.cursor() as cursor, connection.wrap_database_errors:
            # A migration may have put rows in.
            cursor.execute(f"DELETE FROM {name}")
            if connection.vendor == "sqlite":
                marks = ", ".join("?" * len(converters))
                connection.connection.executemany(f"INSERT INTO {name} ({columns}) VALUES ({marks})", values)
            else:
                with cursor.copy(f"COPY {name} ({columns}) FROM STDIN") as copy:
                    for row in values:
                        copy.write_row(row)
    except (DatabaseError, ValidationError, ValueError, TypeError, OverflowError) as error:
        raise BackupError(f"The database cannot take a row of {table.table}: {error}") from None
    schema.continue_ids_after(model, table.last_id)


def _converter(field: "models.Field[Any, Any]") -> Callable[[Any], Any]:
    while isinstance(field, models.ForeignKey):
        field = field.target_field
    if isinstance(field, _PLAIN):
        return lambda value: value
    database = transaction.get_connection()
    return lambda value: None if value is None else field.get_db_prep_save(field.to_python(value), database)
