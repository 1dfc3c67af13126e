"""The one loop that marks a student's answers, whatever their types."""

from collections.abc import Mapping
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
    marks = {name: answers[name].judge(text, sheet) for name, text in typed.items()}
    for name in filter(marks.__contains__, answers):
        if marks[name].verdict is Verdict.INCORRECT:
            marks[name] = answers[name].explain(marks[name], sheet)
        if name in sheet.readings:
            sheet.earlier[name] = marks[name]
    return marks
