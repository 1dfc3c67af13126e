"""Reasons why a chain that does not hold may still be right."""

import math

from problems.working.arithmetic import comes_to, differs_by_units
from problems.working.claims import Claim
from problems.working.glossary import Entry
from problems.working.members import Member

NEAR = 0.02
"""Beyond the tolerance, rounding on the way may explain this much more."""
_LOADS = ("force", "torque", "moment")
_FACTORS = (2, 4, 8, 16, math.pi, 180, 360)


def is_out_by_a_constant(value: float, right: float) -> bool:
    """The mark of a wrong unit or a misremembered formula, and not of another member or case."""
    if not (0 < abs(value) < math.inf and 0 < abs(right) < math.inf):
        return False
    ratio = max(abs(value / right), abs(right / value))
    is_factor = any(math.isclose(ratio, factor, rel_tol=0.005) for factor in _FACTORS)
    return ratio > 1.5 and (is_factor or differs_by_units(value, right, 0.005))


def may_be_reused(claim: Claim, entry: Entry, value: float) -> bool:
    """Its letter may have been taken again, as for an actual stress after an allowable one."""
    ledger, first = claim.ledger, claim.rest[0].likeliest
    if claim.is_identified:
        return False
    if entry.kind in _LOADS and len(claim.rest) == 1 and [each.text for each in first.numerals] == ["1"]:
        return True
    has_its_figures = any(ledger.is_written_as(entry, ledger.truth, each) for each in first.numerals)
    if entry.origin != "given":
        is_settled = entry.name in ledger.stated and ledger.latest[entry.name] == ledger.truth[entry.name]
        is_afresh = claim.is_calculation and not has_its_figures and not any(claim.links)
        return is_settled and (is_afresh or claim.is_qualified)
    if first.names or claim.is_calculation:
        return True
    has_begun = any(each.is_found and each.name in ledger.stated for each in ledger.glossary.entries)
    is_converted = differs_by_units(value, ledger.truth[entry.name]) or (
        has_its_figures and first.is_one_number
    )
    return not (is_converted or (first.is_one_number and not has_begun))


def may_carry_a_slip(claim: Claim, entry: Entry, value: float) -> bool:
    """It uses one of the student's wrong numbers, along with others that they worked in their head."""
    ledger, sums = claim.ledger, [member.likeliest for member in claim.rest if not member.likeliest.names]
    if not ledger.slip_line or len(sums) < 2 or not comes_to(sums[-2], sums[-1]):
        return False
    has_wrong_number = next(ledger.repairs(sums[-2], ledger.truth, ledger.latest), None) is not None
    is_new_slip = ledger.latest[entry.name] != ledger.truth[entry.name] and is_out_by_a_constant(
        value, ledger.latest[entry.name]
    )
    return has_wrong_number and not is_new_slip


def is_loosely_written(claim: Claim, member: Member) -> bool:
    """Before a right result, units may be loose, and letters may have the student's own meanings."""
    last, reading = claim.links[-1], member.likeliest
    if not (last and claim.result and claim.symbol):
        return False
    if reading.names:
        is_worked_out = any(
            link and not link.right.names and not link.right.is_one_number for link in claim.links
        )
        is_literal = all(claim.meanings[name].is_exact for name in reading.names) and not reading.has_data
        return is_worked_out or not is_literal or not claim.is_sure_of(reading) or claim.chain.is_qualified
    if reading.unit and reading.is_one_number:
        return claim.link(member, claim.ledger.truth, NEAR) is not None
    share = claim.ledger.comparer.tolerance + NEAR + reading.rounding
    sizes = (size for each in member if not each.names for size in (each.number, each.without_units))
    return any(differs_by_units(size, last.right.number, share) for size in sizes)
