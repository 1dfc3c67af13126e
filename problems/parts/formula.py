"""A part that is answered by a formula. It is the same for every student."""

from functools import cached_property

from problems.base import DecimalMark, Part, Preview
from problems.expressions import ExpressionError, Node, to_text
from problems.marks import Mark, Verdict
from problems.numeric.display import Display
from problems.parts.answer import Answer, unreadable
from problems.parts.plan import FormulaPart
from problems.parts.sheet import TypedSheet
from problems.theory.marking import is_key, mark_formula
from problems.theory.parsing import choice_between, read_formula, readings_of_formula
from problems.theory.tokens import shown
from problems.typeset import math, to_mathml


class FormulaAnswer(Answer[FormulaPart]):
    @cached_property
    def symbols(self) -> tuple[str, ...]:
        return self.plan.symbols or tuple(self.solved.cohort.plan.points)

    @property
    def part(self) -> Part:
        hint = f"A formula in {', '.join(map(shown, self.symbols))}, with ^ for a power"
        return self._part("expression", hint, self._subject)

    @property
    def key(self) -> str:
        return self.plan.key

    def marking_key(
        self, tolerance: float | None, decimal_mark: DecimalMark, display: Display
    ) -> tuple[str, str]:
        return self.key, "or an equivalent"

    def preview(self, typed: str, decimal_mark: DecimalMark) -> Preview:
        try:
            formula = self._read(typed, decimal_mark)
        except ExpressionError as error:
            return unreadable(str(error))
        return Preview(readable=True, text=to_text(formula), html=math(to_mathml(formula), large=True))

    def judge(self, typed: str, sheet: TypedSheet) -> Mark:
        """A formula is the key or it is not, so the tolerance has no effect."""
        try:
            formula = self._read(typed, sheet.decimal_mark)
        except ExpressionError as error:
            return Mark(Verdict.INVALID, str(error))
        plan = self.solved.cohort.plan
        mark = mark_formula(formula, self.plan, plan)
        if mark.verdict is Verdict.CORRECT:
            return mark
        # Refusing whatever has a second reading would take marks away in a regrade, or make guesses free.
        readings = readings_of_formula(typed, self._subject, self.symbols, sheet.decimal_mark)
        if any(is_key(reading, self.plan, plan) for reading in readings[1:]):
            return Mark(Verdict.INVALID, choice_between(readings))
        return mark

    def summary(self, display: Display) -> str:
        return f"{self.plan.plain_label}: {self._subject} = {self.key}"

    @property
    def _subject(self) -> str:
        return self.plan.stands_for or self.plan.name

    def _read(self, typed: str, decimal_mark: DecimalMark) -> Node:
        return read_formula(typed, self._subject, self.symbols, decimal_mark)
