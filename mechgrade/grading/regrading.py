"""Bringing scores into line with edited rules: a dry run, then the regrade that the instructor chooses."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.core.lookups import among
from mechgrade.courses.models import Assignment
from mechgrade.courses.shares import Shares
from mechgrade.grading.jobs import CHUNK_SIZE, Kind, Outcome, register, start_job
from mechgrade.grading.marking.evaluate import evaluate
from mechgrade.grading.marking.rows import insert
from mechgrade.grading.marking.save import mark_variants
from mechgrade.grading.models import Cause, Job, JobStatus, ProposedChange, ScoreChange, Submission, Variant

MAX_COMMENT_LENGTH = 1000
_EDITS = (Cause.RULES, Cause.REGRADE)


class _ProposedChangeRow(NamedTuple):
    job_id: int
    variant_id: int
    before: float | None
    after: float | None
    earned: float | None
    why: str
    overridden: bool


def _propose(job: Job, ids: list[int]) -> Outcome:
    results = list(evaluate(ids))
    held = [result.variant.id for result in results if result.variant.held is not None]
    holds = _holds().filter(variant__in=among(held))
    why_held = dict(holds.values_list("variant", "why")) if held else {}
    rows, changed = [], 0
    for result in results:
        variant = result.variant
        after = Shares(result.earlier, None, variant.override_share).of(result.rules.item)
        overridden = variant.override is not None
        is_changed = after.earned != variant.earned if overridden else after.score != variant.score
        if result.restored and is_changed:
            why = [result.why_earlier]
            if variant.held is not None:
                why += ["Held up since an earlier change", why_held.get(variant.id, "")]
            rows.append(
                _ProposedChangeRow(
                    job_id=job.pk,
                    variant_id=variant.id,
                    before=variant.score,
                    after=after.score,
                    earned=after.earned,
                    why="\n".join(filter(None, why)),
                    overridden=overridden,
                )
            )
            changed += not overridden
    insert(ProposedChange, rows)
    return Outcome(changed=changed, flagged=sum(result.flagged for result in results))


DRY_RUN = register(Kind("dry-run", "Dry run", _propose))
REGRADE = register(
    Kind("regrade", "Regrade", lambda job, ids: mark_variants(ids, job, may_fall=job.options["may_fall"]))
)
NEW_TERMS = register(Kind("new-terms", "Marking on new terms", lambda job, ids: mark_variants(ids, job)))


@transaction.atomic
def start_dry_run(assignment: Assignment, *, by: User) -> Job:
    """Find what a regrade would do, and change nothing. One under way on the same rules is returned."""
    assignment = _lock(assignment)
    if under_way := _under_way(assignment, DRY_RUN):
        return under_way
    ProposedChange.objects.filter(job__assignment=assignment).delete()
    return start_job(DRY_RUN, assignment.course, _answered(assignment), assignment=assignment, by=by)


@transaction.atomic
def apply_dry_run(dry_run: Job, *, by: User, may_fall: bool, comment: str = "") -> Job:
    """Start the regrade that a dry run describes. Applying it twice gives the first regrade."""
    if dry_run.kind != DRY_RUN.name or dry_run.assignment is None:
        raise Refused("Only a dry run can be applied.", code="not_a_dry_run")
    assignment = _lock(dry_run.assignment)
    dry_run.refresh_from_db()
    applied = regrade_from(dry_run)
    if applied and applied.options["may_fall"] == may_fall:
        return applied
    if dry_run.status != JobStatus.DONE:
        raise Refused("This dry run has not finished, so it cannot be applied.", code="unfinished")
    if reason := why_stale(dry_run):
        raise Refused(f"{reason} Start a new dry run.", code="stale")
    return _start(assignment, by, may_fall, comment, dry_run)


@transaction.atomic
def start_regrade(assignment: Assignment, *, by: User, may_fall: bool = False, comment: str = "") -> Job:
    """Mark all of an assignment's stored answers again. One under way on the same rules is returned."""
    return _start(_lock(assignment), by, may_fall, comment, None)


