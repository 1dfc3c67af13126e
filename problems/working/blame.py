"""A chain that does not hold: whether it is surely wrong, what the slip was, and what it leads to."""

import math
from collections.abc import Sequence

from problems.quantities import KINDS
from problems.working import findings
from problems.working.agreement import is_zero
from problems.working.claims import Claim
from problems.working.consequences import outcomes_of
from problems.working.conventions import ONE_USE, ROLES
from problems.working.excuses import (
    NEAR,
    is_loosely_written,
    may_be_reused,
    may_carry_a_slip,
)
from problems.working.findings import Finding
from problems.working.glossary import Entry
from problems.working.ledger import Accused, Changes, Ledger, Suspect
from problems.working.lines import LineVerdict
from problems.working.readings import Reading
from problems.working.slips import Slip, general_slip, slip_in

Outcome = tuple[Entry, Changes]
"""What a wrong line may have been finding, and the values that it gives."""

_MOST_OUTCOMES = 8
_GROSS = 50
_ROUNDED_SIZE = (0.9, 1.15)
_CHOSEN_SIZE = (0.8, 1.35)


def doubt(message: str = findings.IN_DOUBT) -> Finding:
    return Finding(LineVerdict.NOTED, message, missed=True, is_doubt=True)


class Blame:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.entry: Entry | None = None
        """What the last chain was taken to find."""

    def finding(self, claim: Claim) -> Finding | None:
        """None where it is best taken as giving its subject a new meaning."""
        self.entry = None
        if claim.is_new and not claim.is_identified:
            return None
        if claim.symbol and claim.result and not claim.links[-1]:
            ledger = self.ledger
            finding = self._of_value(claim, claim.result)
            if finding and finding.verdict == LineVerdict.INCORRECT and self.entry:
                ledger.stated.add(self.entry.name)
                changes = {self.entry.name: ledger.latest[self.entry.name]}
                is_worked = len(claim.rest) > 1 and not any(each and not each.numbers for each in claim.links)
                ledger.accused.append(Accused(finding, self.entry, changes, claim.symbol, is_worked))
            return finding
        if claim.symbol and not claim.is_sure:
            return self._if_listed(claim, self._by_formula(claim))
        return self._of_equation(claim)

    def _of_value(self, claim: Claim, result: Reading) -> Finding | None:
        ledger = self.ledger
        shown = [link.entries[claim.symbol] for link in claim.links if link and claim.symbol in link.entries]
        if not claim.is_sure:
            is_certain = all(claim.is_certain(link) for link in claim.links if link)
            shown = [each for each in shown if is_certain and claim.values_of(each, result)]
            shown = shown if claim.links[-2:][0] or not claim.is_qualified else []
        entries = self._likeliest_first(claim, shown)
        outcomes = [
            (entry, {entry.name: value}) for entry in entries for value in claim.values_of(entry, result)[:2]
        ]
        if not (claim.is_sure or shown):
            return self._chosen(claim, result, outcomes) or self._if_listed(claim, outcomes)
        if not outcomes:
            return self._of_unit(claim, result, entries[0])
        if finding := self._chosen(claim, result, outcomes):
            return finding
        entry, changes = outcomes[0]
        value, believed = changes[entry.name], ledger.latest[entry.name]
        if value * believed < 0 and math.isclose(-value, believed, rel_tol=ledger.comparer.tolerance + NEAR):
            ledger.stated.add(entry.name)
            finding = Finding(LineVerdict.NOTED, findings.SIZE_ONLY, missed=True)
            ledger.suspects.append(Suspect(finding, entry, changes))
            return finding
        if may_be_reused(claim, entry, value):
            # Later lines may use the letter in its new sense.
            return None if entry.origin == "given" and not shown else doubt()
        if claim.chain.is_bound and not claim.is_calculation:
            return self._suspected(outcomes[:1] if entry.origin == "asked" else [])
        is_near = math.isclose(value, believed, rel_tol=ledger.comparer.tolerance + NEAR)
        is_near = is_near and not (entry.name in ledger.wrong and entry.name in ledger.stated)
        # It may have been solved from a wrong equation, in units that could not be made out.
        if entry.name in ledger.wrong - ledger.stated or may_carry_a_slip(claim, entry, value):
            ledger.believe([changes])
            ledger.stated.add(entry.name)
            return self._let_pass(outcomes[:1], is_near=False)
        if entry.kind != "count" and (is_near or ledger.is_lost):
            return self._if_listed(claim, outcomes[:1]) or self._let_pass(outcomes[:1], is_near)
        before = claim.links[-2] if len(claim.links) > 1 else None
        if before and not before.right.names and not before.right.is_one_number:
            slip = general_slip(changes[entry.name], ledger.latest[entry.name], entry.kind)
            return self._accuse(outcomes, findings.WRONG_ARITHMETIC, (outcomes[0], slip) if slip else None)
        message = findings.WRONG_GIVEN if entry.origin == "given" else findings.WRONG_VALUE
        return self._accuse(outcomes, message, self._named(outcomes))

    def _likeliest_first(self, claim: Claim, shown: Sequence[Entry]) -> list[Entry]:
        usual = [entry for entry in claim.entries if entry.origin not in ("cancelling", "loose", "own")]
        if usual and claim.meanings[claim.symbol].is_exact and not claim.is_qualified:
            feeders = [e for e in usual[1:] if e.is_found and e.stem == usual[0].stem]
            is_last = usual[0].origin != "asked" or not claim.is_calculation
            pending = [entry for entry in feeders if entry.name not in self.ledger.stated]
            usual = [usual[0], *pending] if is_last else [*pending, usual[0]]
        else:
            usual.sort(key=lambda entry: entry.origin == "given" or entry.name in self.ledger.stated)
        first = [*shown[-1:], *usual] if claim.meanings[claim.symbol].is_exact or shown else usual
        return list(dict.fromkeys(first))[:_MOST_OUTCOMES] or list(claim.entries[:1])

    def _of_unit(self, claim: Claim, result: Reading, entry: Entry) -> Finding | None:
        powers = result.unit.sense.powers if result.unit else None
        if powers is None or not entry.kind:
            return doubt()
        kinds = (kind for role in ROLES if entry.stem in role.stems for kind in role.kinds)
        has_other_use = any(KINDS[kind].dimension == powers != KINDS[entry.kind].dimension for kind in kinds)
        has_its_figures = any(
            self.ledger.is_written_as(entry, self.ledger.latest, n) for n in result.numerals
        )
        has_one_use = entry.origin == "asked" or entry.stem in ONE_USE
        if not (
            any(claim.links)
            or (result.is_one_number and has_its_figures)
            or (has_one_use and not has_other_use)
        ):
            return None
        values = (result.number * factor for factor, _ in self.ledger.comparer.scales(entry))
        message = f"Check the unit: {claim.symbol[:30]} is {KINDS[entry.kind].label}."
        return self._accuse([(entry, {entry.name: value}) for value in values], message, None)

    def _chosen(self, claim: Claim, result: Reading, outcomes: Sequence[Outcome]) -> Finding | None:
        """A value that has been found, and is now rounded to a size."""
        ledger = self.ledger
        if not all(
            member.likeliest.is_one_number or member.likeliest.is_fraction for member in claim.failing
        ):
            return None
        is_round = float(f"{result.number:.2g}") == result.number or (result.number * 16).is_integer()
        for entry, changes in outcomes if is_round or claim.chain.context.is_choice else ():
            is_found = entry.name in ledger.stated or any(claim.links) or claim.chain.context.is_choice
            low, high = _CHOSEN_SIZE if claim.chain.context.is_choice else _ROUNDED_SIZE
            size = abs(ledger.latest[entry.name])
            is_size = entry.is_found and entry.kind != "count"
            if is_size and is_found and low * size <= changes[entry.name] <= high * size:
                ledger.beliefs = [belief | changes for belief in ledger.beliefs or [{}]] + ledger.beliefs[:1]
                # Rounding the true value is no guess at it.
                self.entry, is_true = entry, any(claim.links) or entry.name in ledger.stated - ledger.wrong
                return Finding(LineVerdict.NOTED, findings.CHOSEN, step=entry.step, missed=not is_true)
        return None

    def _of_equation(self, claim: Claim) -> Finding:
        ledger, left = self.ledger, claim.subject.likeliest
        failing = [member for member in claim.failing if not is_loosely_written(claim, member)]
        if not failing:
            return Finding(LineVerdict.CORRECT, findings.CORRECT)
        right = failing[0].likeliest
        if ledger.comparer.with_symbols(left, right, claim.senses, ledger.truth, any_sign=True):
            # Which way each torque or force is positive is the student's to choose.
            if is_zero(right) or "neg" in (getattr(right.node, "op", ""), getattr(left.node, "op", "")):
                return Finding(LineVerdict.CORRECT, findings.CORRECT)
            return self._suspected(self._by_formula(claim, right))
        parts = (
            ledger.glossary.plan.numbers_by_name.get(e.name)
            for e in claim.likeliest_entries(left, right).values()
        )
        # An angle that repeats has other roots.
        if not (claim.is_sure_of(left) and claim.is_sure_of(right)) or any(
            part and part.period for part in parts
        ):
            return self._suspected(self._by_formula(claim, right))
        outcomes = self._by_formula(claim, right)
        if (claim.chain.is_bound and not claim.is_calculation) or claim.is_qualified:
            return self._suspected([] if claim.chain.is_bound else outcomes)
        if not outcomes and all(
            each.origin == "given" for each in claim.likeliest_entries(left, right).values()
        ):
            # There is nothing in it to find, unless a letter has been taken for something else.
            return doubt()
        is_near = claim.link(failing[0], ledger.latest, NEAR) is not None
        if is_near or (ledger.is_lost and right.has_data):
            return self._if_listed(claim, outcomes) or self._let_pass(outcomes, is_near)
        if claim.symbol and claim.result and claim.entries[0].origin != "given":
            return Finding(LineVerdict.INCORRECT, findings.WRONG_MIDDLE, step=claim.entries[0].step)
        ledger.is_lost = ledger.is_lost or not outcomes
        finding = self._accuse(outcomes, findings.WRONG_EQUATION, self._named(outcomes))
        ledger.accused += (Accused(finding, *outcome, "", True) for outcome in outcomes[:1])
        return finding

    def _by_formula(self, claim: Claim, right: Reading | None = None) -> list[Outcome]:
        left, right = claim.subject.likeliest, right or claim.failing[0].likeliest
        entries = claim.likeliest_entries(left, right)
        if claim.symbol and not claim.meanings[claim.symbol].is_exact:
            entries[claim.symbol] = self._likeliest_first(claim, [])[0]
        return outcomes_of(self.ledger, left, right, entries)

    def _named(self, outcomes: Sequence[Outcome]) -> tuple[Outcome, Slip] | None:
        found = []
        for entry, changes in outcomes[:_MOST_OUTCOMES]:
            if slip := slip_in(self.ledger, entry, changes[entry.name]):
                found.append(((entry, changes), slip))
                if slip.is_listed:
                    return found[-1]
        return found[0] if found and found[0][0][0] is outcomes[0][0] else None

    def _if_listed(self, claim: Claim, outcomes: Sequence[Outcome]) -> Finding | None:
        """A well-known slip under its usual letter is no coincidence."""
        is_usual = not claim.symbol or claim.meanings[claim.symbol].is_exact or claim.has_plain_subject
        named = self._named([each for each in outcomes if each[0].origin != "given"]) if is_usual else None
        if named and named[1].is_listed:
            (entry, changes), _ = named
            # Words may make it one member's share, but would not make it a thousand times too large.
            is_gross = (
                not 1 / _GROSS < abs(changes[entry.name] / (self.ledger.latest[entry.name] or 1)) < _GROSS
            )
            if not claim.is_qualified or (is_gross and entry.origin == "asked"):
                return self._accuse(outcomes, "", named)
        return None

    def _suspected(self, outcomes: Sequence[Outcome]) -> Finding:
        finding = doubt()
        self.ledger.suspects += (Suspect(finding, *outcome) for outcome in outcomes[:_MOST_OUTCOMES])
        return finding

    def _let_pass(self, outcomes: Sequence[Outcome], is_near: bool) -> Finding:
        finding = self._suspected(outcomes if is_near else [])
        finding.message = findings.NEAR if is_near else findings.AFTER_SLIP
        finding.step = outcomes[0][0].step if outcomes else None
        return finding

    def _accuse(
        self, outcomes: Sequence[Outcome], message: str, named: tuple[Outcome, Slip] | None
    ) -> Finding:
        ledger, finding = self.ledger, Finding(LineVerdict.INCORRECT, message)
        if named:
            outcomes = sorted(outcomes, key=lambda each: each[1] is not named[0][1])
            finding.mistake, finding.message = named[1].mistake, named[1].message
        if outcomes:
            self.entry = outcomes[0][0]
            finding.step = ledger.glossary.step_of(self.entry)
            ledger.wrong |= outcomes[0][1].keys()
            ledger.believe([changes for _, changes in outcomes[:_MOST_OUTCOMES]])
        return finding
