"""How far a class has got with each assignment, by each student's own deadline."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from statistics import fmean

from django.utils import timezone

from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.courses.policy import Phase, Policy
from mechgrade.courses.pools import drawn_items
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.scores import AssignmentScore, Scores


@dataclass
class Participation:
    """Each student is in one of the four lists."""

    points: float
    finished: list[Enrolment] = field(default_factory=list)
    """They have answered every problem, or their exam is over."""
    under_way: list[Enrolment] = field(default_factory=list)
    missed: list[Enrolment] = field(default_factory=list)
    """They have answered nothing, and their own deadline has passed."""
    awaited: list[Enrolment] = field(default_factory=list)
    scores: list[float] = field(default_factory=list)

    @property
    def started(self) -> int:
        return len(self.finished) + len(self.under_way)

    @property
    def class_size(self) -> int:
        return self.started + len(self.missed) + len(self.awaited)

    @property
    def mean_score(self) -> float | None:
        """Of those who have a score."""
        return fmean(self.scores) if self.scores else None

    @property
    def average(self) -> float | None:
        return fmean(self.scores) / self.points if self.scores and self.points else None


def participation(
    assignments: Sequence[Assignment], students: Sequence[Enrolment]
) -> dict[int, Participation]:
    """By assignment id, in a fixed number of queries."""
    now = timezone.now()
    results, policies = Scores(assignments, students), StudentPolicies(assignments)
    found = {}
    for assignment in assignments:
        tally = found[assignment.pk] = Participation(assignment.points)
        each_gets = len(drawn_items(assignment.items.all(), 0, ()))
        for student in students:
            result = results.of(assignment.pk, student.pk)
            if (score := result.score) is not None:
                tally.scores.append(score)
            _group(tally, result, policies.policy(assignment.pk, student), each_gets, now).append(student)
    return found


def _group(
    tally: Participation, result: AssignmentScore, policy: Policy, each_gets: int, now: datetime
) -> list[Enrolment]:
    phase = policy.phase(now)
    if policy.started_at:
        return tally.finished if phase is Phase.CLOSED else tally.under_way
    if result.took_part or result.is_excused:
        return tally.finished if policy.whole_sheets or _is_done(result, each_gets) else tally.under_way
    is_missed = result.assignment.counts_in_total and phase in (Phase.LATE, Phase.CLOSED)
    return tally.missed if is_missed else tally.awaited


def _is_done(result: AssignmentScore, each_gets: int) -> bool:
    if result.has_voids:
        return all(item.void or result.score_of(item) is not None for item in result.items)
    # Counting spares drawing each student's problems, which is most of the cost in a large class.
    return sum(each.score is not None for each in result.opened.values()) >= each_gets
