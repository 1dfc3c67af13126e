"""The quick checks of published versions, stored so that pages only read them.

Publishing stores them. The sweep catches up with older versions, and with each new engine.
"""

import json
import logging
import time
from collections.abc import Collection, Iterable, Iterator
from dataclasses import asdict

from django.db.models import Exists, OuterRef, Q

import problems
from mechgrade.authoring.models import VersionCheck
from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.models import Item
from problems.audit import Finding, Report, quick_audit

logger = logging.getLogger(__name__)

SECONDS_IN_A_PAGE, SECONDS_IN_A_SWEEP = 0.2, 3.0


def quick_report(problem: problems.Problem | ProblemVersion) -> Report:
    try:
        return quick_audit(problem.load() if isinstance(problem, ProblemVersion) else problem)
    except Exception:
        # No text may keep its author from the page on which it can be changed.
        logger.exception("The quick checks of “%s” stopped", problem.title)
        message = "MechGrade failed to check this problem. The server’s log has the cause."
        return Report("", (Finding("unchecked", message, fix="Check its key against a worked example."),), ())


def store(version_id: int, report: Report) -> None:
    fields = {
        "report_json": json.dumps(asdict(report)),
        "has_findings": not report.passed,
        "engine": _engine(),
    }
    VersionCheck.objects.bulk_create(
        [VersionCheck(version_id=version_id, **fields)],
        update_conflicts=True,
        update_fields=list(fields),
        unique_fields=["version"],
    )


def reports_of(version_ids: Collection[int]) -> dict[int, Report]:
    """Of those that the sweep has not reached, it checks what it has time for, and stores nothing."""
    stored = {each.version_id: each.report for each in VersionCheck.objects.filter(version__in=version_ids)}
    return stored | dict(_checked({each for each in version_ids if each not in stored}, SECONDS_IN_A_PAGE))


def check_stored_versions() -> None:
    """Those of authors that are the newest of their problem, or that an assignment sets."""
    newer = ProblemVersion.objects.filter(problem=OuterRef("problem"), number__gt=OuterRef("number"))
    in_use = ~Q(Exists(newer)) | Q(Exists(Item.objects.filter(version=OuterRef("pk"))))
    due = (
        ProblemVersion.objects.filter(in_use)
        .exclude(problem__owner=None)
        .exclude(quick_check__engine=_engine())
    )
    for version_id, report in _checked(
        due.order_by("-pk").values_list("pk", flat=True)[:500], SECONDS_IN_A_SWEEP
    ):
        store(version_id, report)


def _checked(version_ids: Iterable[int], seconds: float) -> Iterator[tuple[int, Report]]:
    deadline = time.monotonic() + seconds
    for version_id in version_ids:
        yield version_id, quick_report(ProblemVersion.objects.only("digest", "title").get(pk=version_id))
        if time.monotonic() > deadline:
            return


def _engine() -> str:
    return problems.fingerprint("")
