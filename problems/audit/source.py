"""Where things are in the author's file, which every plan holds."""

from collections.abc import Iterator
from typing import Any

from problems.errors import InvalidProblem
from problems.files.document import DataPath, Document, read_document


class Source:
    def __init__(self, text: str) -> None:
        self._lines = text.split("\n")
        try:
            self._document = read_document(text)
        except InvalidProblem:
            # A stored plan is audited even if this release would not read its file.
            self._document = Document({}, {})

    def line(self, *path: str | int) -> int | None:
        return self._document.line_of(path)

    def has(self, *path: str | int) -> bool:
        return path in self._document.lines

    def texts(self, *path: str | int) -> Iterator[tuple[DataPath, str]]:
        """Every value at or under a place, as it is written."""
        data: Any = self._document.data if self.has(*path) else {}
        for key in path if data else ():
            data = data[key]
        return _texts(data, path)

    def text(self, *path: str | int) -> str:
        return next((text for _, text in self.texts(*path)), "")

    def place_of(self, text: str, *path: str | int) -> DataPath:
        """Of one value among those under a place."""
        return next((place for place, each in self.texts(*path) if each.split() == text.split()), path)

    def line_of_word(self, word: str, path: DataPath) -> int | None:
        """Prose can run over many lines."""
        first = self.line(*path) or 1
        return next((n for n, text in enumerate(self._lines[first - 1 :], first) if word in text), first)

    def line_of_step(self, number: int | None) -> int | None:
        return self.line("steps", number - 1) if number else self.line("steps")

    def line_of_part(self, name: str) -> int | None:
        return self.line("ask", name) or self.line("right")

    def line_of_cause(self, rejection: str) -> int | None:
        """Of the condition that a reason for throwing draws out quotes, or else of the ranges."""
        quoted = (path for path, text in self.texts("require") if f"“{text}”" in rejection)
        return self.line(*next(quoted, ("givens",)))


def _texts(data: Any, path: DataPath) -> Iterator[tuple[DataPath, str]]:
    if isinstance(data, dict | list):
        for key, each in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _texts(each, (*path, key))
    elif data is not None:
        yield path, str(data).strip()
