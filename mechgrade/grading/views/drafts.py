"""Answers that were typed but not submitted. The session holds them, so they outlast signing in again."""

from collections.abc import Mapping
from itertools import islice

from django.contrib.sessions.backends.base import SessionBase
from django.utils import timezone

from mechgrade.grading.actions import MAX_ANSWER_LENGTH
from mechgrade.grading.student_view import ProblemView

# A visitor who is not signed in can leave a draft, so its size is bounded here.
MAX_DRAFTS = 10
MAX_PARTS = 30
MAX_NAME_LENGTH = 100


def keep_draft(session: SessionBase, variant_id: int, typed: Mapping[str, str]) -> None:
    answers = {
        name[:MAX_NAME_LENGTH]: text[:MAX_ANSWER_LENGTH] for name, text in islice(typed.items(), MAX_PARTS)
    }
    others = [draft for draft in session.get("drafts", []) if draft["variant"] != variant_id]
    draft = {"variant": variant_id, "at": timezone.now().timestamp(), "answers": answers}
    session["drafts"] = [*others, draft][-MAX_DRAFTS:]


def draft_of(session: SessionBase, view: ProblemView) -> dict[str, str]:
    """A later submission, from this browser or another, takes the place of a draft."""
    submitted_at = view.submissions[0].received_at.timestamp() if view.submissions else 0
    for draft in session.get("drafts", []):
        if draft["variant"] == view.variant_id and draft["at"] > submitted_at:
            return dict(draft["answers"])
    return {}
