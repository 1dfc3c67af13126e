"""Compiling a step that reads a table: a look-up, an interpolation, the next size or the lightest row."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from problems.base import DEFAULT_TOLERANCE, UNIT_SYSTEMS
from problems.errors import Misstated
from problems.expressions import Call, Name, parse, to_text
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.conditions import read_conditions
from problems.numeric.input_plan import Quantity
from problems.numeric.scope import Scope, faults_at
from problems.numeric.step_plan import Condition
from problems.quantities import unit_text
from problems.tables.compiling import table_named
from problems.tables.plan import Interpolation, RowCell, RowPick, TableStep
from problems.tables.schema import TableStepSpec
from problems.tables.table import Table, cell_text
from problems.typeset import check_prose

# As with rounding up, a fine list of sizes still leaves the middle of each gap fair.
_MOST_OF_A_GAP = 0.3
_WORDING = {
    "look_up": ("From the table", "Read the row that matches."),
    "interpolate": ("Interpolating in the table", "Take a straight line between the rows on either side."),
    "at_least": ("Next standard size", "Take the smallest standard size that is large enough."),
    "at_most": ("Next standard size", "Take the largest standard size that is small enough."),
    "least": ("Choosing from the table", "Of the rows that are adequate, take the one with the least ${}$."),
    "greatest": ("Choosing from the table", "Of the rows that will do, take the one with the greatest ${}$."),
}


def compile_table_step(
    spec: TableStepSpec,
    path: DataPath,
    scope: Scope,
    tables: Mapping[str, Table],
    *,
    exact: Collection[str],
    asked: Collection[str],
) -> TableStep:
    """Declare what the step finds in `scope`. `exact` names the values that no student rounds."""
    table = table_named(spec.table, tables, (*path, "table"))
    for field in ("title", "why"):
        check_prose(getattr(spec, field) or "", (*path, field))
    reader = _Reader(spec, path, table, Scope(dict(scope.quantities)))
    formulas: Sequence[RowPick | RowCell | Interpolation]
    if spec.interpolate:
        formulas, tested = reader.interpolations(), {reader.key_name: next(iter(spec.interpolate))}
    else:
        pick = reader.pick(exact)
        scope.declare(pick.name, "count", (*path, "row"))
        formulas = [pick, *reader.cells(pick.name, asked)]
        tested = {name: reader.aliases[name] for name, _ in pick.columns}
    for name, column in reader.found.items():
        quantity = reader.quantity(column)
        with faults_at((*path, "unit")):
            unit = quantity.unit | {system: unit_text(u, quantity.kind) for system, u in spec.unit.items()}
        scope.declare(
            name,
            quantity.kind,
            (*path, "find"),
            signed=quantity.signed,
            unit=unit,
            in_fractions=quantity.in_fractions,
        )
    title, why = _WORDING[spec.method]
    return TableStep(
        title=spec.title or title,
        why=spec.why or why.format(spec.least or spec.greatest),
        laws=(),
        equations=(),
        formulas=tuple(formulas),
        rows=reader.row_names,
        columns={name: reader.quantity(column) for name, column in tested.items()},
    )


def closest_share(cells: Sequence[float], in_us_units: Sequence[bool]) -> float:
    """The least gap between two different cells of one unit system, as a share of the larger."""
    systems = in_us_units or [False] * len(cells)
    columns = (
        sorted({c for c, us in zip(cells, systems, strict=True) if us == way}) for way in (False, True)
    )
    return min(((b - a) / max(abs(a), abs(b)) for each in columns for a, b in pairwise(each)), default=1.0)


@dataclass(frozen=True)
class _Reader:
    spec: TableStepSpec
    path: DataPath
    table: Table
    known: Scope

    @cached_property
    def found(self) -> dict[str, str]:
        """The column of each name that the step finds."""
        for column, name in self.spec.bindings.items():
            self.table.check_column(column, (*self.path, "with"), "Write “with: {column: your_name}”.")
            if name not in self.spec.find:
                advice = did_you_mean(name, self.spec.find)
                raise Misstated((*self.path, "with"), f"{name} is not under “find”.", advice)
        renamed = {name: column for column, name in self.spec.bindings.items()}
        columns = self.table.number_columns
        found = {
            name: columns[0] if len(columns) == 1 else renamed.get(name, name) for name in self.spec.find
        }
        for name, column in found.items():
            advice = f"For a column of another name, add “with: {{column: {name}}}”."
            self.table.check_column(column, (*self.path, "find"), advice)
            if name in self.known.quantities:
                advice = f"Use another name, as in “find: {name}_2” and “with: {{{column}: {name}_2}}”."
                raise Misstated((*self.path, "find"), f"{name} already has a value.", advice)
        return found

    @cached_property
    def aliases(self) -> dict[str, str]:
        """The column for each name that a condition may have for one."""
        columns = self.table.number_columns
        bare = {column: column for column in columns if column not in self.known.quantities}
        return {f"{self.table.name}.{column}": column for column in columns} | bare | self.found

    @cached_property
    def row_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(row.wording for row in self.table.all_rows))

    @property
    def key_name(self) -> str:
        return f"{self.table.name}.{next(iter(self.spec.interpolate))}"

    def quantity(self, column: str) -> Quantity:
        own, signed = self.table.columns[column], min(self.table.in_si(column)) <= 0
        return Quantity(
            kind=own.kind, signed=signed, unit=self.table.units(column), in_fractions=own.in_fractions
        )

    def pick(self, exact: Collection[str]) -> RowPick:
        spec = self.spec
        where = [(each, self._margin(each, exact)) for each in self._written_conditions()]
        order = spec.least or spec.greatest or ""
        for column, text in spec.look_up.items():
            key = self._read_key(column, text, "look_up")
            cell = f"{self.table.name}.{column}"
            where += [(self._condition(cell, relation, key), 0.0) for relation in (">=", "<=")]
        if limit := spec.at_least or spec.at_most:
            order = spec.find[0]
            key = self._read_key(self.found[order], limit, spec.method)
            condition = self._condition(order, ">=" if spec.at_least else "<=", key)
            gap = closest_share(self.table.in_si(self.found[order]), self._in_us_units)
            where.insert(0, (condition, min(self._margin(condition, exact), _MOST_OF_A_GAP * gap)))
        elif order not in ("", *self.found):
            self.table.check_column(order, (*self.path, spec.method))
            order = f"{self.table.name}.{order}"
        used = {name for condition, _ in where for name in condition.inputs} | {order}
        needs = [f"{c} = {text}" for c, text in spec.look_up.items()] or [c.source for c, _ in where]
        return RowPick(
            **self._fields(
                f"{spec.row or spec.find[0]}.row",
                {name: column for name, column in self.aliases.items() if name in used},
                f"no row of {self.table.name} has {' and '.join(dict.fromkeys(needs))}",
            ),
            where=tuple(condition for condition, _ in where),
            margins=tuple(margin for _, margin in where),
            order=order,
            is_greatest=bool(spec.greatest or spec.at_most),
        )

    def cells(self, row: str, asked: Collection[str]) -> list[RowCell]:
        """Those that are asked for come first, so that the others can follow a student's own."""
        names = sorted(self.found, key=lambda name: name not in asked)
        cells = []
        for index, name in enumerate(names):
            columns = {each: self.found[each] for each in (*names[:index], name) if each in (name, *asked)}
            cells.append(RowCell(**self._fields(name, columns, f"{name} is not in the table"), row=row))
        return cells

    def interpolations(self) -> list[Interpolation]:
        ((column, text),) = self.spec.interpolate.items()
        key = self._read_key(column, text, "interpolate")
        keys, rows = self.table.in_si(column), self.table.all_rows
        systems = self._in_us_units or (False,) * len(rows)
        rising = sorted(range(len(rows)), key=lambda index: (systems[index], keys[index]))
        for before, after in pairwise(rising):
            if (systems[before], keys[before]) == (systems[after], keys[after]):
                message = f"Two rows have the same {column}, so {self.table.name} cannot be interpolated."
                raise Misstated(rows[after].path, message, "Remove one.")
        if min(len(each) for each in self.table.rows.values()) < 2:
            raise Misstated((*self.path, "interpolate"), "Interpolating needs a table of two rows or more.")
        refusal = f"{text} is outside the table {self.table.name}, which runs from {self._extent(column)}"
        return [
            Interpolation(**self._fields(name, {self.key_name: column, name: own}, refusal, rising), key=key)
            for name, own in self.found.items()
        ]

    def _extent(self, column: str) -> str:
        def extent(cells: Sequence[Any]) -> str:
            numbers, kind = [cell.numbers[0] for cell in cells], self.table.columns[column].kind
            return " to ".join(cell_text(end(numbers), cells[0].unit, kind) for end in (min, max))

        extents = (extent([row.cells[column] for row in self.table.rows[each]]) for each in UNIT_SYSTEMS)
        return ", or from ".join(dict.fromkeys(extents))

    @cached_property
    def _in_us_units(self) -> tuple[bool, ...]:
        rows = self.table.rows
        return (False,) * len(rows["si"]) + (True,) * len(rows["us"]) if self.table.differs_by_system else ()

    @cached_property
    def _with_columns(self) -> Scope:
        return Scope(self.known.quantities | {name: self.quantity(c) for name, c in self.aliases.items()})

    def _fields(
        self, name: str, columns: Mapping[str, str], refusal: str, order: Sequence[int] = ()
    ) -> dict[str, Any]:
        def ordered(cells: Sequence[Any]) -> tuple[Any, ...]:
            return tuple(cells[index] for index in order) if order else tuple(cells)

        return {
            "name": name,
            "expression": name,
            "numbers": ordered([self.row_names.index(row.wording) + 1 for row in self.table.all_rows]),
            "in_us_units": self._in_us_units,
            "columns": tuple((alias, ordered(self.table.in_si(c))) for alias, c in columns.items()),
            "refusal": refusal,
        }

    def _read_key(self, column: str, text: str, field: str) -> str:
        path, cell = (*self.path, field), f"{self.table.name}.{column}"
        self.table.check_column(column, path)
        scope = Scope(self.known.quantities | {cell: self.quantity(column)})
        return to_text(scope.read_like(text, Name(cell), path))

    @staticmethod
    def _condition(cell: str, relation: str, key: str) -> Condition:
        fields = {"source": f"{cell} {relation} {key}", "left": cell, "relation": relation, "right": key}
        return Condition.model_validate(fields)

    def _written_conditions(self) -> list[Condition]:
        path = (*self.path, "where")
        conditions = [c for text in self.spec.where for c in read_conditions(text, path, self._with_columns)]
        for condition in conditions:
            for name in sorted(condition.inputs & set(self.table.columns) & set(self.known.quantities)):
                if (cell := f"{self.table.name}.{name}") not in condition.inputs:
                    message = f"In “{condition.source}”, {name} could be the column or your own {name}."
                    raise Misstated(path, message, f"Write {cell} for the column, or rename one of them.")
            if condition.inputs.isdisjoint(self.aliases):
                message = f"“{condition.source}” tests no column of {self.table.name}."
                raise Misstated(path, message, "Move it to “require”, or name a column.")
        return conditions

    def _margin(self, condition: Condition, exact: Collection[str]) -> float:
        """Nothing is in doubt when a cell is compared with a value just as it is printed."""
        is_bare = not any(isinstance(parse(side), Call) for side in (condition.left, condition.right))
        is_printed = all(name in self.aliases or name in exact for name in condition.inputs)
        return 0.0 if is_bare and is_printed else DEFAULT_TOLERANCE
