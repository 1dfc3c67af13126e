"""What each symbol may mean in one chain, which depends on what has been written before it."""

from collections.abc import Sequence
from dataclasses import replace

from problems.working.chains import Chain
from problems.working.glossary import Entry, Meanings
from problems.working.ledger import Ledger
from problems.working.units import scale_of
from problems.working.words import Vocabulary


class MeaningsIn(dict[str, Meanings]):
    def __init__(
        self, ledger: Ledger, vocabulary: Vocabulary, chain: Chain, last_entry: Entry | None
    ) -> None:
        self.ledger, self.vocabulary, self.chain, self.last_entry = ledger, vocabulary, chain, last_entry

    def __missing__(self, typed: str) -> Meanings:
        is_subject = typed == self.chain.members[0].likeliest.symbol
        meanings = self._of_subject(typed) if is_subject else self.ledger.meanings(typed)
        anything = tuple(entry for entry in self.ledger.glossary.entries if entry.origin != "cancelling")
        if not meanings.entries and (is_subject or typed in self.vocabulary.declared):
            meanings = Meanings(anything, False)
        unit = self.chain.members[-1].likeliest.unit
        if is_subject and unit and not meanings.is_exact:
            fitting = _in_unit(meanings.entries, unit.text) or (
                () if meanings.is_sure else _in_unit(anything, unit.text)
            )
            meanings = replace(meanings, entries=fitting or meanings.entries)
        self[typed] = meanings
        return meanings

    def _of_subject(self, typed: str) -> Meanings:
        ledger, chain = self.ledger, self.chain
        usual = ledger.glossary.meanings(typed)
        entries, own = usual.entries, ledger.own.get(typed)
        if chain.is_continued and self.last_entry:
            return Meanings(tuple(dict.fromkeys((self.last_entry, *entries))), True, usual.is_exact)
        if own and own.origin == "own":
            has_symbols = any(member.likeliest.names for member in chain.members[1:])
            return Meanings((*entries, own) if has_symbols and entries else entries, False)
        if own and not usual.is_exact:
            is_narrowed = chain.is_qualified or chain.context.is_under_heading
            return Meanings(tuple(dict.fromkeys((own, *entries))), usual.is_sure and not is_narrowed)
        if chain.is_qualified or (chain.context.is_under_heading and not usual.is_exact):
            return replace(usual, is_sure=usual.is_sure and usual.is_exact and bool(entries[0].subscript))
        if not usual.is_exact or entries[0].origin not in ("given", "asked"):
            return usual
        others = [
            e for e in entries[1:] if e.origin == "given" or e.is_found or chain.context.is_under_heading
        ]
        feeders = [entry for entry in others if entry.name in ledger.glossary.inputs_of(entries[0])]
        is_chosen = any(
            getattr(member.likeliest.node, "op", "") in ("min", "max") for member in chain.members
        )
        are_found = len(feeders) > 1 and all(entry.name in ledger.stated for entry in feeders)
        if is_chosen or are_found:
            # Each limit has been found, so this is the choice between them.
            restated = None if is_chosen or chain.context.has_words else self.last_entry
            others = [entry for entry in others if entry not in feeders or entry is restated]
        return replace(usual, entries=(entries[0], *others))


def _in_unit(entries: Sequence[Entry], unit: str) -> tuple[Entry, ...]:
    return tuple(entry for entry in entries if not entry.kind or scale_of(unit, entry.kind))
