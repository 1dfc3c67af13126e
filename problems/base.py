"""What every type of problem offers: numeric, symbolic and choice questions look alike from outside."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from problems.marks import Mark

UnitSystem = Literal["si", "us"]
DecimalMark = Literal["auto", "point", "comma"]
Difficulty = Literal["easy", "medium", "hard"]
ProblemType = Literal["numeric", "symbolic", "choice"]

UNIT_SYSTEMS: tuple[UnitSystem, ...] = ("si", "us")
DEFAULT_TOLERANCE = 0.01


@dataclass(frozen=True)
class Option:
    """One choice. `value` is what the form posts; it says nothing about which choice is right."""

    value: str
    html: str


@dataclass(frozen=True)
class Part:
    """One answer that a variant asks for. Everything here is safe to show before the key is."""

    name: str
    label: str
    label_html: str
    symbol_html: str = ""
    kind: str = ""
    """The kind of quantity, or "expression" or "choice"."""
    entry_hint: str = ""
    """How to type it, such as "A length, with its unit (such as mm)"."""
    options: tuple[Option, ...] = ()


@dataclass(frozen=True)
class Preview:
    """How typed text is being read, or why it cannot be. It never depends on the key."""

    readable: bool
    text: str
    html: str


class Variant(ABC):
    """One student's instance of a problem. Every `*_html` and SVG is escaped already."""

    problem: "Problem"
    units: UnitSystem
    givens: Mapping[str, float]
    answers: Mapping[str, Any]
    """The key: SI floats for a numeric problem, otherwise text that earns full marks."""

    @property
    @abstractmethod
    def state(self) -> dict[str, Any]:
        """The drawn values as JSON data for `Problem.restore`. It holds no key, but keep it on the server."""

    @property
    @abstractmethod
    def parts(self) -> tuple[Part, ...]: ...

    @property
    @abstractmethod
    def statement(self) -> str:
        """The question as plain text."""

    @property
    @abstractmethod
    def statement_html(self) -> str: ...

    @property
    def figure_svg(self) -> str:
        """An inline SVG with its own text alternative, or "" where there is no figure."""
        return ""

    @abstractmethod
    def preview(self, name: str, typed: str, *, decimal_mark: DecimalMark = "auto") -> Preview: ...

    @abstractmethod
    def mark(
        self, typed: Mapping[str, str], *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> dict[str, Mark]:
        """Mark each part in `typed`; a name that is not a part raises ProblemError.

        Pass the student's other current answers too: follow-through and diagnosis look at them.
        `tolerance` is relative and replaces the problem's default, though not a part's own.
        """

    def tolerance_text(
        self, name: str, *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> str:
        """How near `mark` needs this part to be: "within 1 %", "within 0.5 mm" or "exact".

        It is "" for an answer that is not a number, and it never depends on the key.
        """
        return ""

    @abstractmethod
    def key_text(self, name: str, *, decimal_mark: DecimalMark = "auto") -> str:
        """The key as a person would type it. Marking this text gives "correct"."""

    @property
    def hints_html(self) -> tuple[str, ...]:
        """One hint for each step, in order, without numbers."""
        return ()

    @property
    @abstractmethod
    def solution(self) -> str:
        """The worked solution as plain text."""

    @property
    @abstractmethod
    def solution_html(self) -> str: ...


class Problem(ABC):
    """A compiled problem. It is immutable, and using it never needs SymPy."""

    type: ProblemType
    id: str
    title: str
    topic: str
    difficulty: Difficulty
    tags: tuple[str, ...]
    source: str
    """The YAML that it was compiled from."""

    @property
    @abstractmethod
    def part_names(self) -> tuple[str, ...]: ...

    @abstractmethod
    def variant(self, seed: int, units: UnitSystem = "si") -> Variant:
        """Draw a fair variant from a non-negative seed of any size."""

    @abstractmethod
    def restore(self, state: Mapping[str, Any]) -> Variant:
        """Rebuild a stored variant, with its key worked out by this version of the problem.

        Raises ProblemError when this version needs a value that the state lacks.
        """

    def restore_many(self, states: Sequence[Mapping[str, Any]]) -> Sequence[Variant]:
        """The same as restoring each, and for numeric problems much quicker. One bad state fails them all."""
        return [self.restore(state) for state in states]

    @abstractmethod
    def to_json(self) -> dict[str, Any]:
        """The compiled form, for `problems.from_json`."""
