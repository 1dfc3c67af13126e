"""A problem that is open twice. Working is one long text, and neither page may wipe out the other's.

Each page has a token that names it and the working that it was given, and sends that back with its own.
"""

import re
import secrets
from hashlib import sha256

from mechgrade.grading.models import Draft, Variant
from mechgrade.grading.typed import wording

MOST_KEPT = 5
_TOKEN = re.compile(r"[0-9a-f]{12}-[0-9a-f]{16}")


def new_tab(working: str) -> str:
    return f"{secrets.token_hex(6)}-{_digest(working)}"


def valid_tab(posted: str) -> str:
    return posted if _TOKEN.fullmatch(posted) else ""


def was_given(tab: str, working: str) -> bool:
    return tab.endswith(_digest(working))


def would_displace(tab: str, saved_tab: str, saved: str, working: str) -> bool:
    """Whether this page's working lacks some of what was saved, which the page never showed."""
    return bool(tab) and tab != saved_tab and not was_given(tab, saved) and not _is_within(saved, working)


def displace(draft: Draft, tab: str) -> None:
    """Set the draft's working aside. The caller saves it."""
    others = [each for each in draft.displaced or () if each[0] not in (tab, draft.working_tab or None)]
    draft.displaced = [*others, [draft.working_tab, draft.working]][-MOST_KEPT:]


def displaced_working(variant: Variant, present: str) -> list[str]:
    """Newest first. One that has been copied back is left out."""
    displaced = Draft.objects.filter(variant=variant).values_list("displaced", flat=True).first()
    return [text for _, text in reversed(displaced or ()) if not _is_within(text, present)]


def _is_within(part: str, whole: str) -> bool:
    return all(line.strip() in whole for line in part.splitlines())


def _digest(working: str) -> str:
    return sha256("\n".join(wording(working)).encode(errors="replace")).hexdigest()[:16]
