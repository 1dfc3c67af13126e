"""Settings that are allowed, but that an instructor is unlikely to mean. grading/warnings.py adds to them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.template.defaultfilters import pluralize
from django.utils import timezone
from django.utils.text import get_text_list

from mechgrade.bank.models import ProblemVersion
from mechgrade.courses.models import Assignment, Item
from mechgrade.courses.policy import Keep, Mode, Policy, ShowSolutions, ShowVerdicts

EXAMS = (Mode.EXAM, Mode.PAPER)
# A guesser who averages this much has a pass mark in most places.
GUESSING_PAYS = 0.6


class Caution(NamedTuple):
    code: str
    message: str


def setting_warnings(
    assignment: Assignment, versions: Sequence[ProblemVersion] | None = None
) -> list[Caution]:
    """Give `versions` for the problems of an assignment that is not saved as it stands."""
    if versions is None:
        versions = [item.version for item in assignment.items.all() if not item.void]
    policy = assignment.policy
    return [
        *_given_away(assignment, versions),
        *_guessable(policy, versions),
        *_idle_times(policy),
        *_past(policy),
    ]


def option_counts(version: ProblemVersion) -> set[int]:
    """How many options a student chooses from, in each part that is a choice."""
    return {part.option_count for part in version.load().asked} - {0}


def guessed_share(policy: Policy, options: int) -> float:
    """What a student who tries one option after another earns, on average."""
    tries = _useful_tries(policy, options)
    return sum(max(0.0, 1 - policy.attempt_penalty * earlier) for earlier in range(tries)) / options


def _useful_tries(policy: Policy, options: int) -> int:
    # Without a verdict a guesser cannot stop at the right option, which matters only if the last one counts.
    is_blind = policy.keep == Keep.LAST and policy.show_verdicts != ShowVerdicts.IMMEDIATELY
    return 1 if is_blind else min(options, policy.for_a_choice().max_attempts or options)


def _given_away(assignment: Assignment, versions: Sequence[ProblemVersion]) -> Iterator[Caution]:
    shared = {each.problem_id: each for each in versions if any(part.is_shared for part in each.load().asked)}
    if not shared:
        return
    is_exam = assignment.mode in EXAMS
    others = Item.objects.filter(
        assignment__course=assignment.course_id,
        assignment__mode__in=(Mode.HOMEWORK, Mode.PRACTICE) if is_exam else EXAMS,
        version__problem__in=shared,
    ).exclude(assignment=assignment.pk or 0)
    if not is_exam:
        others = others.filter(void="")
    places = defaultdict(list)
    rows = others.order_by("assignment").values_list("version__problem", "assignment__title")
    for problem_id, title in rows:
        places[problem_id].append(f"“{title}”")
    for problem_id, titles in places.items():
        question, where = shared[problem_id].title, get_text_list(list(titles), "and")
        fault = (
            f"“{question}” is also set in {where}, which gives its answer away before this exam."
            if is_exam
            else f"“{question}” is also in the exam{pluralize(len(titles))} {where}, and this gives it away."
        )
        asked = shared[problem_id].load().asked
        labels = [f"“{part.plain_label}”" for part in asked if part.is_shared]
        subject = "A theory question has"
        if len(labels) < len(asked):
            listed = get_text_list(list(labels), "and")
            subject = f"Its part{pluralize(labels)} {listed} {pluralize(labels, 'has,have')}"
        advice = f"{subject} the same answer for everyone, so use another in one of them."
        yield Caution("exam_question_given_away", f"{fault} {advice}")


def _guessable(policy: Policy, versions: Sequence[ProblemVersion]) -> Iterator[Caution]:
    if policy.mode != Mode.HOMEWORK:
        return
    choices = [(each, part) for each in versions for part in each.load().asked if part.option_count]
    for version, part in choices:
        if _useful_tries(policy, part.option_count) == 1:
            continue
        share, name = guessed_share(policy, part.option_count), f"“{version.title}”"
        if len(version.load().asked) > 1:
            name = f"“{part.plain_label}” in {name}"
        if not policy.attempt_penalty:
            often = "every time" if share == 1 else f"{share * 100:.0f} % of the time"
            fault = f"Retries are free, so guessing earns full marks for {name} {often}."
        elif share >= GUESSING_PAYS:
            fault = f"Guessing earns {share * 100:.0f} % of the marks for {name}, on average."
        else:
            continue
        yield Caution(
            "guessable_choice",
            f"{fault} Allow one attempt at a choice question, or raise the attempt penalty.",
        )


def _past(policy: Policy) -> Iterator[Caution]:
    """As a duplicate's times often are."""
    if policy.is_draft and (deadline := policy.due_at or policy.closes_at) and deadline < timezone.now():
        which = "due" if policy.due_at else "closing"
        yield Caution("deadline_passed", f"The {which} time has passed already, so nobody could meet it.")


def _idle_times(policy: Policy) -> Iterator[Caution]:
    takes_late_work = policy.due_at and policy.closes_at != policy.due_at
    if policy.mode == Mode.HOMEWORK and takes_late_work and not policy.late_penalty:
        message = "The due time costs nothing to miss. Set a late penalty, or close it at the due time."
        yield Caution("due_time_has_no_effect", message)
    if policy.whole_sheets or policy.closes_at:
        return
    awaits_due = policy.show_verdicts == ShowVerdicts.AFTER_DUE and not policy.due_at
    if awaits_due or policy.show_verdicts == ShowVerdicts.AFTER_CLOSE:
        yield Caution("never_shown", "Verdicts and scores wait for a time that is not set, so never appear.")
    elif policy.show_solutions == ShowSolutions.AFTER_CLOSE:
        yield Caution("never_shown", "Solutions wait for a closing time that is not set, so never appear.")
