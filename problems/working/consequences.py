"""What a wrong equation makes of its unknown, so that the lines after it can be followed."""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from problems.expressions import Equation, parse_equation
from problems.expressions.evaluate import Value, as_function
from problems.quantities import unit_factor
from problems.working.agreement import World, without_zero
from problems.working.glossary import Entry
from problems.working.ledger import Changes, Ledger
from problems.working.readings import Reading
from problems.working.units import BASE_UNITS, coherent_scale

Sides = Callable[[World], tuple[float, float]]

_MOST_UNKNOWNS = 2
_ITERATIONS = 15
_NUDGE = 1e-6
_LONGEST_STRIDE = 8.0


def outcomes_of(
    ledger: Ledger, left: Reading, right: Reading, entries: Mapping[str, Entry]
) -> list[tuple[Entry, Changes]]:
    """What the equation may have been written to find, each with the values that it then gives."""
    unknowns = _unknowns(ledger, list(entries.values()), entries.get(left.symbol))[:_MOST_UNKNOWNS]
    return [
        (each, changes) for each in unknowns for changes in _consequences(ledger, left, right, entries, each)
    ]


def _unknowns(ledger: Ledger, entries: Sequence[Entry], subject: Entry | None) -> list[Entry]:
    glossary, used = ledger.glossary, {entry.name for entry in entries}
    found = {each: None for entry in entries for each in glossary.found_behind(entry)}
    unstated = [entry for entry in found if entry.name not in ledger.stated]
    if subject and subject.origin != "given" and not (subject.is_found and unstated):
        return [subject]

    def unlikeliness(entry: Entry) -> tuple[float, bool, int]:
        names = {
            n for text in glossary.plan.steps[entry.step or 0].equations for n in parse_equation(text).names
        }
        return -len(used & names) / len(used | names), entry is not subject, -glossary.order[entry.name]

    return sorted(unstated, key=unlikeliness) or [each for each in entries if each.origin == "companion"][:1]


def _consequences(
    ledger: Ledger, left: Reading, right: Reading, entries: Mapping[str, Entry], unknown: Entry
) -> Iterator[Changes]:
    """One for each set of units that the student may be working in."""
    left, right = without_zero(left, right)
    systems = list(_systems(ledger, unknown, {entry.name for entry in entries.values()}))
    unit_sets = _unit_sets(ledger, entries, has_data=left.has_data or right.has_data)
    start, seen = ledger.latest, set()
    for scales, (unknowns, others) in itertools.product(unit_sets, systems):
        equation = partial(_written_sides, left, right, entries, scales)
        changes = _solved(ledger, [equation, *map(_sides_of, others)], unknowns, start)
        if changes and (key := f"{changes[unknown.name]:.4g}") not in seen:
            seen.add(key)
            yield changes


def _written_sides(
    left: Reading, right: Reading, entries: Mapping[str, Entry], scales: World, world: World
) -> tuple[float, float]:
    is_si = all(scale == 1 for scale in scales.values())
    numbers = {name: factor if is_si else 1.0 for name, factor in (left.in_si | right.in_si).items()}
    numbers |= {name: world[entry.name] / scales[name] for name, entry in entries.items()}
    return left.function(numbers), right.function(numbers)


def _systems(
    ledger: Ledger, unknown: Entry, used: set[str]
) -> Iterator[tuple[Sequence[str], list[Equation]]]:
    """Where its step solves equations together, the student's may stand in for any one of them."""
    if unknown.is_found and unknown.step is not None:
        step = ledger.glossary.plan.steps[unknown.step]
        equations = [parse_equation(text) for text in step.equations]
        is_coupled = any(len(set(each.names) & set(step.finds)) > 1 for each in equations)
        have_values = all(name in ledger.truth for each in equations for name in each.names)
        if (
            is_coupled
            and have_values
            and len(equations) == len(step.finds)
            and not ledger.stated & {*step.finds}
        ):
            for replaced in sorted(equations, key=lambda e: -len(used & {*e.names}) / len(used | {*e.names})):
                yield step.finds, [each for each in equations if each is not replaced]
            return
    yield (unknown.name,), []


def _unit_sets(ledger: Ledger, entries: Mapping[str, Entry], *, has_data: bool) -> list[World]:
    bases = BASE_UNITS[ledger.comparer.display.system] if has_data else ((1.0, 1.0),)
    sets = [{name: coherent_scale(entry.kind, base) for name, entry in entries.items()} for base in bases]
    rpm = {
        n: unit_factor("rpm", "speed") for n, e in entries.items() if e.kind == "speed" and e.stem != "omega"
    }
    every = (each | speeds for each in sets for speeds in (rpm, {}))
    return list({tuple(each.values()): each for each in every}.values())


def _sides_of(equation: Equation) -> Sides:
    left, right = as_function(equation.left), as_function(equation.right)
    return lambda world: (left(world), right(world))


def _solved(
    ledger: Ledger, equations: Sequence[Sides], unknowns: Sequence[str], start: World
) -> Changes | None:
    """Newton's method on logarithms, which settles a power law in one step."""

    belief = ledger.beliefs[0] if ledger.beliefs else {}

    def at(logs: Value) -> Changes:
        return {name: float(start[name] * np.exp(log)) for name, log in zip(unknowns, logs, strict=True)}

    def residuals(logs: Value) -> Value:
        world = ledger.world(belief | at(logs))
        return np.array([_residual(*equation(world)) for equation in equations])

    logs, nudges = np.zeros(len(unknowns)), np.eye(len(unknowns)) * _NUDGE
    with suppress(np.linalg.LinAlgError):
        for _ in range(_ITERATIONS):
            errors = residuals(logs)
            if not np.isfinite(errors).all():
                break
            if abs(errors).max() < _NUDGE:
                return at(logs)
            slopes = np.array([(residuals(logs + nudge) - errors) / _NUDGE for nudge in nudges]).T
            logs = logs - np.clip(np.linalg.solve(slopes, errors), -_LONGEST_STRIDE, _LONGEST_STRIDE)
    return None


def _residual(left: float, right: float) -> float:
    if left * right > 0:
        return float(np.log(abs(left)) - np.log(abs(right)))
    return float(np.divide(left - right, max(abs(left), abs(right))))
