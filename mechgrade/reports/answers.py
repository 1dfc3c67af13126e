"""A class's counted answers, gathered by problem and part in one query."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache

from django.db.models import Exists, OuterRef, Q, TextField
from django.db.models.functions import Cast

import problems
from mechgrade.courses.models import Assignment, Item
from mechgrade.grading.models import Mark, MarkStatus, Submission
from mechgrade.reports.statistics import Answer

# Besides these, only the mistakes that a problem lists explain an answer. A key that is 2 % out makes every
# right answer a near miss, and a wrong equation makes it look like a slip derived from that equation.
_EXPLAINS = {"wrong-sign", "wrong-unit", "power-of-ten"}


@dataclass
class PartAnswers:
    """Each mapping is by enrolment id."""

    histories: dict[int, list[Answer]] = field(default_factory=dict)
    """On the first variant that the student answered."""
    everything: dict[int, list[Answer]] = field(default_factory=lambda: defaultdict(list))
    """With the later variants of a practice problem."""
    first_variants: dict[int, int] = field(default_factory=dict)
    last_variants: dict[int, int] = field(default_factory=dict)
    unexplained: dict[int, float] = field(default_factory=dict)
    """First answers that are wrong for no known reason, in SI."""


def class_answers(
    assignments: Iterable[Assignment], students: Collection[int]
) -> Mapping[tuple[int, str], PartAnswers]:
    """By item id and part. The assignments' items should be prefetched."""
    items = {item.pk: item for assignment in assignments for item in assignment.items.all()}
    sheets = [pk for pk, item in items.items() if item.assignment.policy.whole_sheets]
    at = OuterRef("submission__received_at")
    later = Submission.objects.filter(
        Q(received_at__gt=at) | Q(received_at=at, pk__gt=OuterRef("submission")),
        variant=OuterRef("submission__variant"),
    )
    marks = Mark.objects.filter(
        submission__variant__item__in=items, submission__variant__set_aside_by=None, attempt__isnull=False
    ).exclude(status=MarkStatus.WORKING)
    if sheets:
        marks = marks.filter(~Q(submission__variant__item__in=sheets) | ~Exists(later))
    # As text, the few distinct lists of mistakes are each decoded once.
    rows = marks.order_by("submission__received_at", "submission_id").values_list(
        "submission__variant__item", "submission__variant__enrolment", "submission__variant",
        "part", "status", "verdict", "follow_through", Cast("mistakes", TextField()), "value",
    )  # fmt: skip

    @cache
    def read(item_id: int, verdict: str, follows: bool, mistakes: str) -> tuple[Answer, bool]:
        ids, right = json.loads(mistakes), verdict == problems.Verdict.CORRECT
        labels = tuple(mistake_label(items[item_id], each) for each in ids)
        known = _EXPLAINS.union(items[item_id].version.load().plan.mistakes)
        return Answer(right, follows, labels), not right and not follows and known.isdisjoint(ids)

    found: dict[tuple[int, str], PartAnswers] = defaultdict(PartAnswers)
    for item_id, student, variant, part, status, verdict, follows, mistakes, value in rows.iterator():
        if student not in students:
            continue
        answers = found[item_id, part]
        answer, is_unexplained = read(item_id, verdict, follows, mistakes)
        is_first_variant = answers.first_variants.setdefault(student, variant) == variant
        answers.last_variants[student] = variant
        history = answers.histories.setdefault(student, []) if is_first_variant else []
        is_revision = status == MarkStatus.REVISED
        for each in (history, answers.everything[student]):
            if is_revision and each:
                each[-1] = answer if answer.right else replace(each[-1], follows=True)
            else:
                each.append(answer)
        if is_first_variant and len(history) == 1:
            answers.unexplained.pop(student, None)
            if is_unexplained and value is not None:
                answers.unexplained[student] = value
    return found


def mistake_label(item: Item, mistake: str) -> str:
    """An author may name a mistake of their own, or reword a built-in one."""
    own = item.version.load().plan.mistakes.get(mistake)
    return str(own.label) if own else problems.mistake_label(mistake)


@lru_cache(maxsize=512)
def part_labels(problem: problems.Problem) -> Mapping[str, str]:
    return {part.name: part.plain_label for part in problem.asked}
