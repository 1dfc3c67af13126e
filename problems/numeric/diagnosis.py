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
from problems.numeric.evidence import DIAGNOSIS_WIDTH, Evidence, Typed
from problems.numeric.missteps.choosing import missteps_behind
from problems.numeric.naming import in_own_units, with_derived, with_listed
from problems.numeric.routes import Route
from problems.numeric.solved import Solved
from problems.quantities import Quantity

# Many other slips give such a value too, merely by letting the other candidate govern.
_CHOICES = ("wrong-limit", "wrong-member", "wrong-rivet")
# These give a factor of two in almost any problem, so a mistake that is peculiar to this one comes first.
_FACTORS_OF_TWO = ("radius-for-diameter", "diameter-for-radius", "I-for-J")
_ROUNDING_IN_WORKING = 0.0015
# Within the first gap a listed mistake is named at once. Up to the second, a derived slip may fit better.
_CLOSE_GAP, _WIDEST_GAP = 0.0005, 0.0025
_LISTED_ODDS = 12.0
_ABSURD = 1e4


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
            key=lambda index: (-support[index], *_rank(cohort.routes[index])),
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
    gaps = _gaps(solved, evidence, _standing(attempts, evidence)) if fits else {}
    mark, found = in_own_units(mark, solved, evidence), []
    gap = min(gaps.values(), default=math.inf)
    is_doubtful = all(_is_drowned(solved, evidence.name, cohort.routes[index]) for index in gaps)
    if (is_doubtful or gap > _CLOSE_GAP) and _is_open(mark):
        to_beat = 0.0 if is_doubtful else _LISTED_ODDS * evidence.own.likelihood(gap)
        outcomes = cohort.misstep_outcomes(row)
        found = missteps_behind(
            cohort.missteps, outcomes, evidence, shared=mark.follow_through, to_beat=to_beat
        )
    if found:
        named = with_derived(mark, found)
    else:
        named = with_listed(mark, solved, [cohort.routes[i] for i in gaps if gaps[i] <= gap + _CLOSE_GAP])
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
    routes = [cohort.routes[i] for i in _standing({index: attempts[index] for index in fits}, evidence)]
    routes.sort(key=_rank)
    mark = judge(Quantity(value, value, ""), float(own[name]), kind, tolerance)
    # An SI value does not tell which unit was written.
    plain = tuple(each for each in mark.mistakes if each != "wrong-unit")
    mark = Mark(mark.verdict, GENERAL_MISTAKES[plain[0]][1] if plain else "", mistakes=plain)
    mark = with_listed(mark, solved, routes)
    if _is_open(mark):
        outcomes = cohort.missteps.outcomes(own, last=max((name, *held.keys() & found), key=found.index))
        mark = with_derived(mark, missteps_behind(cohort.missteps, outcomes, evidence))
    return (mark.mistake, mark.message) if mark.mistake else None


def _rank(route: Route) -> tuple[bool, bool]:
    return route.mistake not in _CHOICES, route.mistake in _FACTORS_OF_TWO


def _is_drowned(solved: Solved, name: str, route: Route) -> bool:
    """Whether it gives its value only by making a term absurdly small, so that leaving that out does too."""
    if len(route.formulas) < 3:
        return False
    truth, values = solved.values, route.follow(solved.values)
    errors = {f.name: abs(values[f.name] / truth[f.name]) for f in route.formulas if truth[f.name]}
    is_absurd = any(each > _ABSURD or 0 < each < 1 / _ABSURD for each in errors.values())
    return is_absurd and 0.1 < errors.get(name, 0) < 10


def _standing(attempts: Mapping[int, Values], evidence: Evidence) -> list[int]:
    """Of routes by index, each with its values, those that leave the student's right parts right."""
    spoilt = {
        index: {name for name in evidence.right if not evidence.agrees(name, values[name])}
        for index, values in attempts.items()
    }
    if all(spoilt.values()):
        # A value that two answers need may be worked out twice, once rightly. One that is shown may not.
        on_the_way = evidence.on_the_way
        return [index for index, names in spoilt.items() if names.isdisjoint(on_the_way)]
    return [index for index, names in spoilt.items() if not names]


def _gaps(solved: Solved, evidence: Evidence, fits: Sequence[int]) -> dict[int, float]:
    """How far the answer is from each route that is near enough. Giving another wrong answer counts as 0."""
    cohort, name, typed = solved.cohort, evidence.name, evidence.own
    values = cohort.mistaken(solved.row, name)
    gaps = {index: typed.gap(evidence.as_written(name, values[index], typed.value)) for index in fits}
    for other in evidence.other_wrong:
        theirs = evidence.matches(other, cohort.mistaken(solved.row, other), DIAGNOSIS_WIDTH)
        gaps |= dict.fromkeys(gaps.keys() & theirs, 0.0)
    return {index: gap for index, gap in gaps.items() if gap <= _WIDEST_GAP}


def _is_open(mark: Mark) -> bool:
    """Rounding explains a near miss better than any coincidence does, and a wrong sign needs no more said."""
    return all(mistake in ("wrong-unit", "power-of-ten") for mistake in mark.mistakes)
