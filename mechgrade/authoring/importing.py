"""Uploaded files become drafts. Workers compile and audit them afterwards."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.authoring.archives import ProblemFile, read_uploads
from mechgrade.authoring.audits import start_audits
from mechgrade.authoring.compiling import slot
from mechgrade.authoring.drafts import unsaved_draft
from mechgrade.authoring.models import Draft


@dataclass(frozen=True)
class Imported:
    file: ProblemFile
    draft: Draft | None = None
    is_new: bool = False


def import_files(owner: User, uploads: Iterable[tuple[str, bytes]]) -> list[Imported]:
    """A file with faults is imported too, to be corrected in the editor. Importing again adds nothing."""
    return store_drafts(owner, read_drafts(owner, uploads))


def read_drafts(owner: User, uploads: Iterable[tuple[str, bytes]]) -> list[Imported]:
    """Slow for a large file: never call it in a transaction, which on SQLite holds up every submission."""
    with slot(owner):
        files = read_uploads(uploads)
        return [Imported(file, None if file.refusal else unsaved_draft(owner, file.source)) for file in files]


@transaction.atomic
def store_drafts(owner: User, unsaved: Iterable[Imported]) -> list[Imported]:
    results = []
    for each in unsaved:
        if each.draft is None:
            results.append(each)
        elif same := owner.drafts.filter(digest=each.draft.digest, discarded_at=None).first():
            results.append(Imported(each.file, same))
        else:
            each.draft.save()
            results.append(Imported(each.file, each.draft, is_new=True))
    start_audits(*(result.draft for result in results if result.draft and result.is_new))
    return results
