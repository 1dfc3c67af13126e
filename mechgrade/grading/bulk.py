"""Reading and writing many rows without model instances, which cost more than marking an answer does."""

import json
from collections.abc import Sequence
from typing import Any

from django.db import connection, models
from django.db.models.functions import Cast

# Up to this many rows, a plain statement is quicker than starting a COPY.
FEW_ROWS = 8


def plain(rows: models.QuerySet[Any], fields: Sequence[str]) -> models.QuerySet[Any, tuple[Any, ...]]:
    """Like `values_list`. The last field is JSON, which is left as text for `decoded`."""
    return rows.values_list(*fields[:-1], Cast(fields[-1], models.TextField()))


def decoded(rows: Sequence[tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """Decodes the last field of all the rows in one go."""
    values = json.loads(f"[{','.join([row[-1] for row in rows])}]")
    return [(*row[:-1], value) for row, value in zip(rows, values, strict=True)]


def insert(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Values are as the database takes them: JSON as text, and times adapted."""
    if not rows:
        return
    target = f"{model._meta.db_table} ({', '.join(map(connection.ops.quote_name, columns))})"
    blanks = f"({', '.join(['%s'] * len(columns))})"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if len(rows) <= FEW_ROWS:
            values = [value for row in rows for value in row]
            cursor.execute(f"INSERT INTO {target} VALUES {', '.join([blanks] * len(rows))}", values)
        elif connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(f"INSERT INTO {target} VALUES {blanks}", rows)


def update(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Each row has a number, text, truth value or None for each column, and then its id."""
    if not rows:
        return
    table, quoted = model._meta.db_table, list(map(connection.ops.quote_name, columns))
    one_row = f"UPDATE {table} SET {', '.join(f'{name} = %s' for name in quoted)} WHERE id = %s"
    with connection.cursor() as cursor:
        if len(rows) == 1:
            cursor.execute(one_row, rows[0])
        elif connection.vendor == "postgresql":
            names = (*columns, "id")
            cursor.execute(
                f"UPDATE {table} SET {', '.join(f'{name} = given.{name}' for name in quoted)} "
                f"FROM json_populate_recordset(NULL::{table}, %s) AS given WHERE {table}.id = given.id",
                [json.dumps([dict(zip(names, row, strict=True)) for row in rows])],
            )
        else:
            cursor.executemany(one_row, rows)
