"""One chain as it is judged: its subject, and what that is said to equal."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from problems.working.agreement import Match, World
from problems.working.chains import Chain
from problems.working.conventions import SAME_QUANTITY, stem_and_subscript
from problems.working.glossary import Entry, Meanings
from problems.working.ledger import Ledger
from problems.working.members import Member
from problems.working.readings import Reading


@dataclass
class Claim:
    ledger: Ledger
    chain: Chain
    subject: Member
    rest: list[Member]
    meanings: Mapping[str, Meanings]
    """Of every symbol in it, however it is read."""
    links: list[Match | None] = field(default_factory=list)
    """How each of the rest equals the subject, with the true values."""
    is_identified: bool = False
    """The line before has shown what its subject is."""
    is_definition: bool = False

    @property
    def is_new(self) -> bool:
        """Its subject is a symbol of the student's own, with no usual meaning."""
        return bool(self.symbol) and not self.ledger.glossary.meanings(self.symbol).entries

    @property
    def is_label(self) -> bool:
        return " " in self.symbol or self.symbol.lower() in ("answer", "ans")

    @property
    def says_its_kind(self) -> bool:
        """Without a unit or a formula, a number would match one value or another by chance."""
        return any(each.likeliest.unit or not each.likeliest.has_data for each in self.rest)

    @property
    def has_plain_subject(self) -> bool:
        return not stem_and_subscript(self.symbol)[1] or self.symbol in SAME_QUANTITY

    @property
    def is_qualified(self) -> bool:
        is_generic = bool(self.symbol) and not self.meanings[self.symbol].is_exact
        return self.chain.is_qualified or (is_generic and self.chain.context.is_under_heading)

    @property
    def is_sure(self) -> bool:
        return self.is_sure_of(self.subject.likeliest)

    @property
    def symbol(self) -> str:
        """The subject, if that is one symbol."""
        return self.subject.likeliest.symbol

    @property
    def entries(self) -> Sequence[Entry]:
        return self.senses(self.symbol) if self.symbol else ()

    @property
    def result(self) -> Reading | None:
        """The number or arithmetic that it ends with."""
        last = self.rest[-1].likeliest
        return None if last.names else last

    @property
    def failing(self) -> list[Member]:
        return [member for member, link in zip(self.rest, self.links, strict=True) if not link]

    @property
    def is_calculation(self) -> bool:
        first = self.rest[0].likeliest
        return len(first.names) + len(first.numerals) > 2

    def senses(self, typed: str) -> Sequence[Entry]:
        return self.meanings[typed].entries

    def is_sure_of(self, reading: Reading) -> bool:
        return all(self.meanings[name].is_sure for name in reading.names)

    def is_certain(self, link: Match) -> bool:
        """It holds as a formula in symbols that have their usual meanings, or as arithmetic."""
        usual = self.likeliest_entries(link.right)
        return self.is_sure_of(link.right) and all(link.entries[name] is usual[name] for name in usual)

    def likeliest_entries(self, *readings: Reading) -> dict[str, Entry]:
        return {name: self.senses(name)[0] for reading in readings for name in reading.names}

    def has_values_for(self, reading: Reading) -> bool:
        return all(self.meanings[name].entries for name in reading.names)

    def link(self, member: Member, world: World, slack: float = 0.0) -> Match | None:
        for right in member:
            if match := self.link_reading(right, world, member is self.rest[-1], slack):
                return match
        return None

    def link_reading(self, right: Reading, world: World, is_result: bool, slack: float = 0.0) -> Match | None:
        for left in self.subject if self.has_values_for(right) else ():
            if self.has_values_for(left) and (
                match := self.ledger.comparer.compare(
                    left, right, self.senses, world, is_result=is_result, slack=slack
                )
            ):
                return match
        return None

    def links_with(self, world: World) -> list[Match | None]:
        links, slack = [], 0.0
        for member in self.rest:
            links.append(link := self.link(member, world, slack))
            # A result may be as far out as the rounded numbers that it was worked from.
            slack = link.right.rounding if link and not link.right.is_one_number else slack
        return links

    def values_of(self, entry: Entry, reading: Reading) -> list[float]:
        """What arithmetic makes of it in SI, with the likeliest first. A bare number has no sure unit."""
        world = self.ledger.latest
        amounts = self.ledger.comparer.amounts(reading, entry, is_result=True)
        values = [value for value in amounts if math.isfinite(value) and value]
        if reading.units:
            return values[:1]
        return sorted(
            values, key=lambda value: abs(math.log(abs(value)) - math.log(abs(world[entry.name]) or 1))
        )
