"""The true values, and the student's own, as the working goes on."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from problems.expressions import Call, Node
from problems.numeric.solved import Solved
from problems.working.agreement import Comparer, World
from problems.working.findings import Finding
from problems.working.glossary import Entry, Glossary, Meanings
from problems.working.readings import Numeral, Reading

Changes = dict[str, float]
"""The values in which the student departs from the truth, in SI."""

MOST_BELIEFS = 8
_MOST_REPAIRED = 3
_SAME_FIGURES = 0.002
_CONVERSIONS = (1, 1.2, 1.44, 1.8, 2.54, 3.142, 3.3, 3.6, 5.252, 5.5, 5.73, 5.84, 6, 6.3025, 6.6, 9.55, 9.81)


@dataclass
class Suspect:
    """A line that was given the benefit of the doubt. If later lines follow from it, it was a slip."""

    finding: Finding
    entry: Entry
    """What it may have been meant to find."""
    changes: Changes
    own: Entry | None = None
    truth: dict[str, float] = field(default_factory=dict)
    """What its own symbol should then have been."""


class Accused(NamedTuple):
    """A line that gave a wrong value. A later one may yet show that it was finding something else."""

    finding: Finding
    entry: Entry
    changes: Changes
    typed: str
    is_worked: bool
    """It has a calculation, and not only a number."""


class Ledger:
    def __init__(self, glossary: Glossary, solved: Solved, comparer: Comparer) -> None:
        self.glossary, self.solved, self.comparer = glossary, solved, comparer
        self.truth = glossary.values(solved.values, {})
        self.beliefs: list[Changes] = []
        """More than one is kept until it is clear what a slip was a slip in."""
        self.suspects: list[Suspect] = []
        self.accused: list[Accused] = []
        self.followers: list[Finding] = []
        self.own: dict[str, Entry] = {}
        self.depends: dict[str, set[str]] = {}
        """For an own symbol, the found values that it was defined by."""
        self.unitless: set[str] = set()
        """Own symbols that mix numbers with symbols, so that their units can only be guessed."""
        self.stated: set[str] = set()
        """The values that the working has given a number for."""
        self.wrong: set[str] = set()
        self.figures: list[float] = []
        self.slip_line = self.diagnoses = 0
        self.is_lost = False
        """There was a slip whose effect on later values could not be worked out."""
        self._worlds: dict[tuple[tuple[str, float], ...], dict[str, float]] = {}

    def meanings(self, typed: str) -> Meanings:
        usual = self.glossary.meanings(typed)
        if own := self.own.get(typed):
            return Meanings((own, *(e for e in usual.entries if e is not own)), own.name not in self.unitless)
        if usual.is_exact and usual.entries[0].subscript and usual.entries[0].name in self.stated:
            return Meanings(usual.entries[:1], True, True)
        return usual

    def world(self, changes: Changes) -> dict[str, float]:
        key = tuple(changes.items())
        if key not in self._worlds:
            self.comparer.spend(len(self.glossary.plan.formulas) / 2)
            self._worlds[key] = self.glossary.values(self.solved.values, changes) | changes
        return self.truth | self._worlds[key]

    @property
    def latest(self) -> World:
        return self.world(self.beliefs[0]) if self.beliefs else self.truth

    def believe(self, alternatives: Sequence[Changes]) -> None:
        merged = (belief | changes for belief in self.beliefs or [{}] for changes in alternatives)
        self.beliefs = list(itertools.islice(merged, MOST_BELIEFS)) or self.beliefs

    def put_right(self, entry: Entry) -> None:
        """The student has given its true value."""
        self.stated.add(entry.name)
        # Alternatives that had it wrong were misreadings of the slip. If all did, the slip has been mended.
        others = [belief for belief in self.beliefs if entry.name not in belief]
        self.beliefs = others or [belief | {entry.name: self.truth[entry.name]} for belief in self.beliefs]
        self.wrong.discard(entry.name)

    def define(self, typed: str, kind: str, true_value: float, value: float) -> Entry:
        entry = self.own[typed] = Entry(f"{typed} #own{len(self.truth)}", typed, kind, "own")
        self.truth[entry.name] = true_value
        if not math.isclose(value, true_value, rel_tol=1e-6):
            self.believe([{entry.name: value}])
        return entry

    def repairs(self, reading: Reading, truth: World, world: World) -> Iterator[Reading]:
        """The same arithmetic, with true values where it has the student's wrong ones."""
        entries = [e for e in (*self.own.values(), *self.glossary.entries) if world[e.name] != truth[e.name]]
        ratios = {}
        for place, numeral in enumerate(reading.numerals):
            is_figure = numeral.is_data or len(numeral.text) > 1
            meant = (entry for entry in entries if is_figure and self.is_written_as(entry, world, numeral))
            if entry := next(meant, None):
                ratios[place] = abs(truth[entry.name] / world[entry.name])
        sizes = range(min(len(ratios) - 1, _MOST_REPAIRED), 0, -1)
        subsets = itertools.chain(
            [ratios] * bool(ratios), *(itertools.combinations(ratios, n) for n in sizes)
        )
        for places in itertools.islice(subsets, 2**_MOST_REPAIRED):
            yield Reading(
                _scaled(reading.node, {place: ratios[place] for place in places}, itertools.count())
            )

    def is_written_as(self, entry: Entry, world: World, numeral: Numeral) -> bool:
        value = world[entry.name]
        return any(_has_figures(numeral, (value - zero) / f) for f, zero in self.comparer.scales(entry))

    def is_given(self, numeral: Numeral) -> bool:
        known = (entry for entry in self.glossary.entries if entry.origin in ("given", "companion"))
        return any(self.is_written_as(entry, self.truth, numeral) for entry in known)

    def is_guess(self, reading: Reading) -> bool:
        """Whether it has a number that comes from neither the givens nor the lines before."""
        figures = self.figures if reading.is_one_number else (*self.figures, *_CONVERSIONS)
        return any(
            (numeral.is_data or reading.is_one_number)
            and not any(_has_figures(numeral, figure) for figure in figures)
            and not self.is_given(numeral)
            for numeral in reading.numerals
        )


def _has_figures(numeral: Numeral, value: float) -> bool:
    """Whether the two differ only by a power of ten and by rounding."""
    if not (0 < numeral.value < math.inf and 0 < abs(value) < math.inf):
        return False
    tens = math.log10(numeral.value) - math.log10(abs(value))
    return abs(tens - round(tens)) * math.log(10) <= _SAME_FIGURES + min(numeral.rounding, 0.005)


def _scaled(node: Node, ratios: Mapping[int, float], places: Iterator[int]) -> Node:
    if isinstance(node, Numeral):
        return Numeral(node.value * ratios.get(next(places), 1.0), node.text, node.rounding)
    return (
        Call(node.op, tuple(_scaled(arg, ratios, places) for arg in node.args))
        if isinstance(node, Call)
        else node
    )
