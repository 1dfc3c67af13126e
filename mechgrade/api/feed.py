"""Changed grades, listed so that someone who polls misses none.

A change gets its time and its id before it commits, so it can become visible after later ones. The feed
therefore takes changes in only once they are visible, one writer at a time, and dates none earlier than the
last reading that lacked it.
"""

from datetime import datetime
from itertools import islice

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from mechgrade.api.models import Feed, FeedEntry
from mechgrade.courses.models import Course
from mechgrade.grading.models import ScoreChange

ENTRIES_AT_ONCE = 2000


def changes_since(course: Course, since: datetime | None) -> tuple[QuerySet[FeedEntry], datetime]:
    """The entries, and the `since` for next time."""
    Feed.objects.get_or_create(course=course)
    locked = Feed.objects.filter(course=course).select_for_update(no_key=True)
    changes = ScoreChange.objects.filter(variant__enrolment__course=course, variant__enrolment__is_test=False)
    unlisted = iter(changes.filter(feed_entry=None).order_by("pk").values_list("pk", "changed_at"))
    while some := list(islice(unlisted, ENTRIES_AT_ONCE)):
        with transaction.atomic():
            feed = locked.get()
            entries = (
                FeedEntry(feed=feed, change_id=pk, listed_at=max(at, feed.read_at or at)) for pk, at in some
            )
            FeedEntry.objects.bulk_create(entries, ignore_conflicts=True)
    with transaction.atomic():
        feed, now = locked.get(), timezone.now()
        feed.read_at = max(now, feed.read_at or now)
        feed.save(update_fields=["read_at"])
    return feed.entries.filter(listed_at__gte=since) if since else feed.entries.all(), feed.read_at
