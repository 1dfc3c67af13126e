"""Drawing and fixing what goes on each student's sheet."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Assignment, Enrolment, Item
from mechgrade.courses.policy import Mode
from mechgrade.courses.pools import drawn_items
from mechgrade.grading.actions import variant_for
from mechgrade.grading.jobs import Kind, Outcome, register, start_job
from mechgrade.grading.models import Job, Variant
from mechgrade.grading.scores import Scores
from mechgrade.paper.boxes import numbered
from mechgrade.paper.models import Exam, PrintedProblem


@transaction.atomic
def start_printing(assignment: Assignment, students: Iterable[Enrolment], *, by: User) -> Job:
    """Put these students' numbers on their sheets. A student who has numbers keeps them."""
    students = list(students)
    if assignment.mode != Mode.PAPER:
        raise Refused("Only a paper exam can be printed.", code="not_paper")
    if not students:
        raise Refused("There is no student to print a sheet for.", code="no_students")
    exam, _ = Exam.objects.select_for_update(no_key=True).get_or_create(assignment=assignment)
    exam.numbering = numbered(assignment.items.all(), exam.numbering)
    exam.save(update_fields=["numbering"])

    results = Scores([assignment], students)
    printed = set(exam.current.values_list("variant__enrolment", "variant__item"))
    waiting = [
        student
        for student in students
        if any((student.pk, item.pk) not in printed for item in results.of(assignment.pk, student.pk).items)
    ]
    if len(waiting) == 1:
        # A latecomer's sheet should not queue behind other jobs.
        _draw(exam, [waiting.pop()])
    options = {"students": [student.pk for student in students]}
    rows = [student.pk for student in waiting]
    return start_job(PRINTING, assignment.course, rows, assignment=assignment, by=by, options=options)


def check_discardable(exam: Exam) -> None:
    if exam.uploads.exists():
        raise Refused("Answers have been uploaded for these sheets, so they are kept.", code="has_answers")


@transaction.atomic
def start_again(exam: Exam) -> None:
    """Forget a trial printing, so that the next one follows the assignment as it now stands."""
    Exam.objects.select_for_update().get(pk=exam.pk)
    check_discardable(exam)
    exam.assignment.jobs.filter(kind=PRINTING.name).delete()
    unused = Variant.objects.filter(submissions=None, score_changes=None, set_aside_by=None)
    unused.filter(item__assignment=exam.assignment).delete()
    exam.delete()


def printed_problems(exam: Exam, student_ids: Collection[int]) -> dict[int, dict[int, PrintedProblem]]:
    """What is on these students' sheets, by student id and item id. One with no sheet is left out."""
    items = {item.pk: item for item in exam.assignment.items.all()}
    found: dict[int, dict[int, PrintedProblem]] = defaultdict(dict)
    printed = exam.current.filter(variant__enrolment__in=student_ids).select_related("variant")
    for each in printed.order_by("variant__number"):
        each.variant.item = items[each.variant.item_id]
        found[each.variant.enrolment_id][each.variant.item_id] = each
    # A pool may draw fewer than it did, and only those problems count.
    return {
        student_id: {
            item.pk: theirs[item.pk]
            for item in drawn_items(items.values(), student_id, theirs)
            if item.pk in theirs
        }
        for student_id, theirs in found.items()
    }


def _draw(exam: Exam, students: Sequence[Enrolment]) -> None:
    results = Scores([exam.assignment], students)
    wanted: list[tuple[Item, Enrolment]] = [
        (item, student) for student in students for item in results.of(exam.assignment_id, student.pk).items
    ]
    # Drawing locks the item, so every worker takes the items in one order.
    wanted.sort(key=lambda pair: pair[0].pk)
    printed = [PrintedProblem(exam=exam, variant=variant_for(item, student)) for item, student in wanted]
    PrintedProblem.objects.bulk_create(printed, ignore_conflicts=True)


def _run(job: Job, student_ids: list[int]) -> Outcome:
    exam = Exam.objects.select_related("assignment").get(assignment=job.assignment)
    _draw(exam, list(job.course.students().filter(pk__in=student_ids)))
    return Outcome()


PRINTING = register(Kind("paper-printing", "Drawing numbers for paper", _run, max_chunk_size=20))
