"""Answers that could not be saved to the database, as the sign-in had expired or the time was up.

The session holds them, so they outlast signing in again.
"""

from contextlib import suppress
from itertools import islice

from django.contrib.sessions.backends.base import SessionBase, UpdateError
from django.core.exceptions import ValidationError
from django.db import DatabaseError
from django.utils import timezone

from mechgrade.grading.actions import save_draft
from mechgrade.grading.models import Draft, Variant
from mechgrade.grading.typed import MAX_ANSWER_LENGTH, MAX_WORKING_LENGTH
from mechgrade.grading.views.posted import Posted

# A visitor who is not signed in can leave a draft, so its size is bounded here.
MAX_HELD = 10
MAX_PARTS = 30
MAX_NAME_LENGTH = 100
MAX_WORKING_HELD = 3 * MAX_WORKING_LENGTH


def hold(session: SessionBase, variant_id: int, typed: Posted) -> None:
    held = dict(session.get("drafts", {}))
    entry = held.pop(str(variant_id), {})
    answers = entry.get("answers", {}) | {
        name[:MAX_NAME_LENGTH]: text[:MAX_ANSWER_LENGTH] for name, text in typed.answers.items()
    }
    entry |= {"at": timezone.now().timestamp(), "answers": dict(islice(answers.items(), MAX_PARTS))}
    if typed.working is not None:
        entry |= {"working": typed.working[:MAX_WORKING_HELD], "tab": typed.tab}
    session["drafts"] = dict([*held.items(), (str(variant_id), entry)][-MAX_HELD:])
    # Now and not after the view, which must know of a failure before it says that the answers are kept.
    try:
        session.save()
    except UpdateError as error:
        # Django raises this in place of any database error in an update.
        raise DatabaseError("The session could not be saved.") from error


def held_for(session: SessionBase, variant: Variant) -> Posted:
    held = session.get("drafts", {}).get(str(variant.pk), {})
    return Posted(dict(held.get("answers", {})), held.get("working"), held.get("tab", ""))


def keep(session: SessionBase, variant: Variant, typed: Posted) -> None:
    """Save what was typed, or else hold it to show back."""
    try:
        save_draft(variant, typed.answers, working=typed.working, tab=typed.tab)
    except ValidationError:
        hold(session, variant.pk, typed)


def recover(session: SessionBase, variant: Variant) -> Posted:
    """Save what is held for this variant, unless there is newer work. Returns what could not be saved.

    It counts as received now: nobody was signed in to vouch for the time that it was typed.
    """
    held = session.get("drafts", {}).get(str(variant.pk))
    if held is None:
        return Posted({})
    unsaved = _save_held(variant, held_for(session, variant), held["at"])
    session["drafts"] = {key: each for key, each in session["drafts"].items() if key != str(variant.pk)}
    return unsaved


def _save_held(variant: Variant, held: Posted, held_at: float) -> Posted:
    times = [
        *Draft.objects.filter(variant=variant).values_list("saved_at", flat=True),
        *variant.submissions.values_list("received_at", flat=True),
    ]
    if any(time.timestamp() > held_at for time in times):
        # The page that it came from may have gone on to save a later text.
        is_outdated = held.tab and Draft.objects.filter(variant=variant, working_tab=held.tab).exists()
        return Posted({}, None if is_outdated else held.working)
    names = variant.item.version.load().part_names
    answers = {name: text for name, text in held.answers.items() if name in names}
    with suppress(ValidationError):
        save_draft(variant, answers, working=held.working, tab=held.tab)
        return Posted({})
    with suppress(ValidationError):
        # It may be only the working that is too long.
        save_draft(variant, answers)
        return Posted({}, held.working)
    return Posted(answers, held.working)
