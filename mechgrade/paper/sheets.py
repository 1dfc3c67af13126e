"""Students' sheets and the marker's key, laid out for printing."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, cast

from mechgrade.courses.models import Assignment, Enrolment, Item, Void
from mechgrade.courses.scoring import SCORE_DECIMALS, part_points
from mechgrade.paper.boxes import boxes_of
from mechgrade.paper.models import Exam
from mechgrade.paper.printing import printed_problems
from problems import Variant
from problems.base import DecimalMark, Part

CHOICES_ON_A_PAGE = 3
PARTS_OF_A_LONG_PROBLEM = 4


class SheetBox(NamedTuple):
    label: str
    part: Part
    points: float
    partners: str
    """The labels of the boxes whose answers may change places with its own."""


@dataclass(frozen=True)
class SheetProblem:
    number: int
    item: Item
    variant: Variant
    boxes: list[SheetBox]

    @property
    def is_choice(self) -> bool:
        """It has one box for a letter, and nothing to work out."""
        return len(self.boxes) == 1 and bool(self.boxes[0].part.options) and not self.variant.givens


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
    box: SheetBox
    is_one_of_several: bool


def sheets_of(exam: Exam, students: Sequence[Enrolment]) -> list[ExamSheet]:
    """Of those students who have one. Nothing is drawn here."""
    boxes = boxes_of(exam)
    labels: dict[int, dict[str, str]] = defaultdict(dict)
    for box in boxes:
        labels[box.item.pk][box.part.name] = box.label
    numbers = {box.item.pk: box.number for box in boxes}
    printed = printed_problems(exam, [student.pk for student in students])
    reset_at = dict(exam.assignment.resits.values_list("enrolment", "given_at"))
    sheets = []
    for student in students:
        problems = []
        for item_id, number in numbers.items():
            if each := printed.get(student.pk, {}).get(item_id):
                item, variant = each.variant.item, each.variant.restore()
                problems.append(SheetProblem(number, item, variant, _boxes(item, variant, labels[item_id])))
        if problems:
            drawn_at = min(each.variant.created_at for each in printed[student.pk].values())
            is_resit = student.pk in reset_at and reset_at[student.pk] <= drawn_at
            sheets.append(ExamSheet(student, problems, is_resit))
    return sheets


def _boxes(item: Item, variant: Variant, labels: Mapping[str, str]) -> list[SheetBox]:
    points, boxes = part_points(variant.problem, item.points), []
    for part in variant.parts:
        if part.name in labels:
            partners = ", ".join(labels[name] for name in part.swaps_with if name in labels)
            boxes.append(SheetBox(labels[part.name], part, points[part.name], partners))
    return boxes


def key_of(sheet: ExamSheet, assignment: Assignment) -> list[KeyEntry]:
    mark, entries = cast(DecimalMark, assignment.effective_decimal_mark), []
    for problem in sheet.problems:
        variant = problem.variant
        for box in problem.boxes:
            key = variant.answer(box.part.name).marking_key(assignment.tolerance, mark, variant.display)
            entries.append(KeyEntry(box.label, *key, box, is_one_of_several=len(problem.boxes) > 1))
    return entries
