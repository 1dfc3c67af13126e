"""Editing an assignment that students may already have worked on."""

from typing import Any

from django.db import transaction
from django.db.models import F

from mechgrade.bank.models import ProblemVersion
from mechgrade.core.errors import Refused
from mechgrade.courses.items import (
    Pools,
    ProblemsWithPoints,
    set_pools,
    set_problems,
    with_work,
)
from mechgrade.courses.models import Assignment, Item
from mechgrade.courses.policy import Mode

SCORING_FIELDS = (
    "tolerance",
    "due_at",
    "attempt_penalty",
    "keep",
    "late_penalty",
    "follow_through_credit",
    "hint_cost",
)


@transaction.atomic
def update_assignment(
    assignment: Assignment,
    *,
    problems: ProblemsWithPoints | None = None,
    pools: Pools | None = None,
    **changes: Any,
) -> Assignment:
    """Return the edited assignment. Scores follow the new rules once it is regraded.

    Problems that stay keep their versions, and students keep the numbers they have seen.
    """
    stored = Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    before = [getattr(stored, name) for name in SCORING_FIELDS]
    modes = {stored.mode, changes.get("mode", stored.mode)}
    if len(modes) > 1 and modes != {Mode.HOMEWORK, Mode.PRACTICE} and _is_under_way(stored):
        message = f"Students have begun this assignment, so it stays as {stored.get_mode_display().lower()}."
        raise Refused(message, code="has_answers")
    for name, value in changes.items():
        setattr(stored, name, value)
    stored.full_clean()
    points_changed = problems is not None and set_problems(stored, problems)
    if problems is not None or pools is not None:
        set_pools(stored, pools)
    if points_changed or before != [getattr(stored, name) for name in SCORING_FIELDS]:
        stored.revision += 1
    stored.save()
    return stored


def _is_under_way(assignment: Assignment) -> bool:
    started = assignment.sittings.filter(enrolment__is_test=False)
    return started.exists() or with_work(assignment.items.all()).exists()


def pin_version(item: Item, version: ProblemVersion) -> None:
    """Callers first make sure that the students' variants fit the new version."""
    item.version = version
    item.save(update_fields=["version"])
    Assignment.objects.filter(pk=item.assignment_id).update(revision=F("revision") + 1)
