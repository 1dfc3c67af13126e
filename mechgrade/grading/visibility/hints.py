"""The hints that a student has taken, and the next for each part.

The choice rests only on verdicts that they are shown already, or a hint would give one away.
"""

from django.utils import timezone

import problems
from mechgrade.grading.marking.working import steps_known
from mechgrade.grading.models import WORKING, Variant
from mechgrade.grading.typed import latest_boxes
from mechgrade.grading.visibility.answers import decimal_mark_of
from mechgrade.grading.visibility.shapes import HintView, WorkView
from mechgrade.grading.visibility.working import checks_live


def hints_taken(variant: Variant, restored: problems.Variant) -> tuple[HintView, ...]:
    parts = {part.name: part for part in restored.parts}
    return tuple(
        HintView(hint.number, parts.get(hint.part), html)
        for hint in variant.hints.order_by("number")
        if (html := hint.html or _by_number(restored, hint.number))
    )


def hint_offers(variant: Variant, restored: problems.Variant, work: WorkView) -> dict[str, problems.Hint]:
    """For each open part that has one, its first hint that is not taken and is about a step not yet got."""
    if not work.offers_hints:
        return {}
    taken = list(variant.hints.all()) if work.hints_taken else []
    given = {hint.key for hint in taken} | {hint.html or _by_number(restored, hint.number) for hint in taken}
    # A hint without a key is the one for the step of its number.
    known = work.steps_got | {hint.number - 1 for hint in taken if not hint.key}
    if checks_live(restored, work.policy, timezone.now()) and (working := latest_boxes(variant).get(WORKING)):
        known |= steps_known(
            restored.check_working(
                working, tolerance=work.policy.tolerance, decimal_mark=decimal_mark_of(variant)
            )
        )

    def is_news(hint: problems.Hint) -> bool:
        return given.isdisjoint((hint.id, hint.html)) and not (hint.steps and known.issuperset(hint.steps))

    names = (each.part.name for each in work.parts if each.open)
    return {name: hint for name in names if (hint := next(filter(is_news, restored.hints_for(name)), None))}


def _by_number(restored: problems.Variant, number: int) -> str:
    return "".join(restored.hints_html[number - 1 : number])
