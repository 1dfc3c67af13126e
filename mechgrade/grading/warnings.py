"""Everything that an assignment's staff are warned of, for its page and for the API."""

from collections.abc import Sequence

from django.template.defaultfilters import pluralize

from mechgrade.courses.models import Assignment
from mechgrade.courses.warnings import Caution, setting_warnings
from mechgrade.grading.models import Variant
from mechgrade.grading.reopening import spoilt_variants

SOLUTIONS_SEEN = "solutions_seen"
THEORY_SOLUTIONS_SEEN = "theory_solutions_seen"


def warnings_for(assignment: Assignment) -> list[Caution]:
    return [*spoilt_warnings(spoilt_variants(assignment)), *setting_warnings(assignment)]


def spoilt_warnings(spoilt: Sequence[Variant]) -> list[Caution]:
    """New numbers mend the first sort, and nothing mends the second."""
    found = []
    if numeric := [each for each in spoilt if each.item.has_own_answer]:
        advice = "New numbers let them start afresh, and the better score counts."
        if any(each.item.has_shared_answer for each in numeric):
            advice += " A part whose answer is the same for everyone will have the answer that they saw."
        found.append(Caution(SOLUTIONS_SEEN, f"{_seen(numeric, 'problem')} {advice}"))
    if theory := [each for each in spoilt if not each.item.has_own_answer]:
        advice = "A theory question cannot get new numbers: override the score, or add another question."
        found.append(Caution(THEORY_SOLUTIONS_SEEN, f"{_seen(theory, 'theory question')} {advice}"))
    return found


def _seen(spoilt: Sequence[Variant], sort: str) -> str:
    students, problems = len({each.enrolment_id for each in spoilt}), len({each.item_id for each in spoilt})
    return (
        f"{students} student{pluralize(students, ' has,s have')} already seen the solution to "
        f"{problems} {sort}{pluralize(problems)}, so their new answers to "
        f"{pluralize(problems, 'it,them')} would not count."
    )
