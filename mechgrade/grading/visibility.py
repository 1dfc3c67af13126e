"""A problem as its student may see it. What the policy withholds is absent here, not merely hidden."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum, auto
from typing import cast

from django.db.models import Count
from django.utils import timezone

import problems
from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.core.lookups import Lookup
from mechgrade.courses.policy import Mode, Phase, Policy
from mechgrade.courses.scoring import Attempt, Deductions, attempt_credit, deductions, in_points, part_points
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading.marking.replay import AnyMark, Replay, Standing
from mechgrade.grading.models import Draft, Mark, MarkStatus, Submission, SubmissionStatus, Variant
from mechgrade.grading.scores import Scores
from problems.base import DecimalMark, Part, Preview

NOT_SAT = "The problem is shown once your sheet has been entered."

_state_of = Lookup(
    lambda ids: Variant.objects.filter(pk__in=ids).values_list("score", "solution_shown_at", Count("hints"))
)
_submissions_to = Lookup(lambda ids: Submission.objects.filter(variant__in=ids))
_marks_of_variants = Lookup(lambda ids: Mark.objects.filter(submission__variant__in=ids))


class Reader(Enum):
    """Who is given the student's view. Once the student has seen a solution, no later answer counts."""

    STUDENT = auto()
    """The student, or an LMS that passes it on. A solution is recorded as seen."""
    STAFF = auto()
    """Nothing is recorded."""
    STUDENT_READING = auto()
    """The student, by a way that may change nothing. So a solution that they have not seen is left out."""


class _Told(Enum):
    """How much a student is told of one part."""

    NOTHING = auto()
    VERDICT = auto()
    """Right or wrong alone. Follow-through would tell of a number whose own verdict has to wait."""
    ALL = auto()


@dataclass(frozen=True)
class AnswerView:
    """One part of one submission."""

    part: Part
    text: str
    status: MarkStatus | None
    """None until the submission is marked."""
    attempt: int | None = None
    verdict: str | None = None
    follow_through: bool = False
    message: str = ""


@dataclass(frozen=True)
class SubmissionView:
    id: int
    received_at: datetime
    late: bool
    status: SubmissionStatus
    answers: tuple[AnswerView, ...]
    entered_by: str = ""
    """The member of staff who sent it in the student's place."""


@dataclass(frozen=True)
class PartView:
    part: Part
    standing: AnswerView | None
    """The last answer that counted."""
    latest: AnswerView | None
    """This part of the newest submission, whether it counted or not."""
    attempts_used: int
    attempts_left: int | None
    open: bool
    points: float
    max_attempts: int | None
    verdict_shown: bool
    score: float | None = None
    """What the answers earn of those points. None until one has counted, and while verdicts are hidden."""
    deductions: Deductions | None = None
    """From the attempt that is kept, if it is right or follows through."""
    kept_attempt: int | None = None
    key: str | None = None


@dataclass(frozen=True)
class WorkView:
    """How a student stands on a problem. It has no key, so reading it commits them to nothing."""

    variant_id: int
    points: float
    policy: Policy
    """This student's own."""
    phase: Phase
    can_submit: bool
    verdicts_shown: bool
    """Of every part. The score waits for that."""
    score: float | None
    parts: tuple[PartView, ...]
    hints_taken: int
    offers_hints: bool
    solution_available: bool
    solution_seen: bool
    """The student has been shown it, now or before, so no further answer counts."""
    offers_new_numbers: bool
    submissions: tuple[SubmissionView, ...]
    """Newest first."""
    void: str
    set_aside: bool


@dataclass(frozen=True)
class EarlierStatement:
    """What the student was shown before the problem was corrected."""

    version: int
    replaced_at: datetime
    statement: str
    statement_html: str
    figure_svg: str


@dataclass(frozen=True)
class ProblemView(WorkView):
    title: str
    statement: str
    statement_html: str
    figure_svg: str
    hints_html: tuple[str, ...]
    """Those taken."""
    next_hint: int | None
    hint_cost: float | None
    solution_html: str | None
    earlier_statements: tuple[EarlierStatement, ...]
    """Oldest first."""
    draft_saved_by: str
    """The member of staff who saved what is in the boxes."""


