"""A problem as its student may see it. What the policy withholds is absent here, not merely hidden."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime
from typing import cast

from django.db.models import Count
from django.utils import timezone

from mechgrade.core.errors import Refused
from mechgrade.core.lookups import Lookup
from mechgrade.courses.policy import Mode, Phase, Policy
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading.marking.replay import AnyMark, Replay, Standing
from mechgrade.grading.models import Draft, Mark, MarkStatus, Submission, SubmissionStatus, Variant
from problems.base import DecimalMark, Part, Preview

_state_of = Lookup(
    lambda ids: Variant.objects.filter(pk__in=ids).values_list("score", "solution_shown_at", Count("hints"))
)
_submissions_to = Lookup(lambda ids: Submission.objects.filter(variant__in=ids))
_marks_of_variants = Lookup(lambda ids: Mark.objects.filter(submission__variant__in=ids))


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


def problem_view(variant: Variant, *, for_staff: bool = False, at: datetime | None = None) -> ProblemView:
    """`for_staff` adds the verdicts, score, key and solution, whatever the policy says.

    Otherwise a view that holds the solution is recorded as shown, whichever entrance asked for it.
    """
    restored = variant.restore()
    work = _work_view(variant, restored.parts, for_staff, at or timezone.now())
    if work.solution_available:
        if not for_staff and not work.solution_seen:
            unseen = Variant.objects.filter(pk=variant.pk, solution_shown_at=None)
            unseen.update(solution_shown_at=timezone.now())
            work = replace(work, solution_seen=True)
        mark = _decimal_mark(variant)
        keyed = [
            replace(each, key=restored.key_text(each.part.name, decimal_mark=mark)) for each in work.parts
        ]
        work = replace(work, parts=tuple(keyed))
    taken = work.hints_taken
    return ProblemView(
        **vars(work),
        title=variant.item.title,
        statement=restored.statement,
        statement_html=restored.statement_html,
        figure_svg=restored.figure_svg,
        hints_html=restored.hints_html[:taken] if taken else (),
        next_hint=taken + 1 if work.offers_hints and taken < len(restored.hints_html) else None,
        hint_cost=work.policy.hint_cost,
        solution_html=restored.solution_html if work.solution_available else None,
    )


def work_view(variant: Variant) -> WorkView:
    return _work_view(variant, variant.restore().parts, False, timezone.now())


def _work_view(variant: Variant, asked: tuple[Part, ...], for_staff: bool, at: datetime) -> WorkView:
    item = variant.item
    policy, shared = policy_for(item.assignment, variant.enrolment), item.has_shared_answer
    if policy.phase(at) is Phase.UPCOMING and not for_staff:
        raise Refused("This assignment is not open yet.", code="not_open")
    if policy.awaits_start and not for_staff:
        raise Refused("This exam has not been started.", code="not_started")
    verdicts = for_staff or policy.shows_verdicts(at, shared=shared)
    # Read afresh: the caller's copy of the variant may date from before its last submission.
    [(score, shown_at, taken)] = _state_of([variant.pk])
    submissions = _submissions_to([variant.pk])
    marks: dict[int, dict[str, Mark]] = defaultdict(dict)
    for mark in _marks_of_variants([variant.pk]):
        marks[mark.submission_id][mark.part] = mark

    replay = Replay((part.name for part in asked), policy.whole_sheets)
    history: list[SubmissionView] = []
    for submission in submissions:
        replay.record(submission, marks[submission.pk].values())
        history.insert(0, _submission_view(submission, marks[submission.pk], asked, policy, verdicts))
    latest = {answer.part.name: answer for answer in history[0].answers} if history else {}

    unfinished = {
        name
        for name, standing in replay.parts.items()
        if not shown_at
        and not policy.part_is_finished(at, used=standing.used, right=standing.right, shared=shared)
    }
    parts = tuple(
        PartView(
            part=part,
            standing=_standing_view(part, replay.parts[part.name], verdicts),
            latest=latest.get(part.name),
            attempts_used=replay.parts[part.name].used,
            attempts_left=policy.attempts_left(replay.parts[part.name].used),
            open=policy.accepts_answers(at) and part.name in unfinished,
        )
        for part in asked
    )
    return WorkView(
        variant_id=variant.pk,
        points=item.points,
        policy=policy,
        phase=policy.phase(at),
        can_submit=any(part.open for part in parts),
        verdicts_shown=verdicts,
        score=score if verdicts else None,
        parts=parts,
        hints_taken=taken,
        offers_hints=policy.offers_hints(at, finished=not unfinished),
        solution_available=for_staff or policy.shows_solution(at, finished=not unfinished, shared=shared),
        solution_seen=shown_at is not None,
        offers_new_numbers=policy.mode == Mode.PRACTICE and policy.accepts_answers(at) and not shared,
        submissions=tuple(history),
    )


def latest_answers(variant: Variant) -> dict[str, str]:
    """What the student last had in each box: their draft, unless they have submitted since."""
    draft = Draft.objects.filter(variant=variant).values_list("saved_at", "answers")
    submitted = variant.submissions.order_by("-pk").values_list("received_at", "answers")[:1]
    return dict(max([*submitted, *draft], key=lambda each: each[0], default=(None, {}))[1])


def preview_answer(variant: Variant, part: str, typed: str) -> Preview:
    """How text would be read. It says nothing of the key. An unknown part raises ProblemError."""
    return variant.restore().preview(part, typed, decimal_mark=_decimal_mark(variant))


def _decimal_mark(variant: Variant) -> DecimalMark:
    return cast(DecimalMark, variant.item.assignment.effective_decimal_mark)


def _submission_view(
    submission: Submission, marks: dict[str, Mark], parts: tuple[Part, ...], policy: Policy, verdicts: bool
) -> SubmissionView:
    answers = []
    for part in parts:
        text, mark = submission.answers.get(part.name, ""), marks.get(part.name)
        if text.strip():
            answers.append(_answer_view(part, text, mark, verdicts))
    return SubmissionView(
        id=submission.pk,
        received_at=submission.received_at,
        late=policy.is_late(submission.received_at),
        status=SubmissionStatus(submission.status),
        answers=tuple(answers),
    )


def _standing_view(part: Part, standing: Standing, verdicts: bool) -> AnswerView | None:
    if standing.mark is None:
        return None
    if not verdicts:
        return AnswerView(part, standing.text, MarkStatus.COUNTED, standing.used)
    return _answer_view(part, standing.text, standing.mark, verdicts)


def _answer_view(part: Part, text: str, mark: AnyMark | None, verdicts: bool) -> AnswerView:
    if mark is None:
        return AnswerView(part, text, None)
    status = MarkStatus(mark.status)
    if verdicts or status == MarkStatus.UNREADABLE:
        verdict = mark.verdict or None
        return AnswerView(part, text, status, mark.attempt, verdict, mark.follow_through, mark.message)
    if status == MarkStatus.REVISED:
        # Only a wrong answer is ever revised.
        return AnswerView(part, text, MarkStatus.REPEATED)
    return AnswerView(part, text, status, mark.attempt)
