"""Changes to students' work. Callers fetch their arguments through the access functions."""

import logging
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

from django.db import connection, transaction
from django.db.models import F, Func, OuterRef, Subquery
from django.db.models.expressions import RawSQL
from django.utils import timezone

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.core.lookups import Lookup
from mechgrade.courses.models import Enrolment, Item, Sitting
from mechgrade.courses.policy import Mode, Phase, Policy
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading import tabs
from mechgrade.grading.access import staff_acting_for
from mechgrade.grading.drafts import keep_unseen_working, write_draft
from mechgrade.grading.drawing import draw
from mechgrade.grading.exam_sheets import ExamSheets
from mechgrade.grading.jobs import Outcome
from mechgrade.grading.marking.save import lock_variants, mark_variants
from mechgrade.grading.models import WORKING, Hint, Submission, SubmissionStatus, Variant
from mechgrade.grading.models.work import from_boxes
from mechgrade.grading.scores import items_for
from mechgrade.grading.typed import storable, submittable
from mechgrade.grading.visibility import work_view
from mechgrade.grading.visibility.hints import hint_offers

logger = logging.getLogger(__name__)

MAX_SUBMISSIONS = 500
MAX_VARIANTS = 5000
_NEVER = datetime.max.replace(tzinfo=UTC)


def variant_for(item: Item, student: Enrolment) -> Variant:
    """The student's newest variant. The first is drawn when it is first asked for."""
    if student.is_staff or student.course_id != item.assignment.course_id:
        raise Refused("Only a student of this course has a variant.", code="not_a_student")
    variant = item.variants.filter(enrolment=student).order_by("number").last()
    if variant is None or variant.set_aside_by_id:
        if item.pool_id and item not in items_for(item.assignment, student):
            raise Refused("This student has other problems from the pool.", code="not_drawn")
        variant = draw(item, student, variant.number + 1 if variant else 1)
    variant.enrolment = student
    return variant


def new_variant(variant: Variant) -> Variant:
    """New numbers to practise on after these. Naming the last makes a double click harmless."""
    if not work_view(variant).offers_new_numbers:
        raise Refused("This problem has no new numbers to give.", code="no_new_variant")
    if variant.number >= MAX_VARIANTS:
        raise Refused(f"A problem gives at most {MAX_VARIANTS} sets of numbers.", code="too_many_variants")
    return draw(variant.item, variant.enrolment, variant.number + 1)


def submit(
    variant: Variant,
    answers: Mapping[str, str],
    *,
    by: User,
    working: str | None = None,
    arrived_at: datetime | None = None,
    received_at: datetime | None = None,
) -> Submission:
    """Store the answers and the working, then mark them. They are safe whatever becomes of marking.

    `arrived_at` is when this request was in hand, body and all. `received_at` is instead for a caller that
    has held the answers since an earlier time: they take their place among the others as of then.
    """
    submission = store_submission(
        variant, answers, by=by, working=working, arrived_at=arrived_at, received_at=received_at
    )
    if outcome := mark_stored(variant.pk):
        if outcome.flagged:
            submission.refresh_from_db(fields=["status", "error"])
        else:
            submission.status = SubmissionStatus.MARKED
    return submission


def mark_stored(variant_id: int) -> Outcome | None:
    """Call this once a submission is committed. It never raises, and gives None if marking has to wait."""
    try:
        return mark_variants([variant_id])
    except Exception:
        logger.exception("Variant %s is left for the sweeper to mark", variant_id)
        return None


def _count(model: type[Submission | Hint]) -> Subquery:
    return Subquery(
        model.objects.filter(variant=OuterRef("pk")).order_by().values(n=Func("pk", function="COUNT"))
    )


_lock_with_rules = Lookup(
    lambda ids: (
        Variant.objects.filter(pk__in=ids)
        .select_for_update(no_key=True, of=["self"])
        .select_related("enrolment", "item__assignment__course", "item__version")
        .defer("state", "item__version__source", "item__version__compiled")
        .annotate(sent=_count(Submission), hints_taken=_count(Hint))
        .annotate(saved_working=F("draft__working"), saved_tab=F("draft__working_tab"))
    )
)


