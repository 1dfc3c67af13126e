"""A question whose answers are formulas. It is the same for every student."""

from collections.abc import Mapping
from functools import cached_property
from html import escape
from types import MappingProxyType
from typing import Any, Self

import numpy as np

from problems.base import DecimalMark, Part, Preview, UnitSystem
from problems.expressions import ExpressionError, Node, to_text
from problems.marks import Mark, Verdict
from problems.theory.comparing import Points
from problems.theory.marking import mark_formula
from problems.theory.parsing import read_formula
from problems.theory.plan import Asked, SymbolicPlan
from problems.theory.problem import TheoryProblem
from problems.theory.tokens import shown
from problems.typeset import Text, math, render_prose, symbol_leaf, to_mathml
from problems.worked import WorkedVariant


class SymbolicProblem(TheoryProblem[SymbolicPlan]):
    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return cls(SymbolicPlan.model_validate(data))

    @property
    def part_names(self) -> tuple[str, ...]:
        return tuple(asked.name for asked in self.plan.asked)

    @cached_property
    def points(self) -> Points:
        return {symbol.name: np.array(symbol.samples) for symbol in self.plan.symbols}

    def variant(self, seed: int, units: UnitSystem = "si") -> "SymbolicVariant":
        return self.restore(self._new_state(seed, units))

    def restore(self, state: Mapping[str, Any]) -> "SymbolicVariant":
        self._check_state(state)
        return SymbolicVariant(self, state["units"])


class SymbolicVariant(WorkedVariant):
    problem: SymbolicProblem

    def __init__(self, problem: SymbolicProblem, units: UnitSystem) -> None:
        self.problem, self.units, self.givens = problem, units, MappingProxyType({})
        self.answers = MappingProxyType({asked.name: asked.key for asked in problem.plan.asked})

    @property
    def state(self) -> dict[str, Any]:
        return {"type": self.problem.type, "units": self.units}

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(map(self._part, self.problem.plan.asked))

    def preview(self, name: str, typed: str, *, decimal_mark: DecimalMark = "auto") -> Preview:
        try:
            formula = self._read(name, typed, decimal_mark)
        except ExpressionError as error:
            return Preview(readable=False, text=str(error), html=escape(str(error)))
        return Preview(readable=True, text=to_text(formula), html=math(to_mathml(formula), large=True))

    def mark(
        self, typed: Mapping[str, str], *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> dict[str, Mark]:
        """A formula is the key or it is not, so `tolerance` has no effect."""
        return {name: self._mark(name, text, decimal_mark) for name, text in typed.items()}

    def key_text(self, name: str, *, decimal_mark: DecimalMark = "auto") -> str:
        return self._asked(name).key

    @cached_property
    def hints_html(self) -> tuple[str, ...]:
        steps = self.problem.plan.derivation
        return tuple(f"<p>{render_prose(step.why, inline=True).html}</p>" for step in steps)

    @cached_property
    def _statement(self) -> Text:
        legend = "\n".join(f"- ${symbol.name}$: {symbol.meaning}" for symbol in self.problem.plan.symbols)
        return render_prose(f"{self.problem.plan.statement}\n\nAnswer in terms of:\n{legend}")

    @cached_property
    def _solution(self) -> Text:
        plain, items = [], []
        for number, step in enumerate(self.problem.plan.derivation, start=1):
            why = render_prose(step.why, inline=True)
            lines = [render_prose(f"${line}$", inline=True) for line in step.working]
            plain += [f"{number}. {why.plain}", *(f"   {line.plain}" for line in lines), ""]
            working = "".join(f'<div class="step-line">{line.html}</div>' for line in lines)
            items.append(f'<li><p class="step-why">{why.html}</p>{working}</li>')
        plain += ["Answers", *(f"   {p.label}: {p.name} = {self.answers[p.name]}" for p in self.parts)]
        html = f'<div class="solution"><ol class="solution-steps">{"".join(items)}</ol></div>'
        return Text("\n".join(plain), html)

    def _asked(self, name: str) -> Asked:
        self.problem.check_part(name)
        return self.problem.plan.asked[self.problem.part_names.index(name)]

    def _read(self, name: str, typed: str, decimal_mark: DecimalMark) -> Node:
        return read_formula(typed, self._asked(name).name, tuple(self.problem.points), decimal_mark)

    def _mark(self, name: str, typed: str, decimal_mark: DecimalMark) -> Mark:
        try:
            formula = self._read(name, typed, decimal_mark)
        except ExpressionError as error:
            return Mark(Verdict.INVALID, str(error))
        return mark_formula(formula, self._asked(name), self.problem.plan, self.problem.points)

    def _part(self, asked: Asked) -> Part:
        label, symbol = render_prose(asked.label, inline=True), symbol_leaf(asked.name).markup
        return Part(
            name=asked.name,
            label=label.plain,
            label_html=label.html,
            symbol_html="" if symbol.startswith("<mtext>") else math(symbol),
            kind="expression",
            entry_hint=f"A formula in {', '.join(map(shown, self.problem.points))}, with ^ for a power",
        )
