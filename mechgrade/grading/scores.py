"""What each student has scored on each problem and assignment. Every report of a grade reads it here."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from django.db.models import Q, prefetch_related_objects

from mechgrade.courses.models import Assignment, Enrolment, Item, Void
from mechgrade.courses.policy import Mode, Policy
from mechgrade.courses.pools import drawn_items
from mechgrade.courses.scoring import SCORE_DECIMALS, in_points
from mechgrade.grading.models import Variant

# Past this, reading the whole class is quicker than naming each student, and SQLite limits parameters.
MAX_NAMED_STUDENTS = 500


class ItemScore(NamedTuple):
    score: float | None
    """The variant's own. What counts is `AssignmentScore.score_of`."""
    variant_id: int
    """The variant that gives the score, or else the newest."""


@dataclass(frozen=True)
class AssignmentScore:
    """One student on one assignment, whether or not they may see it yet."""

    assignment: Assignment
    student_id: int
    opened: Mapping[int, ItemScore]
    """By item id."""
    took_part: bool
    """An answer or a sheet of theirs has counted, or they were given a score by hand."""
    has_voids: bool

    @cached_property
    def items(self) -> list[Item]:
        """The student's problems, opened or not."""
        return drawn_items(self.assignment.items.all(), self.student_id, self.opened)

    def score_of(self, item: Item) -> float | None:
        """None where no answer has counted, or the problem is left out."""
        if item.void == Void.FULL_MARKS and item in self.items and not self._was_absent:
            return item.points
        return self.opened[item.pk].score if item.pk in self.opened else None

    @property
    def score(self) -> float | None:
        """Out of the assignment's points."""
        if not self.has_voids:
            return total(each.score for each in self.opened.values())
        score = total(map(self.score_of, self.items))
        if score is None or self.is_excused:
            return None
        return in_points(score / self.points_left, self.assignment.points) if self.is_scaled else score

    @property
    def points_left(self) -> float:
        """What the student's problems are worth, apart from those that are left out."""
        return total(item.points for item in self.items if item.void != Void.LEFT_OUT) or 0.0

    @property
    def is_excused(self) -> bool:
        """Nothing is left to score them on."""
        return bool(self._left_out) and not self.points_left

    @property
    def is_scaled(self) -> bool:
        """They drew a problem that is left out, so their others stand for the assignment's whole points."""
        return any(item.pool_id for item in self._left_out) and not self.is_excused

    def is_shown(self, policy: Policy, at: datetime) -> bool:
        """Whether the student, whose policy this is, may see the whole score."""
        return policy.shows_verdicts(at, shared=any(item.has_shared_answer for item in self.items))

    @property
    def _left_out(self) -> list[Item]:
        return [item for item in self.items if item.void == Void.LEFT_OUT] if self.has_voids else []

    @property
    def _was_absent(self) -> bool:
        return self.assignment.mode in (Mode.EXAM, Mode.PAPER) and not self.took_part


class Scores:
    """Read in at most two queries. A problem scores what the student's best variant of it scores."""

    def __init__(
        self, assignments: Iterable[Assignment], students: Sequence[Enrolment] | None = None
    ) -> None:
        self._assignments = {assignment.pk: assignment for assignment in assignments}
        prefetch_related_objects(list(self._assignments.values()), "items")
        self._with_voids = {
            pk for pk, each in self._assignments.items() if any(item.void for item in each.items.all())
        }
        variants = Variant.objects.filter(item__assignment__in=self._assignments, set_aside_by=None)
        if students is not None and len(students) <= MAX_NAMED_STUDENTS:
            variants = variants.filter(enrolment__in=students)
        self._opened: dict[tuple[int, int], dict[int, ItemScore]] = defaultdict(dict)
        self._took_part: set[tuple[int, int]] = set()
        # An overridden variant comes last, and decides its problem even if it is lower.
        variants = variants.annotate(overridden=Q(override__isnull=False)).order_by("overridden", "number")
        rows = variants.values_list(
            "item__assignment", "enrolment", "item", "score", "earned", "pk", "overridden"
        )
        for assignment_id, student_id, item_id, score, earned, variant_id, overridden in rows:
            opened = self._opened[assignment_id, student_id]
            best = opened[item_id].score if item_id in opened else None
            if best is None or (score is not None and score >= best) or overridden:
                opened[item_id] = ItemScore(score, variant_id)
            if overridden or score is not None or earned is not None:
                self._took_part.add((assignment_id, student_id))

    def of(self, assignment_id: int, student_id: int) -> AssignmentScore:
        key = (assignment_id, student_id)
        return AssignmentScore(
            self._assignments[assignment_id],
            student_id,
            self._opened.get(key, {}),
            took_part=key in self._took_part,
            has_voids=assignment_id in self._with_voids,
        )


def items_for(assignment: Assignment, student: Enrolment) -> list[Item]:
    return Scores([assignment], [student]).of(assignment.pk, student.pk).items


def total(scores: Iterable[float | None]) -> float | None:
    known = [score for score in scores if score is not None]
    return round(sum(known), SCORE_DECIMALS) if known else None