def store_submission(
    variant: Variant,
    answers: Mapping[str, str],
    *,
    by: User,
    working: str | None = None,
    tab: str = "",
    arrived_at: datetime | None = None,
    received_at: datetime | None = None,
) -> Submission:
    """`tab` is the token of the page that sends it (see `tabs`)."""
    # The time is taken before any wait for a lock.
    at = received_at or arrived_at or timezone.now()
    return _store(
        variant.pk, submittable(variant, answers, working), by, tab, at, is_live=received_at is None
    )


@transaction.atomic
def _store(
    variant_id: int, boxes: dict[str, str], by: User, tab: str, received_at: datetime, is_live: bool
) -> Submission:
    [variant] = _lock_with_rules([variant_id])
    staff_acting_for(variant.enrolment, variant.item.assignment, by)
    policy = policy_for(variant.item.assignment, variant.enrolment)
    hints = (
        variant.hints.filter(taken_at__lte=received_at).order_by("number") if variant.hints_taken else None
    )
    submission = new_submission(
        variant,
        boxes,
        policy,
        by=by,
        received_at=received_at,
        hints=() if hints is None else list(hints.values_list("part", flat=True)),
        sent=variant.sent,
    )
    saved = variant.saved_working
    if saved and WORKING in boxes and tabs.would_displace(tab, variant.saved_tab, saved, boxes[WORKING]):
        keep_unseen_working(variant, tab)
    if policy.whole_sheets:
        for sheet in ExamSheets([variant_id]).add(submission):
            sheet.save()
    elif is_live:
        _save_behind_rivals(submission, None if policy.is_late(received_at) else policy.due_at)
    else:
        submission.save()
    return submission


def _save_behind_rivals(submission: Submission, due_at: datetime | None) -> None:
    """A post that was overtaken on its way to the lock takes the time of the one that overtook it.

    Or it would slip in ahead of one whose verdict has been shown, and simultaneous posts could win more
    verdicts than there are attempts. It is never made late. The insert looks for itself, to save a query.
    """
    own_time = submission.received_at
    since, until = map(connection.ops.adapt_datetimefield_value, (own_time, due_at or _NEVER))
    submission.received_at = RawSQL(
        f"SELECT COALESCE(MAX(received_at), %s) FROM {Submission._meta.db_table}"
        " WHERE variant_id = %s AND received_at > %s AND received_at <= %s",
        (since, submission.variant_id, since, until),
    )
    submission.save()
    submission.received_at = own_time


def new_submission(
    variant: Variant,
    boxes: dict[str, str],
    policy: Policy,
    *,
    by: User,
    received_at: datetime,
    hints: Sequence[str],
    sent: int,
) -> Submission:
    """An unsaved submission on the terms that hold when it is received. Call it with the variant locked.

    `hints` has the part of each hint taken by then, and `sent` counts the earlier submissions.
    """
    if variant.enrolment.dropped_at:
        raise Refused("This student is no longer in the course.", code="dropped")
    _refuse_if_shut(variant, policy, received_at)
    if sent >= MAX_SUBMISSIONS:
        raise Refused(f"A problem takes at most {MAX_SUBMISSIONS} submissions.", code="too_many_submissions")
    # With no attempts, what is sent after the solution is kept and never counts, however rules change.
    is_spoilt = _knew_solution(variant, received_at)
    asked = variant.item.version.load().asked
    terms = {
        part.name: (
            0 if is_spoilt else policy.for_part(part).max_attempts,
            policy.shows_verdicts(received_at, shared=part.is_shared),
        )
        for part in asked
    }
    max_attempts, verdicts_shown = usual = next(iter(terms.values()))
    answers, working = from_boxes(boxes)
    return Submission(
        variant=variant,
        answers=answers,
        working=working,
        received_at=received_at,
        submitted_by=by,
        decimal_mark=variant.item.assignment.effective_decimal_mark,
        max_attempts=max_attempts,
        verdicts_shown=verdicts_shown,
        part_terms={name: each for name, each in terms.items() if each != usual} or None,
        hints_taken=len(hints),
        hinted_parts=list(hints) if any(hints) else None,
        is_rationed=policy.rations_checks(asked),
    )


