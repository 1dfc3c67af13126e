"""Scores in tables, each read with a number of queries that does not grow with the class."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from django.db.models import F, Max, Q, QuerySet
from django.utils import timezone

from mechgrade.courses.models import Assignment, Course, Enrolment, Void
from mechgrade.courses.policy import Mode, Phase
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.models import Submission, SubmissionStatus, Variant
from mechgrade.grading.scores import AssignmentScore, Scores, total

_VOIDS: dict[str, str] = {"": "", Void.FULL_MARKS: "Voided: full marks", Void.LEFT_OUT: "Voided: left out"}


class Flag(StrEnum):
    OVERRIDDEN = "Overridden"
    HELD = "Held"
    LATE = "Late"
    UNMARKED = "Not marked"


class Absence(StrEnum):
    """Why a student has no score."""

    MISSED = "Missed"
    NOT_YET_DUE = "Not yet due"
    SITTING = "Started"


@dataclass(frozen=True)
class Column:
    """An assignment in a course's gradebook, or an item in an assignment's."""

    id: int
    title: str
    points: float
    counts: bool = True
    """In the total."""
    note: str = ""
    """What sets it apart, in a few words."""
    void: str = ""


@dataclass(frozen=True, slots=True)
class Cell:
    column: Column
    score: float | None
    """None where no answer has counted."""
    variant_id: int | None = None
    flags: tuple[Flag, ...] = ()
    is_set: bool = True
    """False for a problem of a pool that this student did not draw."""
    is_excused: bool = False
    is_scaled: bool = False
    absence: Absence | None = None


@dataclass(frozen=True)
class Row:
    student: Enrolment
    cells: tuple[Cell, ...]
    total: float | None
    points: float
    """What this student's total is out of: the book's points, less what they are excused."""
    is_excused: bool = False
    is_scaled: bool = False
    absence: Absence | None = None
    """These three are for the rows of one assignment."""


@dataclass(frozen=True)
class Gradebook:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    points: float


def course_gradebook(
    course: Course,
    students: Sequence[Enrolment] | None = None,
    *,
    assignments: Sequence[Assignment] | None = None,
    with_flags: bool = False,
    count_all: bool = False,
) -> Gradebook:
    """Students by assignments, for staff. Give `students` for a part of the class; flags are for one page.

    `count_all` puts practice and drafts in the total, for someone who has asked for them by name.
    """
    assignments = list(course.assignments.all()) if assignments is None else assignments
    results = Scores(assignments, students)
    students = list(course.students()) if students is None else students
    remarks = _Remarks(assignments, students if with_flags else [])
    columns = tuple(
        Column(each.pk, each.title, each.points, count_all or each.counts_in_total, assignment_note(each))
        for each in assignments
    )

    def cell(column: Column, student: Enrolment) -> Cell:
        result = results.of(column.id, student.pk)
        return Cell(
            column,
            result.score,
            flags=remarks.flags(each.variant_id for each in result.opened.values()),
            is_excused=result.is_excused,
            is_scaled=result.is_scaled,
            absence=remarks.absence(result),
        )

    def row(student: Enrolment) -> Row:
        cells = tuple(cell(column, student) for column in columns)
        counted = [each for each in cells if each.column.counts and not each.is_excused]
        most = total(each.column.points for each in counted) or 0.0
        return Row(student, cells, total(each.score for each in counted), most)

    points = total(column.points for column in columns if column.counts) or 0.0
    return Gradebook(columns, tuple(map(row, students)), points)


def assignment_note(assignment: Assignment) -> str:
    if not assignment.counts_in_total:
        return f"{'Draft' if assignment.is_draft else 'Practice'}, not counted"
    return "Archived, counted" if assignment.is_archived else ""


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
    remarks = _Remarks(assignments, students if with_flags else [])
    books = []
    for assignment in assignments:
        columns = tuple(
            Column(item.pk, item.title, item.points, item.void != Void.LEFT_OUT, _VOIDS[item.void], item.void)
            for item in assignment.items.all()
        )
        points = assignment.points
        rows = (
            _problem_row(student, columns, points, results.of(assignment.pk, student.pk), remarks)
            for student in students
        )
        books.append(Gradebook(columns, tuple(rows), points))
    return books


def needs_regrade(assignment: Assignment) -> bool:
    """Whether any score was worked out under rules that have since been edited."""
    variants = Variant.objects.filter(item__assignment=assignment)
    return variants.filter(revision__lt=F("item__assignment__revision")).exists()


def flagged_submissions(assignment: Assignment) -> QuerySet[Submission]:
    """Those that marking raised on. A regrade tries them again."""
    failed = Submission.objects.filter(variant__item__assignment=assignment, status=SubmissionStatus.FAILED)
    return failed.select_related("variant__enrolment__user")


class _Remarks:
    """What lies behind the scores of these students, and behind the gaps. It has nothing on any others."""

    def __init__(self, assignments: Sequence[Assignment], students: Sequence[Enrolment]) -> None:
        self._people = {student.pk: student for student in students}
        self._flags: dict[int, set[Flag]] = defaultdict(set)
        self._now = timezone.now()
        if students:
            self._policies = StudentPolicies(assignments, self._people)
            self._read_flags(assignments)

    def flags(self, variant_ids: Iterable[int]) -> tuple[Flag, ...]:
        if not self._flags:
            return ()
        raised = {flag for pk in variant_ids for flag in self._flags.get(pk, ())}
        return tuple(flag for flag in Flag if flag in raised)

    def absence(self, result: AssignmentScore) -> Absence | None:
        student, assignment = self._people.get(result.student_id), result.assignment
        if not student or not assignment.counts_in_total or result.score is not None or result.is_excused:
            return None
        if Flag.UNMARKED in self.flags(each.variant_id for each in result.opened.values()):
            return None
        policy = self._policies.policy(assignment.pk, student)
        if policy.started_at:
            return Absence.SITTING
        if policy.phase(self._now) in (Phase.LATE, Phase.CLOSED):
            return Absence.MISSED
        has_deadline = policy.mode != Mode.PAPER and (policy.due_at or policy.closes_at)
        return Absence.NOT_YET_DUE if has_deadline else None

    def _read_flags(self, assignments: Sequence[Assignment]) -> None:
        variants = Variant.objects.filter(
            item__assignment__in=assignments, enrolment__in=self._people, item__void="", set_aside_by=None
        )
        for variant in variants.exclude(override=None, held=None).only("override", "held", "earned"):
            if variant.is_overridden or variant.is_held:
                self._flags[variant.pk].add(Flag.OVERRIDDEN if variant.is_overridden else Flag.HELD)
        counts = Q(submissions__marks__attempt__isnull=False) | Q(submissions__checked__isnull=False)
        latest = variants.values_list("pk", "item__assignment", "enrolment").annotate(
            counted=Max("submissions__received_at", filter=counts),
            unmarked=Max("submissions__pk", filter=~Q(submissions__status=SubmissionStatus.MARKED)),
        )
        for pk, assignment_id, student_id, counted_at, unmarked in latest:
            if counted_at and self._policies.policy(assignment_id, self._people[student_id]).is_late(
                counted_at
            ):
                self._flags[pk].add(Flag.LATE)
            if unmarked:
                self._flags[pk].add(Flag.UNMARKED)


def _problem_row(
    student: Enrolment, columns: Sequence[Column], points: float, result: AssignmentScore, remarks: _Remarks
) -> Row:
    drawn = {item.pk: item for item in result.items}
    cells = []
    for column in columns:
        score = result.score_of(drawn[column.id]) if column.id in drawn else None
        if opened := result.opened.get(column.id):
            cells.append(Cell(column, score, opened.variant_id, remarks.flags([opened.variant_id])))
        else:
            cells.append(Cell(column, score, is_set=column.id in drawn))
    return Row(
        student,
        tuple(cells),
        result.score,
        0.0 if result.is_excused else points,
        is_excused=result.is_excused,
        is_scaled=result.is_scaled,
        absence=remarks.absence(result),
    )
