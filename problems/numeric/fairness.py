"""Which draws are fair to set, and drawing until there are enough of them."""

import math
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import combinations
from typing import Any

import numpy as np

from problems.base import DEFAULT_TOLERANCE, UnitSystem
from problems.checking import Tolerance
from problems.errors import ProblemError
from problems.expressions import Call, Values, evaluate
from problems.expressions.evaluate import Value
from problems.expressions.tree import walk
from problems.numeric.branching import branch_checks, is_close_call
from problems.numeric.evaluation import holds, is_physical, rework, work
from problems.numeric.input_plan import Quantity
from problems.numeric.routes import Route
from problems.numeric.sampling import Draws, sample
from problems.parts.options import is_right
from problems.parts.plan import ChoicePart, NumberPart
from problems.plan import Plan
from problems.quantities import KINDS, to_si, unit_factor
from problems.tables.plan import RowCell, RowPick, TableFormula

# A mistaken answer has to stay outside the tolerance after it is rounded, too.
MISTAKE_MARGIN = 1.5
_UNCHANGED = 1e-9
_SMALLEST_BATCH, _LARGEST_BATCH = 256, 50_000
# A step tests every row of its table for every draw at once.
_MOST_CELLS = 1_000_000
_MOST_DRAWS_PER_VARIANT, _DRAWS_BEFORE_GIVING_UP = 500, 100_000

_tolerance = lru_cache(maxsize=256)(Tolerance)

Check = tuple[str, Any]
"""Why a draw would be unfair, and for each draw whether it is free of that fault."""


@dataclass(frozen=True)
class FairDraws:
    draws: Draws
    tried: int
    rejected: Counter[str]


def tolerance_of(asked: NumberPart, kind: str, default: float | None = None) -> Tolerance:
    if kind == "count" or asked.absolute:
        return _tolerance(0.0, asked.absolute or 0.0)
    return _tolerance(asked.relative or (DEFAULT_TOLERANCE if default is None else default), 0.0)


def passes(plan: Plan, attempt: Values, truth: Values, margin: float = 1.0) -> Any:
    """Whether every asked value of an attempt is within `margin` times its tolerance."""

    def is_near(value: Value, asked: NumberPart) -> Any:
        tolerance, key = tolerance_of(asked, plan.quantities[asked.name].kind), truth[asked.name]
        width = np.maximum(
            margin * tolerance.absolute, max(margin * tolerance.relative, _UNCHANGED) * abs(key)
        )
        with np.errstate(invalid="ignore"):
            gap = value - key
            return abs(gap - np.round(gap / asked.period) * asked.period if asked.period else gap) <= width

    verdict = np.True_
    for asked in plan.numbers:
        # Each key has to be met, by its own answer or by one that may take its place.
        met = (is_near(attempt[name], asked) for name in (asked.name, *asked.swaps_with))
        verdict = verdict & reduce(np.logical_or, met)
    return verdict


def differs(plan: Plan, attempt: Values, truth: Values) -> Any:
    return ~passes(plan, attempt, truth, margin=0.0)


