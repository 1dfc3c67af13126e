"""Editing an assignment that students may already have worked on."""

from contextlib import AbstractContextManager, ExitStack
from typing import Any, cast

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from mechgrade.accounts.models import User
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
from mechgrade.courses.signals import editing_items

SCORING_FIELDS = (
    "tolerance",
    "due_at",
    "attempt_penalty",
    "keep",
    "late_penalty",
    "follow_through_credit",
    "method_credit",
    "hint_cost",
)


@transaction.atomic
def update_assignment(
    assignment: Assignment,
    *,
    problems: ProblemsWithPoints | None = None,
    pools: Pools | None = None,
    by: User | None = None,
    **changes: Any,
) -> Assignment:
    """Return the edited assignment. Scores follow new points at once, and other new rules at a regrade.

    Problems that stay keep their versions, and students keep the numbers they have seen.
    """
    stored = Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)
    before = [getattr(stored, name) for name in SCORING_FIELDS]
    modes = {stored.mode, changes.get("mode", stored.mode)}
    if len(modes) > 1 and modes != {Mode.HOMEWORK, Mode.PRACTICE} and _is_under_way(stored):
        message = f"Students have begun this assignment, so it stays as {stored.get_mode_display().lower()}."
        raise Refused(message, code="has_answers")
    if changes.get("is_draft") and not stored.is_draft and _is_under_way(stored):
        raise Refused("Students have begun this assignment, so it stays published.", code="has_answers")
    for name, value in changes.items():
        setattr(stored, name, value)
    stored.full_clean()
    if before != [getattr(stored, name) for name in SCORING_FIELDS]:
        stored.revision += 1
    stored.save()
    if problems is not None or pools is not None:
        with ExitStack() as watched:
            for _, watcher in editing_items.send(Assignment, assignment=stored, by=by):
                watched.enter_context(cast(AbstractContextManager[None], watcher))
            if problems is not None:
                set_problems(stored, problems)
            set_pools(stored, pools)
    return stored


def _is_under_way(assignment: Assignment) -> bool:
    started = assignment.sittings.filter(enrolment__is_test=False)
    return started.exists() or with_work(assignment.items.all()).exists()


def pin_version(item: Item, version: ProblemVersion) -> None:
    """Callers first make sure that the students' variants fit the new version."""
    item.earlier_versions.create(version_id=item.version_id, replaced_at=timezone.now())
    item.version = version
    item.save(update_fields=["version"])
    Assignment.objects.filter(pk=item.assignment_id).update(revision=F("revision") + 1)
