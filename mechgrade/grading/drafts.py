"""Saving what is typed, without submitting it."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from mechgrade.accounts.models import User
from mechgrade.grading import tabs
from mechgrade.grading.exam_sheets import ExamSheets
from mechgrade.grading.models import WORKING, Draft, Submission, Variant
from mechgrade.grading.typed import boxes_as_of


def write_draft(
    variant: Variant, typed: Mapping[str, str], at: datetime, staff: User | None, tab: str, *, in_exam: bool
) -> None:
    """Call it with the variant locked."""
    stored = Draft.objects.filter(variant=variant).first()
    if in_exam and stored and stored.saved_by_id != (staff and staff.pk):
        # What somebody else saved goes on record in their name before it is written over.
        Submission.objects.bulk_create(ExamSheets([variant.pk]).add_drafts())
    draft = stored or Draft(variant_id=variant.pk)
    standing, since = boxes_as_of(variant)
    boxes = dict(typed)
    if WORKING in boxes and tab != draft.working_tab and tabs.was_given(tab, boxes[WORKING]):
        # This page has not changed the working, and another may have.
        del boxes[WORKING]
    if in_exam:
        if since and since > at:
            # It was overtaken on its way to the lock, but counts for the boxes that nothing later has set.
            newer = _set_since(variant, draft, at)
            boxes = {name: text for name, text in boxes.items() if name not in newer}
        draft.typed_at = (draft.typed_at or {}) | dict.fromkeys(boxes, at.timestamp())
        at = max(at, since + timedelta.resolution) if since else at
    if WORKING in boxes:
        saved = draft.working
        if (
            saved
            and saved == standing.get(WORKING)
            and tabs.would_displace(tab, draft.working_tab, saved, boxes[WORKING])
        ):
            tabs.displace(draft, tab)
        draft.working_tab = tab
    draft.boxes, draft.saved_at, draft.saved_by = standing | boxes, at, staff
    draft.save(force_insert=stored is None)


def _set_since(variant: Variant, draft: Draft, at: datetime) -> set[str]:
    newer = {name for name, time in (draft.typed_at or {}).items() if time > at.timestamp()}
    for sheet in variant.submissions.filter(received_at__gt=at):
        newer |= sheet.boxes.keys() - set(sheet.carried or ())
    return newer


def keep_unseen_working(variant: Variant, tab: str) -> None:
    """Before a page submits working in the place of a draft's that it never showed."""
    draft = Draft.objects.get(variant=variant)
    if boxes_as_of(variant)[0].get(WORKING) == draft.working:
        tabs.displace(draft, tab)
        draft.save(update_fields=["displaced"])
