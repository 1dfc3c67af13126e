"""Problems that could be answered again, were it not that their solutions have been seen."""

from collections import defaultdict

from django.db import transaction
from django.db.models import Max, Q
from django.utils import timezone

from mechgrade.courses.models import Assignment, Extension
from mechgrade.courses.policy import Mode
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.drawing import draw_next
from mechgrade.grading.models import Mark, Variant
from problems.marks import Verdict


def spoilt_variants(assignment: Assignment) -> list[Variant]:
    """Each student's newest, where it is short of full marks and the rules would let them try again."""
    theirs = Variant.objects.filter(
        item__assignment=assignment,
        item__void="",
        enrolment__in=assignment.course.students().values("pk"),
        set_aside_by=None,
    )
    if not theirs.exclude(solution_shown_at=None).exists():
        return []
    items = {item.pk: item for item in assignment.items.all()}
    variants = list(theirs.select_related("enrolment").defer("state").order_by("number"))
    newest = {(each.item_id, each.enrolment_id): each for each in variants}
    perfect = {(each.item_id, each.enrolment_id) for each in variants if each.shares.counted == 1}
    policies, now = StudentPolicies([assignment]), timezone.now()
    seen = []
    for key, variant in newest.items():
        variant.item, policy = items[variant.item_id], policies.policy(assignment.pk, variant.enrolment)
        # In practice, students take new numbers themselves.
        is_stuck = policy.mode != Mode.PRACTICE or not variant.item.has_own_answer
        if variant.solution_shown_at and key not in perfect and is_stuck and policy.accepts_answers(now):
            seen.append((variant, policy))
    if not seen:
        return []

    tried: dict[int, dict[str, tuple[int, bool]]] = defaultdict(dict)
    marks = Mark.objects.filter(submission__variant__item__assignment=assignment, attempt__isnull=False)
    right = Max("attempt", filter=Q(verdict=Verdict.CORRECT))
    by_part = marks.values_list("submission__variant", "part").annotate(used=Max("attempt"), right=right)
    for variant_id, part, used, right_at in by_part:
        tried[variant_id][part] = (used, right_at == used)
    return [
        variant
        for variant, policy in seen
        if any(
            not is_right and policy.for_part(part).attempts_left(used) != 0
            for part in variant.item.version.load().asked
            for used, is_right in [tried[variant.pk].get(part.name, (0, False))]
        )
    ]


@transaction.atomic
def give_new_numbers(assignment: Assignment, extension: Extension | None = None) -> int:
    """Let the class, or the extension's students, do those problems afresh. The better score counts.

    Returns how many there were. A theory question has no other numbers to give.
    """
    # So that a double click finds nothing left to do.
    Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    wanted = [
        (each.item, each.enrolment_id)
        for each in spoilt_variants(assignment)
        if each.item.has_own_answer and (extension is None or extension.covers(each.enrolment))
    ]
    draw_next(wanted)
    return len(wanted)
