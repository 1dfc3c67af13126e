"""Naming the mistake behind a wrong number: one that a law lists, or else one derived from the equations."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType

from problems.base import DEFAULT_TOLERANCE
from problems.checking import GENERAL_MISTAKES, Tolerance, judge
from problems.expressions import Values
from problems.marks import Mark
from problems.numeric.evaluation import rework
from problems.numeric.evidence import Evidence, Typed
from problems.numeric.missteps.choosing import message_of, missteps_behind
from problems.numeric.missteps.misstep import Misstep
from problems.numeric.missteps.scalings import UNCONVERTED
from problems.numeric.routes import Route
from problems.numeric.solved import Solved
from problems.quantities import Quantity

# Narrower than the tolerance, so that few wrong answers match a mistake by chance.
DIAGNOSIS_WIDTH = 0.004
SEVERAL = "More than one slip gives this value."
# The other general mistakes only describe again what a matching route explains better.
_DISTINCT_GENERAL_MISTAKES = ("wrong-sign", "power-of-ten")
# Many other slips give such a value too, merely by letting the other candidate govern.
_CHOICES = ("wrong-limit", "wrong-member", "wrong-rivet")
_ROUNDING_IN_WORKING = 0.0015


def listed_fits(solved: Solved, evidence: Evidence) -> list[int]:
    """The routes that give this answer, by index and likeliest first, even if a right part rules them out."""
    cohort, key = solved.cohort, solved.values[evidence.name]
    matches = evidence.matches(evidence.name, cohort.mistaken(solved.row, evidence.name), DIAGNOSIS_WIDTH)
    matching = [index for index, value in matches.items() if not math.isclose(value, key)]
    # Any mistake that gives far too few rounds up to 1, so that count alone points to none of them.
    is_vague = cohort.plan.quantities[evidence.name].kind == "count" and evidence.own.value == 1 and key > 2
    if len(matching) > 1 or is_vague:
        # The mistake that also explains the student's other answers is the likelier one.
        explained = [
            evidence.matches(n, cohort.mistaken(solved.row, n), DIAGNOSIS_WIDTH) for n in evidence.others
        ]
        support = {index: sum(index in theirs for theirs in explained) for index in matching}
        matching = sorted(
            (index for index in matching if support[index] or not is_vague),
            key=lambda index: (-support[index], cohort.routes[index].mistake not in _CHOICES),
        )
    return matching


def diagnose(mark: Mark, solved: Solved, evidence: Evidence, fits: Sequence[int]) -> Mark:
    """The mark with those of `listed_fits` that the other answers leave standing, or else derived slips.

    An answer that follows from an earlier one is explained already, so a slip has to give both.
    """
    cohort, row = solved.cohort, solved.row
    is_shared = mark.follow_through and bool(evidence.other_wrong)
    if fits and is_shared:
        theirs = (evidence.matches(n, cohort.mistaken(row, n), DIAGNOSIS_WIDTH) for n in evidence.other_wrong)
        fits = list(filter(set[int]().union(*theirs).__contains__, fits))
    columns = {name: cohort.mistaken(row, name) for name in evidence.right} if fits else {}
    attempts = {index: {name: each[index] for name, each in columns.items()} for index in fits}
    if routes := _standing(cohort.routes, attempts, evidence):
        named = _with_listed(mark, solved, routes)
    elif _is_open(mark):
        outcomes, listed = cohort.misstep_outcomes(row), cohort.mistaken(row, evidence.name)
        found = missteps_behind(cohort.missteps, outcomes, evidence, listed, shared=mark.follow_through)
        named = _with_derived(mark, found)
    else:
        return mark
    if not mark.follow_through or named is mark:
        return named
    return replace(named, message=mark.message if is_shared else f"{mark.message} {named.message}")


def slip_behind(
    solved: Solved,
    name: str,
    value: float,
    *,
    right: Collection[str] = (),
    changes: Mapping[str, float] = MappingProxyType({}),
) -> tuple[str, str] | None:
    """The id and message of the slip that gives this SI value of a found quantity, asked or not.

    `right` names what the student has right, and `changes` holds their own wrong values of earlier ones.
    """
    cohort, plan = solved.cohort, solved.cohort.plan
    found = [formula.name for formula in plan.formulas]
    if name not in found or not math.isfinite(value):
        return None
    held = {n: solved.values[n] for n in right if n in found} | {
        n: changes[n] for n in changes if n in solved.values
    }
    held.pop(name, None)
    own = rework(plan.formulas, solved.values, held)
    tolerance, kind = Tolerance(DEFAULT_TOLERANCE), plan.quantities[name].kind
    if not math.isfinite(own[name]) or tolerance.accepts(value, own[name]):
        return None
    typed = Typed(value, _ROUNDING_IN_WORKING, kind == "count" and float(value).is_integer())
    evidence = Evidence(plan, name, own, {name: typed}, dict.fromkeys(held, tolerance))
    attempts = [route.follow(own) for route in cohort.routes]
    listed = [float(attempt[name]) for attempt in attempts]
    fits = [
        i for i in evidence.matches(name, listed, DIAGNOSIS_WIDTH) if not math.isclose(listed[i], own[name])
    ]
    routes = _standing(cohort.routes, {index: attempts[index] for index in fits}, evidence)
    routes.sort(key=lambda route: route.mistake not in _CHOICES)
    mark = judge(Quantity(value, value, ""), float(own[name]), kind, tolerance)
    # An SI value does not tell which unit was written.
    plain = tuple(each for each in mark.mistakes if each != "wrong-unit")
    mark = Mark(mark.verdict, GENERAL_MISTAKES[plain[0]][1] if plain else "", mistakes=plain)
    mark = _with_listed(mark, solved, routes)
    if _is_open(mark):
        outcomes = cohort.missteps.outcomes(own, last=max((name, *held.keys() & found), key=found.index))
        mark = _with_derived(mark, missteps_behind(cohort.missteps, outcomes, evidence, listed))
    return (mark.mistake, mark.message) if mark.mistake else None


def _standing(routes: Sequence[Route], attempts: Mapping[int, Values], evidence: Evidence) -> list[Route]:
    """Of routes by index, each with its values, those that leave the student's right parts right."""
    spoilt = {
        index: {name for name in evidence.right if not evidence.agrees(name, values[name])}
        for index, values in attempts.items()
    }
    if all(spoilt.values()):
        # A value that two answers need may be worked out twice, once rightly. One that is shown may not.
        on_the_way = evidence.on_the_way
        return [routes[index] for index, names in spoilt.items() if names.isdisjoint(on_the_way)]
    return [routes[index] for index, names in spoilt.items() if not names]


def _is_open(mark: Mark) -> bool:
    """Rounding explains a near miss better than any coincidence does, and a wrong sign needs no more said."""
    return all(mistake in ("wrong-unit", "power-of-ten") for mistake in mark.mistakes)


def _with_listed(mark: Mark, solved: Solved, routes: Sequence[Route]) -> Mark:
    mistakes = solved.cohort.plan.mistakes
    return _named(mark, {route.mistake: mistakes[route.mistake].message for route in routes})


def _with_derived(mark: Mark, found: Sequence[Misstep]) -> Mark:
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
    sentences = [SEVERAL, *messages.values()] if len(messages) > 1 else messages.values()
    return Mark(mark.verdict, " ".join(sentences), mark.value, mark.follow_through, tuple(messages))