def apply_rules(assignment: Assignment, students: Collection[int], *, by: User | None = None) -> None:
    """Mark these students again, as their own terms have changed. No score falls before a regrade."""
    ids = list(_answered(assignment, students))
    if len(ids) > CHUNK_SIZE:
        start_job(NEW_TERMS, assignment.course, ids, assignment=assignment, by=by)
    elif ids:
        mark_variants(ids, by=by)


def outdate_dry_runs(assignment: Assignment) -> None:
    """For an edit that needs no regrade, but changes the points that a dry run shows."""
    assignment.jobs.filter(kind=DRY_RUN.name).update(revision=None)


def regrade_from(dry_run: Job) -> Job | None:
    return _later(dry_run).filter(kind=REGRADE.name, options__dry_run=dry_run.pk).first()


def why_stale(dry_run: Job) -> str:
    """Why a dry run no longer shows what a regrade would do, or "" if it does.

    New answers alone do not spoil it, or a busy assignment could never be regraded.
    """
    if not Assignment.objects.filter(pk=dry_run.assignment_id or 0, revision=dry_run.revision or 0).exists():
        return "The rules have been edited since this dry run."
    if _later(dry_run).filter(kind=DRY_RUN.name).exists():
        return "A newer dry run has taken the place of this one."
    if _later(dry_run).filter(kind=REGRADE.name).exists():
        return "The assignment has been regraded since this dry run."
    foreseen = dry_run.proposed_changes.filter(variant=OuterRef("variant"), earned=OuterRef("earned"))
    if changes_since(dry_run).filter(~Exists(foreseen), held=True, cause__in=_EDITS).exists():
        return "A score that this dry run does not show would now fall, perhaps as an extension has changed."
    return ""


def changes_since(dry_run: Job) -> QuerySet[ScoreChange]:
    return ScoreChange.objects.filter(
        variant__item__assignment=dry_run.assignment_id, changed_at__gte=dry_run.created_at
    )


def checked_comment(comment: str) -> str:
    comment = " ".join(comment.replace("\0", " ").encode(errors="replace").decode().split())
    if len(comment) > MAX_COMMENT_LENGTH:
        message = f"A comment can have at most {MAX_COMMENT_LENGTH} characters."
        raise ValidationError({"comment": ValidationError(message, code="max_length")})
    return comment


def _holds() -> QuerySet[ScoreChange]:
    return ScoreChange.objects.filter(held=True, cause__in=_EDITS)


def _start(assignment: Assignment, by: User, may_fall: bool, comment: str, dry_run: Job | None) -> Job:
    options = {"may_fall": may_fall, "comment": checked_comment(comment), "dry_run": dry_run and dry_run.pk}
    if under_way := _under_way(assignment, REGRADE):
        if under_way.options["may_fall"] != may_fall:
            message = "A regrade with the other choice about falling scores is under way. Wait for it to end."
            raise Refused(message, code="under_way")
        return under_way
    ids = _answered(assignment)
    return start_job(REGRADE, assignment.course, ids, assignment=assignment, by=by, options=options)


def _lock(assignment: Assignment) -> Assignment:
    return Assignment.objects.select_for_update(no_key=True).get(pk=assignment.pk)


def _under_way(assignment: Assignment, kind: Kind) -> Job | None:
    return assignment.jobs.filter(kind=kind.name, revision=assignment.revision, finished_at=None).first()


def _later(job: Job) -> QuerySet[Job]:
    return Job.objects.filter(assignment=job.assignment_id, pk__gt=job.pk)


def _answered(assignment: Assignment, students: Collection[int] | None = None) -> Iterable[int]:
    """Problem by problem, so that a chunk works out the keys of few problems, for many students at once."""
    answered = Exists(Submission.objects.filter(variant=OuterRef("pk")))
    variants = Variant.objects.filter(answered, item__assignment=assignment, set_aside_by=None)
    if students is not None:
        variants = variants.filter(enrolment__in=among(students))
    return variants.order_by("item_id", "pk").values_list("pk", flat=True).iterator(20_000)
