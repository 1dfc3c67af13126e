"""Noting which scores have to go to an LMS. Nothing here touches the network."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from mechgrade.core.lookups import Lookup
from mechgrade.core.workers import wake_worker_on_commit
from mechgrade.courses.models import Assignment, Enrolment, Role
from mechgrade.grading.signals import NewScore
from mechgrade.lti.models import Delivery, LineItem, Membership

LTI_TASK = "mechgrade.lti_work"

_line_items_of = Lookup(lambda ids: LineItem.objects.filter(assignment__in=ids))


def graded_members() -> QuerySet[Membership]:
    return Membership.objects.filter(
        is_active=True,
        role=Role.STUDENT,
        enrolment__role=Role.STUDENT,
        enrolment__dropped_at=None,
        enrolment__is_test=False,
    )


def note_scores(changes: Sequence[NewScore], **_: Any) -> None:
    """Runs in the transaction that changed the scores, so none is missed."""
    changed = {(change.assignment_id, change.enrolment_id) for change in changes}
    line_items = _line_items_of({assignment for assignment, _ in changed})
    if not line_items:
        return
    members = list(graded_members().filter(enrolment__in={student for _, student in changed}))
    make_due(
        (line_item.pk, member.pk)
        for line_item in line_items
        for member in members
        if member.context_id == line_item.context_id
        and (line_item.assignment_id, member.enrolment_id) in changed
    )
    wake_worker_on_commit(LTI_TASK)


def note_assignment(instance: Assignment, created: bool, **_: Any) -> None:
    """An edit can change what a score is out of, or let it be shown."""
    if not created:
        review_soon(LineItem.objects.filter(assignment=instance))


def note_enrolment(instance: Enrolment, created: bool, **_: Any) -> None:
    """A student who comes back may have been regraded meanwhile. The sweeper wakes a worker for it."""
    if not created and instance.dropped_at is None:
        line_items = LineItem.objects.filter(context__memberships__enrolment=instance)
        line_items.update(review_at=timezone.now())


def review_soon(line_items: QuerySet[LineItem]) -> None:
    if line_items.update(review_at=timezone.now()):
        wake_worker_on_commit(LTI_TASK)


def make_due(pairs: Iterable[tuple[int, int]]) -> None:
    """Pairs are of line item and membership. They are locked in order, so two callers cannot deadlock."""
    now = timezone.now()
    Delivery.objects.bulk_create(
        [Delivery(line_item_id=item, membership_id=member, due_at=now) for item, member in sorted(pairs)],
        update_conflicts=True,
        unique_fields=["line_item", "membership"],
        update_fields=["due_at"],
    )


def retry(line_item: LineItem, membership_id: int | None = None) -> int:
    """Send one student's score again, or else all that have not arrived. Returns how many."""
    if membership_id is not None:
        return send_again(line_item, Q(membership=membership_id))
    failed = Q(failures__gt=0)
    return send_again(line_item, failed | Q(sent_score__isnull=False) if line_item.fault else failed)


@transaction.atomic
def send_again(line_item: LineItem, wanted: Q) -> int:
    rows = line_item.deliveries.filter(wanted)
    members = list(rows.values_list("membership", flat=True))
    make_due((line_item.pk, member) for member in members)
    # Forgetting what the score was out of makes it differ from what is to be sent.
    rows.update(failures=0, error="", sent_maximum=None)
    wake_worker_on_commit(LTI_TASK)
    return len(members)
