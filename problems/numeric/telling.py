"""Checking that a statement tells the student everything on which the key depends."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import Misstated
from problems.figures import names_used
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.evaluation import work
from problems.numeric.input_plan import Input, Row, Slot
from problems.numeric.sampling import Draws
from problems.numeric.schema import NumericSpec
from problems.numeric.scope import Scope
from problems.numeric.step_plan import Formula
from problems.tables.schema import TableStepSpec
from problems.tables.table import Table, TableRow, cell_text
from problems.typeset import check_prose, placeholders

# It is typeset for every student, and a long table could otherwise be shown a thousand times over.
MAX_FILLED_IN = 30_000


@dataclass(frozen=True)
class Telling:
    spec: NumericSpec
    tables: Mapping[str, Table]
    drawn: Mapping[str, Table]

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        """Those that are not built-in materials."""
        return tuple(
            Slot(
                name=slot,
                table=table.name,
                rows={
                    system: tuple(self._row(slot, row) for row in table.rows[system]) for system in table.rows
                },
            )
            for slot, table in self.drawn.items()
            if slot not in self.spec.materials
        )

    @cached_property
    def shown_tables(self) -> dict[str, dict[UnitSystem, str]]:
        shown = (table for name, table in self.tables.items() if name in self._sometimes_shown)
        return {table.name: {system: table.as_prose(system) for system in UNIT_SYSTEMS} for table in shown}

    def check(self, scope: Scope) -> None:
        spec = self.spec
        check_prose(spec.statement, ("statement",))
        values = [name for name, given in (spec.givens | spec.constants).items() if not given.hidden]
        self._check_names(spec.statement, ("statement",), [*values, *self.tables, *self._row_names], scope)
        cells = [name for name in self._row_names if name not in self._wordings]
        for rows in self._wordings.values():
            for row, text in rows:
                self._check_names(text, row.path, [*values, *cells], scope)
        for name, by_system in self.shown_tables.items():
            for text in by_system.values():
                self._check_names(text, ("tables", name), [*values, *cells], scope)
        self._check_length()
        figures = [(row.figure, row.path) for table in self.drawn.values() for row in table.all_rows]
        for figure, path in ((spec.figure, ()), *figures):
            scope.check_known(sorted(names_used(figure)) if figure else (), (*path, "figure"))
        for name, given in spec.givens.items():
            if not given.hidden and not self._is_printed(name, self._sometimes_shown):
                self._check_implied(name)
        for index, step in enumerate(spec.steps):
            if isinstance(step, TableStepSpec):
                self._check_shown(self.tables[step.table], ("steps", index, "table"))

    def check_each_case(self, formulas: Sequence[Formula], samples: Draws, asked: set[str]) -> None:
        """A given that only some cases mention must make no difference in the others."""
        for name, given in self.spec.givens.items():
            if given.hidden or self._is_printed(name, self._always_shown) or self._is_implied(name):
                continue
            truth = work(formulas, samples.values)
            moved = work(formulas, samples.values | {name: samples.values[name] * 1.07})
            tellers = [slot for slot in self.spec.cases if any(name in s for s in self._shown_by_case(slot))]
            matters = np.zeros(samples.size, bool)
            for key in asked:
                matters |= np.isfinite(truth[key]) & ~np.isclose(moved[key], truth[key], rtol=1e-9, atol=0)
            for slot in tellers:
                matters &= ~np.array([name in s for s in self._shown_by_case(slot)])[samples.materials[slot]]
            if tellers and np.any(matters):
                row = self.drawn[tellers[0]].rows["si"][samples.materials[tellers[0]][np.argmax(matters)]]
                message = f"In the case “{row.id}” the key depends on {name}, which the student is not told."
                raise Misstated(row.path, message, f"Put {{{name}}} in its text, or in the statement.")

    def with_implied(self, inputs: Mapping[str, Input]) -> dict[str, Input]:
        implied = (name for name in self.spec.givens if self._is_implied(name))
        return {**inputs, **{name: inputs[name].model_copy(update={"is_implied": True}) for name in implied}}

    def _row(self, slot: str, row: TableRow) -> Row:
        columns = self.drawn[slot].columns
        cells = {
            f"{slot}.{key}": cell_text(cell.numbers[0], cell.unit, columns[key].kind)
            for key, cell in row.cells.items()
            if f"{slot}.{key}" in self._sometimes_shown
        }
        return Row(id=row.id, words=dict(_words(slot, row)), cells=cells, figure=row.figure)

    @cached_property
    def _wordings(self) -> dict[str, list[tuple[TableRow, str]]]:
        """What each row puts for each placeholder that stands for words."""
        wordings: dict[str, list[tuple[TableRow, str]]] = {}
        for slot, table in self.drawn.items():
            for row in table.all_rows:
                for name, text in _words(slot, row):
                    wordings.setdefault(name, []).append((row, text))
        return wordings

    @cached_property
    def _row_names(self) -> list[str]:
        cells = [
            f"{slot}.{key}"
            for slot, table in self.drawn.items()
            for key in table.number_columns
            if slot not in self.spec.materials and all(len(r.cells[key].numbers) == 1 for r in table.all_rows)
        ]
        return [*self._wordings, *cells]

    @cached_property
    def _in_statement(self) -> set[str]:
        return set(placeholders(self.spec.statement))

    def _shown_by_case(self, slot: str) -> list[set[str]]:
        return [
            {n for name, text in _words(slot, row) if name in self._in_statement for n in placeholders(text)}
            for row in self.drawn[slot].rows["si"]
        ]

    @cached_property
    def _sometimes_shown(self) -> set[str]:
        return self._in_statement.union(
            *(each for slot in self.spec.cases for each in self._shown_by_case(slot))
        )

    @cached_property
    def _always_shown(self) -> set[str]:
        return self._in_statement.union(*(set.intersection(*self._shown_by_case(s)) for s in self.spec.cases))

    def _is_printed(self, name: str, shown: set[str]) -> bool:
        given = self.spec.givens[name]
        return name in shown or (given.source in shown and not given.either_sign)

    def _is_implied(self, name: str) -> bool:
        """The statement has the row, or the row's own cell, and not the value that a variant stores."""
        given = self.spec.givens[name]
        return given.source in self._row_names and not given.either_sign and name not in self._sometimes_shown

    def _check_length(self) -> None:
        longest = {name: max(len(text) for _, text in rows) for name, rows in self._wordings.items()}
        longest |= {name: max(map(len, texts.values())) for name, texts in self.shown_tables.items()}
        if sum(longest.get(name, 0) for name in placeholders(self.spec.statement)) > MAX_FILLED_IN:
            message = f"The tables and cases in the statement come to more than {MAX_FILLED_IN} characters."
            advice = "Show each once. For a long table that students have already, use “printed_in”."
            raise Misstated(("statement",), message, advice)

    def _check_implied(self, name: str) -> None:
        """A student who is told the case, or the row of a table that they have, is told its values."""
        path, advice = ("givens", name), f"Put {{{name}}} in the statement."
        if not self._is_implied(name):
            if any(given.equals for given in self.spec.givens.values()):
                advice += " If it only helps to work out another given, add “hidden: true”."
            raise Misstated(path, f"The student is never told {name}.", advice)
        slot = (self.spec.givens[name].source or "").partition(".")[0]
        table, is_case = self.drawn[slot], slot in self.spec.cases
        is_worded = any(each.partition(".")[0] == slot for each in self._in_statement)
        if not (
            is_worded or all(row.figure for row in table.all_rows) if is_case else slot in self._in_statement
        ):
            message = f"The student is never told {name}, nor which {slot} it comes from."
            raise Misstated(path, message, f"Put {{{slot}}} or {{{name}}} in the statement.")
        if not is_case:
            self._check_shown(table, path, f" Or put {{{name}}} there.")

    def _check_shown(self, table: Table, path: DataPath, alternative: str = "") -> None:
        if table.name not in self._in_statement and not table.printed_in:
            advice = (
                f"Put {{{table.name}}} in the statement.{alternative} If students have the table already, "
                "say where in the statement, and add “printed_in: …” to the table."
            )
            message = f"The key depends on the table {table.name}, which the student is never shown."
            raise Misstated(path, message, advice)

    def _check_names(self, prose: str, path: DataPath, showable: list[str], scope: Scope) -> None:
        for name in sorted(set(placeholders(prose)) - set(showable)):
            advice = did_you_mean(name, showable)
            if name in self.spec.givens:
                advice = "It is hidden: remove “hidden: true” to show it."
            elif name in scope.quantities:
                advice = f"For its symbol write ${name}$."
            elif name in (*self.tables, *self._wordings):
                advice = "It can be shown only in the statement itself."
            raise Misstated(path, f"The statement shows {{{name}}}, which is not a given.", advice)


def _words(slot: str, row: TableRow) -> Iterator[tuple[str, str]]:
    yield slot, row.wording
    yield from ((f"{slot}.{key}", text) for key, text in row.words.items())
