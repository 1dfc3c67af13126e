"""Putting together a formula that is wrapped over several lines."""

import re
from collections.abc import Iterable, Iterator

from problems.working.lines import MAX_LINE_LENGTH
from problems.working.spelling import plain_line

Numbered = tuple[int, str, str]

_OPEN_END = re.compile(r"(?:[-+*·/(=]| x)$")
_OPEN_START = re.compile(r"[+/]|x [0-9(]|[-*·] ?[0-9(]")
_PROSE = re.compile(r"\b[A-Za-z]{3,} [a-z]{2,}\b|^[^-+*/^0-9]*$")
_STATEMENT = re.compile(r"\W*[A-Za-z][\w']* ?=|.*\b[A-Za-z]{3,} [a-z]{2,}\b")


def joined(lines: Iterable[Numbered]) -> Iterator[tuple[list[Numbered], str]]:
    """Each line, or run of wrapped lines, with its text in plain spelling."""
    run, text = list[Numbered](), ""
    for line in lines:
        _, typed, excess = line
        plain = "" if excess else plain_line(typed)
        # A leading sign would otherwise be dropped as a bullet.
        rest = (
            f"{typed[0]} {plain}" if typed[:2] in ("- ", "* ") and not plain.startswith(typed[0]) else plain
        )
        if run and _goes_on(text, rest):
            run, text = [*run, line], f"{text} {rest}"
            continue
        if run:
            yield run, text
        run, text = [line], plain
    if run:
        yield run, text


def _goes_on(before: str, after: str) -> bool:
    if (
        ("=" not in before and _PROSE.search(before))
        or not after
        or len(before) + len(after) > 2 * MAX_LINE_LENGTH
        or _STATEMENT.match(after)
    ):
        return False
    if after.startswith("=") or before.count("(") + after.count("(") < before.count(")") + after.count(")"):
        return False
    has_result = re.search(r"= ?-?[0-9.e]+(?: ?[A-Za-z°][\w^·/ -]*)?$", before)
    return bool(_OPEN_END.search(before) or (_OPEN_START.match(after) and not has_result))
