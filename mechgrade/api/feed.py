"""Changed grades, listed so that someone who polls misses none.

A change gets its time and its id before it commits, so it can appear after later ones. The feed
therefore takes changes in only once they have appeared, one writer at a time, and dates none earlier than the
last reading that lacked it.

A score that was hidden from its student is listed once more when it is shown, and webhooks are told then too.
"""

from datetime import datetime
from itertools import islice

from django.db import transaction
from django.db.models import Exists, Max, OuterRef, QuerySet
from django.utils import timezone

from mechgrade.api import withheld
from mechgrade.api.models import Feed, FeedEntry, WithheldScore
from mechgrade.api.webhooks import outbox
from mechgrade.courses.models import Assignment, Course
from mechgrade.grading.jobs import CHUNK_SIZE
from mechgrade.grading.models import ScoreChange

ENTRIES_AT_ONCE = 2000


def changes_since(course: Course, since: datetime | None) -> tuple[QuerySet[FeedEntry], datetime]:
    """The entries, and the `since` for next time."""
    if since and not Feed.objects.filter(course=course).exclude(read_at=None).exists():
        withheld.remember_all(course, min(since, timezone.now()))
    _take_in_changes(course.pk)
    for assignment in withheld.assignments_to_look_at(course):
        _take_in_visible_scores(assignment)
    with transaction.atomic():
        feed, now = _locked(course.pk), timezone.now()
        feed.read_at = max(now, feed.read_at or now)
        feed.save(update_fields=["read_at"])
    return feed.entries.filter(listed_at__gte=since) if since else feed.entries.all(), feed.read_at


def announce_visible_scores() -> None:
    """A webhook has to hear of them although nobody is reading the feed."""
    for assignment in withheld.assignments_to_look_at():
        _take_in_visible_scores(assignment)


def _locked(course_id: int) -> Feed:
    return Feed.objects.select_for_update(no_key=True).get(course=course_id)


def _take_in_changes(course_id: int) -> None:
    Feed.objects.get_or_create(course_id=course_id)
    changes = ScoreChange.objects.filter(
        ~Exists(FeedEntry.objects.filter(change=OuterRef("pk"), became_visible=False)),
        variant__enrolment__course=course_id,
        variant__enrolment__is_test=False,
    )
    unlisted = iter(changes.order_by("pk").values_list("pk", "changed_at"))
    while some := list(islice(unlisted, ENTRIES_AT_ONCE)):
        with transaction.atomic():
            feed = _locked(course_id)
            entries = (
                FeedEntry(feed=feed, change_id=pk, listed_at=max(at, feed.read_at or at)) for pk, at in some
            )
            FeedEntry.objects.bulk_create(entries, ignore_conflicts=True)


def _take_in_visible_scores(assignment: Assignment) -> None:
    visible = withheld.now_visible(assignment)
    if visible:
        # First, so that a score is never listed as visible before it is listed as changed.
        _take_in_changes(assignment.course_id)
    for start in range(0, len(visible), CHUNK_SIZE):
        _list_again(assignment, visible[start : start + CHUNK_SIZE])


@transaction.atomic
def _list_again(assignment: Assignment, variant_ids: list[int]) -> None:
    feed, now = _locked(assignment.course_id), timezone.now()
    # Read under the lock, as someone else may have listed them. One that is added from here on stays.
    waiting = dict(WithheldScore.objects.filter(variant__in=variant_ids).values_list("pk", "variant"))
    changes = ScoreChange.objects.filter(variant__in=set(waiting.values()))
    newest = changes.order_by().values("variant").annotate(newest=Max("pk")).values("newest")
    last_changes = list(
        ScoreChange.objects.filter(pk__in=newest).select_related("variant__enrolment").defer("variant__state")
    )
    listed_at = max(now, feed.read_at or now)
    FeedEntry.objects.bulk_create(
        FeedEntry(feed=feed, change=change, became_visible=True, listed_at=listed_at)
        for change in last_changes
    )
    outbox.tell_of_visible_scores(assignment, last_changes)
    WithheldScore.objects.filter(pk__in=waiting).delete()
