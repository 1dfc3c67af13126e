"""The warning of a faulty key, for pages of the apps below this one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django import template
from django.core.cache import cache
from django.db.models import Count, Max, Sum

from mechgrade.courses.models import Assignment, Enrolment
from mechgrade.grading.models import Submission
from mechgrade.reports.doubts import MIN_AGREEING
from mechgrade.reports.insight import ProblemInsight, course_insight

register = template.Library()

# A change of the roster is the only thing that can leave a kept result out of date.
KEPT_SECONDS = 60 * 60


@register.inclusion_tag("reports/doubts.html")
def key_doubts(member: Enrolment, assignments: Sequence[Assignment]) -> dict[str, Any]:
    """Analysing reads every mark, so it is done again only for an assignment whose work has changed."""
    keys = _cache_keys(assignments)
    kept: dict[str, list[ProblemInsight]] = cache.get_many(keys.values())
    if stale := [each for each, key in keys.items() if key not in kept]:
        fresh = {
            keys[found.assignment]: [problem for problem in found.problems if problem.is_in_doubt]
            for found in course_insight(member.course, assignments=stale).assignments
        }
        cache.set_many(fresh, KEPT_SECONDS)
        kept |= fresh
    # A kept result has its problem as it was, before it may have been voided or its assignment renamed.
    items = {item.pk: item for each in keys for item in each.items.all() if not item.void}
    doubted = (problem for key in keys.values() for problem in kept[key] if problem.item.pk in items)
    return {"member": member, "problems": [replace(each, item=items[each.item.pk]) for each in doubted]}


def _cache_keys(assignments: Sequence[Assignment]) -> dict[Assignment, str]:
    """For those with enough work to raise a doubt. An answer, an edit or a regrade changes the key."""
    sent = Submission.objects.filter(variant__item__assignment__in=assignments).order_by()
    rows = sent.values_list("variant__item__assignment").annotate(
        sent=Count("pk"), last=Max("pk"), revisions=Sum("variant__revision"), earned=Sum("variant__earned")
    )
    work = {pk: state for pk, *state in rows if state[0] >= MIN_AGREEING}
    return {
        each: ":".join(
            map(str, ["doubts", each.pk, each.created_at.timestamp(), each.revision, *work[each.pk]])
        )
        for each in assignments
        if each.pk in work
    }
