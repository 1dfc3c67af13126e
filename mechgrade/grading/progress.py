"""A student's own view of their assignments. Scores are None while the policy withholds them."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils import timezone

from mechgrade.courses.access import assignments_for
from mechgrade.courses.models import Assignment, Enrolment, Item
from mechgrade.courses.policy import Mode, Phase, Policy
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.models import Draft
from mechgrade.grading.scores import Scores, total


@dataclass(frozen=True)
class ItemProgress:
    item: Item
    answered: bool
    drafted: bool
    """Something is typed in it."""
    shown: bool
    score: float | None


@dataclass(frozen=True)
class Progress:
    assignment: Assignment
    policy: Policy
    phase: Phase
    items: tuple[ItemProgress, ...]

    @property
    def points(self) -> float:
        return self.assignment.points

    @property
    def score(self) -> float | None:
        return total(each.score for each in self.items) if all(each.shown for each in self.items) else None

    @property
    def answered(self) -> int:
        return sum(each.answered for each in self.items)

    @property
    def is_sitting(self) -> bool:
        """An exam with its clock running."""
        return self.policy.started_at is not None and self.phase is Phase.OPEN


def student_progress(student: Enrolment, assignments: Iterable[Assignment] | None = None) -> list[Progress]:
    """For the assignments given, or else all that the student can see, in a fixed number of queries."""
    now = timezone.now()
    listed = list(assignments_for(student) if assignments is None else assignments)
    policies, results = StudentPolicies(listed, [student.pk]), Scores(listed, [student])
    drafts = Draft.objects.filter(variant__enrolment=student, variant__item__assignment__in=listed)
    typed = drafts.values_list("variant__item", "answers")
    drafted = {item_id for item_id, answers in typed if any(map(str.strip, answers.values()))}

    progress = []
    for assignment in listed:
        policy, result = policies.policy(assignment.pk, student), results.of(assignment.pk, student.pk)
        everything, own_numbers = (policy.shows_verdicts(now, shared=shared) for shared in (True, False))
        items = []
        for item in result.items:
            score = result.opened[item.pk].score if item.pk in result.opened else None
            shown = everything or (own_numbers and not item.has_shared_answer)
            answered = score is not None or (policy.mode == Mode.EXAM and item.pk in drafted)
            items.append(ItemProgress(item, answered, item.pk in drafted, shown, score if shown else None))
        progress.append(Progress(assignment, policy, policy.phase(now), tuple(items)))
    return progress
