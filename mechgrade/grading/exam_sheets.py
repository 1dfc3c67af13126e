"""A timed exam's submissions. Each is a whole sheet: what was sent, on top of the boxes that stood."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection
from copy import copy
from datetime import datetime

from mechgrade.grading.models import WORKING, Draft, Submission, Variant
from mechgrade.grading.models.work import from_boxes


class ExamSheets:
    """Of variants that the caller has locked. Each method returns submissions for the caller to save."""

    def __init__(self, variant_ids: Collection[int]) -> None:
        self._sheets: dict[int, list[Submission]] = defaultdict(list)
        for sheet in Submission.objects.filter(variant__in=variant_ids):
            self._sheets[sheet.variant_id].append(sheet)
        drafts = Draft.objects.filter(variant__in=variant_ids)
        self._drafts = drafts.select_related(
            "variant__enrolment", "variant__item__assignment__course"
        ).in_bulk()

    def has_sheet(self, variant_id: int) -> bool:
        return bool(self._sheets[variant_id])

    def add(self, sent: Submission) -> list[Submission]:
        """Answers that somebody else saved before it go first, in that person's name."""
        draft = self._drafts.get(sent.variant_id)
        if draft and draft.saved_at > sent.received_at:
            return self._insert_behind(draft, sent)
        if draft is None or not (saved := self._sheet_from(draft)):
            return self._insert(sent)
        if saved.submitted_by_id != sent.submitted_by_id:
            return self._insert(saved) + self._insert(sent)
        sent.boxes = saved.boxes | sent.boxes
        return self._insert(sent)

    def add_drafts(self) -> list[Submission]:
        """Each draft is submitted as of when it was saved. Only answers saved in time are in a draft."""
        sheets = filter(None, map(self._sheet_from, self._drafts.values()))
        return [each for sheet in sheets for each in self._insert(sheet)]

    def _insert_behind(self, draft: Draft, sent: Submission) -> list[Submission]:
        """A later draft keeps its own text only in the boxes that were saved since."""
        times, at = draft.typed_at, sent.received_at.timestamp()
        older = [name for name in sent.boxes if times is not None and times.get(name, 0) <= at]
        written = self._insert(sent)
        if older:
            draft.boxes |= {name: self._sheets[sent.variant_id][-1].boxes[name] for name in older}
            draft.save(update_fields=["answers", "working"])
        return written

    def _sheet_from(self, draft: Draft) -> Submission | None:
        """What the draft changes, unless a submission has taken its place."""
        last = next(reversed(self._sheets[draft.variant_id]), None)
        if last and last.received_at >= draft.saved_at:
            return None
        standing = last.boxes if last else {}
        changed = {name: text for name, text in draft.boxes.items() if text != standing.get(name)}
        if not standing.get(WORKING) and not changed.get(WORKING):
            changed.pop(WORKING, None)
        if not (changed if last else "".join(changed.values()).strip()):
            return None
        return sheet_of(draft.variant, changed, draft.saved_at, by_id=draft.saved_by_id)

    def _insert(self, sent: Submission) -> list[Submission]:
        sheets = self._sheets[sent.variant_id]
        place = bisect_right(sheets, sent.received_at, key=lambda sheet: sheet.received_at)
        standing = sheets[place - 1].boxes if place else {}
        sent.carried = [name for name in standing if name not in sent.boxes]
        sent.boxes = standing | sent.boxes
        sheets.insert(place, sent)

        # One that comes out of order is missing from the sheets after it, which never change. So the last
        # is written again, with each part as it was last sent.
        whole = sent.boxes
        for later in sheets[place + 1 :]:
            whole |= {name: text for name, text in later.boxes.items() if name not in (later.carried or ())}
        if whole == sheets[-1].boxes:
            return [sent]
        again = copy(sent)
        again.boxes, again.carried, again.received_at = whole, list(whole), sheets[-1].received_at
        sheets.append(again)
        return [sent, again]


def sheet_of(
    variant: Variant, boxes: dict[str, str], at: datetime, *, by_id: int | None = None
) -> Submission:
    answers, working = from_boxes(boxes)
    return Submission(
        variant=variant,
        answers=answers,
        working=working,
        received_at=at,
        submitted_by_id=by_id or variant.enrolment.user_id,
        decimal_mark=variant.item.assignment.effective_decimal_mark,
        max_attempts=None,
        verdicts_shown=False,
        hints_taken=0,
    )