def problem_view(
    variant: Variant, *, for_staff: bool = False, reader: Reader = Reader.STUDENT, at: datetime | None = None
) -> ProblemView:
    """`for_staff` adds the verdicts, score, key and solution, whatever the policy says."""
    restored = variant.restore()
    work = _work_view(variant, restored, for_staff, at or timezone.now())
    is_new_to_them = not for_staff and not work.solution_seen
    if is_new_to_them and reader is Reader.STUDENT_READING:
        work = replace(work, solution_available=False)
    if work.solution_available:
        if is_new_to_them and reader is Reader.STUDENT:
            unseen = Variant.objects.filter(pk=variant.pk, solution_shown_at=None)
            unseen.update(solution_shown_at=timezone.now())
            work = replace(work, solution_seen=True)
        mark = _decimal_mark(variant)
        keyed = [
            replace(each, key=restored.key_text(each.part.name, decimal_mark=mark)) for each in work.parts
        ]
        work = replace(work, parts=tuple(keyed))
    taken = work.hints_taken
    view = ProblemView(
        **vars(work),
        title=variant.item.title,
        statement=restored.statement,
        statement_html=restored.statement_html,
        figure_svg=restored.figure_svg,
        hints_html=restored.hints_html[:taken] if taken else (),
        next_hint=taken + 1 if work.offers_hints and taken < len(restored.hints_html) else None,
        hint_cost=work.policy.hint_cost,
        solution_html=restored.solution_html if work.solution_available else None,
        earlier_statements=_earlier_statements(variant, restored),
        draft_saved_by=_draft_saved_by(variant, work),
    )
    if not (for_staff or work.submissions or work.set_aside) and _has_yet_to_sit(variant, work.policy):
        # With the numbers, they could work it out at home.
        return replace(
            view, statement=NOT_SAT, statement_html=f"<p>{NOT_SAT}</p>", figure_svg="", earlier_statements=()
        )
    return view


def _earlier_statements(variant: Variant, present: problems.Variant) -> tuple[EarlierStatement, ...]:
    found: list[EarlierStatement] = []
    following = (present.statement_html, present.figure_svg)
    since_drawn = variant.item.earlier_versions.filter(replaced_at__gte=variant.created_at)
    for each in since_drawn.select_related("version").reverse():
        seen = each.version.load().restore(variant.state)
        if (seen.statement_html, seen.figure_svg) != following:
            following = (seen.statement_html, seen.figure_svg)
            found.insert(
                0, EarlierStatement(each.version.number, each.replaced_at, seen.statement, *following)
            )
    return tuple(found)


def _draft_saved_by(variant: Variant, work: WorkView) -> str:
    drafts = Draft.objects.filter(variant=variant, saved_by__isnull=False).select_related("saved_by")
    if work.submissions:
        drafts = drafts.filter(saved_at__gt=work.submissions[0].received_at)
    return next((str(draft.saved_by) for draft in drafts), "")


def work_view(variant: Variant) -> WorkView:
    return _work_view(variant, variant.restore(), False, timezone.now())


def _work_view(variant: Variant, restored: problems.Variant, for_staff: bool, at: datetime) -> WorkView:
    item, asked = variant.item, restored.parts
    policy, shared = policy_for(item.assignment, variant.enrolment), item.has_shared_answer
    if not for_staff:
        _refuse_if_unseen(variant, policy, at)
    told = dict.fromkeys(restored.problem.part_names, _Told.ALL) if for_staff else _told(restored, policy, at)
    verdicts = _Told.NOTHING not in told.values()
    # Read afresh: the caller's copy of the variant may date from before its last submission.
    [(score, shown_at, taken)] = _state_of([variant.pk])
    submissions = _submissions_to([variant.pk])
    marks: dict[int, dict[str, Mark]] = defaultdict(dict)
    for mark in _marks_of_variants([variant.pk]):
        marks[mark.submission_id][mark.part] = mark

    replay = Replay(restored, policy.whole_sheets)
    history: list[SubmissionView] = []
    staff = User.objects.in_bulk({each.submitted_by_id for each in submissions} - {variant.enrolment.user_id})
    for submission in submissions:
        replay.record(submission, marks[submission.pk].values())
        shown = _submission_view(submission, marks[submission.pk], asked, policy, told)
        history.insert(0, replace(shown, entered_by=str(staff.get(submission.submitted_by_id, ""))))
    latest = {answer.part.name: answer for answer in history[0].answers} if history else {}

    points, kept = part_points(restored.problem, item.points), replay.kept(policy)
    parts, unfinished = [], False
    for part, plan in zip(asked, restored.problem.asked, strict=True):
        standing, terms = replay.parts[part.name], policy.for_part(plan)
        is_finished = bool(shown_at or variant.set_aside_by_id) or terms.part_is_finished(
            at, used=standing.used, right=standing.right, shared=part.is_shared
        )
        unfinished |= not is_finished
        view = PartView(
            part=part,
            standing=_standing_view(part, standing, told[part.name]),
            latest=latest.get(part.name),
            attempts_used=standing.used,
            attempts_left=terms.attempts_left(standing.used),
            open=policy.accepts_answers(at) and not is_finished,
            points=points[part.name],
            max_attempts=terms.max_attempts,
            verdict_shown=told[part.name] is not _Told.NOTHING,
        )
        is_scored = part.name in kept and told[part.name] is _Told.ALL
        parts.append(_with_score(view, kept[part.name], policy) if is_scored else view)
    if verdicts and item.void:
        student = variant.enrolment
        score = Scores([item.assignment], [student]).of(item.assignment_id, student.pk).score_of(item)
    has_solution = policy.shows_solution(at, finished=not unfinished, shared=shared)
    return WorkView(
        variant_id=variant.pk,
        points=item.points,
        policy=policy,
        phase=policy.phase(at),
        can_submit=any(part.open for part in parts),
        verdicts_shown=verdicts,
        score=score if verdicts else None,
        parts=tuple(parts),
        hints_taken=taken,
        offers_hints=policy.offers_hints(at, finished=not unfinished),
        solution_available=for_staff or (has_solution and not _has_yet_to_sit(variant, policy)),
        solution_seen=shown_at is not None,
        offers_new_numbers=policy.mode == Mode.PRACTICE
        and policy.accepts_answers(at)
        and item.has_own_answer,
        submissions=tuple(history),
        void=item.void,
        set_aside=variant.set_aside_by_id is not None,
    )


