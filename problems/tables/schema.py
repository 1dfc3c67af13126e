"""Tables, cases and the steps that read a table, as their author writes them."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from problems.base import UnitSystem
from problems.figures import FigureSpec
from problems.files.schema import Line, Model, OneOrMore, Prose, Symbol
from problems.numeric.input_schema import BySystem, Ranges

MAX_TABLES, MAX_ROWS, MAX_COLUMNS, MAX_CASES = 8, 200, 12, 20
TEXT = "text"

_Rows = Annotated[tuple[OneOrMore[Line], ...], Field(max_length=MAX_ROWS)]


class ColumnSpec(Model):
    kind: str
    unit: BySystem = Field(default_factory=dict)
    label: Line | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_short_forms(cls, value: Any) -> Any:
        """`length`, or its units written as a given's ranges are: `{kind: length, si: mm, us: in}`."""
        if not isinstance(value, dict):
            return {"kind": value}
        units = {system: value[system] for system in ("si", "us") if system in value}
        return {"unit": units} | {key: each for key, each in value.items() if key not in units}


class TableSpec(Model):
    title: Line | None = None
    printed_in: Line | None = None
    columns: dict[Symbol, ColumnSpec] = Field(min_length=1, max_length=MAX_COLUMNS)
    rows: _Rows = ()
    si: _Rows = ()
    us: _Rows = ()

    def field_for(self, system: UnitSystem) -> str:
        return next(name for name in (system, "rows", "si", "us") if getattr(self, name))

    @model_validator(mode="before")
    @classmethod
    def _is_laid_out(cls, value: Any) -> Any:
        fields = value if isinstance(value, dict) else {}
        if "kind" in fields or isinstance(value, list):
            raise ValueError("A table has “columns” and “rows”. A plain list of sizes goes under “sizes”.")
        if isinstance(fields.get("columns"), list):
            raise ValueError("Give each column its kind, as in “columns: {name: text, D: length}”.")
        for rows in (fields.get(field) for field in ("rows", "si", "us")):
            if isinstance(rows, dict) or (isinstance(rows, list) and any(isinstance(r, dict) for r in rows)):
                raise ValueError("Write each row as a list in the order of the columns: “- [light, 48, 3]”.")
        return value

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        if bool(self.rows) == bool(self.si or self.us):
            raise ValueError("Give a table either “rows”, or rows under “si” and “us”.")
        return self


class SizesSpec(Ranges):
    """A list of standard sizes, written as a given is."""

    kind: str
    printed_in: Line | None = None

    @model_validator(mode="after")
    def _has_sizes(self) -> Self:
        if bool(self.range) == bool(self.si or self.us):
            raise ValueError("Give the sizes either under “range”, or under “si” and “us”.")
        return self


def _as_ranges(value: Any) -> Any:
    return value if isinstance(value, dict) else {"range": value}


class CaseSpec(Model):
    """Its other fields are its own values and words."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[Symbol, Annotated[Ranges, BeforeValidator(_as_ranges)]]

    text: Prose | None = None
    figure: FigureSpec | None = None

    @model_validator(mode="before")
    @classmethod
    def _has_sound_fields(cls, value: Any) -> Any:
        for name in (name for name in value if value[name] is None) if isinstance(value, dict) else ():
            raise ValueError(f"“{name}” has no value. Inside {{ }}, put quotes around text with a comma.")
        return {"text": value} if isinstance(value, str) else value

    @property
    def own(self) -> dict[str, Ranges]:
        return self.model_extra or {}


METHODS = ("look_up", "interpolate", "at_least", "at_most", "least", "greatest")


class TableStepSpec(Model):
    table: Symbol
    find: Annotated[OneOrMore[Symbol], Field(max_length=MAX_COLUMNS)] = ()
    bindings: dict[Symbol, Symbol] = Field(default_factory=dict, alias="with")
    row: Symbol | None = None
    look_up: dict[Symbol, Line] = Field(default_factory=dict, max_length=4)
    interpolate: dict[Symbol, Line] = Field(default_factory=dict, max_length=1)
    at_least: Line | None = None
    at_most: Line | None = None
    least: Symbol | None = None
    greatest: Symbol | None = None
    where: Annotated[OneOrMore[Line], Field(max_length=8)] = ()
    unit: BySystem = Field(default_factory=dict)
    title: Line | None = None
    why: Line | None = None

    @property
    def method(self) -> str:
        return next(name for name in METHODS if getattr(self, name))

    @model_validator(mode="before")
    @classmethod
    def _names_its_table_and_columns(cls, value: dict[str, Any]) -> Any:
        if not isinstance(value.get("table"), str):
            raise ValueError("Name the table, as in “table: rods”, and write it under “tables” or “sizes”.")
        for field in (field for field in ("look_up", "interpolate") if isinstance(value.get(field), str)):
            raise ValueError(f"Say which column this is found in: “{field}: {{column: {value[field]}}}”.")
        return value

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        if sum(bool(getattr(self, name)) for name in METHODS) != 1:
            raise ValueError(f"Say how the table is read, with one of: {', '.join(METHODS)}.")
        if self.interpolate and (self.where or self.row):
            raise ValueError("Interpolating picks no row, so it takes neither “where” nor “row”.")
        if self.method in ("least", "greatest") and not self.where:
            raise ValueError("Say which rows are adequate, as in “where: S >= S_min”.")
        if not self.find and not (self.row and self.method not in ("at_least", "at_most")):
            raise ValueError("Say which columns this step reads, as in “find: d”.")
        return self
