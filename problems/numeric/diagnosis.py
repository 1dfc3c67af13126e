"""Naming the mistake behind a wrong number."""

import math
from collections.abc import Collection, Mapping
from types import MappingProxyType

from problems.checking import GENERAL_MISTAKES
from problems.marks import Mark
from problems.numeric.evaluation import rework
from problems.numeric.solved import Solved
from problems.quantities import Quantity

# Narrower than the tolerance, so that few wrong answers match a mistake by chance.
DIAGNOSIS_WIDTH = 0.004
_EXACT_WIDTH = 1e-9
# A larger count may have been typed to three figures.
_LARGEST_EXACT_COUNT = 999
# The other general mistakes only describe again what a matching route explains better.
_DISTINCT_GENERAL_MISTAKES = ("wrong-sign", "power-of-ten")


def diagnose(mark: Mark, solved: Solved, name: str, readings: Mapping[str, Quantity]) -> Mark:
    plan, routes, key = solved.cohort.plan, solved.cohort.routes, solved.values[name]
    matches = _matches(solved, name, readings[name])
    matching = [index for index, value in matches.items() if not math.isclose(value, key)]
    # Any mistake that gives far too few rounds up to 1, so that count alone points to none of them.
    is_vague = plan.quantities[name].kind == "count" and readings[name].value == 1 and key > 2
    if len(matching) > 1 or is_vague:
        # The mistake that also explains the student's other answers is the likelier one.
        explained = [_matches(solved, other, read) for other, read in readings.items() if other != name]
        support = {index: sum(index in theirs for theirs in explained) for index in matching}
        matching = sorted((i for i in matching if support[i] or not is_vague), key=lambda i: -support[i])
    if not matching:
        return mark
    found = tuple(dict.fromkeys(routes[index].mistake for index in matching))
    general = [mistake for mistake in mark.mistakes if mistake in _DISTINCT_GENERAL_MISTAKES]
    messages = [plan.mistakes[mistake].message for mistake in found]
    messages += [GENERAL_MISTAKES[mistake][1] for mistake in general]
    if len(messages) > 1:
        messages.insert(0, "More than one slip gives this value.")
    return Mark(mark.verdict, " ".join(messages), mark.value, mistakes=(*found, *general))


def _matches(solved: Solved, name: str, reading: Quantity) -> dict[int, float]:
    """The routes that give this answer, by index, each with its value."""
    typed, width = reading.value, DIAGNOSIS_WIDTH
    quantity = solved.cohort.plan.quantities[name]
    if quantity.kind == "count" and typed.is_integer() and typed <= _LARGEST_EXACT_COUNT:
        width = _EXACT_WIDTH
    elif reading.number and float(f"{reading.number:.3g}") == reading.number:
        # An answer of three figures hides up to half a unit in the last of them.
        width += 0.005 / float(f"{abs(reading.number):e}".partition("e")[0])
    low, high = sorted((typed / (1 + width), typed / (1 - width)))
    values = solved.cohort.mistaken(solved.row, name)
    if period := solved.cohort.plan.numbers_by_name[name].period:
        values = [typed + math.remainder(v - typed, period) if math.isfinite(v) else v for v in values]
    elif typed > 0 and not quantity.signed:
        # A student whose slip makes a size negative drops the sign.
        values = [abs(value) for value in values]
    return {i: value for i, value in enumerate(values) if low <= value <= high}


def slip_behind(
    solved: Solved,
    name: str,
    value: float,
    *,
    right: Collection[str] = (),
    changes: Mapping[str, float] = MappingProxyType({}),
) -> tuple[str, str] | None:
    """The id and message of the slip that gives this SI value of a found quantity, asked or not.

    `right` names what the student has right, and `changes` holds their own wrong values of earlier quantities.
    """
    plan = solved.cohort.plan
    own = rework(plan.formulas, solved.values, {n: v for n, v in changes.items() if n != name})
    for route in solved.cohort.routes:
        values = route.follow(own)
        fits = math.isclose(values[name], value, rel_tol=0.006) and not math.isclose(values[name], own[name])
        if fits and all(
            math.isclose(values[n], own[n], rel_tol=0.01) for n in right if n in own and n != name
        ):
            return route.mistake, plan.mistakes[route.mistake].message
    return None
