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
    # Reading the YAML comes first, so that the database is locked only briefly.
    with slot(owner):
        files = read_uploads(uploads)
        drafts = [None if file.refusal else unsaved_draft(owner, file.source) for file in files]
    results = []
    with transaction.atomic():
        for file, draft in zip(files, drafts, strict=True):
            if draft is None:
                results.append(Imported(file))
            elif same := owner.drafts.filter(digest=draft.digest, discarded_at=None).first():
                results.append(Imported(file, same))
            else:
                draft.save()
                results.append(Imported(file, draft, is_new=True))
        start_audits(*(result.draft for result in results if result.draft and result.is_new))
    return results
