"""Remembering the scores that a follower of the feed or a webhook knows to be hidden from their students.

Nothing is stored when the clock passes a deadline, so `feed` looks through these for any that are now shown.
"""

from collections.abc import Collection, Iterable, Sequence
from datetime import datetime

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from mechgrade.api.models import WithheldScore
from mechgrade.courses.models import Assignment, Course, Enrolment
from mechgrade.courses.policy import ShowVerdicts
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.models import ScoreChange, Variant
from mechgrade.grading.scores import Scores


def hidden_among(pairs: Collection[tuple[int, Enrolment]], at: datetime) -> set[tuple[int, Enrolment]]:
    """Of these pairs of an assignment's id and a student, those whose score the student may not see."""
    assignments = _may_hide().filter(pk__in={pk for pk, _ in pairs}).select_related("course").in_bulk()
    if not assignments:
        return set()
    students = list({student for pk, student in pairs if pk in assignments})
    scores = Scores(assignments.values(), students)
    policies = StudentPolicies(assignments.values())
    return {
        (pk, student)
        for pk, student in pairs
        if pk in assignments and not scores.of(pk, student.pk).is_shown(policies.policy(pk, student), at)
    }


def remember(variant_ids: Iterable[int]) -> None:
    WithheldScore.objects.bulk_create(
        (WithheldScore(variant_id=pk) for pk in set(variant_ids)), batch_size=500
    )


def remember_once(variant_ids: Sequence[int]) -> None:
    """Only for scores that have been committed: a row that is here may be announced at any moment."""
    known = WithheldScore.objects.filter(variant__in=variant_ids).values_list("variant", flat=True)
    remember(set(variant_ids) - set(known))


def remember_all(course: Course, at: datetime) -> None:
    """For a new follower, who starts at a time when scores may be hidden already."""
    variants = Variant.objects.filter(
        Exists(ScoreChange.objects.filter(variant=OuterRef("pk"), changed_at__lte=at)),
        ~Exists(WithheldScore.objects.filter(variant=OuterRef("pk"))),
        item__assignment__in=_may_hide().filter(course=course),
        enrolment__is_test=False,
    )
    remember(_by_visibility(course, variants, at)[1])


def assignments_to_look_at(course: Course | None = None) -> list[Assignment]:
    """Those with a withheld score that may be visible by now. No student's deadlines precede the class's."""
    waiting = WithheldScore.objects.filter(variant__item__assignment=OuterRef("pk"))
    assignments = course.assignments.all() if course else Assignment.objects.select_related("course")
    candidates = assignments.exclude(show_verdicts=ShowVerdicts.NEVER).filter(Exists(waiting))
    now = timezone.now()
    return [each for each in candidates if each.policy.shows_verdicts(now)]


def now_visible(assignment: Assignment) -> list[int]:
    """The variants whose withheld scores their students may now see."""
    variants = Variant.objects.filter(
        Exists(WithheldScore.objects.filter(variant=OuterRef("pk"))), item__assignment=assignment
    )
    return _by_visibility(assignment.course, variants, timezone.now())[0]


def _by_visibility(course: Course, variants: QuerySet[Variant], at: datetime) -> tuple[list[int], list[int]]:
    """The ids of those that are shown, and of those that are hidden."""
    rows = list(variants.order_by("pk").values_list("pk", "item__assignment", "enrolment"))
    students = course.enrolments.filter(pk__in=variants.values("enrolment")).in_bulk()
    pairs = {pk: (assignment, students[student]) for pk, assignment, student in rows if student in students}
    hidden = hidden_among(set(pairs.values()), at)
    return [pk for pk in pairs if pairs[pk] not in hidden], [pk for pk in pairs if pairs[pk] in hidden]


def _may_hide() -> QuerySet[Assignment]:
    return Assignment.objects.exclude(show_verdicts=ShowVerdicts.IMMEDIATELY, is_draft=False)
