"""The file: lines of JSON, compressed with gzip.

A header comes first. Each table is then a line that names its columns, and a line (an array) for each row.
The last line counts the rows.
"""

import base64
import gzip
import json
import zlib
from collections.abc import Iterator
from datetime import date, datetime
from typing import IO, Any
from uuid import UUID

from pydantic import BaseModel, ValidationError

NAME = "mechgrade-backup"
VERSION = 1
_MAX_HEADER_BYTES = 1024**2
_UNREADABLE = (EOFError, gzip.BadGzipFile, zlib.error, ValueError)


class BackupError(Exception):
    """The message is all that the user sees."""


class Damaged(BackupError):
    def __init__(self) -> None:
        super().__init__("The backup is cut short or damaged.")


class Header(BaseModel):
    format: str = NAME
    version: int = VERSION
    release: str
    created_at: datetime
    secret_key: str
    migrations: list[tuple[str, str]]


class Table(BaseModel):
    table: str
    columns: list[str]
    last_id: int | None
    """The highest ever given out, so that the id of a deleted row is not used again."""


def line(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":"), default=_as_text).encode() + b"\n"


def _as_text(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, date | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")


class Reader:
    """Reads once from start to end, so the file can be a pipe."""

    def __init__(self, file: IO[bytes]) -> None:
        self._lines = gzip.GzipFile(fileobj=file, mode="rb")
        self.header = self._read_header()
        self.row_count = 0
        self._next: Any = None

    def tables(self) -> Iterator[tuple[Table, Iterator[list[Any]]]]:
        """Read each table's rows to the end before asking for the next."""
        self._advance()
        while isinstance(self._next, dict) and "table" in self._next:
            try:
                table = Table.model_validate(self._next)
            except ValidationError:
                raise Damaged from None
            yield table, self._rows(len(table.columns))
        # Only reading past the end makes gzip compare its checksum.
        if self._next != {"rows": self.row_count} or self._advance() is not None:
            raise Damaged

    def _rows(self, width: int) -> Iterator[list[Any]]:
        while isinstance(row := self._advance(), list):
            if len(row) != width:
                raise Damaged
            self.row_count += 1
            yield row

    def _advance(self) -> Any:
        try:
            text = self._lines.readline()
            self._next = json.loads(text) if text else None
        except _UNREADABLE:
            raise Damaged from None
        return self._next

    def _read_header(self) -> Header:
        try:
            first = json.loads(self._lines.readline(_MAX_HEADER_BYTES))
        except (EOFError, zlib.error):
            raise Damaged from None
        except (*_UNREADABLE, RecursionError):
            first = None
        if not isinstance(first, dict) or first.get("format") != NAME:
            raise BackupError(
                "This is not a MechGrade backup. Give the file as it was written, still compressed."
            )
        if first.get("version") != VERSION:
            raise BackupError("A newer release wrote this backup. Upgrade MechGrade to restore it.")
        try:
            return Header.model_validate(first)
        except ValidationError:
            raise Damaged from None
