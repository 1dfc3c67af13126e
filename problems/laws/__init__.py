"""The mechanics: each equation once, with the mistakes made in using it. The YAML files here hold them."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from types import MappingProxyType

from pydantic import Field

from problems.checking import GENERAL_MISTAKES
from problems.errors import InvalidProblem, ProblemError
from problems.files.document import read_document
from problems.files.schema import Line, Model, OneOrMore, Slug, Symbol, validate
from problems.numeric.missteps.labels import DERIVED_MISTAKES

ANY_KIND = "any"
"""In a law that suits every kind, all the symbols of this kind share whichever one they are given."""


class Mistake(Model):
    label: Line
    """Completes “31 % of the class …”."""
    message: Line
    """For the student. It names the slip and never the key."""
    misread: Line | None = None
    """For a slip in one value: what the student has in place of the true value x."""
    rounding: bool = False
    """A slip of rounding may be too small to tell from a right answer; that makes no variant unfair."""


class Section(Model):
    """The symbols from which a stress distribution can be drawn."""

    outer: Line
    inner: Line = "0"
    stress: Line


class Law(Model):
    title: Line
    why: Line
    equation: Line
    symbols: dict[Symbol, str]
    """Each symbol's kind. A symbol that ends in _i takes a list."""
    signed: OneOrMore[Symbol] = ()
    companions: dict[Symbol, Line] = Field(default_factory=dict)
    """What students work out on the way, by its usual letter, so that their working can be checked.

    One with a subscript may use the problem's other symbols. It is accepted under its letter, but a line that
    means something else by that letter is not wrong.
    """
    mistakes: dict[Slug, OneOrMore[Line]] = Field(default_factory=dict)
    """By mistake, its forms: the equation as the student has it, or the symbols that are misread."""
    section: Section | None = None


class Chapter(Model):
    title: Line
    mistakes: dict[Slug, Mistake] = Field(default_factory=dict)
    laws: dict[Slug, Law]


@cache
def chapters() -> tuple[Chapter, ...]:
    return tuple(_read_chapter(path) for path in sorted(Path(__file__).parent.glob("*.yaml")))


@cache
def laws() -> Mapping[str, Law]:
    return MappingProxyType({name: law for chapter in chapters() for name, law in chapter.laws.items()})


@cache
def mistakes() -> Mapping[str, Mistake]:
    return MappingProxyType({name: slip for chapter in chapters() for name, slip in chapter.mistakes.items()})


def mistake_label(mistake_id: str) -> str:
    """Words that complete “31 % of the class …”. An author's own mistake is known here only by its id."""
    if mistake_id in GENERAL_MISTAKES:
        return GENERAL_MISTAKES[mistake_id][0]
    if mistake_id in DERIVED_MISTAKES:
        return DERIVED_MISTAKES[mistake_id]
    known = mistakes().get(mistake_id)
    return known.label if known else f"made the slip “{mistake_id.replace('-', ' ')}”"


def _read_chapter(path: Path) -> Chapter:
    try:
        return validate(Chapter, read_document(path.read_text(encoding="utf-8")))
    except InvalidProblem as error:
        raise ProblemError(f"{path.name}: {error}") from None
