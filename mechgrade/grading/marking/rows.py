"""Students' work, read and written as plain rows: a model instance costs more than marking an answer does.

Each row's fields are named after the columns of its table.
"""

import json
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from operator import attrgetter
from typing import Any, Generic, NamedTuple, TypedDict, TypeVar

from django.db import connection, models
from django.db.models.expressions import RawSQL
from django.db.models.functions import Cast

from mechgrade.core.lookups import Lookup
from mechgrade.grading.models import Mark, Submission, SubmissionStatus, Variant

# Up to this many rows, a plain statement is quicker than starting a COPY.
FEW_ROWS = 8

Row = TypeVar("Row")


class MarkRow(NamedTuple):
    submission_id: int
    part: str
    status: str
    attempt: int | None = None
    verdict: str = ""
    follow_through: bool = False
    message: str = ""
    value: float | None = None
    mistakes: list[str] = []


class CheckedRow(TypedDict):
    """One line of working."""

    number: int
    verdict: str
    mistake: str | None
    message: str


class Checked(TypedDict):
    """`Submission.checked`. It has only the lines that count, so none that is kept from the student."""

    version: int
    """The number of the problem's version, whose steps the indices here are of."""
    tolerance: float | None
    lines: list[CheckedRow]
    steps_got: list[int]
    """Those that need no hint."""
    wrong_step: int | None
    """That of the first incorrect line that is about a step."""
    shares: dict[str, float]
    """How much of the way to each part the lines get right."""
    attempts: dict[str, int]
    """For each part that it can earn marks for, the attempt that it counts as."""


@dataclass(slots=True)
class SubmissionRow:
    id: int
    variant_id: int
    received_at: datetime
    submitted_by_id: int
    decimal_mark: str
    max_attempts: int | None
    verdicts_shown: bool
    hints_taken: int
    status: str
    error: str
    overtaken: bool
    answers: dict[str, str]
    part_terms: dict[str, tuple[int | None, bool]] | None
    hinted_parts: list[str] | None
    working: str | None
    is_rationed: bool
    checked: Checked | None
    marks: dict[str, MarkRow] = field(default_factory=dict, kw_only=True)


@dataclass(slots=True)
class VariantRow:
    id: int
    item_id: int
    enrolment_id: int
    score: float | None
    earned: float | None
    held: float | None
    override: float | None
    earned_share: float | None
    held_share: float | None
    override_share: float | None
    revision: int | None
    rules: str
    state: dict[str, Any]
    submissions: list[SubmissionRow] = field(default_factory=list, kw_only=True)

    @property
    def newest(self) -> SubmissionRow:
        """The last to be stored, which need not be the last that was received."""
        return max(self.submissions, key=attrgetter("id"))


def locked(ids: RawSQL) -> models.QuerySet[Variant]:
    """Always in the same order, so that two jobs cannot deadlock."""
    return Variant.objects.filter(pk__in=ids).order_by("pk").select_for_update(no_key=True)


class _Reader(Generic[Row]):
    """Reads the columns that a type of row takes by position, and decodes the JSON of all rows in one go."""

    def __init__(
        self, row_type: type[Row], find: Callable[[RawSQL], models.QuerySet[Any]], *, as_json: Collection[str]
    ) -> None:
        names: tuple[str, ...] = row_type.__match_args__  # type: ignore[attr-defined]
        columns = [Cast(name, models.TextField()) if name in as_json else name for name in names]
        self._row_type, self._json_at = row_type, [names.index(name) for name in as_json]
        self._find = Lookup(lambda ids: find(ids).values_list(*columns))

    def __call__(self, ids: Collection[int]) -> list[Row]:
        columns = list(zip(*self._find(ids), strict=True))
        if not columns:
            return []
        for at in self._json_at:
            columns[at] = json.loads(f"[{','.join([text or 'null' for text in columns[at]])}]")
        return list(map(self._row_type, *columns))


_lock_variants = _Reader(VariantRow, locked, as_json=["state"])
_submissions_to = _Reader(
    SubmissionRow,
    lambda ids: Submission.objects.filter(variant__in=ids),
    as_json=["answers", "part_terms", "hinted_parts", "checked"],
)
_marks_of = _Reader(MarkRow, lambda ids: Mark.objects.filter(submission__in=ids), as_json=["mistakes"])


def lock_and_read(ids: Collection[int]) -> list[VariantRow]:
    """Those of the variants that have submissions, each with its own in the order of their receipt."""
    variants = {variant.id: variant for variant in _lock_variants(ids)}
    submissions = {submission.id: submission for submission in _submissions_to(ids)}
    for submission in submissions.values():
        variants[submission.variant_id].submissions.append(submission)
    # Marks are written in the transaction that ends a submission's wait, so a pending one has none.
    seen = [each.id for each in submissions.values() if each.status != SubmissionStatus.PENDING]
    for mark in _marks_of(seen):
        submissions[mark.submission_id].marks[mark.part] = mark
    return [variant for variant in variants.values() if variant.submissions]


def insert(model: type[models.Model], rows: Sequence[NamedTuple]) -> None:
    """Values are as the database takes them: JSON as text, and times adapted."""
    if not rows:
        return
    columns = rows[0]._fields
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


def insert_marks(marks: Sequence[MarkRow]) -> None:
    as_stored: Any = json.dumps
    insert(Mark, [mark._replace(mistakes=as_stored(mark.mistakes)) for mark in marks])


def update(model: type[models.Model], rows: Sequence[NamedTuple]) -> None:
    """Each row has an `id`, and a number, text, truth value, dict or None for each column to change."""
    if not rows:
        return
    table, quote = model._meta.db_table, connection.ops.quote_name
    columns = [name for name in rows[0]._fields if name != "id"]
    with connection.cursor() as cursor:
        if len(rows) > 1 and connection.vendor == "postgresql":
            changes = ", ".join(f"{quote(name)} = given.{quote(name)}" for name in columns)
            cursor.execute(
                f"UPDATE {table} SET {changes} "
                f"FROM json_populate_recordset(NULL::{table}, %s) AS given WHERE {table}.id = given.id",
                [json.dumps([row._asdict() for row in rows])],
            )
            return
        sql = f"UPDATE {table} SET {', '.join(f'{quote(name)} = %s' for name in columns)} WHERE id = %s"
        values = list(map(attrgetter(*columns, "id"), rows))
        if any(isinstance(model._meta.get_field(name), models.JSONField) for name in columns):
            values = [
                tuple(json.dumps(each) if isinstance(each, dict) else each for each in row) for row in values
            ]
        if len(rows) == 1:
            cursor.execute(sql, values[0])
        else:
            cursor.executemany(sql, values)
