"""Reading and writing many rows without model instances, which cost more than marking an answer does."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from django.db import connection, models
from django.db.models.expressions import RawSQL
from django.db.models.functions import Cast


def among(ids: Iterable[int]) -> RawSQL:
    """For `__in`: any number of ids as one parameter."""
    listed = ",".join(map(str, ids))
    if connection.vendor == "postgresql":
        return RawSQL("SELECT unnest(%s::bigint[])", ["{" + listed + "}"])
    return RawSQL("SELECT value FROM json_each(%s)", [f"[{listed}]"])


def read(rows: models.QuerySet[Any], fields: Sequence[str]) -> list[tuple[Any, ...]]:
    """Like `values_list`. The last field is JSON, which is decoded for all the rows in one go."""
    found = list(rows.values_list(*fields[:-1], Cast(fields[-1], models.TextField())))
    decoded = json.loads(f"[{','.join([row[-1] for row in found])}]")
    return [(*row[:-1], value) for row, value in zip(found, decoded, strict=True)]


def insert(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Values are as the database takes them: JSON as text, and times adapted."""
    if not rows:
        return
    target = f"{model._meta.db_table} ({', '.join(map(connection.ops.quote_name, columns))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(columns))})", rows)


def update(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Each row has a number, text, truth value or None for each column, and then its id."""
    if not rows:
        return
    table, quoted = model._meta.db_table, list(map(connection.ops.quote_name, columns))
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            names = (*columns, "id")
            cursor.execute(
                f"UPDATE {table} SET {', '.join(f'{name} = given.{name}' for name in quoted)} "
                f"FROM json_populate_recordset(NULL::{table}, %s) AS given WHERE {table}.id = given.id",
                [json.dumps([dict(zip(names, row, strict=True)) for row in rows])],
            )
        else:
            settings = ", ".join(f"{name} = %s" for name in quoted)
            cursor.executemany(f"UPDATE {table} SET {settings} WHERE id = %s", rows)
