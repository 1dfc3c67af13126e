"""A new file for an LMS: who can be in it, and what importing it would do to them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from django.http import HttpResponse

from mechgrade.courses.models import Enrolment
from mechgrade.courses.rounding import round_score
from mechgrade.grading.gradebook import Cell, Column, Gradebook, Row
from mechgrade.reports.blanks import Blanks
from mechgrade.reports.exports import LMS_DECIMALS
from mechgrade.reports.identifiers import best_column, faults, reason
from mechgrade.reports.layouts import Layout, Sheet
from mechgrade.spreadsheets import writing


@dataclass(frozen=True)
class LmsExport:
    layout: Layout
    match_on: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    left_out: Sequence[tuple[Enrolment, str]]
    """Those whom the LMS could not match, and why."""
    by_name: Sequence[Enrolment]
    """Those whom it will have to match by name."""

    @property
    def heading(self) -> str:
        """Of the matching column."""
        return self.layout.keys[self.match_on].heading

    @property
    def blanks(self) -> list[tuple[Column, list[Enrolment]]]:
        """Each column with an empty cell, and whose those are."""
        found = (
            (column, [row.student for row in self.rows if self.layout.is_blank(row.cells[place])])
            for place, column in enumerate(self.columns)
        )
        return [(column, students) for column, students in found if students]

    def download(
        self, name: str, blanks: str, maxima: Mapping[int, float | None], blackboard_ids: Mapping[int, int]
    ) -> HttpResponse:
        """`maxima` are what the LMS's columns are out of, by assignment id."""

        def write(columns: Sequence[Column]) -> bytes:
            scaled = {each.id: replace(each, points=maxima.get(each.id) or each.points) for each in columns}
            rows = [
                replace(row, cells=tuple(_on_scale(c, scaled) for c in row.cells if c.column.id in scaled))
                for row in self.rows
            ]
            if blanks != Blanks.KEEP:
                rows = [row for row in rows if not any(map(self.layout.is_blank, row.cells))]
            return self.layout.write(Sheet(list(scaled.values()), rows, blackboard_ids))

        name, extension = f"{name} for {self.layout.lms}", self.layout.extension
        if blanks == Blanks.SEPARATE and len(self.columns) > 1:
            files = [(f"{column.title}.{extension}", write([column])) for column in self.columns]
            return writing.download(writing.zip_bytes(files), f"{name}.zip")
        return writing.download(write(self.columns), f"{name}.{extension}")


def plan_export(layout: Layout, book: Gradebook, match_on: str = "") -> LmsExport:
    """Without `match_on`, it is whichever of the layout's keys matches the most students."""
    values = {name: [key.of(row.student) for row in book.rows] for name, key in layout.keys.items()}
    match_on = match_on or best_column(values)
    rows, left_out, by_name = [], [], []
    for row, fault in zip(book.rows, faults(values[match_on]), strict=True):
        if fault == "empty" and layout.falls_back_on_names and row.student.user.name:
            by_name.append(row.student)
        elif fault:
            left_out.append((row.student, reason(fault, layout.keys[match_on].heading)))
            continue
        rows.append(row)
    return LmsExport(layout, match_on, book.columns, rows, left_out, by_name)


def _on_scale(cell: Cell, scaled: Mapping[int, Column]) -> Cell:
    if cell.score is None:
        return cell
    most = scaled[cell.column.id].points
    return replace(cell, score=round_score(cell.score, cell.column.points, LMS_DECIMALS, scaled_to=most))
