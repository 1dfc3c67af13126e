"""Giving a value to a symbol that the student has brought in."""

import math

from problems.quantities import KINDS
from problems.working.agreement import World
from problems.working.claims import Claim
from problems.working.excuses import is_out_by_a_constant
from problems.working.findings import Finding
from problems.working.glossary import Entry
from problems.working.ledger import Suspect
from problems.working.readings import Reading
from problems.working.units import BASE_UNITS, Powers, coherent_scale, kind_with

_MOST_SUSPECTS = 4


def define(claim: Claim, finding: Finding) -> bool:
    """Whether its value carries a slip. What it might have been meant for is kept under suspicion."""
    ledger, last = claim.ledger, claim.rest[-1].likeliest
    world = ledger.latest
    kind, value = _kind_and_value(claim, last, world)
    ratio = _truth_over_belief(claim, world)
    if not (math.isfinite(value) and 0 < ratio < math.inf):
        return False
    own = ledger.define(claim.symbol, kind, value * ratio, value)
    if last.names and last.has_data:
        ledger.unitless.add(own.name)
    behind = (ledger.glossary.found_behind(entry) for entry in claim.likeliest_entries(last).values())
    ledger.depends[own.name] = {each.name for found in behind for each in found}.union(
        *(ledger.depends.get(entry.name, ()) for entry in claim.likeliest_entries(last).values())
    )
    meant = [each for each in claim.entries if _could_be(each, kind) and each.name not in ledger.stated]
    for entry in meant[:_MOST_SUSPECTS] if kind or not claim.is_new else ():
        in_si = value if kind or last.names else next(iter(claim.values_of(entry, last)), 0.0)
        if in_si and (entry.origin != "given" or is_out_by_a_constant(in_si, ledger.truth[entry.name])):
            changes = {own.name: value, entry.name: in_si}
            truth = {own.name: ledger.truth[entry.name] * value / in_si}
            ledger.suspects.append(Suspect(finding, entry, changes, own, truth))
    return not math.isclose(ratio, 1, rel_tol=1e-6)


def recalculate(claim: Claim) -> None:
    """After a slip in its arithmetic, its true value is what that arithmetic gives."""
    ledger, own = claim.ledger, claim.ledger.own.get(claim.symbol)
    sums = [member.likeliest for member in claim.rest if not member.likeliest.names]
    if own and sums[-1].number and math.isfinite(ratio := sums[0].number / sums[-1].number):
        value = ledger.latest[own.name]
        ledger.truth[own.name] *= ratio
        ledger.believe([{own.name: value}])


def _could_be(entry: Entry, kind: str) -> bool:
    is_alike = not kind or (bool(entry.kind) and KINDS[entry.kind].dimension == KINDS[kind].dimension)
    return is_alike and entry.origin not in ("cancelling", "own", "loose")


def _kind_and_value(claim: Claim, reading: Reading, world: World) -> tuple[str, float]:
    if reading.unit:
        return reading.unit.sense.kind, reading.number * reading.unit.sense.factor
    if reading.is_bare:
        return "", reading.number
    entries = claim.likeliest_entries(reading)

    def powers_of(name: str) -> Powers | None:
        return KINDS[entries[name].kind].dimension if entries[name].kind else None

    if (powers := reading.powers(powers_of)) is not None:
        return kind_with(powers), value_of(reading, entries, world)
    base = BASE_UNITS[claim.ledger.comparer.display.system][0]
    coherent = {
        entry.name: world[entry.name] / coherent_scale(entry.kind, base) for entry in entries.values()
    }
    return "", value_of(reading, entries, coherent)


def value_of(reading: Reading, entries: dict[str, Entry], world: World) -> float:
    return float(
        reading.function({name: world[entry.name] for name, entry in entries.items()} | reading.in_si)
    )


def _truth_over_belief(claim: Claim, world: World) -> float:
    ledger, first = claim.ledger, claim.rest[0].likeliest
    if not ledger.beliefs:
        return 1.0
    entries = claim.likeliest_entries(first)
    repaired = next(ledger.repairs(first, ledger.truth, world), first)
    believed = value_of(first, entries, world)
    return abs(value_of(repaired, entries, ledger.truth) / believed) if believed else 1.0
