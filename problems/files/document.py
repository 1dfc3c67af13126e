"""YAML to plain data, remembering the line of everything in it."""

import codecs
import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from problems.errors import Fault, InvalidProblem, PastLimit
from problems.files.slips import lost_backslash, split_by_comma, syntax_fault

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_NODES = 20_000

DataPath = tuple[str | int, ...]

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?")
_WORDS = {"true": True, "false": False, "null": None, "": None}
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Document:
    data: dict[str, Any]
    lines: dict[DataPath, int]

    def line_of(self, path: DataPath) -> int | None:
        """The line of the deepest thing on the path that the file has."""
        found: DataPath = ()
        for key in path:
            if (*found, key) in self.lines:
                found = (*found, key)
        return self.lines.get(found)


def decode(raw: bytes) -> str:
    """A file's text, from UTF-8 or from any encoding that the file marks."""
    _check_size(len(raw))
    encoding = next((name for mark, name in _MARKED_ENCODINGS if raw.startswith(mark)), "utf-8")
    if encoding == "utf-8" and raw[:2].count(0) == 1:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    try:
        return raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw[: error.start].count(b"\n") + 1
        raise InvalidProblem(Fault("This is not UTF-8 text.", line, "Save the file as UTF-8.")) from None


def tidy(text: str) -> str:
    """Undo what editors and web pages do to text without showing it."""
    _check_size(len(text))
    return re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff")).replace("\u00a0", " ").rstrip("\x1a")


def read_document(text: str) -> Document:
    text = tidy(text)
    try:
        _check_nesting(text)
        root = yaml.compose(text, Loader=_Loader)
    except yaml.MarkedYAMLError as error:
        if "nesting depth" in (error.problem or ""):
            # The scanner looks ahead along a line, and can meet its own limit before ours is checked.
            _check_extent(MAX_DEPTH + 1, 0, error.problem_mark.line + 1 if error.problem_mark else 1)
        raise InvalidProblem(syntax_fault(error, text.split("\n"))) from None
    except (yaml.YAMLError, UnicodeError):
        raise InvalidProblem(Fault("The file holds control characters, so it is not plain text.")) from None
    if not isinstance(root, yaml.MappingNode):
        raise InvalidProblem(Fault("A problem file is a list of fields.", 1, "Start with “id: my-problem”."))
    builder = _Builder(re.split("[\n\x85\u2028\u2029]", text))
    return Document(builder.build(root, ()), builder.lines)


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise PastLimit(Fault(f"A problem file may be at most {MAX_BYTES // 1_000_000} MB."))


def _check_nesting(text: str) -> None:
    # On the stream of events, because composing recurses.
    depth = 0
    for count, event in enumerate(yaml.parse(text, Loader=_Loader)):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        _check_extent(depth, count // 3, event.start_mark.line + 1 if event.start_mark else 1)


def _check_extent(depth: int, nodes: int, line: int) -> None:
    if depth > MAX_DEPTH:
        raise PastLimit(Fault(f"The file is nested more than {MAX_DEPTH} deep.", line))
    if nodes > MAX_NODES:
        raise PastLimit(Fault(f"The file has more than {MAX_NODES} values, counting aliases.", line))


@dataclass
class _Builder:
    """Builds only text, numbers, lists and mappings: tags are ignored, and “no” stays a word."""

    source: list[str]
    lines: dict[DataPath, int] = field(default_factory=dict)
    characters: int = 0

    def build(self, node: yaml.Node, path: DataPath) -> Any:
        line = self.lines.setdefault(path, node.start_mark.line + 1)
        _check_extent(len(path), len(self.lines), line)
        if fault := lost_backslash(node, self.source) or split_by_comma(node, self.source):
            raise InvalidProblem(fault)
        if isinstance(node, yaml.SequenceNode):
            return [self.build(item, (*path, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return dict(self._entry(key, value, path) for key, value in node.value)
        self._count(node.value, line)
        if getattr(node, "style", None):
            return node.value
        if _NUMBER.fullmatch(node.value):
            return float(node.value) if "." in node.value else int(node.value)
        return _WORDS.get(node.value.lower(), node.value)

    def _entry(self, key: yaml.Node, value: yaml.Node, parent: DataPath) -> tuple[str, Any]:
        line = key.start_mark.line + 1
        if not isinstance(key, yaml.ScalarNode):
            raise InvalidProblem(Fault("A field's name has to be plain text.", line))
        self._count(key.value, line)
        path = (*parent, key.value)
        if path in self.lines:
            raise InvalidProblem(Fault(f"“{key.value}” is already on line {self.lines[path]}.", line))
        self.lines[path] = line
        return key.value, self.build(value, path)

    def _count(self, text: str, line: int) -> None:
        """A few aliases of one long text can stand for gigabytes."""
        self.characters += len(text)
        if self.characters > MAX_BYTES:
            raise PastLimit(Fault(f"The file is over {MAX_BYTES // 1_000_000} MB, counting aliases.", line))
