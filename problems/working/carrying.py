"""Whether a chain that fails with the true values only carries an earlier slip forward."""

import math
from typing import NamedTuple

from problems.working.agreement import ROUNDED_EARLIER, Match, World
from problems.working.arithmetic import comes_to
from problems.working.claims import Claim
from problems.working.consequences import outcomes_of
from problems.working.glossary import Entry
from problems.working.ledger import Changes
from problems.working.members import Member
from problems.working.readings import Reading

_POWERS = (1, 2, 3, 4, 1 / 2, 1 / 3, 1 / 4)
_LEAST_SLIP = 0.05


class Carried(NamedTuple):
    beliefs: list[Changes]
    """The student's values after it."""
    match: Match | None
    entry: Entry | None = None


def carried(claim: Claim, belief: Changes, truth: World) -> Carried | None:
    ledger = claim.ledger
    world = {**truth, **ledger.world(belief)}
    links = claim.links if truth is ledger.truth else claim.links_with(truth)
    beliefs, match, before = [belief], None, None
    offered: list[Changes] = []
    for member, true_link in zip(claim.rest, links, strict=True):
        if true_link:
            offered += _subject_by(true_link, truth, world)
            match = match or true_link
        elif found := _in_own_values(claim, member, world, offered, before):
            match, changes = found
            beliefs = [each | changes for each in beliefs]
        elif repaired := _repaired(claim, member, truth, world):
            match, alternatives = repaired
            offered += alternatives
            beliefs = [belief | changes for changes in alternatives] or beliefs
        elif not (before and not claim.symbol and comes_to(before, member.likeliest)):
            return None
        before = member.likeliest
    return Carried(beliefs, match, match.entries.get(claim.symbol) if match else None)


def _in_own_values(
    claim: Claim, member: Member, world: World, offered: list[Changes], before: Reading | None
) -> tuple[Match, Changes] | None:
    for changes in (*reversed(offered), {}):
        if match := claim.link(
            member, {**world, **changes}, max(before.rounding if before else 0.0, ROUNDED_EARLIER)
        ):
            return match, changes
    return None


def _subject_by(link: Match, truth: World, world: World) -> list[Changes]:
    """What a right formula gives with the student's values, which may differ from the author's route."""
    entry = link.entries.get(link.left.symbol)
    ratios = {
        name: world[each.name] / truth[each.name] for name, each in link.entries.items() if truth[each.name]
    }
    if not entry or not link.numbers or all(ratios.get(name, 1) == 1 for name in link.right.names):
        return []
    numbers = {name: number * ratios.get(name, 1) for name, number in link.numbers.items()}
    true_size = link.right.function(link.numbers)
    return (
        [{entry.name: float(truth[entry.name] * link.right.function(numbers) / true_size)}]
        if true_size
        else []
    )


def _repaired(claim: Claim, member: Member, truth: World, world: World) -> tuple[Match, list[Changes]] | None:
    """It holds once the student's wrong numbers are put right, by whatever route it was written."""
    ledger, left = claim.ledger, claim.subject.likeliest
    for reading in member:
        for repair in ledger.repairs(reading, truth, world):
            if not (match := claim.link_reading(repair, truth, member is claim.rest[-1])):
                continue
            if (entry := match.entries.get(claim.symbol)) and not reading.names and repair.number:
                return match, [{entry.name: truth[entry.name] * reading.number / repair.number}]
            return match, [each for _, each in outcomes_of(ledger, match.left, reading, match.entries)]
        for repair in ledger.repairs(left, truth, world) if claim.has_values_for(reading) else ():
            if match := ledger.comparer.with_symbols(repair, reading, claim.senses, truth):
                return match, [each for _, each in outcomes_of(ledger, left, reading, match.entries)]
    return None


def in_proportion(claim: Claim, belief: Changes) -> Carried | None:
    """A bare result that is out by a power of a slip which the author's steps do not pass through."""
    ledger, result = claim.ledger, claim.result
    truth, world = ledger.truth, ledger.world(belief)
    slips = [_log_ratio(belief[name], truth[name]) for name in belief if name not in ledger.solved.values]
    is_bare = result and all(member.likeliest.is_one_number for member in claim.failing)
    for entry in claim.entries if result and is_bare else ():
        if entry.origin != "given" and world[entry.name] == truth[entry.name]:
            for value in claim.values_of(entry, result) if result else ():
                error = _log_ratio(value, truth[entry.name])
                if any(
                    slip > _LEAST_SLIP and abs(error - power * slip) < 0.01
                    for slip in slips
                    for power in _POWERS
                ):
                    return Carried([belief | {entry.name: value}], None, entry)
    return None


def _log_ratio(value: float, other: float) -> float:
    is_usable = 0 < abs(value) < math.inf and 0 < abs(other) < math.inf
    return abs(math.log(abs(value)) - math.log(abs(other))) if is_usable else math.nan
