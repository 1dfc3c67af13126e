"""The whole of a problem's page: its statement, hints and solution, with how the student stands."""

from dataclasses import replace
from datetime import datetime
from enum import Enum, auto

from django.utils import timezone

import problems
from mechgrade.courses.policy import Mode
from mechgrade.grading.models import Variant
from mechgrade.grading.typed import draft_saved_by
from mechgrade.grading.visibility.access import has_yet_to_sit
from mechgrade.grading.visibility.answers import decimal_mark_of
from mechgrade.grading.visibility.hints import hint_offers, hints_taken
from mechgrade.grading.visibility.shapes import EarlierStatement, ProblemView
from mechgrade.grading.visibility.standing import standing_at
from mechgrade.grading.visibility.working import checks_live

NOT_SAT = "The problem is shown once your sheet has been entered."


class Reader(Enum):
    """Who is given the student's view. Once the student has seen a solution, no later answer counts."""

    STUDENT = auto()
    """The student, or an LMS that passes it on. A solution is recorded as seen."""
    STAFF = auto()
    """Nothing is recorded."""
    STUDENT_READING = auto()
    """The student, by a way that may change nothing. So a solution that they have not seen is left out."""


def problem_view(
    variant: Variant, *, for_staff: bool = False, reader: Reader = Reader.STUDENT, at: datetime | None = None
) -> ProblemView:
    """`for_staff` adds the verdicts, score, key and solution, whatever the policy says."""
    restored, at = variant.restore(), at or timezone.now()
    work = standing_at(variant, restored, for_staff, at)
    is_new_to_them = not for_staff and not work.solution_seen
    if is_new_to_them and reader is Reader.STUDENT_READING:
        work = replace(work, solution_available=False)
    if work.solution_available:
        if is_new_to_them and reader is Reader.STUDENT:
            unseen = Variant.objects.filter(pk=variant.pk, solution_shown_at=None)
            unseen.update(solution_shown_at=timezone.now())
            work = replace(work, solution_seen=True)
        mark = decimal_mark_of(variant)
        keyed = [
            replace(each, key=restored.key_text(each.part.name, decimal_mark=mark)) for each in work.parts
        ]
        work = replace(work, parts=tuple(keyed))
    offers = hint_offers(variant, restored, work)
    work = replace(
        work, parts=tuple(replace(each, offers_hint=each.part.name in offers) for each in work.parts)
    )
    takes_working = restored.takes_working and work.policy.mode != Mode.PAPER
    view = ProblemView(
        **vars(work),
        title=variant.item.title,
        statement=restored.statement,
        statement_html=restored.statement_html,
        figure_svg=restored.figure_svg,
        takes_working=takes_working,
        symbols=restored.symbols if takes_working else (),
        checks_live=checks_live(restored, work.policy, at),
        rations_checks=takes_working and work.policy.rations_checks(restored.problem.asked),
        hints=hints_taken(variant, restored) if work.hints_taken else (),
        next_hint=work.hints_taken + 1 if offers else None,
        hint_cost=work.policy.hint_cost,
        solution_html=restored.solution_html if work.solution_available else None,
        earlier_statements=_earlier_statements(variant, restored),
        draft_saved_by=draft_saved_by(variant),
    )
    if not (for_staff or work.submissions or work.set_aside) and has_yet_to_sit(variant, work.policy):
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
