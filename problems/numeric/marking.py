"""Marking a variant's answers: the verdict, the mistake behind it, and follow-through."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from problems.base import DecimalMark
from problems.checking import GENERAL_MISTAKES, Tolerance, judge
from problems.expressions import Values
from problems.marks import Mark, Verdict
from problems.numeric.fairness import tolerance_of
from problems.numeric.routes import Route
from problems.numeric.sheet import Sheet
from problems.numeric.working import is_physical, rework
from problems.quantities import Quantity, QuantityError, read_quantity
from problems.typeset import render_prose

# Narrower than the tolerance, so that few wrong answers match a mistake by chance.
DIAGNOSIS_WIDTH = 0.004
ZERO_FLOOR = 1e-6
PLAUSIBLE_FACTOR = 20
PLAUSIBLE_POWER_OF_TEN = 1001
_MOST_CARRIED_APART = 4
# The other general mistakes only describe again what a matching route explains better.
_DISTINCT_GENERAL_MISTAKES = ("wrong-sign", "power-of-ten")


@dataclass(frozen=True)
class Marker:
    sheet: Sheet
    routes: Sequence[Route]
    default_tolerance: float | None

    def mark(self, typed: Mapping[str, str], decimal_mark: DecimalMark) -> dict[str, Mark]:
        marks, readings = {}, {}
        for name, text in typed.items():
            kind = self.sheet.kind(name)
            try:
                readings[name] = read_quantity(text, kind, decimal_mark=decimal_mark)
            except QuantityError as error:
                marks[name] = Mark(Verdict.INVALID, str(error))
            else:
                marks[name] = judge(readings[name], self.sheet.values[name], kind, self._tolerance(name))
        earlier: dict[str, Mark] = {}
        for name in (formula.name for formula in self.sheet.plan.formulas if formula.name in readings):
            if marks[name].verdict is Verdict.INCORRECT:
                marks[name] = self._follow_through(name, self._diagnose(name, marks[name], readings), earlier)
            earlier[name] = marks[name]
        return marks

    def _tolerance(self, name: str) -> Tolerance:
        asked = next(asked for asked in self.sheet.plan.asked if asked.name == name)
        kind = self.sheet.kind(name)
        tolerance = tolerance_of(asked, kind, self.default_tolerance)
        if self.sheet.values[name] != 0:
            return tolerance
        # A share of zero is nothing, so a calculator's residue is judged against the problem's own sizes.
        scale = max(
            abs(value) for other, value in self.sheet.values.items() if self.sheet.kind(other) == kind
        )
        return Tolerance(tolerance.relative, max(tolerance.absolute, ZERO_FLOOR * scale))

    @cached_property
    def _attempts(self) -> list[tuple[str, Values]]:
        return [(route.mistake, route.follow(self.sheet.values)) for route in self.routes]

    def _diagnose(self, name: str, mark: Mark, readings: Mapping[str, Quantity]) -> Mark:
        key = self.sheet.values[name]
        agreement: dict[str, int] = {}
        for mistake, attempt in self._attempts:
            if not math.isclose(attempt[name], key) and self._matches(name, readings[name], attempt[name]):
                explained = sum(
                    self._matches(other, read, attempt[other]) for other, read in readings.items()
                )
                agreement[mistake] = max(explained, agreement.get(mistake, 0))
        if not agreement:
            return mark
        # The mistake that also explains the student's other answers is the likelier one.
        found = sorted(agreement, key=lambda mistake: -agreement[mistake])
        general = [mistake for mistake in mark.mistakes if mistake in _DISTINCT_GENERAL_MISTAKES]
        first, *others = [self.sheet.plan.mistakes[m].message for m in found] + [
            GENERAL_MISTAKES[m][1] for m in general
        ]
        message = " ".join(
            [first, *(f"Another slip gives the same value. {other}" for other in others[:1]), *others[1:]]
        )
        return replace(mark, message=message, mistakes=(*found, *general))

    def _matches(self, name: str, reading: Quantity, value: float) -> bool:
        if self.sheet.kind(name) == "count" and reading.value.is_integer():
            return math.isclose(reading.value, value)
        width = DIAGNOSIS_WIDTH
        if reading.number and float(f"{reading.number:.3g}") == reading.number:
            # An answer of three figures hides up to half a unit in the last of them.
            width += 0.005 / float(f"{abs(reading.number):e}".partition("e")[0])
        return math.isfinite(value) and abs(reading.value - value) <= width * abs(value)

    def _follow_through(self, name: str, mark: Mark, earlier: Mapping[str, Mark]) -> Mark:
        """Credit an answer that the right method gives from the student's own wrong earlier ones."""
        plan, truth = self.sheet.plan, self.sheet.values
        if not mark.value or not is_physical(mark.value, plan.quantities[name]):
            return mark
        right = {n: m.value for n, m in earlier.items() if m.verdict is Verdict.CORRECT}
        wrong = {n: m.value for n, m in earlier.items() if n not in right and self._is_plausible(n, m)}
        tolerance = self._tolerance(name)
        sizes = [
            size for size in range(1, len(wrong) + 1) if size <= _MOST_CARRIED_APART or size == len(wrong)
        ]
        for carried in (group for size in sizes for group in combinations(wrong, size)):
            changes = {other: wrong[other] for other in carried}
            # A right answer in between stands as typed: the error did not travel through it.
            own_key = float(rework(plan.formulas, truth, {**right, **changes})[name])
            unaffected = float(rework(plan.formulas, truth, right)[name])
            if math.isfinite(own_key) and own_key != unaffected and tolerance.accepts(mark.value, own_key):
                return replace(
                    mark, follow_through=True, message=self._carried_message(carried, mark, earlier)
                )
        return mark

    def _is_plausible(self, name: str, mark: Mark) -> bool:
        """Whether honest work could have given this value. Zeros and absurd sizes earn nothing later."""
        key, quantity = self.sheet.values[name], self.sheet.plan.quantities[name]
        if not mark.value or not is_physical(mark.value, quantity):
            return False
        if mark.follow_through or any(mistake not in GENERAL_MISTAKES for mistake in mark.mistakes):
            return True
        factor = PLAUSIBLE_POWER_OF_TEN * 1.02 if "power-of-ten" in mark.mistakes else PLAUSIBLE_FACTOR
        return abs(key) / factor <= abs(mark.value) <= abs(key) * factor

    def _carried_message(self, carried: Sequence[str], mark: Mark, earlier: Mapping[str, Mark]) -> str:
        labels = [
            render_prose(a.label, inline=True).plain for a in self.sheet.plan.asked if a.name in carried
        ]
        quoted = " and ".join(f"“{label}”" for label in labels)
        message = (
            f"Your method is right here: this follows from your answer to {quoted}, where the error lies."
        )
        named_already = {mistake for other in earlier.values() for mistake in other.mistakes}
        is_news = mark.mistake in self.sheet.plan.mistakes and mark.mistake not in named_already
        return f"{message} {mark.message}" if is_news else message
