"""Scores in tables, each read with a number of queries that does not grow with the class."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from django.db.models import F, QuerySet, Sum
from django.utils import timezone

from mechgrade.courses.access import assignments_for
from mechgrade.courses.models import Assignment, Course, Enrolment, Item, Role
from mechgrade.courses.policy import Phase
from mechgrade.courses.scoring import SCORE_DECIMALS
from mechgrade.grading.models import Submission, SubmissionStatus, Variant


@dataclass(frozen=True)
class Column:
    """An assignment in a course's gradebook, or an item in an assignment's."""

    id: int
    title: str
    points: float


@dataclass(frozen=True)
class Cell:
    column: Column
    score: float | None
    """None where no answer has counted."""
    variant_id: int | None = None


@dataclass(frozen=True)
class Row:
    student: Enrolment
    cells: tuple[Cell, ...]

    @property
    def total(self) -> float | None:
        return _total(cell.score for cell in self.cells)


@dataclass(frozen=True)
class Gradebook:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    @property
    def points(self) -> float:
        return _total(column.points for column in self.columns) or 0.0


@dataclass(frozen=True)
class ItemProgress:
    item: Item
    answered: bool
    score: float | None


@dataclass(frozen=True)
class Progress:
    """A student's own view of an assignment. Scores are None while the policy withholds them."""

    assignment: Assignment
    phase: Phase
    items: tuple[ItemProgress, ...]

    @property
    def points(self) -> float:
        return _total(each.item.points for each in self.items) or 0.0

    @property
    def score(self) -> float | None:
        return _total(each.score for each in self.items)

    @property
    def answered(self) -> int:
        return sum(each.answered for each in self.items)


def students_of(course: Course) -> QuerySet[Enrolment]:
    current = course.enrolments.filter(role=Role.STUDENT, dropped_at=None)
    return current.select_related("user").order_by("user__name", "user__username")


def course_gradebook(course: Course, students: Sequence[Enrolment] | None = None) -> Gradebook:
    """Students by assignments, for staff. Give `students` for one page of the class."""
    assignments = course.assignments.annotate(points=Sum("items__points")).order_by("pk")
    columns = tuple(Column(each.pk, each.title, _total([each.points]) or 0.0) for each in assignments)
    sums = _variants(course, students).values_list("enrolment", "item__assignment").annotate(Sum("score"))
    found = {(student, assignment): (_total([score]), None) for student, assignment, score in sums}
    return _table(course, students, columns, found)


def assignment_gradebook(assignment: Assignment, students: Sequence[Enrolment] | None = None) -> Gradebook:
    """Students by problems, for staff. Give `students` for one page of the class."""
    columns = tuple(Column(item.pk, item.title, item.points) for item in assignment.items.all())
    variants = _variants(assignment.course, students).filter(item__assignment=assignment)
    rows = variants.values_list("enrolment", "item", "score", "pk")
    found = {(student, item): (score, pk) for student, item, score, pk in rows}
    return _table(assignment.course, students, columns, found)


def student_progress(student: Enrolment, assignments: Iterable[Assignment] | None = None) -> list[Progress]:
    """For the assignments given, or else all that the student can see."""
    now = timezone.now()
    scores = dict(student.variants.exclude(score=None).values_list("item", "score"))
    if assignments is None:
        assignments = assignments_for(student).prefetch_related("items")
    progress = []
    for assignment in assignments:
        shown = assignment.policy.shows_verdicts(now)
        items = tuple(
            ItemProgress(item, item.pk in scores, scores.get(item.pk) if shown else None)
            for item in assignment.items.all()
        )
        progress.append(Progress(assignment, assignment.policy.phase(now), items))
    return progress


def needs_regrade(assignment: Assignment) -> bool:
    """Whether any score was worked out under rules that have since been edited."""
    variants = Variant.objects.filter(item__assignment=assignment)
    return variants.filter(revision__lt=F("item__assignment__revision")).exists()


def flagged_submissions(assignment: Assignment) -> QuerySet[Submission]:
    """Those that marking raised on. A regrade tries them again."""
    failed = Submission.objects.filter(variant__item__assignment=assignment, status=SubmissionStatus.FAILED)
    return failed.select_related("variant__enrolment__user")


def _variants(course: Course, students: Sequence[Enrolment] | None) -> QuerySet[Variant]:
    variants = Variant.objects.filter(enrolment__course=course)
    return variants if students is None else variants.filter(enrolment__in=students)


def _table(
    course: Course,
    students: Sequence[Enrolment] | None,
    columns: tuple[Column, ...],
    found: Mapping[tuple[int, int], tuple[float | None, int | None]],
) -> Gradebook:
    rows = (
        Row(student, tuple(Cell(each, *found.get((student.pk, each.id), (None, None))) for each in columns))
        for student in (students_of(course) if students is None else students)
    )
    return Gradebook(columns, tuple(rows))


def _total(scores: Iterable[float | None]) -> float | None:
    known = [score for score in scores if score is not None]
    return round(sum(known), SCORE_DECIMALS) if known else None
