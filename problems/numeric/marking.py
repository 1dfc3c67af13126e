"""Marking a variant's answers: the verdict, the mistake behind it, and follow-through."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from problems.base import DecimalMark
from problems.checking import GENERAL_MISTAKES, Tolerance, judge
from problems.marks import Mark, Verdict
from problems.numeric.cohort import Cohort
from problems.numeric.evaluation import rework
from problems.numeric.fairness import tolerance_of
from problems.quantities import Quantity, QuantityError, read_quantity

# Narrower than the tolerance, so that few wrong answers match a mistake by chance.
DIAGNOSIS_WIDTH = 0.004
_EXACT_WIDTH = 1e-9
# A larger count may have been typed to three figures.
_LARGEST_EXACT_COUNT = 999
ZERO_FLOOR = 1e-6
PLAUSIBLE_FACTOR = 20
PLAUSIBLE_POWER_OF_TEN = 1001
_MOST_CARRIED_APART = 4
# The other general mistakes only describe again what a matching route explains better.
_DISTINCT_GENERAL_MISTAKES = ("wrong-sign", "power-of-ten")


@dataclass(slots=True)
class Marker:
    cohort: Cohort
    row: int
    truth: Mapping[str, float]
    default_tolerance: float | None

    def mark(self, typed: Mapping[str, str], decimal_mark: DecimalMark) -> dict[str, Mark]:
        plan = self.cohort.plan
        marks, readings = {}, {}
        for name, text in typed.items():
            kind = plan.quantities[name].kind
            try:
                readings[name] = read_quantity(text, kind, decimal_mark=decimal_mark)
            except QuantityError as error:
                marks[name] = Mark(Verdict.INVALID, str(error))
            else:
                marks[name] = judge(readings[name], self.truth[name], kind, self.tolerance(name))
        earlier: dict[str, Mark] = {}
        for name in filter(readings.__contains__, plan.asked_by_name):
            if marks[name].verdict is Verdict.INCORRECT:
                marks[name] = self._follow_through(name, self._diagnose(name, marks[name], readings), earlier)
            earlier[name] = marks[name]
        return marks

    def tolerance(self, name: str) -> Tolerance:
        plan = self.cohort.plan
        kind = plan.quantities[name].kind
        tolerance = tolerance_of(plan.asked_by_name[name], kind, self.default_tolerance)
        if self.truth[name] != 0:
            return tolerance
        # A share of zero is nothing, so a calculator's residue is judged against the problem's own sizes.
        scale = max(abs(value) for other, value in self.truth.items() if plan.quantities[other].kind == kind)
        return Tolerance(tolerance.relative, max(tolerance.absolute, ZERO_FLOOR * scale))

    def _diagnose(self, name: str, mark: Mark, readings: Mapping[str, Quantity]) -> Mark:
        routes, key = self.cohort.routes, self.truth[name]
        matching = [
            i for i, value in self._matches(name, readings[name]).items() if not math.isclose(value, key)
        ]
        # Any mistake that gives far too few rounds up to 1, so that count alone points to none of them.
        is_vague = self.cohort.plan.quantities[name].kind == "count" and readings[name].value == 1 and key > 2
        if len(matching) > 1 or is_vague:
            # The mistake that also explains the student's other answers is the likelier one.
            explained = [self._matches(other, read) for other, read in readings.items() if other != name]
            support = {index: sum(index in matches for matches in explained) for index in matching}
            matching = sorted((i for i in matching if support[i] or not is_vague), key=lambda i: -support[i])
        if not matching:
            return mark
        found = tuple(dict.fromkeys(routes[index].mistake for index in matching))
        general = [mistake for mistake in mark.mistakes if mistake in _DISTINCT_GENERAL_MISTAKES]
        messages = [self.cohort.plan.mistakes[mistake].message for mistake in found]
        messages += [GENERAL_MISTAKES[mistake][1] for mistake in general]
        if len(messages) > 1:
            messages.insert(0, "More than one slip gives this value.")
        return Mark(mark.verdict, " ".join(messages), mark.value, mistakes=(*found, *general))

    def _matches(self, name: str, reading: Quantity) -> dict[int, float]:
        """The routes that give this answer, by index, each with its value."""
        typed, width = reading.value, DIAGNOSIS_WIDTH
        quantity = self.cohort.plan.quantities[name]
        if quantity.kind == "count" and typed.is_integer() and typed <= _LARGEST_EXACT_COUNT:
            width = _EXACT_WIDTH
        elif reading.number and float(f"{reading.number:.3g}") == reading.number:
            # An answer of three figures hides up to half a unit in the last of them.
            width += 0.005 / float(f"{abs(reading.number):e}".partition("e")[0])
        low, high = sorted((typed / (1 + width), typed / (1 - width)))
        values = self.cohort.mistaken(self.row, name)
        if typed > 0 and not quantity.signed:
            # A student whose slip makes a size negative drops the sign.
            values = [abs(value) for value in values]
        return {i: value for i, value in enumerate(values) if low <= value <= high}

    def _follow_through(self, name: str, mark: Mark, earlier: Mapping[str, Mark]) -> Mark:
        """Credit an answer that the right method gives from the student's own wrong earlier ones."""
        plan, truth = self.cohort.plan, self.truth
        right = {n: m.value for n, m in earlier.items() if m.verdict is Verdict.CORRECT}
        wrong = {n: m.value for n, m in earlier.items() if n not in right and self._is_plausible(n, m)}
        if not wrong or mark.value is None or not self._has_a_possible_sign(name, mark):
            return mark
        tolerance = self.tolerance(name)
        unaffected = rework(plan.formulas, truth, right)[name]
        sizes = [
            size for size in range(1, len(wrong) + 1) if size <= _MOST_CARRIED_APART or size == len(wrong)
        ]
        for carried in (group for size in sizes for group in combinations(wrong, size)):
            changes = {other: wrong[other] for other in carried}
            # A right answer in between stands as typed: the error did not travel through it.
            own_key = float(rework(plan.formulas, truth, {**right, **changes})[name])
            if math.isfinite(own_key) and own_key != unaffected and tolerance.accepts(mark.value, own_key):
                return replace(
                    mark, follow_through=True, message=self._carried_message(carried, mark, earlier)
                )
        return mark

    def _has_a_possible_sign(self, name: str, mark: Mark) -> bool:
        return bool(mark.value and (mark.value > 0 or self.cohort.plan.quantities[name].signed))

    def _is_plausible(self, name: str, mark: Mark) -> bool:
        """Whether honest work could have given this value. Zeros and absurd sizes earn nothing later."""
        key = self.truth[name]
        if mark.value is None or not self._has_a_possible_sign(name, mark):
            return False
        if mark.follow_through or any(mistake not in GENERAL_MISTAKES for mistake in mark.mistakes):
            return True
        factor = PLAUSIBLE_POWER_OF_TEN * 1.02 if "power-of-ten" in mark.mistakes else PLAUSIBLE_FACTOR
        return abs(key) / factor <= abs(mark.value) <= abs(key) * factor

    def _carried_message(self, carried: Sequence[str], mark: Mark, earlier: Mapping[str, Mark]) -> str:
        labels = [a.plain_label for a in self.cohort.plan.asked if a.name in carried]
        quoted = " and ".join(f"“{label}”" for label in labels)
        message = (
            f"Your method is right here: this follows from your answer to {quoted}, where the error lies."
        )
        named_already = {mistake for other in earlier.values() for mistake in other.mistakes}
        is_news = mark.mistake in self.cohort.plan.mistakes and mark.mistake not in named_already
        return f"{message} {mark.message}" if is_news else message
