"""What each student has scored on each problem and assignment. Every report of a grade reads it here."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Q, prefetch_related_objects

from mechgrade.courses.models import Assignment, Enrolment, Item
from mechgrade.courses.pools import drawn_items
from mechgrade.courses.scoring import SCORE_DECIMALS
from mechgrade.grading.models import Variant

# Past this, reading the whole class is quicker than naming each student, and SQLite limits parameters.
MAX_NAMED_STUDENTS = 500


class ItemScore(NamedTuple):
    score: float | None
    """None where no answer has counted."""
    variant_id: int
    """The variant that gives the score, or else the newest."""


@dataclass(frozen=True)
class AssignmentScore:
    """One student on one assignment, whether or not they may see it yet."""

    assignment: Assignment
    student_id: int
    opened: Mapping[int, ItemScore]
    """By item id."""

    @property
    def items(self) -> list[Item]:
        """The student's problems, opened or not."""
        return drawn_items(self.assignment.items.all(), self.student_id, self.opened)

    @property
    def score(self) -> float | None:
        return total(each.score for each in self.opened.values())


class Scores:
    """Read in at most two queries. A problem scores what the student's best variant of it scores."""

    def __init__(
        self, assignments: Iterable[Assignment], students: Sequence[Enrolment] | None = None
    ) -> None:
        self._assignments = {assignment.pk: assignment for assignment in assignments}
        prefetch_related_objects(list(self._assignments.values()), "items")
        variants = Variant.objects.filter(item__assignment__in=self._assignments)
        if students is not None and len(students) <= MAX_NAMED_STUDENTS:
            variants = variants.filter(enrolment__in=students)
        self._opened: dict[tuple[int, int], dict[int, ItemScore]] = defaultdict(dict)
        # An overridden variant comes last, and decides its problem even if it is lower.
        variants = variants.annotate(overridden=Q(override__isnull=False)).order_by("overridden", "number")
        rows = variants.values_list("item__assignment", "enrolment", "item", "score", "pk", "overridden")
        for assignment_id, student_id, item_id, score, variant_id, overridden in rows:
            opened = self._opened[assignment_id, student_id]
            best = opened[item_id].score if item_id in opened else None
            if best is None or (score is not None and score >= best) or overridden:
                opened[item_id] = ItemScore(score, variant_id)

    def of(self, assignment_id: int, student_id: int) -> AssignmentScore:
        opened = self._opened.get((assignment_id, student_id), {})
        return AssignmentScore(self._assignments[assignment_id], student_id, opened)


def items_for(assignment: Assignment, student: Enrolment) -> list[Item]:
    return Scores([assignment], [student]).of(assignment.pk, student.pk).items


def total(scores: Iterable[float | None]) -> float | None:
    known = [score for score in scores if score is not None]
    return round(sum(known), SCORE_DECIMALS) if known else None
