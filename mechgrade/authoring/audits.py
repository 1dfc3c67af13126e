"""Audits as jobs. Their state is in the database; a message only says "an audit may be waiting".

A worker does one audit for each message and then goes to the back of the queue, so that a large import
does not hold up a regrade.
"""

import logging
import subprocess
import sys
from datetime import timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from mechgrade.authoring.compiling import compile_draft
from mechgrade.authoring.models import Audit, AuditStatus, Draft
from mechgrade.core.workers import wake_worker
from problems.files.loading import TIME_LIMIT_SECONDS as COMPILE_SECONDS
from problems.files.loading import child_environment

logger = logging.getLogger(__name__)

AUDIT_TASK = "mechgrade.run_audit"
TIME_LIMIT_SECONDS = 60.0
MAX_TRIES = 3
ABANDONED_AFTER = timedelta(seconds=COMPILE_SECONDS + TIME_LIMIT_SECONDS + 30)
ANNOUNCE_AGAIN_AFTER = timedelta(seconds=30)
_RUNNING = (AuditStatus.COMPILING, AuditStatus.CHECKING)


@transaction.atomic
def start_audits(*drafts: Draft) -> None:
    """An audit of the same text that is under way, or that this engine has finished, stands."""
    for draft in Draft.objects.select_for_update().filter(pk__in=[each.pk for each in drafts]).order_by("pk"):
        audit = draft.current_audit
        outdated = audit and audit.is_finished and (audit.failure or audit.fingerprint != draft.fingerprint)
        if audit is None or outdated:
            # A new row, so that a worker still busy with the old one has nowhere to write.
            Audit.objects.filter(draft=draft).delete()
            Audit.objects.create(draft=draft)
    transaction.on_commit(announce, robust=True)


def announce() -> None:
    """Tell the workers, if anything is waiting. If the broker is down, the sweeper does so later."""
    if _waiting().exists() and wake_worker(AUDIT_TASK):
        _waiting().update(announced_at=timezone.now())


def announce_forgotten() -> None:
    forgotten = Q(announced_at=None) | Q(announced_at__lt=timezone.now() - ANNOUNCE_AGAIN_AFTER)
    if _waiting().filter(forgotten).exists():
        announce()


def run_next() -> bool:
    """Returns whether there was an audit to take."""
    audit = _claim()
    if audit is None:
        return False
    ours = Audit.objects.filter(pk=audit.pk, tries=audit.tries)
    if audit.tries > MAX_TRIES:
        ours.update(status=AuditStatus.FAILED, failure="The worker stopped each time that it tried.")
    elif compile_draft(audit.draft) is None:
        ours.update(status=AuditStatus.FAILED, failure="The problem has faults. Correct them in the editor.")
    else:
        ours.update(status=AuditStatus.CHECKING)
        ours.update(**_outcome(audit.draft))
    return True


def _waiting() -> QuerySet[Audit]:
    abandoned = Q(status__in=_RUNNING, claimed_at__lt=timezone.now() - ABANDONED_AFTER)
    return Audit.objects.filter(Q(status=AuditStatus.QUEUED) | abandoned)


@transaction.atomic
def _claim() -> Audit | None:
    """The newest first: its author is watching, while older ones are most likely from an import."""
    audit = _waiting().select_for_update(skip_locked=True).order_by("pk").last()
    if audit:
        audit.status, audit.fingerprint = AuditStatus.COMPILING, audit.draft.fingerprint
        audit.digest, audit.claimed_at = audit.draft.digest, timezone.now()
        audit.tries += 1
        audit.save()
    return audit


def _outcome(draft: Draft) -> dict[str, str]:
    """In a process that can be killed, because Celery's solo pool ignores time limits."""
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-m", "mechgrade.authoring.audit_child"],
            input=draft.compiled.encode(),
            capture_output=True,
            timeout=TIME_LIMIT_SECONDS,
            env=child_environment(),
            check=True,
        )
    except subprocess.TimeoutExpired:
        failure = (
            f"The audit took longer than {TIME_LIMIT_SECONDS:g} seconds. Narrow the ranges so that fewer "
            "draws are thrown out, or solve fewer steps numerically."
        )
    except subprocess.CalledProcessError as error:
        logger.error("The audit of draft %s stopped: %s", draft.pk, error.stderr.decode(errors="replace"))
        failure = "The audit stopped before it finished. The server’s log has the cause."
    else:
        return {"status": AuditStatus.DONE, "report_json": child.stdout.decode()}
    return {"status": AuditStatus.FAILED, "failure": failure}
