"""Each student's own policy: the assignment's rules, with their extensions and their exam sitting."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from mechgrade.core.lookups import Lookup
from mechgrade.courses.models import Assignment, Enrolment, Extension, Sitting
from mechgrade.courses.policy import Mode, Policy

_extensions_of = Lookup(lambda ids: Extension.objects.filter(assignment__in=ids))


class StudentPolicies:
    """The policies of many students on many assignments, read in at most two queries.

    Give `students` (enrolment ids) to load only their sittings; ask about no others then.
    """

    def __init__(self, assignments: Iterable[Assignment], students: Iterable[int] | None = None) -> None:
        self._general = {assignment.pk: assignment.policy for assignment in assignments}
        self._extensions: dict[tuple[int, int | None, int | None], Extension] = {}
        by_assignment = defaultdict(list)
        for extension in _extensions_of(self._general):
            self._extensions[extension.assignment_id, extension.enrolment_id, extension.section_id] = (
                extension
            )
            by_assignment[extension.assignment_id].append(extension)
        for pk, extensions in by_assignment.items():
            latest = extended(self._general[pk], extensions)
            self._general[pk] = replace(
                self._general[pk], last_due_at=latest.due_at, last_closes_at=latest.closes_at
            )

        self._sittings: dict[tuple[int, int], Sitting] = {}
        if exams := [pk for pk, policy in self._general.items() if policy.mode == Mode.EXAM]:
            sittings = Sitting.objects.filter(assignment__in=exams)
            for sitting in sittings if students is None else sittings.filter(enrolment__in=students):
                self._sittings[sitting.assignment_id, sitting.enrolment_id] = sitting

    @property
    def vary_by_section(self) -> bool:
        return any(section_id for _, _, section_id in self._extensions)

    def policy(self, assignment_id: int, student: Enrolment) -> Policy:
        policy = self._general[assignment_id]
        keys = [(assignment_id, student.pk, None), (assignment_id, None, student.section_id)]
        if extensions := [self._extensions[key] for key in keys if key in self._extensions]:
            policy = extended(policy, extensions)
        if sitting := self._sittings.get((assignment_id, student.pk)):
            policy = replace(policy, started_at=sitting.started_at, handed_in_at=sitting.handed_in_at)
        return policy


def policy_for(assignment: Assignment, student: Enrolment) -> Policy:
    return StudentPolicies([assignment], [student.pk]).policy(assignment.pk, student)


def extended(policy: Policy, extensions: Sequence[Extension]) -> Policy:
    """Each rule takes its most generous value. What has no limit is not given one."""
    minutes = max(each.extra_minutes for each in extensions) if policy.mode == Mode.EXAM else 0
    attempts = max(each.extra_attempts for each in extensions)
    due_at = _latest(policy.due_at, [each.due_at for each in extensions])
    closes_at = policy.closes_at and policy.closes_at + timedelta(minutes=minutes)
    return replace(
        policy,
        due_at=due_at,
        closes_at=_latest(closes_at, [due_at, *(each.closes_at for each in extensions)]),
        time_limit=policy.time_limit and policy.time_limit + minutes,
        max_attempts=policy.max_attempts and policy.max_attempts + attempts,
    )


def _latest(deadline: datetime | None, others: Iterable[datetime | None]) -> datetime | None:
    return deadline and max([deadline, *filter(None, others)])
