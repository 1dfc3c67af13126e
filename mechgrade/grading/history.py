"""What has happened to scores, and what a regrade would do to them, for staff to read."""

from django.db.models import Count, F, Q, QuerySet, Value
from django.db.models.functions import Coalesce

from mechgrade.courses.models import Assignment
from mechgrade.grading.models import Job, ProposedChange, ScoreChange

_NAMES = ("variant__enrolment__user", "variant__item__version")
_BULKY = ("variant__state", "variant__item__version__source", "variant__item__version__compiled")
_REAL = Q(variant__enrolment__is_test=False)


def score_history(assignment: Assignment) -> QuerySet[ScoreChange]:
    """Newest first."""
    changes = ScoreChange.objects.filter(_REAL, variant__item__assignment=assignment)
    return changes.select_related(*_NAMES, "by", "job").defer(*_BULKY).order_by("-pk")


def proposals(dry_run: Job) -> QuerySet[ProposedChange]:
    """Falls first, as they need the most thought."""
    rows = _with_gain(dry_run).select_related(*_NAMES).defer(*_BULKY)
    return rows.order_by(F("gain"), "variant__enrolment__user__name", "pk")


def summary(dry_run: Job) -> dict[str, int]:
    counts: dict[str, int] = _with_gain(dry_run).aggregate(
        rises=Count("pk", filter=Q(gain__gt=0)),
        falls=Count("pk", filter=Q(gain__lt=0)),
        overrides=Count("pk", filter=Q(overridden=True)),
        students=Count("variant__enrolment", distinct=True, filter=~Q(gain=0)),
    )
    return counts


def _with_gain(dry_run: Job) -> QuerySet[ProposedChange]:
    gain = Coalesce("after", Value(0.0)) - Coalesce("before", Value(0.0))
    return dry_run.proposed_changes.filter(_REAL).annotate(gain=gain)
