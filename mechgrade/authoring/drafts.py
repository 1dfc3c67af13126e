"""Changes to drafts. None of them compiles anything, so text is safe before the solver sees it."""

import base64
from datetime import timedelta
from pathlib import Path

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.authoring import sources
from mechgrade.authoring.models import Draft
from mechgrade.bank.models import ProblemVersion
from problems.figures.images import checked_base64

KEEP_DISCARDED = timedelta(days=30)
STARTERS = {path.stem: path for path in (Path(__file__).parent / "starters").glob("*.yaml")}


def unsaved_draft(owner: User, source: str) -> Draft:
    """From a whole problem file, whose image is set aside."""
    draft = Draft(owner=owner, title=sources.UNTITLED)
    text, draft.image = sources.without_image(sources.storable(source))
    _set_source(draft, text)
    return draft


def start_problem(owner: User, starter: str) -> Draft:
    return _new_problem(owner, STARTERS[starter].read_text(encoding="utf-8"))


def copy_problem(owner: User, version: ProblemVersion) -> Draft:
    # Or the two could not be told apart when an assignment is set.
    return _new_problem(owner, sources.with_title(version.source, f"{version.title[:190]} (copy)"))


def edit_problem(owner: User, version: ProblemVersion) -> Draft:
    """A draft of the next version of an author's problem. From the newest, one in progress is resumed."""
    newest = version.problem.latest
    if version == newest and (draft := owner.drafts.filter(version=newest, discarded_at=None).first()):
        return draft
    draft = unsaved_draft(owner, version.source)
    draft.version, draft.published_digest = newest, draft.digest if version == newest else ""
    draft.save()
    return draft


@transaction.atomic
def save_draft(draft: Draft, source: str, *, base: str, page: str) -> Draft:
    """Returns the draft that now holds the text.

    `base` is the digest that the editor `page` last saw. If another page has saved something else since,
    neither text is overwritten: this one goes into a new draft.
    """
    stored = Draft.objects.select_for_update().get(pk=draft.pk)
    source = sources.storable(source)
    if source != stored.source:
        # A page that never heard the answer to its own last save has an old base, but no conflict.
        if base != stored.digest and not (page and page == stored.saved_from):
            stored = Draft(
                owner=stored.owner, title=stored.title, image=stored.image, version_id=stored.version_id
            )
        stored.saved_from = page
        _set_source(stored, source)
    stored.discarded_at = None
    stored.save()
    return stored


@transaction.atomic
def set_image(draft: Draft, content: bytes, *, alt: str) -> None:
    """Make a PNG or JPEG the problem's figure."""
    stored = Draft.objects.select_for_update().get(pk=draft.pk)
    try:
        stored.image = checked_base64(base64.b64encode(content).decode())
    except ValueError as error:
        raise ValidationError({"image": str(error)}) from None
    stored.saved_from = ""
    _set_source(stored, sources.with_image_figure(stored.source, alt))
    stored.save()


def discard_draft(draft: Draft) -> None:
    Draft.objects.filter(pk=draft.pk).update(discarded_at=timezone.now())


def delete_long_discarded() -> None:
    Draft.objects.filter(discarded_at__lt=timezone.now() - KEEP_DISCARDED).only("pk").delete()


def _new_problem(owner: User, source: str) -> Draft:
    """Under an id of its own, so that publishing it makes no new version of another of the author's."""
    published = {slug.rpartition("_")[0] for slug in owner.problems.values_list("slug", flat=True)}
    drafted = owner.drafts.filter(discarded_at=None).values_list("problem_id", flat=True)
    draft = unsaved_draft(owner, sources.with_unused_id(source, {*published, *drafted}))
    draft.save()
    return draft


def _set_source(draft: Draft, source: str) -> None:
    draft.source, draft.saved_at = source, timezone.now()
    draft.title, draft.problem_id = sources.title_of(source) or draft.title, sources.id_of(source)
    draft.digest = sources.digest_of(draft.full_source)
