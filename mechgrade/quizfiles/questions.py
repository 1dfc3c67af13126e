"""A quiz as any LMS could hold it. Each writer reads only this."""

from dataclasses import dataclass
from decimal import Decimal


class QuizError(ValueError):
    """No file can be made. The message is for a person."""


class NotExportable(Exception):
    """One problem has to be left out. The message says why, as the end of a sentence."""


@dataclass(frozen=True)
class Band:
    """The numbers that are within `width` of `middle`."""

    middle: Decimal
    width: Decimal


@dataclass(frozen=True)
class Slip:
    """A wrong answer that has a message of its own, in plain text."""

    band: Band
    message: str


@dataclass(frozen=True)
class NumberField:
    label_html: str
    unit: str
    """The student types a bare number in this unit. It is empty for a pure number."""
    key: Band
    tolerance_text: str
    slips: tuple[Slip, ...]
    """Their bands may overlap each other and the key's. The key comes first, then these in order."""
    also_right: tuple[Band, ...] = ()
    """The same angle, some periods away."""


@dataclass(frozen=True)
class Choice:
    html: str
    is_right: bool


@dataclass(frozen=True)
class ChoiceField:
    """One of these is chosen."""

    choices: tuple[Choice, ...]
    label_html: str = ""
    """Empty where the statement is the whole question."""


Field = NumberField | ChoiceField


@dataclass(frozen=True)
class Question:
    """One variant."""

    statement_html: str
    figure_svg: str
    fields: tuple[Field, ...]
    solution_html: str
    weights: tuple[int, ...]
    """Of the fields, as the least whole numbers that are in proportion."""


@dataclass(frozen=True)
class Variants:
    """The questions of one problem, which all have the same parts."""

    title: str
    questions: tuple[Question, ...]

    @property
    def part_count(self) -> int:
        return len(self.weights)

    @property
    def weights(self) -> tuple[int, ...]:
        return self.questions[0].weights


@dataclass(frozen=True)
class Place:
    """One place in the quiz, which a student gets one variant for. Only a pool's has several problems."""

    title: str
    points: float
    problems: tuple[Variants, ...]


@dataclass(frozen=True)
class Quiz:
    title: str
    places: tuple[Place, ...]
