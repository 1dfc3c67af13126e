"""Which scores go into an LMS's own file, and which of its rows and columns come back."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePath

from django.http import HttpResponse

from mechgrade.courses.rounding import round_score
from mechgrade.grading.gradebook import Gradebook
from mechgrade.reports.blanks import Blanks
from mechgrade.reports.exports import LMS_DECIMALS
from mechgrade.reports.grade_columns import GradeColumn
from mechgrade.reports.lms_files import LmsFile
from mechgrade.reports.matching import Matches
from mechgrade.spreadsheets import writing

_EXCUSED = "ex"
_NO_GRADE = ("", "-")


@dataclass(frozen=True)
class Target:
    column: GradeColumn
    maximum: float | None
    """None writes the scores as they are."""


def filled_in(
    file: LmsFile, name: str, matches: Matches, book: Gradebook, targets: Mapping[int, Target], blanks: str
) -> HttpResponse:
    """`targets` are by assignment id."""
    path = PurePath(name or "grades.csv")
    is_kept = path.suffix.lower() in (".xls", ".tsv", ".txt") and not file.roster.table.dialect.is_xlsx
    suffix = path.suffix if is_kept else ".csv"
    if blanks == Blanks.SEPARATE and len(targets) > 1:
        files = [
            (f"{each.title}{suffix}", _content(file, matches, book, {each.id: targets[each.id]}, blanks))
            for each in book.columns
            if each.id in targets
        ]
        return writing.download(writing.zip_bytes(files), f"{path.stem} (filled in).zip")
    return writing.download(
        _content(file, matches, book, targets, blanks), f"{path.stem} (filled in){suffix}"
    )


def _content(
    file: LmsFile, matches: Matches, book: Gradebook, targets: Mapping[int, Target], blanks: str
) -> bytes:
    scores = _scores(file, matches, book, targets)
    without_rows = {remark.row for remark in file.unmatchable}
    if blanks == Blanks.KEEP:
        return file.filled(scores, without_rows=without_rows)
    places = {target.column.index for target in targets.values()}
    for row in file.people_rows:
        unwritten = [row.cell(place) for place in places if (row.number, place) not in scores]
        if len(unwritten) == len(places) or any(cell in _NO_GRADE for cell in unwritten):
            without_rows.add(row.number)
    # Their empty cells would erase grades just the same, in an LMS that imports every column.
    others = {column.index for column in file.all_columns if column.is_marked} - places
    return file.filled(scores, without_rows=without_rows, without_columns=others)


def _scores(
    file: LmsFile, matches: Matches, book: Gradebook, targets: Mapping[int, Target]
) -> dict[tuple[int, int], float]:
    """A cell is left as it is where there is no score, or it is excused."""
    cells = {row.student.pk: row.cells for row in book.rows}
    rows = {row.number: row for row in file.roster.table.rows}
    scores = {}
    for number, student in matches.students.items():
        for cell in cells[student.pk]:
            target = targets.get(cell.column.id)
            if (
                target
                and cell.score is not None
                and rows[number].cell(target.column.index).casefold() != _EXCUSED
            ):
                scores[number, target.column.index] = round_score(
                    cell.score, cell.column.points, LMS_DECIMALS, scaled_to=target.maximum
                )
    return scores