def _knew_solution(variant: Variant, at: datetime) -> bool:
    return variant.solution_shown_at is not None and variant.solution_shown_at <= at


def _refuse_if_shut(variant: Variant, policy: Policy, at: datetime) -> None:
    if variant.set_aside_by_id:
        raise Refused("These numbers were set aside for a resit.", code="set_aside")
    phase = policy.phase(at)
    if phase is Phase.UPCOMING:
        raise Refused("This assignment is not open yet.", code="not_open")
    if phase is Phase.CLOSED:
        raise Refused("This assignment has closed, so the answer was not accepted.", code="closed")
    if policy.awaits_start:
        raise Refused("This exam has not been started.", code="not_started")
    if policy.whole_sheets and _knew_solution(variant, at):
        raise Refused("The solution has been shown, so the answer was not accepted.", code="solution_shown")


@transaction.atomic
def save_draft(
    variant: Variant,
    typed: Mapping[str, str],
    *,
    working: str | None = None,
    tab: str = "",
    by: User | None = None,
    received_at: datetime | None = None,
) -> None:
    """Keep what is in these boxes, beside what the others hold. In an exam this is what gets marked."""
    received_at = received_at or timezone.now()
    assignment = variant.item.assignment
    staff = staff_acting_for(variant.enrolment, assignment, by)
    boxes = storable(variant, typed, working)
    [locked] = lock_variants([variant.pk])
    if assignment.mode == Mode.EXAM:
        _refuse_if_shut(locked, policy_for(assignment, variant.enrolment), received_at)
        # The time may have been extended since the answers were collected.
        sitting = Sitting.objects.filter(assignment=assignment, enrolment=variant.enrolment_id)
        sitting.exclude(collected_at=None).update(collected_at=None)
    write_draft(variant, boxes, received_at, staff, tab, in_exam=assignment.mode == Mode.EXAM)


@transaction.atomic
def record_sheet(variant: Variant, answers: Mapping[str, str], *, by: User) -> Submission | None:
    """Store what a student wrote on paper, in place of what was stored before. The caller marks it.

    Returns None if that would change nothing.
    """
    assignment = variant.item.assignment
    if assignment.mode != Mode.PAPER:
        raise Refused("Staff can enter answers only for a paper exam.", code="not_paper")
    written = {name: text for name, text in storable(variant, answers).items() if text.strip()}
    if lock_variants([variant.pk])[0].set_aside_by_id:
        raise Refused("This sheet was set aside for a resit. Print the new one.", code="set_aside")
    before = variant.submissions.values_list("answers", "decimal_mark").last()
    if before == (written, assignment.effective_decimal_mark):
        return None
    return variant.submissions.create(
        answers=written,
        received_at=timezone.now(),
        submitted_by=by,
        decimal_mark=assignment.effective_decimal_mark,
        max_attempts=None,
        verdicts_shown=False,
        hints_taken=0,
    )


@transaction.atomic
def take_hint(variant: Variant, number: int, *, part: str = "", by: User | None = None) -> None:
    """Take the variant's hint `number`, counting from 1. Naming it makes a double click harmless.

    It costs only its `part`. Without one it is for the first part that has a hint left, and costs them all.
    """
    staff = staff_acting_for(variant.enrolment, variant.item.assignment, by)
    lock_variants([variant.pk])
    work = work_view(variant)
    if 1 <= number <= work.hints_taken:
        return
    offers = hint_offers(variant, variant.restore(), work)
    hint = offers.get(part) if part else next(iter(offers.values()), None)
    if hint is None or number != work.hints_taken + 1:
        raise Refused("That hint is not available.", code="no_hint")
    variant.hints.create(number=number, part=part, key=hint.id, html=hint.html, taken_by=staff)
