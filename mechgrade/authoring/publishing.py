"""From a draft to a version in the bank."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.authoring.compiling import compile_draft, slot
from mechgrade.authoring.models import Draft
from mechgrade.authoring.preview import DRAWING_SECONDS, preview_of
from mechgrade.authoring.version_checks import quick_report, store
from mechgrade.bank.actions import publish, slug_for
from mechgrade.bank.models import ProblemVersion, StoredProblem
from mechgrade.core.errors import Refused
from problems import Problem, ProblemError
from problems.audit import Report, audit

# One variant could be luck, and then some student's seed would find none.
_VARIANTS_TO_DRAW = 300


@dataclass(frozen=True)
class Review:
    """What publishing a draft would do."""

    problem: Problem | None
    obstacles: list[str]
    follows: ProblemVersion | None = None
    """The newest version of the author's problem with this id."""
    report: Report | None = None
    """Of the quick checks."""


def review(draft: Draft) -> Review:
    with slot(draft.owner):
        problem = compile_draft(draft)
        if problem is None:
            return Review(None, [str(fault)[0].upper() + str(fault)[1:] for fault in draft.faults])
        obstacles = list(dict.fromkeys(_obstacles(problem)))
        return Review(problem, obstacles, _newest(problem, draft.owner), quick_report(problem))


def publish_draft(
    draft: Draft, *, digest: str, replacing: str = "", despite_findings: bool = False
) -> ProblemVersion:
    """`digest` is of the text that the author reviewed.

    If the draft does not come from the newest version with its id, `replacing` has to be that one's number.
    """
    if digest != draft.digest:
        raise Refused("The draft has changed since you opened this page. Look it over again.", code="changed")
    checked = review(draft)
    if checked.problem is None or checked.report is None or checked.obstacles:
        raise Refused("Nothing was published.", code="unsound")
    if checked.report.findings and not despite_findings:
        raise Refused("Nothing was published. Correct the findings, or tick the box.", code="findings")
    with transaction.atomic():
        # An author's publications take turns, so that no two claim one version number.
        User.objects.select_for_update(no_key=True).get(pk=draft.owner_id)
        draft.refresh_from_db(fields=["version"])
        newest = _newest(checked.problem, draft.owner)
        if newest and newest.pk != draft.version_id and replacing != str(newest.number):
            raise Refused(f"Tick the box to replace “{newest}”, or give the draft another id.", code="taken")
        version = publish(checked.problem, owner=draft.owner)
        store(version.pk, checked.report)
        Draft.objects.filter(pk=draft.pk).update(version=version, published_digest=digest)
    return version


def set_shared(problem: StoredProblem, *, shared: bool) -> None:
    """Assignments and copies that others have made stay as they are."""
    StoredProblem.objects.filter(pk=problem.pk).update(shared=shared)


def _newest(problem: Problem, owner: User) -> ProblemVersion | None:
    stored = StoredProblem.objects.filter(slug=slug_for(problem.id, owner)).first()
    return stored.latest if stored else None


def _obstacles(problem: Problem) -> Iterator[str]:
    try:
        for units in problem.unit_systems:
            if problem.plan.inputs:
                problem.draw(_VARIANTS_TO_DRAW, 0, units, time_limit=DRAWING_SECONDS)
            statement = preview_of(problem, 0, units).variant.statement
    except ProblemError as error:
        yield f"No variant can be drawn in {units.upper()} units. {error}"
        return
    if "\0" in "".join((problem.title, statement, *problem.tags)):
        yield "Between double quotes, \\0 is a control character. Use single quotes around a backslash."
    yield from (found.message for found in audit(problem, variants=1).findings if found.check == "examples")
