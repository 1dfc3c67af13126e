"""How a student stands on a problem."""

from collections import defaultdict
from dataclasses import replace
from datetime import datetime

from django.db.models import Count
from django.utils import timezone

import problems
from mechgrade.accounts.models import User
from mechgrade.core.lookups import Lookup
from mechgrade.courses.policy import Mode, Policy
from mechgrade.courses.scoring import Attempt, attempt_credit, deductions, in_points, part_points
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading.marking.replay import Replay
from mechgrade.grading.models import Mark, Submission, Variant
from mechgrade.grading.scores import Scores
from mechgrade.grading.visibility.access import has_yet_to_sit, refuse_if_unseen
from mechgrade.grading.visibility.answers import Told, standing_view, submission_view, told_of
from mechgrade.grading.visibility.shapes import PartView, SubmissionView, WorkView
from mechgrade.grading.visibility.working import Workings

# Reading lines takes time, and a student may have sent hundreds of pages. Older ones are shown as typed.
MOST_TYPESET = 5
MOST_CHECKED_FOR_STAFF = 20

_state_of = Lookup(
    lambda ids: Variant.objects.filter(pk__in=ids).values_list("score", "solution_shown_at", Count("hints"))
)
_submissions_to = Lookup(lambda ids: Submission.objects.filter(variant__in=ids))
_marks_of_variants = Lookup(lambda ids: Mark.objects.filter(submission__variant__in=ids))


def work_view(variant: Variant, *, typeset: int = 0) -> WorkView:
    """Of the working, only that of the submission with the id `typeset` is typeset."""
    return standing_at(variant, variant.restore(), False, timezone.now(), typeset)


def standing_at(
    variant: Variant, restored: problems.Variant, for_staff: bool, at: datetime, typeset: int | None = None
) -> WorkView:
    item, asked = variant.item, restored.parts
    policy, shared = policy_for(item.assignment, variant.enrolment), item.has_shared_answer
    if not for_staff:
        refuse_if_unseen(variant, policy, at)
    told = (
        dict.fromkeys(restored.problem.part_names, Told.ALL) if for_staff else told_of(restored, policy, at)
    )
    verdicts = Told.NOTHING not in told.values()
    # Read afresh: the caller's copy of the variant may date from before its last submission.
    [(score, shown_at, taken)] = _state_of([variant.pk])
    submissions = _submissions_to([variant.pk])
    marks: dict[int, dict[str, Mark]] = defaultdict(dict)
    for mark in _marks_of_variants([variant.pk]):
        marks[mark.submission_id][mark.part] = mark

    replay = Replay(restored, policy.whole_sheets)
    history: list[SubmissionView] = []
    staff = User.objects.in_bulk({each.submitted_by_id for each in submissions} - {variant.enrolment.user_id})
    workings = Workings(restored, policy.tolerance, verdicts_shown=verdicts, for_staff=for_staff)
    written = [each.pk for each in submissions if each.working]
    most = MOST_CHECKED_FOR_STAFF if for_staff else MOST_TYPESET
    recent = written[-most:] if typeset is None else [typeset]
    for submission in submissions:
        replay.record(submission, marks[submission.pk].values(), submission.checked)
        shown = submission_view(submission, marks[submission.pk], asked, policy, told)
        working = workings.of(submission, typeset=submission.pk in recent)
        history.insert(
            0, replace(shown, entered_by=str(staff.get(submission.submitted_by_id, "")), working=working)
        )
    latest = {each.part.name: each for sent in history[:1] for each in sent.answers if each.text.strip()}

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
            standing=standing_view(part, standing, told[part.name]),
            latest=latest.get(part.name),
            attempts_used=standing.used,
            attempts_left=terms.attempts_left(standing.used),
            open=policy.accepts_answers(at) and not is_finished,
            points=points[part.name],
            max_attempts=terms.max_attempts,
            verdict_shown=told[part.name] is not Told.NOTHING,
        )
        # Marks for method tell of the lines, whose verdicts wait for every part's.
        awaits_lines = not verdicts and policy.method_credit and standing.workings
        is_scored = part.name in kept and told[part.name] is Told.ALL and not awaits_lines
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
        steps_got=_steps_got(restored, item.version.number, submissions if verdicts else [], parts),
        hints_taken=taken,
        offers_hints=policy.offers_hints(at, finished=not unfinished),
        solution_available=for_staff or (has_solution and not has_yet_to_sit(variant, policy)),
        solution_seen=shown_at is not None,
        offers_new_numbers=policy.mode == Mode.PRACTICE
        and policy.accepts_answers(at)
        and item.has_own_answer,
        submissions=tuple(history),
        void=item.void,
        set_aside=variant.set_aside_by_id is not None,
    )


def _steps_got(
    restored: problems.Variant, version: int, submissions: list[Submission], parts: list[PartView]
) -> frozenset[int]:
    checked = (each.checked for each in submissions if each.checked and each.checked["version"] == version)
    right = (
        each.part.name
        for each in parts
        if each.standing and each.standing.verdict == problems.Verdict.CORRECT
    )
    return frozenset().union(*(each["steps_got"] for each in checked), *map(restored.steps_towards, right))


def _with_score(view: PartView, kept: Attempt, policy: Policy) -> PartView:
    return replace(
        view,
        score=in_points(attempt_credit(policy, kept), view.points),
        deductions=deductions(policy, kept) if kept.earns else None,
        kept_attempt=kept.number,
        method=kept.method or None,
    )
