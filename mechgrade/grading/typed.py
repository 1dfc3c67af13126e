"""What is in a student's boxes: how much they may hold, and what they held last."""

import re
from collections.abc import Mapping
from datetime import datetime

from django.core.exceptions import ValidationError
from django.db.models import Exists, OuterRef

from mechgrade.grading.models import WORKING, Draft, Submission, Variant
from mechgrade.grading.models.work import as_boxes, from_boxes
from problems.working.lines import numbered

MAX_ANSWER_LENGTH = 2000
# Far more than is checked, so that working which is merely long is kept, and holds up no answer.
MAX_WORKING_LENGTH = 20_000
MAX_WORKING_LINES = 300
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def submittable(variant: Variant, answers: Mapping[str, str], working: str | None) -> dict[str, str]:
    boxes = storable(variant, answers, working)
    has_working = working and working.strip() and variant.restore().takes_working
    if not (has_working or any(text.strip() for text in answers.values())):
        raise ValidationError({"answers": ValidationError("Answer at least one part.", code="blank")})
    return boxes


def storable(variant: Variant, answers: Mapping[str, str], working: str | None = None) -> dict[str, str]:
    """By box."""
    names = variant.item.version.load().part_names
    if not set(answers) <= set(names):
        message = f"This problem has no such part. Its parts are {', '.join(names)}."
        raise ValidationError({"answers": ValidationError(message, code="unknown_part")})
    if any(len(text) > MAX_ANSWER_LENGTH for text in answers.values()):
        message = f"An answer can have at most {MAX_ANSWER_LENGTH} characters."
        raise ValidationError({"answers": ValidationError(message, code="max_length")})
    cleaned = {name: _cleaned(text) for name, text in answers.items()}
    return as_boxes(cleaned, working and storable_working(working))


def storable_working(typed: str) -> str:
    if is_too_long(typed):
        message = (
            f"Working can have at most {MAX_WORKING_LENGTH:,} characters and {MAX_WORKING_LINES} lines. "
            "Shorten it and send it again."
        )
        raise ValidationError({"working": ValidationError(message, code="max_length")})
    return _cleaned(with_plain_breaks(typed))


def is_too_long(working: str) -> bool:
    text = with_plain_breaks(working)
    return len(text) > MAX_WORKING_LENGTH or sum(1 for _ in numbered(text)) > MAX_WORKING_LINES


def with_plain_breaks(working: str) -> str:
    """A form's post and a script's break the same lines differently."""
    return working.replace("\r\n", "\n").replace("\r", "\n")


def wording(working: str | None) -> tuple[str, ...]:
    """The same for two workings that differ only in spacing and empty lines."""
    return tuple(" ".join(line.split()) for _, line, _ in numbered(working or ""))


def _cleaned(text: str) -> str:
    return _UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def latest_answers(variant: Variant) -> dict[str, str]:
    """What the student last had in each answer box."""
    return from_boxes(latest_boxes(variant))[0]


def latest_boxes(variant: Variant) -> dict[str, str]:
    """What the student last had in each box: their draft, unless they have submitted since."""
    return boxes_as_of(variant)[0]


def draft_saved_by(variant: Variant) -> str:
    """The member of staff who saved what is in the boxes, unless it has been submitted since."""
    later = Submission.objects.filter(variant=variant, received_at__gte=OuterRef("saved_at"))
    drafts = Draft.objects.filter(~Exists(later), variant=variant, saved_by__isnull=False)
    return next((str(draft.saved_by) for draft in drafts.select_related("saved_by")), "")


def boxes_as_of(variant: Variant) -> tuple[dict[str, str], datetime | None]:
    """The latest boxes, and when they were saved or sent."""
    draft = Draft.objects.filter(variant=variant).first()
    sent = variant.submissions.values_list("answers", "working", "received_at")
    last = sent.last()
    answers, working, at = last or ({}, None, None)
    boxes = as_boxes(answers, working)
    if draft and not (at and at >= draft.saved_at):
        boxes, at = boxes | draft.boxes, draft.saved_at
    if last and WORKING not in boxes:
        # A submission that is sent without working leaves that box as it was.
        _, working, since = sent.exclude(working=None).last() or ({}, None, None)
        if draft and draft.working is not None and not (since and since >= draft.saved_at):
            working = draft.working
        boxes = as_boxes(boxes, working)
    return boxes, at
