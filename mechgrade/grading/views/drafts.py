"""Answers that could not be saved to the database, as the sign-in had expired or the time was up.

The session holds them, so they outlast signing in again.
"""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from django.contrib.sessions.backends.base import SessionBase, UpdateError
from django.core.exceptions import ValidationError
from django.db import DatabaseError
from django.utils import timezone

from mechgrade.grading.actions import MAX_ANSWER_LENGTH, save_draft
from mechgrade.grading.models import Draft, Variant

# A visitor who is not signed in can leave a draft, so its size is bounded here.
MAX_HELD = 10
MAX_PARTS = 30
MAX_NAME_LENGTH = 100


def hold(session: SessionBase, variant_id: int, typed: Mapping[str, str]) -> None:
    held = dict(session.get("drafts", {}))
    answers = held.pop(str(variant_id), {}).get("answers", {}) | {
        name[:MAX_NAME_LENGTH]: text[:MAX_ANSWER_LENGTH] for name, text in typed.items()
    }
    held[str(variant_id)] = {
        "at": timezone.now().timestamp(),
        "answers": dict(islice(answers.items(), MAX_PARTS)),
    }
    session["drafts"] = dict(list(held.items())[-MAX_HELD:])
    # Now and not after the view, which must know of a failure before it says that the answers are kept.
    try:
        session.save()
    except UpdateError as error:
        # Django raises this in place of any database error in an update.
        raise DatabaseError("The session could not be saved.") from error


def held_for(session: SessionBase, variant: Variant) -> dict[str, str]:
    return dict(session.get("drafts", {}).get(str(variant.pk), {}).get("answers", {}))


def keep(session: SessionBase, variant: Variant, typed: Mapping[str, str]) -> None:
    """Save what was typed, or else hold it to show back."""
    try:
        save_draft(variant, typed)
    except ValidationError:
        hold(session, variant.pk, typed)


def recover(session: SessionBase, variant: Variant) -> dict[str, str]:
    """Save what is held for this variant, unless there is newer work. Returns what it is too late to save.

    It counts as received now: nobody was signed in to vouch for the time that it was typed.
    """
    held = session.get("drafts", {}).get(str(variant.pk))
    if held is None:
        return {}
    too_late = _save_held(variant, held)
    session["drafts"] = {key: each for key, each in session["drafts"].items() if key != str(variant.pk)}
    return too_late


def _save_held(variant: Variant, held: Mapping[str, Any]) -> dict[str, str]:
    times = [
        *Draft.objects.filter(variant=variant).values_list("saved_at", flat=True),
        *variant.submissions.values_list("received_at", flat=True),
    ]
    if any(time.timestamp() > held["at"] for time in times):
        return {}
    names = variant.item.version.load().part_names
    answers = {name: text for name, text in held["answers"].items() if name in names}
    try:
        save_draft(variant, answers)
    except ValidationError:
        return answers
    return {}
