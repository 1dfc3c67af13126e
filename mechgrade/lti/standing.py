"""What an LMS's gradebook should hold for each student, and whether it does."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Max, Q, QuerySet, TextChoices
from django.utils import timezone

from mechgrade.courses.policy import Policy
from mechgrade.courses.rounding import is_full, round_score
from mechgrade.courses.student_policy import StudentPolicies
from mechgrade.grading.models import MarkStatus, Submission
from mechgrade.grading.scores import MAX_NAMED_STUDENTS, Scores
from mechgrade.lti.models import Delivery, LineItem, Membership
from mechgrade.lti.outbox import graded_members
from mechgrade.lti.protocol.services import Score


class Status(TextChoices):
    FAILED = "failed", "Failed"
    RETRYING = "retrying", "Being retried"
    NOT_KEPT = "not_kept", "Not kept by the LMS"
    WAITING = "waiting", "Waiting to be sent"
    HELD = "held", "Held until shown"
    SENT = "sent", "Sent"
    NO_SCORE = "no_score", "No score"


@dataclass(frozen=True)
class Standing:
    member: Membership
    score: Score
    is_shown: bool
    delivery: Delivery | None
    next_deadline: datetime | None
    """The next instant after which the score might be shown."""
    column_is_faulty: bool

    @property
    def status(self) -> Status:
        row = self.delivery
        was_sent = row is not None and row.sent_score is not None
        if self.score.given is None and not was_sent and not (row and row.failures):
            return Status.NO_SCORE
        # A try that failed may yet have arrived, so what the LMS holds is then unknown.
        if (
            row
            and not row.failures
            and (row.sent_score, row.sent_maximum) == (self.score.given, self.score.maximum)
        ):
            return Status.NOT_KEPT if self.column_is_faulty else Status.SENT
        # Taking a score away, as a resit does, shows nothing.
        if not self.is_shown and self.score.given is not None:
            return Status.HELD
        if row and row.failures:
            return Status.RETRYING if row.due_at else Status.FAILED
        return Status.WAITING


def members_of(line_item: LineItem) -> QuerySet[Membership]:
    members = graded_members().filter(context=line_item.context_id).select_related("enrolment__user")
    return members.order_by("enrolment__user__name", "pk")


def standings(line_item: LineItem, members: Sequence[Membership]) -> list[Standing]:
    assignment, now = line_item.assignment, timezone.now()
    students = [member.enrolment for member in members]
    deliveries = line_item.deliveries.all()
    counted = Submission.objects.filter(
        Q(marks__status=MarkStatus.COUNTED) | Q(checked__isnull=False),
        variant__item__assignment=assignment,
        variant__set_aside_by=None,
    )
    if len(members) <= MAX_NAMED_STUDENTS:
        deliveries = deliveries.filter(membership__in=members)
        counted = counted.filter(variant__enrolment__in=students)
    rows = {row.membership_id: row for row in deliveries}
    results, policies = Scores([assignment], students), StudentPolicies([assignment])
    submitted = dict(counted.order_by().values_list("variant__enrolment").annotate(Max("received_at")))
    maximum = assignment.points

    def standing(member: Membership) -> Standing:
        result = results.of(assignment.pk, member.enrolment_id)
        policy = policies.policy(assignment.pk, member.enrolment)
        is_shown = result.is_shown(policy, now)
        score = Score(_as_sent(result.score, maximum), maximum, submitted.get(member.enrolment_id))
        deadline = _next_deadline(policy, now)
        return Standing(member, score, is_shown, rows.get(member.pk), deadline, bool(line_item.fault))

    return [standing(member) for member in members]


def _as_sent(score: float | None, maximum: float) -> float | None:
    """An LMS rounds to two decimals, which must not make full marks of less."""
    if score is None or maximum <= 0:
        return None
    if is_full(score, maximum):
        return maximum
    return round_score(score, maximum) if round(score, 2) >= round(maximum, 2) else score


def _next_deadline(policy: Policy, now: datetime) -> datetime | None:
    times = (policy.due_at, policy.closes_at, policy.last_due_at, policy.last_closes_at, policy.released_at)
    return min((each for each in times if each and each >= now), default=None)
