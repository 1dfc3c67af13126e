"""What becomes of each line of a student's working."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

MAX_LINES = 60
MAX_LINE_LENGTH = 300
MAX_LENGTH = 10_000
MOST_INCORRECT = 2
MOST_MISSES = 6
"""So many lines may be tried against the key in vain before the rest count as a search for it."""

_BREAK = re.compile("\r\n|[\n\r\u2028\u2029]")


class LineVerdict(StrEnum):
    CORRECT = "correct"
    INCORRECT = "incorrect"
    FOLLOWS = "follows"
    NOTED = "noted"
    INVALID = "invalid"


@dataclass(frozen=True, slots=True)
class ReadLine:
    """Nothing here depends on a key."""

    number: int
    """Its place in the text, from 1, with empty lines counted."""
    text: str
    html: str
    problem: str = ""
    """Why it cannot be read."""


@dataclass(frozen=True, slots=True)
class CheckedLine:
    number: int
    text: str
    html: str
    verdict: LineVerdict
    message: str
    mistake: str | None = None
    step: int | None = None
    """The place, among the problem's steps, of the one that it is about."""
    steps_got: frozenset[int] = frozenset()
    """Those whose equation or value it has right."""
    steps_finished: frozenset[int] = frozenset()
    """Those whose value it has right."""
    misses: int = 0
    """How many of its equations could have been guesses at a key, and failed. It may be only `noted`."""

    @property
    def is_wrong_try(self) -> bool:
        """It is incorrect, or it offers a number for a step's value and was only spared that verdict."""
        return self.verdict == LineVerdict.INCORRECT or (self.misses > 0 and self.step is not None)


def numbered(text: str) -> Iterator[tuple[int, str, str]]:
    """Each line that is not empty, after its number and before the limit that it breaks, if any."""
    count = length = 0
    for number, line in enumerate(_BREAK.split(text), 1):
        if line := line.strip():
            count, length = count + 1, length + len(line)
            yield number, line, _excess(count, length, line)


def _excess(count: int, length: int, line: str) -> str:
    if count > MAX_LINES:
        return f"Only the first {MAX_LINES} lines are read."
    if len(line) > MAX_LINE_LENGTH:
        return f"This line is longer than {MAX_LINE_LENGTH} characters. Split it."
    return f"Only the first {MAX_LENGTH:,} characters are read." if length > MAX_LENGTH else ""


def steps_got(lines: Iterable[CheckedLine]) -> frozenset[int]:
    """Those that need no hint. A step is lost again by a slip in it, until its value is found."""
    got, slipped = set[int](), set[int | None]()
    for line in lines:
        got, slipped = got | line.steps_got, slipped - line.steps_finished
        slipped |= {line.step} if line.verdict == LineVerdict.INCORRECT else set()
    return frozenset(got - slipped)


def before_guessing(lines: Sequence[CheckedLine]) -> Sequence[CheckedLine]:
    """The lines whose verdicts can be told to someone with few attempts."""
    incorrect = misses = 0
    for count, line in enumerate(lines, 1):
        incorrect, misses = incorrect + line.is_wrong_try, misses + line.misses
        if incorrect == MOST_INCORRECT or misses >= MOST_MISSES:
            return lines[: count - (misses > MOST_MISSES)]
    return lines
