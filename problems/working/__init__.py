"""A student's working: reading each line, and judging it by putting the variant's values in."""

from problems.working.lines import (
    MAX_LENGTH,
    MAX_LINE_LENGTH,
    MAX_LINES,
    CheckedLine,
    LineVerdict,
    ReadLine,
    before_guessing,
    steps_got,
)

__all__ = [
    "MAX_LENGTH",
    "MAX_LINES",
    "MAX_LINE_LENGTH",
    "CheckedLine",
    "LineVerdict",
    "ReadLine",
    "before_guessing",
    "steps_got",
]
