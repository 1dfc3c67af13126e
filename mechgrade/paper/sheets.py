"""Students' sheets and the marker's key, laid out for printing."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import cast

from mechgrade.courses.models import Assignment, Enrolment, Item, Void
from mechgrade.courses.scoring import SCORE_DECIMALS
from mechgrade.paper.boxes import boxes_of
from mechgrade.paper.models import Exam
from mechgrade.paper.printing import printed_problems
from problems import Variant
from problems.base import DecimalMark, Part
from problems.numeric.fairness import tolerance_of
from problems.quantities import format_number, format_quantity, unit_factor

CHOICES_ON_A_PAGE = 3
PARTS_OF_A_LONG_PROBLEM = 4


@dataclass(frozen=True)
class SheetProblem:
    number: int
    item: Item
    variant: Variant
    boxes: list[tuple[str, Part]]
    """With their labels."""

    @property
    def is_choice(self) -> bool:
        return self.variant.problem.type == "choice"


@dataclass(frozen=True)
class ExamSheet:
    student: Enrolment
    problems: list[SheetProblem]
    is_resit: bool

    @property
    def points(self) -> float:
        items = [problem.item for problem in self.problems]
        return round(
            sum(item.points for item in items if item.pool_id or item.void != Void.LEFT_OUT), SCORE_DECIMALS
        )

    @property
    def skips_numbers(self) -> bool:
        return self.problems[-1].number != len(self.problems)

    def pages(self, *, two_sided: bool) -> list[list[SheetProblem]]:
        """Empty pages are for working: after a long problem, and to keep the next student off this leaf."""
        pages: list[list[SheetProblem]] = []
        for problem in self.problems:
            last = pages[-1] if pages else []
            if problem.is_choice and 0 < len(last) < CHOICES_ON_A_PAGE and last[0].is_choice:
                last.append(problem)
            else:
                pages.append([problem])
            if len(problem.boxes) >= PARTS_OF_A_LONG_PROBLEM:
                pages.append([])
        return [*pages, []] if two_sided and len(pages) % 2 else pages


@dataclass(frozen=True)
class KeyEntry:
    label: str
    answer: str
    accepted: str


def sheets_of(exam: Exam, students: Sequence[Enrolment]) -> list[ExamSheet]:
    """Of those students who have one. Nothing is drawn here."""
    boxes = boxes_of(exam)
    labels = {(box.item.pk, box.part.name): box.label for box in boxes}
    numbers = {box.item.pk: box.number for box in boxes}
    printed = printed_problems(exam, [student.pk for student in students])
    reset_at = dict(exam.assignment.resits.values_list("enrolment", "given_at"))
    sheets = []
    for student in students:
        problems = []
        for item_id, number in numbers.items():
            if each := printed.get(student.pk, {}).get(item_id):
                variant = each.variant.restore()
                parts = [part for part in variant.parts if (item_id, part.name) in labels]
                labelled = [(labels[item_id, part.name], part) for part in parts]
                problems.append(SheetProblem(number, each.variant.item, variant, labelled))
        if problems:
            drawn_at = min(each.variant.created_at for each in printed[student.pk].values())
            is_resit = student.pk in reset_at and reset_at[student.pk] <= drawn_at
            sheets.append(ExamSheet(student, problems, is_resit))
    return sheets


def key_of(sheet: ExamSheet, assignment: Assignment) -> list[KeyEntry]:
    mark = cast(DecimalMark, assignment.effective_decimal_mark)
    return [
        KeyEntry(label, *_answer_and_range(problem.variant, part, assignment.tolerance, mark))
        for problem in sheet.problems
        for label, part in problem.boxes
    ]


def _answer_and_range(
    variant: Variant, part: Part, default_tolerance: float | None, mark: DecimalMark
) -> tuple[str, str]:
    if part.name not in variant.plan.numbers_by_name:
        return variant.key_text(part.name), "" if part.options else "or an equivalent"
    key, unit = variant.answers[part.name], variant.display.unit(part.name)
    tolerance = tolerance_of(variant.plan.numbers_by_name[part.name], part.kind, default_tolerance)
    width = max(tolerance.relative * abs(key), tolerance.absolute)
    if not width:
        return variant.key_text(part.name, decimal_mark=mark), "exactly"
    figures = 4 if width >= abs(key) / 500 else 7
    factor = unit_factor(unit, part.kind)
    # The limits are rounded inwards, so that the grader accepts whatever the key does.
    low, high = (
        format_number(
            float(Context(prec=figures, rounding=rounding).plus(Decimal(f"{limit / factor:.13e}"))),
            figures=figures,
            decimal_mark=mark,
        )
        for limit, rounding in ((key - width, ROUND_CEILING), (key + width, ROUND_FLOOR))
    )
    return format_quantity(key, part.kind, unit=unit, figures=figures, decimal_mark=mark), f"{low} to {high}"
