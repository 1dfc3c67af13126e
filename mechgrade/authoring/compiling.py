"""Compiling a draft, and the limit on how many web threads authors may keep busy."""

import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict

from django.conf import settings
from filelock import FileLock, Timeout

import problems
from mechgrade.accounts.models import User
from mechgrade.authoring.models import Draft
from mechgrade.core.errors import Refused

SLOTS = 2


class Busy(Refused):
    def __init__(self) -> None:
        super().__init__("The server is busy checking other text. Try again in a moment.", code="busy")


@contextmanager
def slot(author: User) -> Iterator[None]:
    """One of this machine's few turns at slow work, and at most one for each author. Raises Busy.

    Nobody waits, since waiting would hold a thread too. Files, because they bind every web process and
    are let go however one ends.
    """
    with ExitStack() as held:
        if not _take(f"author-{author.pk}", held) or not any(_take(f"slot-{n}", held) for n in range(SLOTS)):
            raise Busy
        yield


def _take(name: str, held: ExitStack) -> bool:
    try:
        held.enter_context(FileLock(settings.DATA_DIR / "locks" / name, timeout=0))
    except Timeout:
        return False
    return True


def compile_draft(draft: Draft) -> problems.Problem | None:
    """None if it has faults, which are then in `draft.faults`. Slow: never call it in a transaction."""
    if not draft.is_compiled:
        try:
            draft.compiled, faults = json.dumps(problems.loads(draft.full_source).to_json()), []
        except problems.InvalidProblem as error:
            draft.compiled, faults = "", [asdict(fault) for fault in error.faults]
        draft.faults_json, draft.compiled_for = json.dumps(faults), draft.fingerprint
        # The author may have saved newer text meanwhile.
        Draft.objects.filter(pk=draft.pk, digest=draft.digest).update(
            compiled=draft.compiled, faults_json=draft.faults_json, compiled_for=draft.compiled_for
        )
    return problems.from_json(json.loads(draft.compiled)) if draft.compiled else None


def forget_faults(draft: Draft) -> None:
    """A time-out may have been the fault of a busy machine."""
    Draft.objects.filter(pk=draft.pk, compiled="").update(compiled_for="")
    draft.refresh_from_db()