def draw_fair(
    plan: Plan,
    routes: Sequence[Route],
    system: UnitSystem,
    count: int,
    seed: int,
    time_limit: float = math.inf,
) -> FairDraws:
    """The time limit is checked between batches, and has no effect on which variants are drawn."""
    random, deadline = np.random.default_rng(seed), time.monotonic() + time_limit
    batches: list[Draws] = []
    rejected: Counter[str] = Counter()
    tried = kept = 0
    rows = max((len(each.numbers) for each in plan.formulas if isinstance(each, TableFormula)), default=1)
    while kept < count:
        if tried and time.monotonic() >= deadline:
            raise ProblemError(
                f"Drawing took longer than {time_limit:g} seconds, and {kept} of {tried} draws were fair. "
                "Narrow the ranges so that fewer are thrown out, or solve fewer steps numerically."
            )
        if tried > max(_DRAWS_BEFORE_GIVING_UP, _MOST_DRAWS_PER_VARIANT * kept):
            # The commonest reason may be harmless; the last check to fail is what the survivors ran into.
            reasons = ", and the last of them because ".join(
                dict.fromkeys((rejected.most_common(1)[0][0], list(rejected)[-1]))
            )
            raise ProblemError(
                f"Only {kept} of {tried} draws of {plan.id} are fair. Most fail because {reasons}."
            )
        wanted = int(1.1 * (count - kept) * (tried + 1) / (kept + 1))
        size = min(max(wanted, _SMALLEST_BATCH), _LARGEST_BATCH, _MOST_CELLS // rows)
        batch = sample(plan.inputs, plan.slots, plan.quantities, system, size, random)
        batches.append(_keep_fair(plan, routes, system, batch, rejected))
        tried, kept = tried + size, kept + batches[-1].size
    return FairDraws(Draws.join(batches).select(np.arange(count)), tried, rejected)


def _keep_fair(
    plan: Plan, routes: Sequence[Route], system: UnitSystem, raw: Draws, rejected: Counter[str]
) -> Draws:
    values = {
        name: np.broadcast_to(value, raw.size) for name, value in work(plan.formulas, raw.values).items()
    }
    draws = Draws(raw.size, values, raw.materials)
    # The cheap checks thin out the draws before the costly ones see them.
    draws = _filter(draws, _sense_checks(plan, system, draws), rejected)
    draws = _filter(draws, branch_checks(plan, draws.values), rejected)
    draws = _filter(draws, _rounding_checks(plan, system, draws.values), rejected)
    draws = _filter(draws, _choice_checks(plan, system, draws.values), rejected)
    return _filter(draws, _mistake_checks(plan, routes, draws.values), rejected)


def _filter(draws: Draws, checks: Iterator[Check], rejected: Counter[str]) -> Draws:
    fair = np.ones(draws.size, dtype=bool)
    for reason, passed in checks:
        if failures := int(np.count_nonzero(fair & ~np.asarray(passed))):
            rejected[reason] += failures
            fair &= passed
    return draws.select(np.flatnonzero(fair))


def _sense_checks(plan: Plan, system: UnitSystem, draws: Draws) -> Iterator[Check]:
    for first, second in combinations(plan.slots, 2):
        if first.table == second.table:
            alike = np.array(
                [[one.id == other.id for other in second.rows[system]] for one in first.rows[system]]
            )
            is_alike = alike[draws.materials[first.name], draws.materials[second.name]]
            yield f"{first.name} and {second.name} are the same", ~is_alike
    for name in (name for name, item in plan.inputs if item.derived):
        yield (
            f"the given {name} has no physical value",
            is_physical(draws.values[name], plan.quantities[name]),
        )
    given = dict(plan.inputs).keys()
    for condition in (c for c in plan.conditions if c.inputs <= given):
        yield f"“{condition.source}” does not hold", holds(condition, draws.values)
    for formula in plan.formulas:
        if isinstance(formula, TableFormula):
            yield from formula.checks(draws.values)
        quantity = plan.quantities[formula.name]
        wanted = "real" if quantity.signed else "real, positive"
        yield f"{formula.name} has no {wanted} value", is_physical(draws.values[formula.name], quantity)
    for condition in (c for c in plan.conditions if not c.inputs <= given):
        yield f"“{condition.source}” does not hold", holds(condition, draws.values)


def _rounding_checks(plan: Plan, system: UnitSystem, truth: Values) -> Iterator[Check]:
    for formula in plan.formulas:
        for node in walk(formula.tree):
            if isinstance(node, Call) and node.op in ("ceil", "floor"):
                exact = evaluate(node.args[0], truth)
                clearance = np.clip(DEFAULT_TOLERANCE * abs(exact), 0.05, 0.3)
                yield (
                    f"{formula.name} is on the edge of rounding",
                    np.logical_not(abs(exact - np.round(exact)) < clearance),
                )
        if plan.quantities[formula.name].kind == "count":
            count = truth[formula.name]
            yield (
                f"the count {formula.name} is not whole",
                abs(count - np.round(count)) <= _UNCHANGED * abs(count),
            )
    # Some students round in the units that they report, others in those that they calculate in.
    for as_reported in (True, False):
        rounded = _rounded_working(plan, system, truth, as_reported=as_reported)
        yield "rounding each step to three figures fails", passes(plan, rounded, truth)


def _choice_checks(plan: Plan, system: UnitSystem, truth: Values) -> Iterator[Check]:
    choices = [part for part in plan.asked if isinstance(part, ChoicePart) and part.conditions]
    rounded = [_rounded_working(plan, system, truth, as_reported=way) for way in (True, False) if choices]
    for part in choices:
        verdicts = [is_right(option, part, truth) for option in part.options]
        right = sum(np.asarray(verdict, int) for verdict in verdicts)
        yield f"no option of {part.name} is right", right > 0
        yield f"several options of {part.name} are right", right < 2
        for condition in (each for first in part.conditions for each in (first, *first.alternatives)):
            yield f"“{condition.source}” is too close to call", ~is_close_call(plan, condition, truth)
        for attempt in rounded:
            for option, verdict in zip(part.options, verdicts, strict=True):
                yield (
                    f"rounding each step changes {part.name}",
                    np.equal(is_right(option, part, attempt), verdict),
                )


def _rounded_working(plan: Plan, system: UnitSystem, truth: Values, *, as_reported: bool) -> Values:
    # Nobody rounds a cell that they copy, or the value by which they look up a row.
    look_ups = [each for each in plan.formulas if isinstance(each, RowPick) and not each.order]
    keys = {name for each in look_ups for name in each.inputs}
    keys |= {each.name for each in plan.formulas if isinstance(each, RowCell)}

    def three_figures(name: str, value: Value) -> Value:
        quantity = plan.quantities[name]
        if quantity.kind == "count" or name in keys:
            return value
        if as_reported:
            factor = _reported_factor(quantity, system, value)
        else:
            factor = unit_factor(KINDS[quantity.kind].working_unit(system), quantity.kind)
        # A temperature is rounded on its own scale, and not in kelvins.
        zero = to_si(
            0.0, quantity.unit.get(system) or KINDS[quantity.kind].working_unit(system), quantity.kind
        )
        with np.errstate(all="ignore"):
            size = value - zero
            last_figure = factor * 10.0 ** (np.floor(np.log10(abs(size / factor))) - 2)
            return zero + np.where(size == 0, 0.0, np.round(size / last_figure) * last_figure)

    return rework(plan.formulas, truth, {}, three_figures)


def _reported_factor(quantity: Quantity, system: UnitSystem, value: Value) -> Value:
    if system in quantity.unit:
        return unit_factor(quantity.unit[system], quantity.kind)
    units, limits = zip(*KINDS[quantity.kind].display_units(system), strict=True)
    factors = np.array([unit_factor(unit, quantity.kind) for unit in units])
    return factors[np.searchsorted(limits[:-1], abs(value), side="right")]


def _mistake_checks(plan: Plan, routes: Sequence[Route], truth: Values) -> Iterator[Check]:
    sizes = [asked.name for asked in plan.numbers if not plan.quantities[asked.name].signed]
    for route in routes:
        if not plan.mistakes[route.mistake].rounding:
            attempt = route.follow(truth)
            # A student whose slip makes a size negative drops the sign.
            attempt |= {name: abs(attempt[name]) for name in sizes if attempt[name] is not truth[name]}
            unnoticed = passes(plan, attempt, truth, MISTAKE_MARGIN)
            if np.any(unnoticed):
                yield (
                    f"the mistake “{route.mistake}” earns full marks",
                    ~(unnoticed & differs(plan, attempt, truth)),
                )
