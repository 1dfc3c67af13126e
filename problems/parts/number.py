"""A part that is answered by a number, with its unit."""

import math
from html import escape

from problems.base import DecimalMark, Part, Preview
from problems.checking import Tolerance, judge
from problems.expressions import Values
from problems.marks import Mark, Verdict
from problems.numeric.diagnosis import diagnose
from problems.numeric.display import Display
from problems.numeric.fairness import tolerance_of
from problems.numeric.follow_through import follow_through, has_a_possible_sign
from problems.parts.answer import Answer, unreadable
from problems.parts.plan import NumberPart
from problems.parts.sheet import TypedSheet
from problems.quantities import KINDS, QuantityError, describe, format_quantity, read_quantity

ZERO_FLOOR = 1e-6
_BARE_KINDS = {
    "count": "A whole number",
    "ratio": "A number",
    "turns": "A number of turns",
    "percent": "A percentage",
}


class NumberAnswer(Answer[NumberPart]):
    @property
    def kind(self) -> str:
        return self.solved.cohort.plan.quantities[self.plan.name].kind

    @property
    def part(self) -> Part:
        label = KINDS[self.kind].label
        with_unit = f"{label[0].upper()}{label[1:]}, with its unit (such as {self.entry_unit})"
        return self._part(self.kind, _BARE_KINDS.get(self.kind, with_unit), self.plan.name)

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
        kind, quantities = self.kind, self.solved.cohort.plan.quantities
        tolerance = tolerance_of(self.plan, kind, default)
        if self.key != 0:
            return tolerance
        # A share of zero is nothing, so a calculator's residue is judged against the problem's own sizes.
        scale = max(abs(value) for name, value in self.solved.values.items() if quantities[name].kind == kind)
        return Tolerance(tolerance.relative, max(tolerance.absolute, ZERO_FLOOR * scale))

    def tolerance_text(self, tolerance: float | None, decimal_mark: DecimalMark) -> str:
        limits = tolerance_of(self.plan, self.kind, tolerance)
        if limits.absolute:
            width = format_quantity(
                limits.absolute, self.kind, unit=self.entry_unit, decimal_mark=decimal_mark
            )
            return f"within {width}"
        if limits.relative:
            percent = f"{limits.relative * 100:.6g}".replace(".", "," if decimal_mark == "comma" else ".")
            return f"within {percent}\N{NO-BREAK SPACE}%"
        return "exact"

    def mistaken_values(self) -> list[float]:
        """What each known mistake gives. Some may be the key, or not be finite."""
        return self.solved.cohort.mistaken(self.solved.row, self.plan.name)

    def preview(self, typed: str, decimal_mark: DecimalMark) -> Preview:
        try:
            quantity = read_quantity(typed, self.kind, decimal_mark=decimal_mark)
        except QuantityError as error:
            return unreadable(str(error))
        reading = describe(quantity, self.kind, decimal_mark=decimal_mark)
        return Preview(readable=True, text=reading, html=escape(reading))

    def judge(self, typed: str, sheet: TypedSheet) -> Mark:
        kind = self.kind
        try:
            sheet.readings[self.plan.name] = reading = read_quantity(
                typed, kind, decimal_mark=sheet.decimal_mark
            )
        except QuantityError as error:
            return Mark(Verdict.INVALID, str(error))
        return judge(reading, self.key, kind, self.tolerance(sheet.tolerance))

    def explain(self, mark: Mark, sheet: TypedSheet) -> Mark:
        name, typed = self.plan.name, sheet.readings[self.plan.name].value
        mark = diagnose(mark, self.solved, name, sheet.readings)

        def follows(own: Values, unaffected: Values) -> bool:
            own_key = float(own[name])
            is_affected = math.isfinite(own_key) and own_key != unaffected[name]
            return is_affected and self.tolerance(sheet.tolerance).accepts(typed, own_key)

        if not has_a_possible_sign(self.solved.cohort.plan, name, mark):
            return mark
        return follow_through(mark, self.solved, sheet.earlier, follows)

    def summary(self, display: Display) -> str:
        return f"{self.plan.plain_label}: {self.plan.name} = {display.text(self.plan.name)}"

    @property
    def _own_unit(self) -> str | None:
        cohort = self.solved.cohort
        return cohort.plan.quantities[self.plan.name].unit.get(cohort.system)
