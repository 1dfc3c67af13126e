"""The gradebook, and every typed answer, as rows for a spreadsheet."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, groupby

from mechgrade.courses.models import Assignment, Course, Enrolment
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.gradebook import Gradebook, Row, assignment_gradebooks, course_gradebook
from mechgrade.grading.marking.attempts import hints_on
from mechgrade.grading.models import WORKING, MarkStatus, Submission, SubmissionStatus
from mechgrade.grading.models.work import as_boxes
from mechgrade.reports.answers import mistake_label
from mechgrade.reports.identifiers import name, username
from mechgrade.spreadsheets.writing import Value, xlsx_bytes

LMS_DECIMALS = 4
_IDENTITY = ("Name", "Username", "Student ID", "Section")
_EXCUSED, _SCALED = "excused", "scaled up for a voided problem"


def score_rows(book: Gradebook) -> Iterator[list[Value]]:
    titles = distinct(column.title for column in book.columns)
    scored = (
        f"{title} (out of {each.points:.10g})" for title, each in zip(titles, book.columns, strict=True)
    )
    notes = [_notes(row) for row in book.rows]
    # Only where a total is not simply the sum of its row, out of what the header says.
    extra = ["Student’s maximum", "Notes"] if any(notes) else []
    yield [*_IDENTITY, "Email", *scored, f"Total (out of {book.points:.10g})", *extra]
    for row, note in zip(book.rows, notes, strict=True):
        scores = [*(cell.score for cell in row.cells), row.total]
        explained: list[Value] = [row.points, note] if extra else []
        yield [*_identity(row.student), row.student.user.email, *scores, *explained]


def _notes(row: Row) -> str:
    notes = []
    for cell in row.cells:
        if cell.column.void and cell.is_set:
            notes.append(f"{cell.column.title}: {cell.column.note.lower().replace(':', ',')}")
        elif cell.is_excused or cell.is_scaled:
            notes.append(f"{cell.column.title}: {_EXCUSED if cell.is_excused else _SCALED}")
    if row.is_excused or row.is_scaled:
        notes.append(f"Total: {_EXCUSED if row.is_excused else _SCALED}")
    return "; ".join(notes)


def workbook(course: Course, assignments: Sequence[Assignment], students: Sequence[Enrolment]) -> bytes:
    """The course's scores, then a sheet for each assignment with the score of each problem."""
    titles = distinct(["Gradebook", *(assignment.title for assignment in assignments)])
    books = [
        course_gradebook(course, students, assignments=assignments, count_all=True),
        *assignment_gradebooks(assignments, students),
    ]
    return xlsx_bytes(dict(zip(titles, map(score_rows, books), strict=True)))


def answer_rows(assignments: Sequence[Assignment], students: Sequence[Enrolment]) -> Iterator[list[Value]]:
    """Every answer and working as it was typed, whether or not it counted or could be marked."""
    yield [
        *_IDENTITY, "Assignment", "Problem", "Variant", "Submission", "Received", "Late", "Hints taken",
        "Part", "Typed", "Status", "Attempt", "Verdict", "Mistakes", "Value in SI", "Entered by", "Set aside",
    ]  # fmt: skip
    people = {student.pk: student for student in students}
    items = {item.pk: item for assignment in assignments for item in assignment.items.all()}
    policies = StudentPolicies(assignments)
    submissions = Submission.objects.filter(variant__item__in=items)
    joined = submissions.order_by("variant__enrolment", "variant__item", "received_at", "pk").values(
        "pk", "variant__enrolment", "variant__item", "variant__number", "received_at", "hints_taken",
        "answers", "status", "marks__part", "marks__status", "marks__attempt", "marks__verdict",
        "marks__follow_through", "marks__mistakes", "marks__value", "variant", "variant__set_aside_by",
        "carried", "working", "hinted_parts", "submitted_by", "submitted_by__name", "submitted_by__username",
    )  # fmt: skip
    staff: dict[tuple[int, str], str] = {}
    for pk, group in groupby(joined.iterator(), key=lambda row: row["pk"]):
        marks = {row["marks__part"]: row for row in group}
        sent = next(iter(marks.values()))
        if (student := people.get(sent["variant__enrolment"])) is None:
            continue
        item, at = items[sent["variant__item"]], sent["received_at"]
        common: list[Value] = [
            *_identity(student), item.assignment.title, item.title, sent["variant__number"], pk,
            at.astimezone(item.assignment.course.zone).isoformat(timespec="seconds"),
            "yes" if policies.policy(item.assignment_id, student).is_late(at) else "no",
        ]  # fmt: skip
        is_own = sent["submitted_by"] == student.user_id
        sender = "" if is_own else sent["submitted_by__name"] or sent["submitted_by__username"]
        # PostgreSQL does not keep the order of a JSON object's keys.
        boxes = as_boxes(sent["answers"], sent["working"])
        for part in dict.fromkeys([*item.version.load().part_names, *sorted(sent["answers"]), WORKING]):
            typed, mark = boxes.get(part, ""), marks.get(part)
            if not (typed.strip() or (mark and mark["marks__status"] == MarkStatus.WORKING)):
                continue
            # In an exam a sheet repeats answers that stood already, which are still their first sender's.
            if part not in (sent["carried"] or ()):
                staff[sent["variant"], part] = sender
            outcome: list[Value] = [str(SubmissionStatus(sent["status"]).label), *[None] * 4]
            if mark:
                outcome = [
                    str(MarkStatus(mark["marks__status"]).label),
                    mark["marks__attempt"],
                    "follows through" if mark["marks__follow_through"] else mark["marks__verdict"],
                    "; ".join(mistake_label(item, each) for each in mark["marks__mistakes"]),
                    mark["marks__value"],
                ]
            set_aside = "yes" if sent["variant__set_aside_by"] else "no"
            hints = hints_on(part, sent["hints_taken"], None if part == WORKING else sent["hinted_parts"])
            yield [*common, hints, part, typed, *outcome, staff.get((sent["variant"], part), ""), set_aside]


def _identity(student: Enrolment) -> list[str]:
    return [name(student), username(student), student.student_id, section_name(student)]


def section_name(student: Enrolment) -> str:
    return student.section.name if student.section else ""


def distinct(titles: Iterable[str]) -> list[str]:
    """An importer finds a column by its header, so two assignments cannot share one."""
    used: dict[str, str] = {}
    for title in titles:
        numbered = (title if number == 1 else f"{title} - {number}" for number in count(1))
        free = next(each for each in numbered if each.casefold() not in used)
        used[free.casefold()] = free
    return list(used.values())
