"""Scores in tables, each read with a number of queries that does not grow with the class."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from django.db.models import F, Max, Q, QuerySet

from mechgrade.courses.models import Assignment, Course, Enrolment
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.models import Submission, SubmissionStatus, Variant
from mechgrade.grading.scores import AssignmentScore, Scores, total


class Flag(StrEnum):
    OVERRIDDEN = "Overridden"
    HELD = "Held"
    LATE = "Late"
    UNMARKED = "Not marked"


@dataclass(frozen=True)
class Column:
    """An assignment in a course's gradebook, or an item in an assignment's."""

    id: int
    title: str
    points: float


@dataclass(frozen=True, slots=True)
class Cell:
    column: Column
    score: float | None
    """None where no answer has counted."""
    variant_id: int | None = None
    flags: tuple[Flag, ...] = ()
    is_set: bool = True
    """False for a problem of a pool that this student did not draw."""


@dataclass(frozen=True)
class Row:
    student: Enrolment
    cells: tuple[Cell, ...]

    @property
    def total(self) -> float | None:
        return total(cell.score for cell in self.cells)


@dataclass(frozen=True)
class Gradebook:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    points: float


_Flags = Mapping[int, set[Flag]]
"""By variant id."""


def course_gradebook(
    course: Course,
    students: Sequence[Enrolment] | None = None,
    *,
    assignments: Sequence[Assignment] | None = None,
    with_flags: bool = False,
) -> Gradebook:
    """Students by assignments, for staff. Give `students` for a part of the class; flags are for one page."""
    assignments = list(course.assignments.all()) if assignments is None else assignments
    results = Scores(assignments, students)
    students = list(course.students()) if students is None else students
    flags = _flags(assignments, students) if with_flags else {}
    columns = tuple(Column(each.pk, each.title, each.points) for each in assignments)

    def cell(column: Column, student: Enrolment) -> Cell:
        result = results.of(column.id, student.pk)
        variants = [each.variant_id for each in result.opened.values()]
        return Cell(column, result.score, flags=_flags_of(variants, flags))

    rows = tuple(Row(student, tuple(cell(column, student) for column in columns)) for student in students)
    return Gradebook(columns, rows, total(column.points for column in columns) or 0.0)


def assignment_gradebook(
    assignment: Assignment, students: Sequence[Enrolment] | None = None, *, with_flags: bool = False
) -> Gradebook:
    """Students by problems, for staff. Give `students` for a part of the class; flags are for one page."""
    students = list(assignment.course.students()) if students is None else students
    return assignment_gradebooks([assignment], students, with_flags=with_flags)[0]


def assignment_gradebooks(
    assignments: Sequence[Assignment], students: Sequence[Enrolment], *, with_flags: bool = False
) -> list[Gradebook]:
    results = Scores(assignments, students)
    flags = _flags(assignments, students) if with_flags else {}
    books = []
    for assignment in assignments:
        columns = tuple(Column(item.pk, item.title, item.points) for item in assignment.items.all())
        rows = (
            Row(student, _problem_cells(columns, results.of(assignment.pk, student.pk), flags))
            for student in students
        )
        books.append(Gradebook(columns, tuple(rows), assignment.points))
    return books


def needs_regrade(assignment: Assignment) -> bool:
    """Whether any score was worked out under rules that have since been edited."""
    variants = Variant.objects.filter(item__assignment=assignment)
    return variants.filter(revision__lt=F("item__assignment__revision")).exists()


def flagged_submissions(assignment: Assignment) -> QuerySet[Submission]:
    """Those that marking raised on. A regrade tries them again."""
    failed = Submission.objects.filter(variant__item__assignment=assignment, status=SubmissionStatus.FAILED)
    return failed.select_related("variant__enrolment__user")


def _problem_cells(columns: Sequence[Column], result: AssignmentScore, flags: _Flags) -> tuple[Cell, ...]:
    drawn = {item.pk for item in result.items}
    cells = []
    for column in columns:
        if opened := result.opened.get(column.id):
            cells.append(Cell(column, opened.score, opened.variant_id, _flags_of([opened.variant_id], flags)))
        else:
            cells.append(Cell(column, None, is_set=column.id in drawn))
    return tuple(cells)


def _flags_of(variant_ids: Iterable[int], flags: _Flags) -> tuple[Flag, ...]:
    raised = {flag for pk in variant_ids for flag in flags.get(pk, ())}
    return tuple(flag for flag in Flag if flag in raised) if raised else ()


def _flags(assignments: Sequence[Assignment], students: Sequence[Enrolment]) -> _Flags:
    people = {student.pk: student for student in students}
    policies = StudentPolicies(assignments, people)
    variants = Variant.objects.filter(item__assignment__in=assignments, enrolment__in=people)
    flags = defaultdict(set)
    for variant in variants.exclude(override=None, held=None).only("override", "held", "earned"):
        if variant.is_overridden or variant.is_held:
            flags[variant.pk].add(Flag.OVERRIDDEN if variant.is_overridden else Flag.HELD)
    latest = variants.values_list("pk", "item__assignment", "enrolment").annotate(
        counted=Max("submissions__received_at", filter=Q(submissions__marks__attempt__isnull=False)),
        unmarked=Max("submissions__pk", filter=~Q(submissions__status=SubmissionStatus.MARKED)),
    )
    for pk, assignment_id, student_id, counted_at, unmarked in latest:
        if counted_at and policies.policy(assignment_id, people[student_id]).is_late(counted_at):
            flags[pk].add(Flag.LATE)
        if unmarked:
            flags[pk].add(Flag.UNMARKED)
    return flags
