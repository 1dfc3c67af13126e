"""Which documents there are, and whom each is for."""

from functools import cache
from pathlib import Path

from django.conf import settings

_IN_THE_WHEEL = settings.PACKAGE_DIR / "_docs"
DOCS: Path = _IN_THE_WHEEL if _IN_THE_WHEEL.is_dir() else settings.PACKAGE_DIR.parent / "docs"

PUBLIC = ("students", "typing-answers", "working", "joining")
"""These can be read without signing in."""
_SHELVES = {
    "For students": PUBLIC,
    "For instructors and assistants": (
        "assignments", "people", "gradebook", "regrading", "paper-exams", "lti", "quiz-export", "rules",
        "catalogue",
    ),
    "For authors of problems": (
        "editor", "authoring", "parts", "equations", "tables-and-cases", "theory-questions", "figures",
        "laws", "validation",
    ),
    "For administrators": ("operations", "commands", "reliability", "performance"),
}  # fmt: skip
_THE_REST = "For programmers"


@cache
def documents() -> dict[str, Path]:
    return {path.stem: path for path in sorted(DOCS.glob("*.md"))}


@cache
def images() -> dict[str, Path]:
    return {path.name: path for path in DOCS.glob("images/*") if path.suffix in (".png", ".svg")}


def shelves() -> dict[str, list[str]]:
    """The names of the documents, by reader."""
    shelved = {reader: [name for name in names if name in documents()] for reader, names in _SHELVES.items()}
    placed = {name for names in shelved.values() for name in names}
    return shelved | {_THE_REST: [name for name in documents() if name not in placed]}
