"""Changing the verdict on an earlier line, when later ones show what it meant."""

import math

from problems.working import findings
from problems.working.arithmetic import differs_by_units
from problems.working.carrying import Carried, carried
from problems.working.claims import Claim
from problems.working.glossary import Entry
from problems.working.ledger import Suspect
from problems.working.lines import LineVerdict
from problems.working.own_symbols import value_of
from problems.working.slips import slip_in

_MOST_SUSPECTS = 8


def convict(claim: Claim) -> Carried | None:
    """A chain that follows from a doubtful line shows that line to have been the slip."""
    ledger = claim.ledger
    for suspect in reversed(ledger.suspects[-_MOST_SUSPECTS:]) if claim.is_sure else ():
        belief = (ledger.beliefs[0] if ledger.beliefs else {}) | suspect.changes
        truth = ledger.truth | suspect.truth if suspect.truth else ledger.truth
        if not (_leans_on(claim, suspect) and (found := carried(claim, belief, truth))):
            continue
        finding, entry = suspect.finding, suspect.entry
        # It was right for one limit, and to repeat it as the answer is the slip.
        if found.entry is entry and finding.verdict == LineVerdict.CORRECT:
            continue
        slip = slip_in(ledger, entry, suspect.changes[entry.name])
        finding.verdict, finding.step, finding.missed = LineVerdict.INCORRECT, entry.step, True
        finding.mistake = slip and slip.mistake
        finding.message = f"Later lines use this as {entry.spelling}, and for that it is not right."
        finding.message += f" {slip.message}" if slip else ""
        ledger.truth |= suspect.truth
        ledger.wrong.add(entry.name)
        ledger.slip_line = finding.line
        ledger.suspects = [each for each in ledger.suspects if each.finding is not finding]
        return found
    return None


def _leans_on(claim: Claim, suspect: Suspect) -> bool:
    """Whether the chain uses the doubtful value, or is a bare result that could have come from it."""
    readings = [member.likeliest for member in (claim.subject, *claim.rest)]
    if suspect.own is None:
        return True
    if all(reading.is_one_number for reading in readings[1:]):
        return suspect.entry.is_found
    ledger, own = claim.ledger, suspect.own
    return any(
        own.spelling in reading.names
        or any(ledger.is_written_as(own, ledger.truth, n) for n in reading.numerals)
        for reading in readings
    )


def acquit(claim: Claim) -> bool:
    """A true result that is worked from an incorrect value shows that to have stood for something else.

    A student may write T for the torque of one bolt, and then multiply it by their number.
    """
    ledger, last = claim.ledger, claim.links[-1]
    reached = last.entries.get(claim.symbol) if last and claim.result else None
    if not (reached and reached.is_found and ledger.accused):
        return False
    typed, accused = ledger.accused[-1]
    name = accused.entry.name
    value, finding = accused.changes[name], accused.finding
    if differs_by_units(value, ledger.truth[name]) or not _is_worked_from(claim, reached, accused):
        return False
    ledger.accused.pop()
    finding.verdict, finding.message, finding.mistake = LineVerdict.NOTED, findings.ON_THE_WAY, None
    for follower in (each for each in ledger.followers if each.line >= finding.line):
        follower.verdict, follower.message = LineVerdict.NOTED, findings.ON_THE_WAY
    ledger.beliefs, ledger.wrong = accused.beliefs_before, ledger.wrong - {name}
    ledger.slip_line = ledger.accused[-1][1].finding.line if ledger.accused else 0
    ledger.define(typed, accused.entry.kind, value, value)
    return True


def _is_worked_from(claim: Claim, reached: Entry, accused: Suspect) -> bool:
    ledger = claim.ledger
    truth, world = ledger.truth, ledger.truth | accused.changes
    for member, link in zip(claim.rest, claim.links, strict=True):
        reading = member.likeliest
        if not link and reading.names:
            value = value_of(reading, claim.likeliest_entries(reading), world)
            if math.isclose(value, truth[reached.name], rel_tol=ledger.comparer.tolerance):
                return True
        elif link and not reading.is_one_number:
            used = (each for each in reading.numerals if each.is_data and not ledger.is_given(each))
            # Where it cancels, the result says nothing about it.
            repair = next(ledger.repairs(reading, truth, ledger.latest), None)
            cancels = repair is not None and claim.link_reading(repair, truth, False)
            if any(ledger.is_written_as(accused.entry, world, each) for each in used) and not cancels:
                return True
    return False
