"""Putting the slips that fit an answer into its mark, in words for the student."""

import math
from collections.abc import Sequence
from dataclasses import replace

from problems.checking import GENERAL_MISTAKES
from problems.marks import Mark
from problems.numeric.evidence import Evidence
from problems.numeric.missteps.misstep import Misstep
from problems.numeric.missteps.scalings import UNCONVERTED
from problems.numeric.missteps.wording import OPENING, message_of
from problems.numeric.routes import Route
from problems.numeric.solved import Solved
from problems.quantities import KINDS, unit_factor

SEVERAL = "More than one slip gives this value."
# The other general mistakes only describe again what a matching route explains better.
_DISTINCT_GENERAL_MISTAKES = ("wrong-sign", "power-of-ten")
_OPPOSITES = ("radius-for-diameter", "diameter-for-radius")


def in_own_units(mark: Mark, solved: Solved, evidence: Evidence) -> Mark:
    """Digits that are right only in the other system of units are a coincidence: nobody worked in it."""
    if "wrong-unit" not in mark.mistakes:
        return mark
    kind, key = KINDS[evidence.plan.quantities[evidence.name].kind], evidence.truth[evidence.name]
    if not any(kind.dimension[:2]):
        return mark
    meant = abs(key / evidence.own.number)
    factor = min(
        (unit_factor(unit, kind.name) for unit in kind.usual_units), key=lambda f: abs(f / meant - 1)
    )
    is_metric = math.isclose(factor, 10 ** round(math.log10(factor)))
    if is_metric == (solved.cohort.system == "si"):
        return mark
    others = mark.mistakes[1:]
    message = GENERAL_MISTAKES[others[0]][1] if others else "Not correct."
    return replace(mark, mistakes=others, message=mark.message if mark.follow_through else message)


def with_listed(mark: Mark, solved: Solved, routes: Sequence[Route]) -> Mark:
    mistakes = solved.cohort.plan.mistakes
    return _named(mark, {route.mistake: mistakes[route.mistake].message for route in routes})


def with_derived(mark: Mark, found: Sequence[Misstep]) -> Mark:
    if "power-of-ten" in mark.mistakes:
        found = [each for each in found if each.mistake != UNCONVERTED]
    kinds = dict.fromkeys(each.mistake for each in found)
    return _named(
        mark, {kind: message_of([each for each in found if each.mistake == kind]) for kind in kinds}
    )


def _named(mark: Mark, messages: dict[str, str]) -> Mark:
    if not messages:
        return mark
    messages |= {
        each: GENERAL_MISTAKES[each][1] for each in mark.mistakes if each in _DISTINCT_GENERAL_MISTAKES
    }
    return Mark(mark.verdict, _told(messages), mark.value, mark.follow_through, tuple(messages))


def _told(messages: dict[str, str]) -> str:
    """The likeliest in full, and then the others in one sentence. An author's own wording stays whole."""
    if all(messages.get(each, "").startswith(OPENING) for each in _OPPOSITES):
        # Told apart, they would seem to contradict each other.
        kept, dropped = (each for each in messages if each in _OPPOSITES)
        messages = {each: messages[each] for each in messages if each != dropped}
        messages[kept] = f"{OPENING}with the radius in place of the diameter, or the reverse."
    first, *rest = messages.values()
    if not rest:
        return first
    clauses = [
        each.removeprefix(OPENING).split(". ")[0].rstrip(".") for each in rest if each.startswith(OPENING)
    ]
    also = [f"You also get it {', or '.join(clauses)}."] if clauses else []
    return " ".join([SEVERAL, first, *also, *(each for each in rest if not each.startswith(OPENING))])
