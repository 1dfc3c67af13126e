"""The outcome of marking one answer."""

from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    CORRECT = "correct"
    INCORRECT = "incorrect"
    INVALID = "invalid"


@dataclass(frozen=True, slots=True)
class Mark:
    verdict: Verdict
    message: str
    value: float | None = None
    """The typed answer in SI, where it is a quantity and could be read."""
    follow_through: bool = False
    mistakes: tuple[str, ...] = ()
    """Every known mistake that gives this answer, likeliest first."""

    @property
    def mistake(self) -> str | None:
        return self.mistakes[0] if self.mistakes else None
