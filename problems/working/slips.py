"""Naming the slip behind a wrong value in working."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from problems.checking import GENERAL_MISTAKES, Tolerance, judge
from problems.expressions import Name, Node, evaluate, parse, parse_equation
from problems.laws import laws, mistakes
from problems.numeric.diagnosis import slip_behind
from problems.quantities import Quantity
from problems.working.agreement import World
from problems.working.companions import matches
from problems.working.glossary import Entry
from problems.working.ledger import Ledger

_WIDTH = 0.006
# Each takes milliseconds. Later slips in a working that has needed so many go unnamed.
_MOST_DIAGNOSES = 40
_MISREADINGS = {
    "radius": ("diameter-for-radius",),
    "angular speed in rad/s": ("rpm-as-rad-per-second", "sixty-dropped", "two-pi-dropped"),
}


class Slip(NamedTuple):
    mistake: str
    message: str
    is_listed: bool
    """A law or the author knows it, so it is no coincidence of numbers."""


def slip_in(ledger: Ledger, entry: Entry, value: float) -> Slip | None:
    """`value` is what the student has for it, in SI."""
    world, plan = ledger.latest, ledger.glossary.plan
    if not (math.isfinite(value) and math.isfinite(world[entry.name])):
        return None
    if entry.is_found:
        ledger.diagnoses += 1
        if ledger.diagnoses > _MOST_DIAGNOSES:
            return None
        changes = {name: each for belief in ledger.beliefs[:1] for name, each in belief.items()}
        right = {name for name in ledger.stated if world[name] == ledger.truth[name]}
        found = slip_behind(ledger.solved, entry.name, value, right=right, changes=changes)
        return found and Slip(*found, found[0] in plan.mistakes)
    for mistake, mistaken in _known_values(entry, world):
        if math.isclose(value, mistaken, rel_tol=_WIDTH):
            return Slip(mistake, mistakes()[mistake].message, True)
    return general_slip(value, world[entry.name], entry.kind)


def general_slip(value: float, right: float, kind: str) -> Slip | None:
    if not (kind and math.isfinite(value) and math.isfinite(right)):
        return None
    found = judge(Quantity(value, value, ""), right, kind, Tolerance()).mistakes
    mistake = next((each for each in found if each in ("wrong-sign", "power-of-ten")), None)
    return (
        Slip(mistake, GENERAL_MISTAKES[mistake][1].replace("Your answer", "This"), False) if mistake else None
    )


def _known_values(entry: Entry, world: World) -> Iterator[tuple[str, float]]:
    """What each mistake that the laws know makes of a companion."""
    for mistake in _MISREADINGS.get(entry.role.meaning, ()) if entry.role and entry.tree else ():
        yield mistake, _misread(mistake, world[entry.name])
    for law in laws().values() if entry.tree else ():
        equation, bound = parse_equation(law.equation), dict[str, Node]()
        subject = equation.left
        if not (isinstance(subject, Name) and law.symbols[subject.name] == entry.kind):
            continue
        if entry.tree is None or not matches(equation.right, entry.tree, bound):
            continue
        values = {symbol: evaluate(node, world) for symbol, node in bound.items()}
        for mistake, form in ((mistake, form) for mistake, forms in law.mistakes.items() for form in forms):
            if "=" not in form:
                misread = {
                    name: _misread(mistake, values[name]) for name in form.split(", ") if name in values
                }
                yield mistake, float(evaluate(equation.right, values | misread))
            elif (wrong := parse_equation(form)).left == subject and {*wrong.names[1:]} <= values.keys():
                yield mistake, float(evaluate(wrong.right, values))


def _misread(mistake: str, value: float) -> float:
    return float(evaluate(parse(mistakes()[mistake].misread or "x"), {"x": value}))
