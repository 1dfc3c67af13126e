"""The one loop that marks a student's answers, whatever their types."""

from collections.abc import Mapping
from itertools import permutations
from math import hypot
from typing import Any

from problems.base import DecimalMark
from problems.marks import Mark, Verdict
from problems.parts.answer import Answer
from problems.parts.sheet import TypedSheet


def mark_answers(
    answers: Mapping[str, Answer[Any]],
    typed: Mapping[str, str],
    tolerance: float | None,
    decimal_mark: DecimalMark,
) -> dict[str, Mark]:
    """`answers` is in the order of marking, so that an error is carried only forwards."""
    sheet = TypedSheet(tolerance, decimal_mark)
    meant_as = _places(answers, typed, sheet)
    marks = {meant_as[name]: answers[meant_as[name]].judge(text, sheet) for name, text in typed.items()}
    for name in filter(marks.__contains__, answers):
        if marks[name].verdict is Verdict.INCORRECT:
            marks[name] = answers[name].explain(marks[name], sheet)
        answers[name].carry(marks[name], sheet)
    return {name: marks[meant_as[name]] for name in typed}


def _places(
    answers: Mapping[str, Answer[Any]], typed: Mapping[str, str], sheet: TypedSheet
) -> dict[str, str]:
    """The part that each answer is marked as: its own, unless it may be given in another's place."""
    places: dict[str, str] = {}
    for name in typed:
        if name not in places:
            partners = answers[name].swaps_with
            places |= _best_order(answers, typed, (name, *partners), sheet) if partners else {name: name}
    return places


def _best_order(
    answers: Mapping[str, Answer[Any]], typed: Mapping[str, str], group: tuple[str, ...], sheet: TypedSheet
) -> dict[str, str]:
    """Each key is earned once. Of two answers that match the same key, the first in `typed` has it."""
    given = [name for name in typed if name in group]
    trial = TypedSheet(sheet.tolerance, sheet.decimal_mark)
    marks = {(name, key): answers[key].judge(typed[name], trial) for name in given for key in group}

    def merit(order: tuple[str, ...]) -> tuple[int, list[bool], float, int]:
        pairs = list(zip(given, order, strict=True))
        right = [marks[pair].verdict is Verdict.CORRECT for pair in pairs]
        # Wrong answers go with the keys that they are nearest, so that they can still follow through.
        gaps = [abs(value - answers[key].key) for name, key in pairs if (value := marks[name, key].value)]
        nearness = -hypot(*gaps) if len(gaps) == len(group) else 0.0
        return sum(right), right, nearness, sum(name == key for name, key in pairs)

    return dict(zip(given, max(permutations(group, len(given)), key=merit), strict=True))
