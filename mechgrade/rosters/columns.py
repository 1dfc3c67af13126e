"""What the columns of a roster can hold."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

from mechgrade.spreadsheets.tables import Row, TableError


class Field(StrEnum):
    NAME = "name"
    FIRST_NAME = "first_name"
    LAST_NAME = "last_name"
    EMAIL = "email"
    USERNAME = "username"
    STUDENT_ID = "student_id"
    EXTERNAL_ID = "external_id"
    SECTION = "section"
    ROLE = "role"
    STATUS = "status"


NAMES = (Field.NAME, Field.FIRST_NAME, Field.LAST_NAME)
IDENTIFIERS = (Field.EMAIL, Field.USERNAME, Field.STUDENT_ID, Field.EXTERNAL_ID)
LABELS = {
    Field.NAME: "Full name",
    Field.FIRST_NAME: "First name",
    Field.LAST_NAME: "Last name",
    Field.EMAIL: "Email",
    Field.USERNAME: "Username",
    Field.STUDENT_ID: "Student ID",
    Field.EXTERNAL_ID: "LMS ID",
    Field.SECTION: "Section",
    Field.ROLE: "Role",
    Field.STATUS: "Status",
}
_IN_SEVERAL_COLUMNS = (Field.FIRST_NAME, Field.LAST_NAME, Field.ROLE, Field.STATUS)


@dataclass(frozen=True)
class Layout:
    fields: Mapping[int, Field]
    """By column, from 0. A column that is not here is left out."""
    header: Row | None
    """With the rows above it, it lists nobody."""
    headings: Row = Row(0, ())  # noqa: RUF009
    """What the columns are called. It is empty if the header is only a title."""
    guessed: frozenset[int] = frozenset()
    """The columns that were told by what is in them."""
    repeats_every: int = 0
    """Where the list goes on beside itself, as on a sheet for signing, the columns that each part takes."""

    @cached_property
    def columns(self) -> Mapping[Field, int]:
        """The first column of each field."""
        return {field: column for column, field in sorted(self.fields.items(), reverse=True)}

    @property
    def is_guessed(self) -> bool:
        return bool(self.guessed)

    @property
    def is_usable(self) -> bool:
        return any(field in self.columns for field in NAMES + IDENTIFIERS)

    def assigned(self, choices: Mapping[int, Field | None]) -> "Layout":
        """A column that is given a field takes it from the one that had it. None leaves a column out."""
        changes = {column: field for column, field in choices.items() if self.fields.get(column) != field}
        displaced = set(changes.values()) - set(_IN_SEVERAL_COLUMNS)
        if Field.NAME in displaced:
            displaced |= set(NAMES)
        fields = {c: field for c, field in self.fields.items() if c not in changes and field not in displaced}
        for column, field in sorted(changes.items()):
            if field in fields.values() and field and field not in _IN_SEVERAL_COLUMNS:
                raise TableError(f"Two columns were given as “{LABELS[field]}”. Choose one.")
            if field:
                fields[column] = field
        return replace(self, fields=fields, guessed=self.guessed.intersection(fields).difference(choices))
