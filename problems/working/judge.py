"""The verdict on each chain. It looks for any way in which a line is right before it calls it wrong."""

from itertools import pairwise

from problems.working import findings, hindsight, own_symbols
from problems.working.agreement import is_zero
from problems.working.arithmetic import comes_to, is_miscalculated
from problems.working.blame import Blame, doubt
from problems.working.carrying import Carried, carried, in_proportion
from problems.working.chains import Chain
from problems.working.claims import Claim
from problems.working.credit import Credit
from problems.working.findings import Finding
from problems.working.glossary import Entry
from problems.working.ledger import MOST_BELIEFS, Ledger, Suspect
from problems.working.lines import LineVerdict
from problems.working.meanings import MeaningsIn
from problems.working.members import Member
from problems.working.words import Vocabulary

# After this many misses, a number from nowhere earns nothing even if it is right.
_MISSES_THAT_ARE_GUESSING = 3


class Judge:
    def __init__(self, ledger: Ledger, vocabulary: Vocabulary) -> None:
        self.ledger, self.vocabulary = ledger, vocabulary
        self.credit, self.blame = Credit(ledger), Blame(ledger)
        self.misses = 0
        self.before: Claim | None = None
        self.last_entry: Entry | None = None

    def finding(self, chain: Chain, line: int) -> Finding:
        claim = self._claim(chain)
        if claim is None:
            return self._of_arithmetic(chain)
        entry_before, self.last_entry = self.last_entry, None
        claim.is_identified = chain.is_continued and entry_before is not None
        finding = self._of_claim(claim)
        finding.line, self.before = line, claim
        first = claim.rest[0].likeliest
        if finding.verdict == LineVerdict.INCORRECT:
            finding.missed, self.ledger.slip_line = True, line
        elif finding.missed:
            finding.missed = self.ledger.is_guess(first) or chain.is_bound
        if finding.verdict == LineVerdict.FOLLOWS:
            self.ledger.followers.append(finding)
        if self.misses >= _MISSES_THAT_ARE_GUESSING and finding.got and self.ledger.is_guess(first):
            finding.got, finding.finished = set(), set()
        if not finding.missed:
            self.ledger.figures += (each.value for member in claim.rest for each in member.likeliest.numerals)
        self.misses += finding.missed
        return finding

    def _claim(self, chain: Chain) -> Claim | None:
        members, before = chain.members, self.before
        subject = members[0].likeliest.symbol
        if chain.is_continued and before and before.symbol == subject and before.is_definition:
            members = [members[0], *before.rest[-2:], *members[1:]]
        last_entry = self.last_entry if before and before.symbol == subject else None
        meanings = MeaningsIn(self.ledger, self.vocabulary, chain, last_entry)
        claim = Claim(self.ledger, chain, members[0], [], meanings)
        usable = [member for member in members if claim.has_values_for(member.likeliest)]
        if not subject:
            usable.sort(key=lambda member: not member.likeliest.names)
        if len(usable) < 2 or not usable[0].likeliest.names:
            return None
        claim.subject, claim.rest = usable[0], usable[1:]
        return claim

    def _of_arithmetic(self, chain: Chain) -> Finding:
        self.before = self.last_entry = None
        sums = [member for member in chain.members if not member.likeliest.names]
        pairs = list(pairwise(sums))
        if not pairs or chain.is_bound:
            return Finding(LineVerdict.NOTED, findings.REMARK if chain.is_bound else findings.NO_VALUES)
        if all(any(comes_to(one, other) for one in first for other in second) for first, second in pairs):
            return Finding(LineVerdict.CORRECT, "The arithmetic is right.")
        if any(_is_miscalculated(*pair) for pair in pairs):
            return Finding(LineVerdict.INCORRECT, findings.WRONG_ARITHMETIC)
        return Finding(LineVerdict.NOTED, "Not checked, because it does not say what it finds.")

    def _of_claim(self, claim: Claim) -> Finding:
        if claim.is_label and is_zero(claim.rest[0].likeliest):
            return Finding(LineVerdict.NOTED, findings.REMARK)
        if claim.is_new and len(claim.rest) == 1 and (other := claim.rest[0].likeliest.symbol):
            self.ledger.own[claim.symbol] = claim.senses(other)[0]
            return Finding(LineVerdict.NOTED, _defines(claim))
        claim.links = claim.links_with(self.ledger.truth)
        if claim.is_new and not claim.says_its_kind:
            claim.links = [None] * len(claim.rest)
        elif hindsight.acquit(claim) or (all(claim.links) and not self._is_nearer_own_value(claim)):
            return self._correct(claim)
        elif finding := self._following(claim):
            return finding
        finding = Finding(LineVerdict.CORRECT, "") if all(claim.links) else self.blame.finding(claim)
        if finding is None:
            return self._definition(claim)
        if finding.verdict == LineVerdict.CORRECT:
            return self._correct(claim)
        for link in filter(None, claim.links):
            if finding.verdict == LineVerdict.INCORRECT and not link.right.is_one_number:
                self.credit.for_equation(finding, link)
        self.last_entry = self.blame.entry
        return finding

    def _is_nearer_own_value(self, claim: Claim) -> bool:
        """A slip may leave a later value within the tolerance of the true one by chance."""
        ledger, last = self.ledger, claim.links[-1]
        entry = last.entries.get(claim.symbol) if last and ledger.slip_line and claim.result else None
        if not (entry and claim.result and ledger.latest[entry.name] != ledger.truth[entry.name]):
            return False
        if entry.name in ledger.wrong and not claim.meanings[claim.symbol].is_exact:
            return True
        value = next(iter(claim.values_of(entry, claim.result)), 0.0)
        return 3 * abs(value - ledger.latest[entry.name]) < abs(value - ledger.truth[entry.name])

    def _correct(self, claim: Claim) -> Finding:
        ledger, links = self.ledger, list(filter(None, claim.links))
        finding = Finding(LineVerdict.CORRECT, findings.CORRECT)
        for member, link in zip(claim.rest, claim.links, strict=True):
            if link:
                member.prefer(link.right)
                claim.subject.prefer(link.left)
        for link in links:
            if link.numbers:
                self.credit.for_equation(finding, link)
        entry = self.last_entry = links[-1].entries.get(claim.symbol) if links else None
        if entry and claim.result:
            ledger.put_right(entry)
            inputs = ledger.glossary.inputs_of(entry)
            ledger.stated |= {name for name in inputs if ledger.truth.get(name) == ledger.truth[entry.name]}
            self.credit.for_value(finding, entry, is_true=True)
            finding.step = entry.step
        elif links and finding.step is None and links[-1].right.has_data:
            # It says nothing of the unknowns in it, so its numbers could be moved until it did.
            finding.missed = any(each.is_found for each in links[-1].entries.values())
        if entry:
            self._name(claim, entry, finding)
        return finding

    def _name(self, claim: Claim, entry: Entry, finding: Finding) -> None:
        """Remember what the subject turned out to stand for."""
        ledger, meanings = self.ledger, claim.meanings[claim.symbol]
        usual = meanings.entries[0]
        is_sibling = entry.kind == usual.kind and ledger.truth[entry.name] != ledger.truth[usual.name]
        if claim.is_new or not meanings.is_exact or claim.symbol in ledger.own:
            ledger.own[claim.symbol] = entry
        if claim.is_new and " " not in claim.symbol and not claim.is_label:
            finding.verdict, finding.message = LineVerdict.NOTED, _defines(claim)
        elif meanings.is_exact and usual.is_found and is_sibling and claim.result:
            finding.message = f"This is right for {entry.spelling}." if entry.is_found else finding.message
            ledger.suspects.append(Suspect(finding, usual, {usual.name: ledger.truth[entry.name]}))

    def _following(self, claim: Claim) -> Finding | None:
        ledger = self.ledger
        for belief in ledger.beliefs:
            if found := carried(claim, belief, ledger.truth):
                return self._follows(claim, found)
        if found := hindsight.convict(claim):
            return self._follows(claim, found)
        for belief in ledger.beliefs:
            if found := in_proportion(claim, belief):
                return self._follows(claim, found)
        return None

    def _follows(self, claim: Claim, found: Carried) -> Finding:
        ledger, entry = self.ledger, found.entry
        # An equation may hold for several of the ways in which the slip was read.
        others = [] if entry else [each for each in ledger.beliefs if each not in found.beliefs]
        ledger.beliefs, self.last_entry = (found.beliefs + others)[:MOST_BELIEFS], entry
        source = f"the slip in line {ledger.slip_line}" if ledger.slip_line else "the size that you chose"
        finding = Finding(LineVerdict.FOLLOWS, f"This follows from {source}.")
        if found.match and not (entry and claim.result):
            pinned = self.credit.pinned(found.match)
            if pinned and pinned.name not in ledger.wrong:
                self.credit.for_equation(finding, found.match)
        if entry and claim.result:
            finding.step = entry.step
            ledger.stated.add(entry.name)
            # One round number may follow from another by chance.
            if found.match and (claim.is_calculation or len(claim.rest) > 1 or claim.result.rounding):
                self.credit.for_value(finding, entry, is_true=False)
        if entry and not claim.meanings[claim.symbol].is_exact:
            ledger.own[claim.symbol] = entry
        return finding

    def _definition(self, claim: Claim) -> Finding:
        claim.is_definition = True
        finding = Finding(LineVerdict.NOTED, _defines(claim), missed=True)
        if (claim.meanings[claim.symbol].is_exact and claim.entries[0].origin != "loose") or claim.is_label:
            finding = doubt()
        if own_symbols.define(claim, finding) and claim.result and self.ledger.slip_line:
            finding.verdict = LineVerdict.FOLLOWS
            finding.message = f"This carries the slip in line {self.ledger.slip_line}."
        if any(_is_miscalculated(*pair) for pair in pairwise(claim.rest)):
            finding.verdict, finding.message = LineVerdict.INCORRECT, findings.WRONG_ARITHMETIC
            own_symbols.recalculate(claim)
        return finding


def _defines(claim: Claim) -> str:
    return f"Taken as the meaning of {claim.symbol[:30]}."


def _is_miscalculated(before: Member, after: Member) -> bool:
    return all(is_miscalculated(one, other) for one in before for other in after)
