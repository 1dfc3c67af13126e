"""Whether an assignment may be deleted, and what goes with it or with one of its problems."""

from django.db.models import Count, Q, QuerySet
from django.template.defaultfilters import pluralize
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.courses.items import with_work
from mechgrade.courses.models import Assignment, Item
from mechgrade.courses.policy import Mode, Phase

ANSWERED = "Students have answered this assignment, so it is kept. You can archive it."


def check_deletable(assignment: Assignment) -> None:
    if with_work(assignment.items.all()).exists():
        raise Refused(ANSWERED, code="has_answers")
    sittings = assignment.sittings.filter(enrolment__is_test=False)
    if sittings.filter(collected_at=None).exists():
        raise Refused("Students are sitting this exam, so it is kept.", code="exam_running")
    if sittings.exists() or assignment.resits.filter(enrolment__is_test=False).exists():
        raise Refused("Students have sat this exam, so it is kept. You can archive it.", code="has_answers")
    # The class may be in the room, about to start. An exam with no opening time has no such moment.
    is_under_way = assignment.opens_at and assignment.policy.phase(timezone.now()) is Phase.OPEN
    if assignment.mode == Mode.EXAM and is_under_way and assignment.course.students().exists():
        message = "This exam has opened, so it is kept. To call it off, take it back to a draft first."
        raise Refused(message, code="exam_running")


def work_lost(items: QuerySet[Item]) -> list[str]:
    """What real students have in these problems short of an answer, which would keep them."""
    real = Q(variants__enrolment__is_test=False)
    counts = items.aggregate(
        opened=Count("variants__enrolment", distinct=True, filter=real),
        typed=Count("variants__enrolment", distinct=True, filter=real & Q(variants__draft__isnull=False)),
        hints=Count("variants__hints", distinct=True, filter=real),
    )
    return _counted(
        (counts["opened"], "the numbers drawn for {} student{}"),
        (counts["typed"], "what {} student{} typed and did not submit"),
        (counts["hints"], "the record of {} hint{} taken"),
    )


def lost_with(assignment: Assignment) -> list[str]:
    settings = _counted(
        (assignment.items.count(), "its rules and its list of {} problem{} (the bank keeps its own)"),
        (assignment.extensions.count(), "{} extension{}"),
    )
    return settings + work_lost(assignment.items.all())


def _counted(*lines: tuple[int, str]) -> list[str]:
    return [words.format(count, pluralize(count)) for count, words in lines if count]
