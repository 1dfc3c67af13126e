"""Changing the verdict on an earlier line, when later ones show what it meant."""

import math

from problems.working import findings
from problems.working.arithmetic import differs_by_units
from problems.working.carrying import Carried, carried
from problems.working.claims import Claim
from problems.working.excuses import is_out_by_a_constant
from problems.working.glossary import Entry
from problems.working.ledger import Accused, Ledger, Suspect
from problems.working.lines import LineVerdict
from problems.working.own_symbols import value_of
from problems.working.slips import slip_in

_MOST_SUSPECTS = 8
_PLAIN_TO_SEE = 0.05


def convict(claim: Claim) -> Carried | None:
    """A chain that follows from a doubtful line shows that line to have been the slip."""
    ledger = claim.ledger
    # To work out a given again is a check, and shows nothing.
    is_check = bool(claim.result and claim.symbol and claim.entries[0].origin == "given")
    is_known = claim.is_sure or (
        bool(claim.symbol) and claim.meanings[claim.symbol].is_exact and not claim.is_qualified
    )
    for suspect in reversed(ledger.suspects[-_MOST_SUSPECTS:]) if is_known and not is_check else ():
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
        typed = suspect.own.spelling if suspect.own else entry.spelling
        ledger.accused.append(Accused(finding, entry, {entry.name: suspect.changes[entry.name]}, typed, True))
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
    """A true result shows that an incorrect value on the way to it stood for something else.

    A student may write T for the torque of one bolt, or δ for each segment in turn. It is true if this chain
    was worked from such a value.
    """
    ledger, last = claim.ledger, claim.links[-1]
    reached = last.entries.get(claim.symbol) if last and claim.result else None
    if not (reached and reached.is_found):
        return False
    were_used = False
    for accused in list(ledger.accused):
        name = accused.entry.name
        is_used = not differs_by_units(accused.changes[name], ledger.truth[name])
        is_used = is_used and _is_worked_from(claim, reached, accused)
        if is_used or (all(claim.links) and _did_no_harm(ledger, reached, accused)):
            _clear(ledger, accused)
        were_used = were_used or is_used
    return were_used


def _did_no_harm(ledger: Ledger, reached: Entry, accused: Accused) -> bool:
    entry, changes = accused.entry, accused.changes
    if not accused.is_worked or is_out_by_a_constant(changes[entry.name], ledger.truth[entry.name]):
        return False
    if reached.name in changes:
        return True
    spoilt = ledger.world(changes)[reached.name]
    would_have_shown = not math.isclose(spoilt, ledger.truth[reached.name], rel_tol=_PLAIN_TO_SEE)
    return would_have_shown and accused.finding.mistake not in ledger.glossary.plan.mistakes


def _clear(ledger: Ledger, accused: Accused) -> None:
    finding, name = accused.finding, accused.entry.name
    ledger.accused.remove(accused)
    ledger.wrong -= accused.changes.keys()
    ledger.slip_line = ledger.accused[-1].finding.line if ledger.accused else 0
    followers = [each for each in ledger.followers if each.line >= finding.line and not ledger.wrong]
    for each in (finding, *followers):
        each.verdict, each.message, each.mistake = LineVerdict.NOTED, findings.ON_THE_WAY, None
    others = [
        {n: value for n, value in belief.items() if n not in accused.changes} for belief in ledger.beliefs
    ]
    ledger.beliefs = [belief for belief in others if belief and ledger.wrong]
    if accused.typed and not (ledger.glossary.meanings(accused.typed).is_exact and accused.entry.subscript):
        ledger.define(accused.typed, accused.entry.kind, accused.changes[name], accused.changes[name])


def _is_worked_from(claim: Claim, reached: Entry, accused: Accused) -> bool:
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
