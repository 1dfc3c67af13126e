"""A part that is answered by a number, with its unit."""

import math
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from html import escape

from problems.base import DecimalMark, Part, Preview
from problems.checking import Tolerance, judge
from problems.expressions import Values
from problems.marks import Mark, Verdict
from problems.numeric.diagnosis import diagnose, listed_fits
from problems.numeric.display import Display
from problems.numeric.evidence import Evidence, Typed
from problems.numeric.fairness import tolerance_of
from problems.numeric.follow_through import follow_through, has_a_possible_sign
from problems.parts.answer import Answer, unreadable
from problems.parts.plan import NumberPart
from problems.parts.sheet import TypedSheet
from problems.quantities import (
    KINDS,
    Quantity,
    QuantityError,
    describe,
    format_number,
    format_quantity,
    from_si,
    read_quantity,
)
from problems.quantities.senses import read_with_sense

ZERO_FLOOR = 1e-6
# Two turns. Far beyond, three figures would cover any angle.
_WIDEST_ANGLE = 2 * math.tau
_BARE_KINDS = {
    "count": "A whole number",
    "ratio": "A number",
    "turns": "A number of turns",
    "percent": "A percentage",
    "strain": "A strain, in µε or as a plain number",
}


class NumberAnswer(Answer[NumberPart]):
    @property
    def kind(self) -> str:
        return self.solved.cohort.plan.quantities[self.plan.name].kind

    @property
    def part(self) -> Part:
        label = KINDS[self.kind].label
        with_unit = f"{label[0].upper()}{label[1:]}, with its unit (such as {self.entry_unit})"
        hint = _BARE_KINDS.get(self.kind, with_unit)
        if self.plan.positive:
            hint += f". {self.plan.positive.capitalize()} is positive"
        part = self._part(self.kind, hint, self.plan.name)
        return replace(part, positive=self.plan.positive, swaps_with=self.plan.swaps_with)

    @property
    def key(self) -> float:
        return self.solved.values[self.plan.name]

    @property
    def entry_unit(self) -> str:
        """The same for every variant: one chosen to suit the key would give away its size."""
        return self._own_unit or KINDS[self.kind].display_units(self.solved.cohort.system)[0][0]

    def key_text(self, decimal_mark: DecimalMark = "auto") -> str:
        kind, key = self.kind, self.key
        unit = self._own_unit or KINDS[kind].display_unit(key, self.solved.cohort.system)
        tolerance = tolerance_of(self.plan, kind)
        for figures in (4, 6, 12):
            text = format_quantity(key, kind, unit=unit, figures=figures, decimal_mark=decimal_mark)
            if tolerance.accepts(read_quantity(text, kind, decimal_mark=decimal_mark).value, key):
                break
        return text

    def tolerance(self, default: float | None = None) -> Tolerance:
        """What marking allows. For a key of zero it depends on the variant, so it is secret."""
        tolerance = tolerance_of(self.plan, self.kind, default)
        return tolerance if self.key != 0 else self._for_zero(tolerance)

    def tolerance_text(self, tolerance: float | None, decimal_mark: DecimalMark) -> str:
        limits = tolerance_of(self.plan, self.kind, tolerance)
        if limits.absolute:
            width = format_quantity(
                limits.absolute, KINDS[self.kind].difference, unit=self.entry_unit, decimal_mark=decimal_mark
            )
            return f"within {width}"
        if limits.relative:
            percent = f"{limits.relative * 100:.6g}".replace(".", "," if decimal_mark == "comma" else ".")
            return f"within {percent}\N{NO-BREAK SPACE}%"
        return "exact"

    def marking_key(
        self, tolerance: float | None, decimal_mark: DecimalMark, display: Display
    ) -> tuple[str, str]:
        kind, key, unit = self.kind, self.key, display.unit(self.plan.name)
        limits = tolerance_of(self.plan, kind, tolerance)
        width, repeats = max(limits.relative * abs(key), limits.absolute), ""
        if self.plan.period:
            period = format_quantity(self.plan.period, kind, unit=unit, decimal_mark=decimal_mark)
            repeats = f", give or take any multiple of {period}"
        if not width:
            return self.key_text(decimal_mark), f"exactly{repeats}"
        figures = 4 if width >= abs(key) / (2000 if kind == "temperature" else 500) else 7

        def rounded(limit: float, rounding: str) -> str:
            number = Context(prec=figures, rounding=rounding).plus(
                Decimal(f"{from_si(limit, unit, kind):.13e}")
            )
            return format_number(float(number), figures=figures, decimal_mark=decimal_mark)

        # The limits are rounded inwards, so that the grader accepts whatever the key does.
        accepted = f"{rounded(key - width, ROUND_CEILING)} to {rounded(key + width, ROUND_FLOOR)}{repeats}"
        return format_quantity(key, kind, unit=unit, figures=figures, decimal_mark=decimal_mark), accepted

    def mistaken_values(self) -> list[float]:
        """What each known mistake gives. Some may be the key, or not be finite."""
        return self.solved.cohort.mistaken(self.solved.row, self.plan.name)

    @property
    def swaps_with(self) -> tuple[str, ...]:
        return self.plan.swaps_with

    def preview(self, typed: str, decimal_mark: DecimalMark) -> Preview:
        try:
            quantity = self._read(typed, decimal_mark)
        except QuantityError as error:
            return unreadable(str(error))
        reading = describe(quantity, self.kind, decimal_mark=decimal_mark)
        return Preview(readable=True, text=reading, html=escape(reading))

    def judge(self, typed: str, sheet: TypedSheet) -> Mark:
        try:
            sheet.readings[self.plan.name] = reading = self._read(typed, sheet.decimal_mark)
        except QuantityError as error:
            return Mark(Verdict.INVALID, str(error))
        tolerance = self.tolerance(sheet.tolerance)
        if self.plan.period and self._accepts(reading, self.key, tolerance):
            mark = Mark(Verdict.CORRECT, "Correct.", reading.value)
        else:
            mark = judge(reading, self.key, self.kind, tolerance)
        if mark.verdict is Verdict.CORRECT:
            sheet.right[self.plan.name] = tolerance
        elif mark.verdict is Verdict.INVALID:
            del sheet.readings[self.plan.name]
        return mark

    def explain(self, mark: Mark, sheet: TypedSheet) -> Mark:
        name, reading = self.plan.name, sheet.readings[self.plan.name]
        plan = self.solved.cohort.plan
        typed = {each: Typed.of(read, plan.quantities[each].kind) for each, read in sheet.readings.items()}
        evidence = Evidence(plan, name, self.solved.values, typed, sheet.right)
        if fits := listed_fits(self.solved, evidence):
            sheet.on_a_route.add(name)

        def follows(own: Values, unaffected: Values) -> bool:
            own_key = float(own[name])
            if not math.isfinite(own_key) or own_key == unaffected[name]:
                return False
            # The allowance for a key of zero is no guide to a key that is not zero.
            usual = tolerance_of(self.plan, self.kind, sheet.tolerance)
            return self._accepts(reading, own_key, usual if own_key else self._for_zero(usual))

        if has_a_possible_sign(plan, name, mark):
            mark = follow_through(mark, self.solved, sheet, follows)
        return diagnose(mark, self.solved, evidence, fits)

    def summary(self, display: Display) -> str:
        name = self.plan.name
        return f"{self.plan.plain_label}: {display.plan.symbol_of(name)} = {display.text(name)}"

    @property
    def _own_unit(self) -> str | None:
        cohort = self.solved.cohort
        return cohort.plan.quantities[self.plan.name].unit.get(cohort.system)

    def _for_zero(self, tolerance: Tolerance) -> Tolerance:
        """A share of zero is nothing, so a calculator's residue is judged against the problem's own sizes."""
        return Tolerance(
            tolerance.relative, max(tolerance.absolute, ZERO_FLOOR * self.solved.scale(self.kind))
        )

    def _read(self, typed: str, decimal_mark: DecimalMark) -> Quantity:
        if self.plan.positive:
            return read_with_sense(typed, self.kind, self.plan.positive, decimal_mark=decimal_mark)
        return read_quantity(typed, self.kind, decimal_mark=decimal_mark)

    def _accepts(self, reading: Quantity, key: float, tolerance: Tolerance) -> bool:
        period = self.plan.period
        turns = round((reading.value - key) / period) if period and abs(reading.value) <= _WIDEST_ANGLE else 0
        if not period or not turns:
            return tolerance.accepts(reading.value, key)
        # 182° is 2.3° to three figures, although 2° is not.
        width = max(tolerance.absolute, _rounding_of(reading))
        return Tolerance(tolerance.relative, width).accepts(reading.value - turns * period, key)


def _rounding_of(reading: Quantity) -> float:
    """Half a unit in the last figure, of no fewer than three, in SI."""
    if not reading.number:
        return 0.0
    digits = Decimal(repr(reading.number)).normalize()
    last_place = min(int(digits.as_tuple().exponent), digits.adjusted() - 2)
    return abs(reading.value / reading.number) * 10.0**last_place / 2
