"""One student's instance of a problem."""

import copy
from collections.abc import Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from problems import solution
from problems.base import DecimalMark, Part, Preview
from problems.errors import ProblemError
from problems.figures import Shown, render
from problems.hints import Hint
from problems.marks import Mark
from problems.numeric.cohort import Cohort
from problems.numeric.display import Display
from problems.numeric.evaluation import holds
from problems.numeric.input_plan import Row
from problems.numeric.solved import Solved
from problems.parts.answer import Answer
from problems.parts.marking import mark_answers
from problems.parts.states import answers_of, options_state
from problems.tables.slots import drawn_rows
from problems.typeset import Text, render_prose
from problems.working import CheckedLine, ReadLine, checker, progress
from problems.working.symbol_list import WorkingSymbol, symbols_of

if TYPE_CHECKING:
    from problems.problem import Problem


class Variant:
    """Every `*_html` and SVG is escaped already."""

    def __init__(self, problem: "Problem", state: Mapping[str, Any], cohort: Cohort, row: int) -> None:
        self.problem, self.units, self.plan, self.routes = problem, cohort.system, cohort.plan, cohort.routes
        self._state, self._solved = state, Solved(cohort, row, cohort.values(row))
        self._answers = answers_of(self._solved, state)

    @cached_property
    def givens(self) -> Mapping[str, float]:
        return MappingProxyType({name: self._solved.values[name] for name in self.plan.given_names})

    @cached_property
    def answers(self) -> Mapping[str, Any]:
        """The key: a float in SI for a number, and otherwise text that earns full marks."""
        return MappingProxyType({name: self._answers[name].key for name in self.problem.part_names})

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(answer.part for answer in self._in_order)

    @property
    def state(self) -> dict[str, Any]:
        """The drawn values as JSON data for `Problem.restore`. It holds no key, but keep it on the server."""
        return copy.deepcopy(dict(self._state)) | options_state(self.plan, self._answers)

    @cached_property
    def display(self) -> Display:
        shown_in = {name: self._state["shown_in"].get(name) for name in self.plan.given_names}
        return Display(
            self.plan, self.units, self._solved.values, shown_in | self._solved.cohort.constant_units
        )

    @property
    def statement(self) -> str:
        """The question as plain text."""
        own_lines = (line for answer in self._in_order for line in answer.question_lines())
        return "\n".join([self._statement.plain, *own_lines])

    @property
    def statement_html(self) -> str:
        return self._statement.html

    @property
    def figure_svg(self) -> str:
        """An inline SVG with its own text alternative, or "" where there is no figure."""
        figure = next((row.figure for row in self._rows if row.figure), self.plan.figure)
        if not figure:
            return ""
        display = self.display
        givens = {name: Shown(display.values[name], display.text(name)) for name in display.shown_in}
        return render(figure, givens, self.plan.shown_as)

    @property
    def hints_html(self) -> tuple[str, ...]:
        """One hint for each step, in order, without numbers."""
        return self.problem.hints_by_step

    def hints_for(self, name: str) -> tuple[Hint, ...]:
        """The hints that one part needs, with the governing idea first."""
        self.answer(name)
        return self.problem.hints[name]

    @cached_property
    def hints_by_part(self) -> tuple[tuple[Part, tuple[Hint, ...]], ...]:
        """For staff: each part that has hints, with them."""
        return tuple((part, hints) for part in self.parts if (hints := self.hints_for(part.name)))

    @property
    def solution(self) -> str:
        """The worked solution as plain text."""
        return self._solution.plain

    @property
    def solution_html(self) -> str:
        return self._solution.html

    @property
    def unmet_conditions(self) -> tuple[str, ...]:
        """Those under `require` that chosen givens break. The steps may then not apply."""
        values = self._solved.values
        known = (each for each in self.plan.conditions if each.inputs <= values.keys())
        return tuple(dict.fromkeys(each.source for each in known if not holds(each, values)))

    def answer(self, name: str) -> Answer[Any]:
        """A part with its key, and with what only its type can do."""
        if answer := self._answers.get(name):
            return answer
        asked = ", ".join(self.problem.part_names)
        raise ProblemError(f"{self.problem.id} does not ask for {name}; it asks for {asked}.")

    def preview(self, name: str, typed: str, *, decimal_mark: DecimalMark = "auto") -> Preview:
        return self.answer(name).preview(typed, decimal_mark)

    def mark(
        self, typed: Mapping[str, str], *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> dict[str, Mark]:
        """Mark each part in `typed`; a name that is not a part raises ProblemError.

        Pass the student's other current answers too: follow-through and diagnosis look at them.
        `tolerance` is relative and replaces the problem's default, though not a part's own.
        """
        if tolerance is not None and not 0 <= tolerance < 1 and self.plan.numbers:
            raise ProblemError("A tolerance is a fraction from 0 up to 1: 0.01 is 1 %.")
        for name in typed:
            self.answer(name)
        return mark_answers(self._answers, typed, tolerance, decimal_mark)

    @property
    def takes_working(self) -> bool:
        """A theory question has no steps, and so no values to check working with."""
        return bool(self.plan.steps)

    @property
    def symbols(self) -> tuple[WorkingSymbol, ...]:
        """Those that working can use without defining them."""
        return symbols_of(self.problem.glossary, self.display)

    def read_working(self, text: str, *, decimal_mark: DecimalMark = "auto") -> tuple[ReadLine, ...]:
        """Each line that is not empty, as it is read. This tells nothing about the key."""
        return checker.read_working(self.problem.glossary, text, decimal_mark)

    def check_working(
        self, text: str, *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> tuple[CheckedLine, ...]:
        """A verdict on each line that is not empty. `tolerance` can widen the usual 1 %."""
        return checker.check_working(
            self.problem.glossary, self._solved, self.display, text, tolerance, decimal_mark
        )

    def steps_towards(self, name: str) -> tuple[int, ...]:
        """The places of the steps that this part needs, in order."""
        self.answer(name)
        return self.plan.steps_towards(self.plan.parts_by_name[name])

    def method_share(self, name: str, lines: Iterable[CheckedLine]) -> float:
        """How much of the way to this part the checked lines get right, from 0 to 1."""
        return progress.method_share(self.steps_towards(name), lines)

    def tolerance_text(
        self, name: str, *, tolerance: float | None = None, decimal_mark: DecimalMark = "auto"
    ) -> str:
        """How near `mark` needs this part to be: "within 1 %", "within 0.5 mm" or "exact".

        It is "" for an answer that is not a number, and it never depends on the key.
        """
        return self.answer(name).tolerance_text(tolerance, decimal_mark)

    def key_text(self, name: str, *, decimal_mark: DecimalMark = "auto") -> str:
        """The key as a person would type it. Marking this text gives "correct"."""
        return self.answer(name).key_text(decimal_mark)

    @property
    def _in_order(self) -> list[Answer[Any]]:
        return [self._answers[name] for name in self.problem.part_names]

    @cached_property
    def _rows(self) -> list[Row]:
        return drawn_rows(self.display, self._state.get("materials", {}))

    @cached_property
    def _statement(self) -> Text:
        shown = {name: self.display.text(name) for name in self.display.shown_in}
        legend = "".join(f"\n- ${each.name}$: {each.meaning}" for each in self.plan.symbols if each.meaning)
        prose = self.plan.statement + (legend and f"\n\nAnswer in terms of:{legend}")
        words = {name: table[self.units] for name, table in self.plan.tables.items()}
        for row in self._rows:
            shown, words = shown | row.cells, words | row.words
        return render_prose(prose, shown, words=words, symbols=self.plan.shown_as)

    @cached_property
    def _solution(self) -> Text:
        return solution.worked_solution(self.display, self._in_order)
