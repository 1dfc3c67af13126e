"""Which of the author's steps a line gets right."""

from collections import defaultdict

from problems.working.agreement import Match, holds_with
from problems.working.findings import Finding
from problems.working.glossary import Entry
from problems.working.ledger import Ledger

# A line that would hold with its unknown this much larger says nothing about it.
_STRETCH = 1.25


class Credit:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.plan = ledger, ledger.glossary.plan
        self.equations: dict[int, set[frozenset[str]]] = defaultdict(set)

    def for_value(self, finding: Finding, entry: Entry, *, is_true: bool) -> None:
        """A true value stands for the steps behind it too, by whatever route it was found."""
        if entry.is_found and entry.step is not None and entry.name not in self.ledger.wrong:
            behind = set(self.plan.steps_behind([entry.name])) - {entry.step} if is_true else set()
            finds = set(self.plan.steps[entry.step].finds)
            is_whole = finds - {entry.name} <= self.ledger.stated - self.ledger.wrong
            finding.got |= behind | {entry.step}
            finding.finished |= behind | ({entry.step} if is_whole else set())

    def for_equation(self, finding: Finding, match: Match) -> None:
        entry = self.pinned(match)
        if entry is None or entry.step is None:
            return
        finding.step = entry.step if finding.step is None else finding.step
        names = frozenset(each.name for each in match.entries.values())
        self.equations[entry.step].add(names)
        # Equations that are solved together have all to be there.
        step = self.plan.steps[entry.step]
        if len(self.equations[entry.step]) >= len(step.equations) or not match.numbers:
            others = [each.name for each in self._found_in(match) if each is not entry]
            folded_in = set(self.plan.steps_behind([entry.name])) - set(self.plan.steps_behind(others))
            finding.got |= folded_in | {entry.step}

    def pinned(self, match: Match) -> Entry | None:
        """The value that the equation is for, of those that the steps find. T = T fixes none."""
        ledger, glossary = self.ledger, self.ledger.glossary
        found = self._found_in(match)
        if not match.numbers:
            return next((entry for entry in match.entries.values() if entry.is_found), None)
        by_definition = {
            name for each in match.entries.values() for name in ledger.depends.get(each.name, ())
        }
        subject, truth = match.entries.get(match.left.symbol), ledger.truth

        def unlikeliness(entry: Entry) -> tuple[bool, bool, bool, int]:
            is_needed = any(
                entry.name in glossary.behind(other) for other in found if other.step != entry.step
            )
            return is_needed, entry is not subject, entry.name in ledger.stated, -glossary.order[entry.name]

        for entry in sorted(found, key=unlikeliness):
            moved = glossary.with_companions(truth | {entry.name: truth[entry.name] * _STRETCH}, [entry.name])
            ratios = {
                name: moved[e.name] / truth[e.name] for name, e in match.entries.items() if truth[e.name]
            }
            if entry.name not in by_definition and not holds_with(match, ratios, ledger.comparer.tolerance):
                return entry
        return None

    def _found_in(self, match: Match) -> list[Entry]:
        behind = (self.ledger.glossary.found_behind(entry) for entry in match.entries.values())
        return list(dict.fromkeys(each for found in behind for each in found))
