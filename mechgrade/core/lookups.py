"""Finding rows by their ids.

Turning a queryset into SQL, and planning that SQL, each take longer than finding a row does. So the queries
that every submission makes are each a `Lookup`, which does both only once. Elsewhere, use a queryset.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, Generic, TypeVar

import psycopg
from django.db import DEFAULT_DB_ALIAS, connection, models
from django.db.models.expressions import RawSQL

Row = TypeVar("Row")


def among(ids: Iterable[int]) -> RawSQL:
    """For `__in`: any number of ids as one parameter."""
    sql, parameter = _as_parameter(ids)
    return RawSQL(sql, [parameter])


def _as_parameter(ids: Iterable[int]) -> tuple[str, int | str]:
    # An address can hold a number that is too large to be an id.
    possible = [pk for pk in ids if pk <= models.BigIntegerField.MAX_BIGINT]
    listed = ",".join(map(str, possible))
    if connection.vendor != "postgresql":
        return "SELECT value FROM json_each(%s)", f"[{listed}]"
    if len(possible) == 1:
        return "%s", possible[0]
    return "SELECT unnest(%s::bigint[])", "{" + listed + "}"


class Lookup(Generic[Row]):
    """Gives what `list(build(*map(among, lists_of_ids)))` would, read afresh each time.

    The queryset has no parameter but the ids and no prefetch, and is empty without ids. It yields instances,
    or a plain `values_list`.
    """

    def __init__(self, build: Callable[..., models.QuerySet[Any, Row]]) -> None:
        self._build = build
        self._compiled: dict[tuple[str, ...], _Compiled] = {}

    def __call__(self, *lists_of_ids: Collection[int]) -> list[Row]:
        if not all(lists_of_ids):
            return []
        forms, parameters = zip(*map(_as_parameter, lists_of_ids), strict=True)
        if forms not in self._compiled:
            blanks = (RawSQL(sql, [_Place(index)]) for index, sql in enumerate(forms))
            self._compiled[forms] = _Compiled(self._build(*blanks))
        return self._compiled[forms].run(parameters)


class _Place(int):
    """Stands for one of a lookup's lists of ids while its SQL is built."""


class _Compiled:
    """It never changes, so threads can share it."""

    def __init__(self, rows: models.QuerySet[Any, Any]) -> None:
        compiler: Any = rows.query.get_compiler(connection=connection)
        self._sql, self._places = compiler.as_sql()
        if not all(isinstance(each, _Place) for each in self._places):
            raise TypeError("A lookup can have no parameter but its ids.")
        columns = [column for column, *_ in compiler.select]
        self._converters = compiler.get_converters(columns)
        self._builder = None if rows.query.values_select else _Builder(compiler.klass_info, columns)
        self._annotations = compiler.annotation_col_map

    def run(self, parameters: Sequence[int | str]) -> list[Any]:
        with connection.cursor() as cursor:
            if all(isinstance(each, int) for each in parameters) and not cursor.db.queries_logged:
                # PostgreSQL, and single ids: the same plan suits any others. Django's own cursor cannot
                # prepare a statement, and its debugging log cannot show a prepared one.
                cursor.cursor.close()
                cursor.cursor = psycopg.Cursor(cursor.db.connection)
            cursor.execute(self._sql, [parameters[place] for place in self._places])
            rows = cursor.fetchall()
        if self._converters:
            rows = list(map(self._convert, rows))
        return [self._instance(self._builder, row) for row in rows] if self._builder else rows

    def _convert(self, row: tuple[Any, ...]) -> tuple[Any, ...]:
        values = list(row)
        for at, (converters, column) in self._converters.items():
            for converter in converters:
                values[at] = converter(values[at], column, connection)
        return tuple(values)

    def _instance(self, builder: "_Builder", row: tuple[Any, ...]) -> models.Model | None:
        instance = builder.build(row)
        for name, at in self._annotations.items():
            setattr(instance, name, row[at])
        return instance


class _Builder:
    """Makes an instance, and those that `select_related` brought with it, from their columns of a row."""

    def __init__(self, layout: dict[str, Any], columns: list[Any]) -> None:
        self._model: type[models.Model] = layout["model"]
        self._places = {columns[at].target.attname: at for at in layout["select_fields"]}
        self._id_at = self._places[self._model._meta.pk.attname]
        related = layout.get("related_klass_infos", ())
        self._related = [(each["local_setter"], _Builder(each, columns)) for each in related]

    def build(self, row: tuple[Any, ...]) -> models.Model | None:
        if row[self._id_at] is None:
            return None
        instance = self._model.from_db(
            DEFAULT_DB_ALIAS, self._places, [row[at] for at in self._places.values()]
        )
        for attach, builder in self._related:
            attach(instance, builder.build(row))
        return instance
