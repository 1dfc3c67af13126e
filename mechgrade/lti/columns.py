"""Finding the gradebook columns that cannot hold grades.

Moodle accepts scores for a column that holds only text, and lists that column like any other. So the only
way to know is to read the column back.
"""

from datetime import timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from mechgrade.lti.models import ColumnFault, Context, Delivery, LineItem
from mechgrade.lti.outbox import graded_members, send_again
from mechgrade.lti.protocol.refusals import PlatformError, Throttled
from mechgrade.lti.protocol.services import RESULT_SCOPE, Services

TRUSTED_FOR = timedelta(hours=1)


def note_maximum(line_item: LineItem, maximum: float | None) -> None:
    LineItem.objects.filter(pk=line_item.pk).update(maximum=maximum)
    if maximum is not None and maximum <= 0 < line_item.assignment.points:
        _set_fault(line_item, ColumnFault.NO_POINTS)
    elif line_item.fault == ColumnFault.NO_POINTS:
        _set_fault(line_item, "")


def note_sent(line_item: LineItem) -> None:
    """A column can be edited in the LMS at any time, so one that was sound is not trusted for long."""
    now = timezone.now()
    if line_item.fault or line_item.checked_at is None or line_item.checked_at < now - TRUSTED_FOR:
        LineItem.objects.filter(pk=line_item.pk).update(check_at=now)


def check_doubtful(context: Context) -> None:
    """A column that has been put right shows it only once it is sent a score."""
    for line_item in context.line_items.filter(fault=ColumnFault.KEEPS_NOTHING):
        if probe := _accepted(line_item).order_by("sent_at").first():
            send_again(line_item, Q(pk=probe.pk))
    context.line_items.filter(checked_at=None).update(check_at=timezone.now())


def check_if_due(lms: Services, line_item: LineItem) -> None:
    row = LineItem.objects.filter(pk=line_item.pk)
    if not row.filter(check_at__lte=timezone.now()).update(check_at=None):
        return
    can_tell = RESULT_SCOPE in line_item.context.scopes and line_item.fault != ColumnFault.NO_POINTS
    if not can_tell or not _accepted(line_item).exists():
        return
    try:
        holds = lms.holds_a_score(line_item.url)
    except Throttled:
        row.update(check_at=timezone.now())
    except PlatformError:
        # That shows nothing of the column. The next score or class list brings another try.
        row.update(checked_at=None)
    else:
        row.update(checked_at=timezone.now())
        _set_fault(line_item, "" if holds else ColumnFault.KEEPS_NOTHING)


def _accepted(line_item: LineItem) -> QuerySet[Delivery]:
    """Scores that the column should hold. An LMS may leave a 0 out of its results, or someone who left."""
    return line_item.deliveries.filter(failures=0, sent_score__gt=0, membership__in=graded_members())


@transaction.atomic
def _set_fault(line_item: LineItem, fault: str) -> None:
    changed = LineItem.objects.filter(pk=line_item.pk).exclude(fault=fault).update(fault=fault)
    if changed and not fault:
        send_again(line_item, Q(sent_score__isnull=False))