def _told(restored: problems.Variant, policy: Policy, at: datetime) -> dict[str, _Told]:
    asked = restored.problem.asked
    waiting = {part.name for part in asked if not policy.shows_verdicts(at, shared=part.is_shared)}
    others = _Told.VERDICT if any(part.name in waiting for part in restored.plan.numbers) else _Told.ALL
    return {part.name: _Told.NOTHING if part.name in waiting else others for part in asked}


def _refuse_if_unseen(variant: Variant, policy: Policy, at: datetime) -> None:
    if variant.set_aside_by_id and policy.mode == Mode.EXAM:
        # They have sat it. The policy is now that of their resit.
        return
    is_for_a_resit = variant.number > 1 and not variant.set_aside_by_id
    if policy.phase(at) is Phase.UPCOMING or (is_for_a_resit and _has_yet_to_sit(variant, policy)):
        raise Refused("This assignment is not open yet.", code="not_open")
    if policy.awaits_start:
        raise Refused("This exam has not been started.", code="not_started")


def _with_score(view: PartView, kept: Attempt, policy: Policy) -> PartView:
    return replace(
        view,
        score=in_points(attempt_credit(policy, kept), view.points),
        deductions=deductions(policy, kept) if kept.correct or kept.follow_through else None,
        kept_attempt=kept.number,
    )


def _has_yet_to_sit(variant: Variant, policy: Policy) -> bool:
    """Someone who missed a paper exam, or is to resit it, may yet be handed these numbers."""
    if policy.mode != Mode.PAPER:
        return False
    theirs = Variant.objects.filter(
        item__assignment=variant.item.assignment_id, enrolment=variant.enrolment_id
    )
    return not theirs.filter(set_aside_by=None, submissions__isnull=False).exists()


def latest_answers(variant: Variant) -> dict[str, str]:
    """What the student last had in each box: their draft, unless they have submitted since."""
    return answers_as_of(variant)[0]


def answers_as_of(variant: Variant) -> tuple[dict[str, str], datetime | None]:
    """The latest answers, and when they were saved or sent."""
    draft = Draft.objects.filter(variant=variant).values_list("answers", "saved_at").first()
    answers, sent_at = variant.submissions.values_list("answers", "received_at").last() or ({}, None)
    if draft and not (sent_at and sent_at >= draft[1]):
        return answers | draft[0], draft[1]
    return answers, sent_at


def preview_answer(variant: Variant, part: str, typed: str) -> Preview:
    """How text would be read. It says nothing of the key. An unknown part raises ProblemError."""
    return variant.restore().preview(part, typed, decimal_mark=_decimal_mark(variant))


def _decimal_mark(variant: Variant) -> DecimalMark:
    return cast(DecimalMark, variant.item.assignment.effective_decimal_mark)


def _submission_view(
    submission: Submission,
    marks: dict[str, Mark],
    parts: tuple[Part, ...],
    policy: Policy,
    told: Mapping[str, _Told],
) -> SubmissionView:
    answers = []
    for part in parts:
        text, mark = submission.answers.get(part.name, ""), marks.get(part.name)
        if text.strip():
            answers.append(_answer_view(part, text, mark, told[part.name]))
    return SubmissionView(
        id=submission.pk,
        received_at=submission.received_at,
        late=policy.is_late(submission.received_at),
        status=SubmissionStatus(submission.status),
        answers=tuple(answers),
    )


def _standing_view(part: Part, standing: Standing, told: _Told) -> AnswerView | None:
    if standing.mark is None:
        return None
    if told is not _Told.ALL:
        verdict = standing.mark.verdict if told is _Told.VERDICT else None
        return AnswerView(part, standing.text, MarkStatus.COUNTED, standing.used, verdict)
    return _answer_view(part, standing.text, standing.mark, told)


def _answer_view(part: Part, text: str, mark: AnyMark | None, told: _Told) -> AnswerView:
    if mark is None:
        return AnswerView(part, text, None)
    status = MarkStatus(mark.status)
    if told is _Told.ALL or status == MarkStatus.UNREADABLE:
        verdict = mark.verdict or None
        return AnswerView(part, text, status, mark.attempt, verdict, mark.follow_through, mark.message)
    if status == MarkStatus.REVISED:
        # Only a wrong answer is ever revised.
        return AnswerView(part, text, MarkStatus.REPEATED)
    verdict = mark.verdict if told is _Told.VERDICT else ""
    return AnswerView(part, text, status, mark.attempt, verdict or None)
