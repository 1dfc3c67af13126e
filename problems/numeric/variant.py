"""One student's numbers for a numeric problem."""

import copy
from collections.abc import Mapping
from functools import cached_property
from html import escape
from types import MappingProxyType
from typing import Any

from problems.base import DecimalMark, Part, Preview, Problem
from problems.checking import Tolerance
from problems.errors import ProblemError
from problems.figures import Shown, render
from problems.marks import Mark
from problems.numeric.cohort import Cohort
from problems.numeric.display import Display
from problems.numeric.fairness import tolerance_of
from problems.numeric.marking import Marker
from problems.numeric.plan import Asked
from problems.numeric.solution import hints, worked_solution
from problems.quantities import KINDS, QuantityError, describe, format_quantity, read_quantity
from problems.typeset import Text, math, render_prose, symbol_leaf
from problems.worked import WorkedVariant

_BARE_KINDS = {
    "count": "A whole number",
    "ratio": "A number",
    "turns": "A number of turns",
    "percent": "A percentage",
}


class NumericVariant(WorkedVariant):
    def __init__(self, problem: Problem, state: Mapping[str, Any], cohort: Cohort, row: int) -> None:
        self.problem, self.units, self._state = problem, cohort.system, state
        self.plan, self.routes = cohort.plan, cohort.routes
        self._cohort, self._row, self._values = cohort, row, cohort.values(row)

    @cached_property
    def givens(self) -> Mapping[str, float]:  # type: ignore[override]
        return MappingProxyType({name: self._values[name] for name in self.plan.given_names})

    @cached_property
    def answers(self) -> Mapping[str, float]:  # type: ignore[override]
        return MappingProxyType({name: self._values[name] for name in self.problem.part_names})

    @cached_property
    def display(self) -> Display:
        shown_in = {name: self._state["shown_in"].get(name) for name in self.plan.given_names}
        return Display(self.plan, self.units, self._values, shown_in | self._cohort.constant_units)

    @property
    def state(self) -> dict[str, Any]:
        return copy.deepcopy(dict(self._state))

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(map(self._part, self.plan.asked))

    @property
    def figure_svg(self) -> str:
        figure, display = self.plan.figure, self.display
        return (
            render(figure, {n: Shown(display.values[n], display.text(n)) for n in display.shown_in})
            if figure
            else ""
        )

    def preview(self, name: str, typed: str, *, decimal_mark: DecimalMark = "auto") -> Preview:
        kind = self.display.kind(self._asked(name).name)
        try:
            reading = describe(
                read_quantity(typed, kind, decimal_mark=decimal_mark), kind, decimal_mark=decimal_mark
            )
        except QuantityError as error:
            return Preview(readable=False, text=str(error), html=escape(str(error)))
        return Preview(readable=True, text=reading, html=escape(reading))

    def mark(
        self, typed: Mapping[str, str], *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> dict[str, Mark]:
        if tolerance is not None and not 0 <= tolerance < 1:
            raise ProblemError("A tolerance is a fraction from 0 up to 1: 0.01 is 1 %.")
        for name in typed:
            self._asked(name)
        return Marker(self._cohort, self._row, self._values, tolerance).mark(typed, decimal_mark)

    def tolerance_for(self, name: str, default: float | None = None) -> Tolerance:
        """What `mark` allows this part. For a key of zero it depends on the variant, so it is secret."""
        return Marker(self._cohort, self._row, self._values, default).tolerance(self._asked(name).name)

    def mistaken_values(self, name: str) -> list[float]:
        """What each known mistake gives for this part. Some may be the key, or not be finite."""
        return self._cohort.mistaken(self._row, self._asked(name).name)

    def tolerance_text(
        self, name: str, *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> str:
        asked = self._asked(name)
        kind = self.plan.quantities[name].kind
        limits = tolerance_of(asked, kind, tolerance)
        if limits.absolute:
            unit = self._entry_unit(name)
            return f"within {format_quantity(limits.absolute, kind, unit=unit, decimal_mark=decimal_mark)}"
        if limits.relative:
            percent = f"{limits.relative * 100:.6g}".replace(".", "," if decimal_mark == "comma" else ".")
            return f"within {percent}\N{NO-BREAK SPACE}%"
        return "exact"

    def key_text(self, name: str, *, decimal_mark: DecimalMark = "auto") -> str:
        kind, key = self.display.kind(name := self._asked(name).name), self.answers[name]
        tolerance = tolerance_of(self._asked(name), kind)
        for figures in (4, 6, 12):
            text = format_quantity(
                key, kind, unit=self.display.unit(name), figures=figures, decimal_mark=decimal_mark
            )
            if tolerance.accepts(read_quantity(text, kind, decimal_mark=decimal_mark).value, key):
                break
        return text

    @cached_property
    def hints_html(self) -> tuple[str, ...]:
        return hints(self.plan)

    @cached_property
    def _statement(self) -> Text:
        shown = {name: self.display.text(name) for name in self.display.shown_in}
        return render_prose(self.plan.statement, {**shown, **self._state["materials"]})

    @cached_property
    def _solution(self) -> Text:
        return worked_solution(self.display)

    def _asked(self, name: str) -> Asked:
        if asked := self.plan.asked_by_name.get(name):
            return asked
        raise ProblemError(
            f"{self.problem.id} does not ask for {name}; it asks for {', '.join(self.answers)}."
        )

    def _entry_unit(self, name: str) -> str:
        """The same for every variant: one chosen to suit the key would give away its size."""
        quantity = self.plan.quantities[name]
        return quantity.unit.get(self.units) or KINDS[quantity.kind].display_units(self.units)[0][0]

    def _part(self, asked: Asked) -> Part:
        quantity = self.plan.quantities[asked.name]
        kind, label = KINDS[quantity.kind], render_prose(asked.label, inline=True)
        unit = self._entry_unit(asked.name)
        with_unit = f"{kind.label[0].upper()}{kind.label[1:]}, with its unit (such as {unit})"
        symbol = symbol_leaf(asked.name).markup
        return Part(
            name=asked.name,
            label=label.plain,
            label_html=label.html,
            symbol_html="" if symbol.startswith("<mtext>") else math(symbol),
            kind=kind.name,
            entry_hint=_BARE_KINDS.get(kind.name, with_unit),
        )
