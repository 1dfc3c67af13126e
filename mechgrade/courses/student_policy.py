"""Each student's own policy: the assignment's rules, with what they have been allowed and their sitting."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta, tzinfo

from mechgrade.core.lookups import Lookup
from mechgrade.courses.models import Accommodation, Assignment, Enrolment, Extension, Resit, Role, Sitting
from mechgrade.courses.policy import Mode, Policy

_extensions_of = Lookup(lambda ids: Extension.objects.filter(assignment__in=ids).select_related("enrolment"))


class StudentPolicies:
    """The policies of many students on many assignments, read in a fixed number of queries.

    Give `students` (enrolment ids) to load only their sittings; ask about no others then.
    """

    def __init__(self, assignments: Iterable[Assignment], students: Iterable[int] | None = None) -> None:
        self._assignments = {assignment.pk: assignment for assignment in assignments}
        self._general = {pk: assignment.policy for pk, assignment in self._assignments.items()}
        exams = [pk for pk, policy in self._general.items() if policy.mode == Mode.EXAM]

        self._extensions: dict[tuple[int, int | None, int | None], Extension] = {}
        for extension in _extensions_of(self._general):
            extension.assignment = self._assignments[extension.assignment_id]
            self._extensions[extension.assignment_id, extension.enrolment_id, extension.section_id] = (
                extension
            )

        self._accommodations: dict[int, Accommodation] = {}
        self._resits: dict[tuple[int, int], Resit] = {}
        one_of_each_course = {each.course_id: each for each in self._assignments.values()}
        if courses := [pk for pk, each in one_of_each_course.items() if each.course.has_accommodations]:
            standing = Accommodation.objects.filter(enrolment__course__in=courses).select_related("enrolment")
            self._accommodations = {each.enrolment_id: each for each in standing}
            for resit in Resit.objects.filter(assignment__in=exams).select_related("enrolment"):
                resit.assignment = self._assignments[resit.assignment_id]
                self._resits[resit.assignment_id, resit.enrolment_id] = resit

        self._sittings: dict[tuple[int, int], Sitting] = {}
        if exams:
            sittings = Sitting.objects.filter(assignment__in=exams)
            for sitting in sittings if students is None else sittings.filter(enrolment__in=students):
                self._sittings[sitting.assignment_id, sitting.enrolment_id] = sitting

        if self._extensions or self._accommodations or self._resits:
            self._wait_for_the_last_student()

    @property
    def vary_by_section(self) -> bool:
        return any(section_id for _, _, section_id in self._extensions)

    def policy(self, assignment_id: int, student: Enrolment) -> Policy:
        resit = self._resits.get((assignment_id, student.pk))
        policy = self._allowed(assignment_id, student.pk, student.section_id, resit)
        if sitting := self._sittings.get((assignment_id, student.pk)):
            policy = replace(policy, started_at=sitting.started_at, handed_in_at=sitting.handed_in_at)
        return policy.seen_by(is_test=student.is_test)

    def _allowed(
        self, assignment_id: int, student_id: int | None, section_id: int | None, resit: Resit | None = None
    ) -> Policy:
        keys = [(assignment_id, student_id, None), (assignment_id, None, section_id)]
        extensions = [self._extensions[key] for key in keys if key in self._extensions]
        policy, standing = self._general[assignment_id], self._accommodations.get(student_id or 0)
        if standing:
            policy = with_extra_days(policy, standing, self._assignments[assignment_id].course.zone)
        return extended(policy, extensions, standing, resit) if extensions or standing or resit else policy

    def _wait_for_the_last_student(self) -> None:
        """What would give an answer away waits for the latest deadline of anyone who is in the class."""
        sections = [section_id for _, _, section_id in self._extensions if section_id]
        members = Enrolment.objects.filter(role=Role.STUDENT, dropped_at=None, is_test=False)
        occupied = set(members.filter(section__in=sections).values_list("section", flat=True).distinct())
        for pk, general in self._general.items():
            policies = [general, *self._of_those_allowed_more(pk, occupied)]
            last_due_at = _latest(general.due_at, (each.due_at for each in policies))
            last_closes_at = _latest(general.closes_at, (each.closes_at for each in policies))
            # A resit that is given once the results are out does not take them back.
            resits = [
                self._allowed(pk, each.enrolment_id, each.enrolment.section_id, each).closes_at
                for each in self._resits.values()
                if each.assignment_id == pk and each.enrolment.is_in_class
                if last_closes_at and each.given_at <= last_closes_at
            ]
            last_closes_at = _latest(last_closes_at, resits)
            self._general[pk] = replace(general, last_due_at=last_due_at, last_closes_at=last_closes_at)

    def _of_those_allowed_more(self, assignment_id: int, sections: Iterable[int]) -> Iterator[Policy]:
        course_id = self._assignments[assignment_id].course_id
        students = [
            each.enrolment for each in self._extensions.values() if each.assignment_id == assignment_id
        ]
        for student in {*students, *(each.enrolment for each in self._accommodations.values())}:
            if student and student.course_id == course_id and student.is_in_class:
                yield self._allowed(assignment_id, student.pk, student.section_id)
        for section_id in sections:
            yield self._allowed(assignment_id, None, section_id)


def policy_for(assignment: Assignment, student: Enrolment) -> Policy:
    return StudentPolicies([assignment], [student.pk]).policy(assignment.pk, student)


def extended(
    policy: Policy,
    extensions: Sequence[Extension],
    standing: Accommodation | None = None,
    resit: Resit | None = None,
) -> Policy:
    """Of two extensions, each rule takes the more generous. Then later times and extra minutes add up.

    What has no limit is not given one.
    """
    minutes = max((each.extra_minutes for each in extensions), default=0)
    attempts = max((each.extra_attempts for each in extensions), default=0)
    if standing:
        minutes += _minutes_gained(policy, standing.time_factor)
        attempts += standing.extra_attempts
    if policy.mode != Mode.EXAM:
        minutes = 0
    due_at = _latest(policy.due_at, (each.assignment.deadline(each.due_at) for each in extensions))
    closings = [each.assignment.deadline(each.closes_at) for each in extensions]
    if resit:
        closings.append(resit.assignment.deadline(resit.closes_at))
    closes_at = _latest(policy.closes_at, [due_at, *closings])
    return replace(
        policy,
        opens_at=(resit and resit.opens_at) or policy.opens_at,
        due_at=due_at,
        closes_at=closes_at and closes_at + timedelta(minutes=minutes),
        time_limit=policy.time_limit and policy.time_limit + minutes,
        max_attempts=policy.max_attempts and policy.max_attempts + attempts,
        choice_attempts=policy.choice_attempts and policy.choice_attempts + attempts,
    )


def with_extra_days(policy: Policy, standing: Accommodation, zone: tzinfo) -> Policy:
    """The same time on the clock, on a later day. Exams keep their day."""

    def later(deadline: datetime | None) -> datetime | None:
        return deadline and (deadline.astimezone(zone) + timedelta(days=standing.extra_days)).astimezone(UTC)

    if policy.whole_sheets or not standing.extra_days:
        return policy
    return replace(policy, due_at=later(policy.due_at), closes_at=later(policy.closes_at))


def _minutes_gained(policy: Policy, factor: float) -> int:
    """An exam with no time limit lasts from its opening to its closing."""
    window = policy.closes_at - policy.opens_at if policy.closes_at and policy.opens_at else timedelta()
    minutes = policy.time_limit or round(window / timedelta(minutes=1))
    # Rounded first, as 50 × 1.1 is a hair over 55.
    return math.ceil(round(minutes * factor, 6)) - minutes


def _latest(deadline: datetime | None, others: Iterable[datetime | None]) -> datetime | None:
    return deadline and max([deadline, *filter(None, others)])
