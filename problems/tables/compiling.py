"""From an author's tables, lists of sizes, cases and materials to `Table`s."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from problems.base import UNIT_SYSTEMS, UnitSystem
from problems.errors import Misstated
from problems.files.document import DataPath
from problems.files.schema import did_you_mean
from problems.numeric.input_plan import Choices
from problems.numeric.materials import PROPERTIES, PROPERTY_KIND, materials
from problems.numeric.ranges import MAX_CHOICES, has_no_unit, read_choices, read_range
from problems.numeric.schema import NumericSpec
from problems.numeric.scope import Scope, faults_at
from problems.quantities import KINDS, unit_text
from problems.tables.schema import MAX_ROWS, TEXT, CaseSpec, ColumnSpec, SizesSpec, TableSpec
from problems.tables.table import Column, Table, TableRow, cell_text, size_text
from problems.typeset import check_prose


def compile_tables(spec: NumericSpec) -> dict[str, Table]:
    _check_names(spec)
    tables = {name: _table(name, each) for name, each in spec.tables.items()}
    tables |= {name: _sizes(name, each) for name, each in spec.sizes.items()}
    if spec.units:
        return {
            n: replace(t, rows=dict.fromkeys(UNIT_SYSTEMS, t.rows[spec.units])) for n, t in tables.items()
        }
    return tables


def drawn_tables(spec: NumericSpec, tables: Mapping[str, Table]) -> dict[str, Table]:
    """For each name under `materials`, `draw` and `cases`, the table from which it gets a row."""
    drawn = {slot: _materials(slot, pool) for slot, pool in spec.materials.items()}
    for slot, name in spec.draw.items():
        drawn[slot] = table_named(name, tables, ("draw", slot))
    return drawn | {slot: _cases(slot, cases, spec) for slot, cases in spec.cases.items()}


def table_named(name: str, tables: Mapping[str, Table], path: DataPath) -> Table:
    if name not in tables:
        advice = did_you_mean(name, tables) or "Write it under “tables”, or under “sizes”."
        raise Misstated(path, f"There is no table “{name}”.", advice)
    return tables[name]


def _check_names(spec: NumericSpec) -> None:
    """They share the braces of a statement."""
    seen: dict[str, str] = {}
    for section in ("materials", "tables", "sizes", "draw", "cases", "givens", "constants"):
        for name in getattr(spec, section):
            if seen.setdefault(name, section) != section and seen[name] != "givens":
                what = "the name of a material" if seen[name] == "materials" else f"under “{seen[name]}”"
                raise Misstated((section, name), f"“{name}” is already {what}.", "Use another name.")


def _table(name: str, spec: TableSpec) -> Table:
    path = ("tables", name)
    check_prose(spec.title or "", (*path, "title"))
    for key, column in spec.columns.items():
        if column.kind not in (TEXT, *KINDS):
            advice = f"{did_you_mean(column.kind, KINDS)} Write a kind, as in “{{kind: length, unit: mm}}”,"
            message = f"“{column.kind}” is not a kind of quantity."
            raise Misstated((*path, "columns", key), message, f"{advice} or “text” for words.".strip())
        check_prose(column.label or "", (*path, "columns", key))
        check_prose(f"${key}$" if column.kind != TEXT and not column.label else "", (*path, "columns", key))
    columns = {key: Column(column.kind, column.label or "") for key, column in spec.columns.items()}
    rows = {system: _rows(spec, spec.field_for(system), path) for system in UNIT_SYSTEMS}
    return Table(name, columns, rows, spec.title or "", spec.printed_in or "")


def _rows(spec: TableSpec, field: str, path: DataPath) -> tuple[TableRow, ...]:
    units = {
        key: _column_unit(column, field, (*path, "columns", key))
        for key, column in spec.columns.items()
        if column.kind != TEXT
    }
    written = enumerate(getattr(spec, field))
    rows = _within_limits(_row(spec, texts, units, (*path, field, i)) for i, texts in written)
    if not rows[0].words and len({row.id for row in rows}) < len(rows):
        names = (", ".join(_first_value(row, key, spec) for key in row.cells) for row in rows)
        rows = tuple(replace(row, id=name, wording=name) for row, name in zip(rows, names, strict=True))
    for index, row in enumerate(rows):
        if any(row.id == other.id for other in rows[:index]):
            raise Misstated(row.path, f"There is already a row “{row.id}”.", "Give each row its own name.")
        for key, cell in row.cells.items():
            if cell.unit != (usual := rows[0].cells[key].unit):
                message = (
                    f"{key} is in {cell.unit or 'no unit'} here, and {usual or 'none'} in the first row."
                )
                raise Misstated(row.path, message, "Keep to one unit in a column.")
    return rows


def _within_limits(rows: Iterable[TableRow]) -> tuple[TableRow, ...]:
    """Counted as the rows are read, because a few lines of ranges can stand for millions of values."""
    kept, counts = [], Counter[str]()
    for row in rows:
        for key, cell in row.cells.items():
            counts[key] += len(cell.numbers)
            if counts[key] > MAX_CHOICES:
                message = f"The ranges of {key} may have at most {MAX_CHOICES} values in all."
                raise Misstated(row.path, message, "Take larger steps.")
        kept.append(row)
    return tuple(kept)


def _column_unit(column: ColumnSpec, field: str, path: DataPath) -> str:
    units = {text for system, text in column.unit.items() if field in (system, "rows")}
    if len(units) > 1:
        message = "This column has a unit for each system, but the same numbers cannot serve for both."
        raise Misstated(path, message, "List the rows under “si” and “us”, in place of “rows”.")
    with faults_at(path):
        return unit_text(units.pop(), column.kind) if units else ""


def _row(spec: TableSpec, texts: Sequence[str], units: Mapping[str, str], path: DataPath) -> TableRow:
    if len(texts) != len(spec.columns):
        message = f"This row has {len(texts)} cell(s), for the columns {', '.join(spec.columns)}."
        advice = "Write a row as [a, b, c]. Leave commas out of numbers, and put quotes around text with one."
        raise Misstated(path, message, advice)
    written = dict(zip(spec.columns, texts, strict=True))
    words = {key: " ".join(text.split()) for key, text in written.items() if key not in units}
    for text in words.values():
        check_prose(text, path)
    cells = {}
    for key, unit in units.items():
        text = f"{written[key]} {unit}" if has_no_unit(written[key]) else written[key]
        advice = (
            f"Give the column {key} a unit, as in “{{kind: length, unit: mm}}”, or write one in the cell."
        )
        cells[key] = read_range((text.strip(),), spec.columns[key].kind, path, unit_advice=advice)
    row = TableRow("", "", cells, words, path)
    name = next(iter(words.values())) if words else _first_value(row, next(iter(cells)), spec)
    return replace(row, id=name, wording=name)


def _first_value(row: TableRow, key: str, spec: TableSpec) -> str:
    return cell_text(row.cells[key].numbers[0], row.cells[key].unit, spec.columns[key].kind)


def _sizes(name: str, spec: SizesSpec) -> Table:
    path = ("sizes", name)
    Scope.check_kind(spec.kind, (*path, "kind"))
    column = Column(spec.kind, in_fractions=spec.has_fractions)

    def row(number: float, unit: str) -> TableRow:
        cells = {"size": Choices(unit=unit, numbers=(number,))}
        return TableRow(cell_text(number, unit, spec.kind), size_text(number, unit, column), cells, {}, path)

    by_system = read_choices(spec, spec.kind, path)
    if any(len(choices.numbers) > MAX_ROWS for choices in by_system.values()):
        raise Misstated(path, f"A list may have at most {MAX_ROWS} sizes.")
    rows = {system: tuple(row(n, each.unit) for n in each.numbers) for system, each in by_system.items()}
    return Table(name, {"size": column}, rows, printed_in=spec.printed_in or "", is_list=True)


def _materials(slot: str, pool: Sequence[str]) -> Table:
    path = ("materials", slot)

    def row(name: str, system: UnitSystem) -> TableRow:
        if (material := materials().get(name)) is None:
            advice = f"{did_you_mean(name, materials())} For one of your own, draw a row from a table."
            raise Misstated(path, f"“{name}” is not a material.", advice)
        cells = {key: read_choices(getattr(material, key), PROPERTY_KIND, path)[system] for key in PROPERTIES}
        return TableRow(material.name, material.name, cells, {}, path)

    rows = {system: tuple(row(name, system) for name in pool) for system in UNIT_SYSTEMS}
    return Table("the built-in materials", dict.fromkeys(PROPERTIES, Column(PROPERTY_KIND)), rows)


def _cases(slot: str, cases: Mapping[str, CaseSpec], spec: NumericSpec) -> Table:
    keys = dict.fromkeys(key for case in cases.values() for key in case.own)
    for name, case in cases.items():
        for key in (key for key in keys if key not in case.own):
            message = f"The case “{name}” has no {key}, which another case has."
            raise Misstated(("cases", slot, name), message, "Give every case the same fields.")
    columns = {key: Column(_case_kind(slot, key, cases, spec)) for key in keys}

    def row(name: str, case: CaseSpec, system: UnitSystem) -> TableRow:
        path, cells, words = ("cases", slot, name), {}, {}
        check_prose(case.text or name, (*path, "text"))
        for key, value in case.own.items():
            if not (value.range or value.si or value.us):
                raise Misstated((*path, key), f"“{key}” has no value.")
            if columns[key].kind == TEXT:
                words[key] = ", ".join(getattr(value, value.field_for(system)))
                check_prose(words[key], (*path, key))
            else:
                cells[key] = read_choices(value, columns[key].kind, (*path, key))[system]
        return TableRow(name, case.text or name, cells, words, path, case.figure)

    rows = {each: _within_limits(row(*case, each) for case in cases.items()) for each in UNIT_SYSTEMS}
    return Table(f"the cases of {slot}", columns, rows)


def _case_kind(slot: str, key: str, cases: Mapping[str, CaseSpec], spec: NumericSpec) -> str:
    """A case's value has the kind of the given that takes it."""
    for section in ("givens", "constants"):
        for name, given in getattr(spec, section).items():
            if given.source == f"{slot}.{key}":
                if given.kind is None:
                    advice = f"Add one, as in “{{kind: ratio, from: {given.source}}}”."
                    raise Misstated((section, name), f"The kind of {name} is not known.", advice)
                Scope.check_kind(given.kind, (section, name, "kind"))
                return str(given.kind)
    values = [case.own[key].range for case in cases.values()]
    return "ratio" if all(len(v) == 1 and re.fullmatch(r"-?[0-9]*\.?[0-9]+", v[0]) for v in values) else TEXT
