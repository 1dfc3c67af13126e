"""Emptying the outbox. One worker at a time holds a line item, so its scores go out in order."""

import time
from collections.abc import Iterable
from contextlib import closing
from datetime import datetime, timedelta

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from mechgrade.courses.policy import ShowVerdicts
from mechgrade.lti import columns
from mechgrade.lti.models import Delivery, LineItem, Platform
from mechgrade.lti.outbox import make_due
from mechgrade.lti.protocol.refusals import PlatformDown, PlatformError, Throttled, Unpublished
from mechgrade.lti.protocol.services import Services
from mechgrade.lti.standing import Standing, Status, members_of, standings

BATCH_SIZE = 100
BATCH_SECONDS = 5
CLAIM_FOR = timedelta(minutes=3)
FIRST_WAIT = timedelta(seconds=30)
LONGEST_WAIT = timedelta(hours=3)
MAX_FAILURES = 40
RECHECK_HELD_AFTER = timedelta(minutes=5)
# Moodle compares timestamps in whole seconds, and refuses one that is not later than the last.
ONE_SECOND = timedelta(seconds=1)


def due_line_items() -> QuerySet[LineItem]:
    now = timezone.now()
    with_scores = Delivery.objects.filter(due_at__lte=now).values("line_item")
    return LineItem.objects.filter(
        Q(review_at__lte=now) | Q(check_at__lte=now) | Q(pk__in=with_scores),
        Q(claimed_until=None) | Q(claimed_until__lte=now),
        context__platform__in=Platform.taking_requests(),
    )


def send_next() -> bool:
    """Send a batch for the line item that has waited longest. Returns whether there was one."""
    waiting = due_line_items().order_by(F("claimed_until").asc(nulls_first=True))
    line_item = waiting.select_related("assignment", "context__platform").first()
    if line_item is None:
        return False
    row, until = LineItem.objects.filter(pk=line_item.pk), timezone.now() + CLAIM_FOR
    if row.filter(claimed_until=line_item.claimed_until).update(claimed_until=until):
        if line_item.review_at and line_item.review_at <= timezone.now():
            _review(line_item)
        with closing(Services(line_item.context.platform)) as lms:
            _send_batch(lms, line_item)
            if not lms.platform.is_paused:
                columns.check_if_due(lms, line_item)
        # After a crash the claim runs out instead, which keeps a fault here from holding up the others.
        row.filter(claimed_until=until).update(claimed_until=timezone.now())
    return True


def _review(line_item: LineItem) -> None:
    everyone = standings(line_item, list(members_of(line_item)))
    make_due((line_item.pk, each.member.pk) for each in everyone if each.status == Status.WAITING)
    # If the time has changed, so has the assignment, and another review is wanted.
    unchanged = LineItem.objects.filter(pk=line_item.pk, review_at=line_item.review_at)
    unchanged.update(review_at=_next_review(line_item, everyone))


def _next_review(line_item: LineItem, students: Iterable[Standing]) -> datetime | None:
    """Only the clock announces that a held score may be shown, and each student has their own deadlines."""
    held = [each for each in students if each.status == Status.HELD]
    if not held or line_item.assignment.show_verdicts == ShowVerdicts.NEVER:
        return None
    deadlines = [each.next_deadline + ONE_SECOND for each in held if each.next_deadline]
    return min([timezone.now() + RECHECK_HELD_AFTER, *deadlines])


def _send_batch(lms: Services, line_item: LineItem) -> None:
    # Those tried least lately go first, so a score that the LMS chokes on cannot block the rest.
    due = line_item.deliveries.filter(due_at__lte=timezone.now())
    rows = list(due.order_by(F("stamped_at").asc(nulls_first=True), "pk")[:BATCH_SIZE])
    if not rows:
        return
    # Read after the rows: a score that changes from here on makes its row due again.
    line_item.assignment.refresh_from_db()
    members = list(members_of(line_item).filter(pk__in=[row.membership_id for row in rows]))
    found = {each.member.pk: each for each in standings(line_item, members)}
    if again := _next_review(line_item, found.values()):
        LineItem.objects.filter(Q(review_at=None) | Q(review_at__gt=again), pk=line_item.pk).update(
            review_at=again
        )

    outage: PlatformDown | None = None
    has_sent, deadline = False, time.monotonic() + BATCH_SECONDS
    for row in rows:
        standing = found.get(row.membership_id)
        if standing is None or standing.status not in (Status.WAITING, Status.RETRYING):
            # Unknown again, rather than failed, so that a review picks it up.
            if row.failures:
                _stored(row).update(failures=0, error="", sent_maximum=None)
            _set_due(row, None)
        elif outage:
            _fail(row, outage, lms.platform)
        else:
            try:
                _send(lms, line_item, row, standing)
                has_sent = True
            except PlatformError as error:
                _fail(row, error, lms.platform)
                outage = error if isinstance(error, PlatformDown) else None
            if not outage and time.monotonic() > deadline:
                break
    if has_sent:
        columns.note_sent(line_item)


def _send(lms: Services, line_item: LineItem, row: Delivery, standing: Standing) -> None:
    score, now = standing.score, timezone.now()
    timestamp = max(now, row.stamped_at + ONE_SECOND) if row.stamped_at else now
    # Stored first: the LMS may take a score although its answer never reaches us.
    _stored(row).update(stamped_at=timestamp, sent_maximum=None)
    lms.send_score(line_item.url, standing.member.subject, score, timestamp=timestamp)
    _stored(row).update(
        failures=0,
        error="",
        sent_at=timezone.now(),
        sent_score=score.given,
        sent_maximum=score.maximum,
        sent_submitted_at=score.submitted_at,
    )
    _set_due(row, None)


def _fail(row: Delivery, error: PlatformError, platform: Platform) -> None:
    if isinstance(error, Throttled):
        # It uses up none of the score's tries.
        _stored(row).update(failures=max(row.failures, 1), error=str(error))
        _set_due(row, platform.paused_until)
        return
    failures = min(row.failures + 1, MAX_FAILURES - 1 if isinstance(error, Unpublished) else MAX_FAILURES)
    _stored(row).update(failures=failures, error=str(error))
    wait = min(FIRST_WAIT * 2 ** min(row.failures, 20), LONGEST_WAIT)
    _set_due(row, timezone.now() + wait if failures < MAX_FAILURES else None)


def _set_due(row: Delivery, due_at: datetime | None) -> None:
    """Unless it has been made due again since it was read."""
    _stored(row).filter(due_at=row.due_at).update(due_at=due_at)


def _stored(row: Delivery) -> QuerySet[Delivery]:
    return Delivery.objects.filter(pk=row.pk)
