"""Taking in a spreadsheet of answers: whose each row is. The job then reads and marks the cells."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from mechgrade.accounts.models import User
from mechgrade.core.errors import Refused
from mechgrade.courses.models import Assignment, DecimalMark
from mechgrade.grading.jobs import start_job
from mechgrade.grading.models import JobResult
from mechgrade.grading.typed import MAX_ANSWER_LENGTH
from mechgrade.paper.boxes import Box, boxes_of
from mechgrade.paper.cells import is_empty, plain
from mechgrade.paper.columns import Columns, find_columns
from mechgrade.paper.faults import Cause, Fault
from mechgrade.paper.identities import Register
from mechgrade.paper.models import Exam, Upload
from mechgrade.paper.transcribing import TRANSCRIBING, Heading, UploadedRow, row_result
from mechgrade.spreadsheets.tables import Row, Table, TableError, read_tables

_DECIMAL_COMMA = re.compile(r"[-+]?\d+,(?:\d\d?|\d{4,})")
_SIGN_IN_A_QUANTITY = re.compile(r"[\d\[] ?(?:[°×µ½¼¾]|[A-Za-z]{1,3}·|[A-Za-z/]{1,5}[²³])")
_WESTERN_CODE_PAGES = ("cp1252", "mac_roman", "cp850")


@dataclass(frozen=True)
class AnswerFile:
    assignment: Assignment
    exam: Exam
    content: bytes
    entries: list[UploadedRow]
    refused: list[JobResult]
    columns: Columns
    options: dict[str, Any]


def upload_answers(
    assignment: Assignment, name: str, content: bytes, *, by: User, keep_if_empty: bool = False
) -> Upload:
    """Store the file and start grading it. One with nothing to grade raises ValidationError.

    In a row that has answers, an empty cell removes the stored answer, unless `keep_if_empty`.
    """
    return store_answers(read_answers(assignment, content, keep_if_empty=keep_if_empty), name, by=by)


def read_answers(assignment: Assignment, content: bytes, *, keep_if_empty: bool = False) -> AnswerFile:
    """Slow for a large file: never call it in a transaction, which on SQLite holds up every submission."""
    exam = Exam.objects.filter(assignment=assignment).first()
    if exam is None or not (boxes := boxes_of(exam)):
        raise Refused("Print the sheets first: no student has numbers yet.", code="not_printed")
    table, columns = _table_of_answers(content, boxes)
    _check_fit(exam, columns)
    entries, refused = _sort_rows(exam, table, columns)
    headings = [
        Heading(
            label=c.box.label, item=c.box.item.pk, part=c.box.part.name, kind=c.box.part.kind, unit=c.unit
        )
        for c in columns.answers
    ]
    options = {
        "headings": headings,
        "keep_if_empty": keep_if_empty,
        "unclear_commas": _commas_are_unclear(table, entries, assignment.effective_decimal_mark),
    }
    return AnswerFile(assignment, exam, content, entries, refused, columns, options)


@transaction.atomic
def store_answers(file: AnswerFile, name: str, *, by: User) -> Upload:
    exam = Exam.objects.select_for_update(no_key=True).filter(pk=file.exam.pk).first()
    if exam is None:
        raise Refused("The sheets were discarded while this file was being read.", code="not_printed")
    job = start_job(
        TRANSCRIBING,
        file.assignment.course,
        file.entries,
        assignment=file.assignment,
        by=by,
        options=file.options,
        settled=file.refused,
    )
    name = "".join(filter(str.isprintable, name))[-200:]
    return exam.uploads.create(job=job, name=name, content=file.content, faults=file.columns.faults)


def _table_of_answers(content: bytes, boxes: Sequence[Box]) -> tuple[Table, Columns]:
    """The first worksheet that has answers."""
    try:
        found = [(table, columns) for table in _tables(content) if (columns := find_columns(table, boxes))]
    except TableError as error:
        raise ValidationError(str(error), code="unreadable_file") from None
    if not found:
        message = "No header row was found. It needs a column called Student ID, Username, Email or Name."
        raise ValidationError(message, code="no_header")
    filled = [(table, columns) for table, columns in found if _has_answers(columns)]
    table, columns = (filled or found)[0]
    for other, _ in filled[1:]:
        fault = Fault(Cause.OTHER_WORKSHEET, f"Only “{table.sheet}” was read. Upload this one by itself.")
        columns.faults.append(fault.at("Worksheet", other.sheet))
    return table, columns


def _tables(content: bytes) -> list[Table]:
    tables = list(read_tables(content))
    if not tables[0].dialect.encoding_is_assumed:
        return tables
    # The reader goes by people's names, but the signs in N·m and 3° say more about the code page.
    for page in _WESTERN_CODE_PAGES:
        with suppress(TableError):
            tables += read_tables(content, encoding=page)
    return [max(tables, key=_signs_in)]


def _signs_in(table: Table) -> int:
    return sum(bool(_SIGN_IN_A_QUANTITY.search(cell)) for row in table.rows for cell in row.cells)


def _check_fit(exam: Exam, columns: Columns) -> None:
    codes = {_code(row, columns) for row in columns.rows} - {""}
    if codes and exam.code not in codes:
        raise ValidationError(_other_exam(exam, min(codes), "spreadsheet"), code=Cause.OTHER_EXAM)
    if not _has_answers(columns):
        unread = [fault for fault in columns.faults if fault["cause"] != Cause.MISSING_COLUMN]
        reasons = [f"{fault['place']}, “{fault['text']}”: {fault['message']}" for fault in unread[:5]]
        raise ValidationError(["The file has no answers for this exam.", *reasons], code="no_answers")


def _sort_rows(exam: Exam, table: Table, columns: Columns) -> tuple[list[UploadedRow], list[JobResult]]:
    """The rows for the job, and the results of those that cannot be used."""
    register = Register(exam.assignment.course, columns.identity)
    refused = []
    by_student: dict[int, list[UploadedRow]] = defaultdict(list)
    for row in columns.rows:
        cells = _cells(row, columns)
        try:
            _check_row(exam, row, table, columns)
            student = register.student_in(row)
        except Fault as fault:
            # A note or a total under the table is no loss.
            if any(cells) or fault.cause == Cause.EXTRA_CELLS:
                refused.append(row_result(row.number, register.describe(row), [fault.at("")]))
        else:
            entry = UploadedRow(row=row.number, student=student.pk, name=str(student), cells=cells)
            by_student[student.pk].append(entry)

    entries = []
    for theirs in by_student.values():
        first, *repeats = [entry for entry in theirs if any(entry["cells"])] or theirs[:1]
        if all(repeat["cells"] == first["cells"] for repeat in repeats):
            entries.append(first)
            message = f"It repeats row {first['row']}, which was read."
        else:
            repeats.insert(0, first)
            numbers = ", ".join(str(repeat["row"]) for repeat in repeats[:10])
            message = f"Rows {numbers} give this student different answers, so none was used. Keep one."
        line = Fault(Cause.REPEATED_STUDENT, message).at("")
        refused += [row_result(repeat["row"], repeat["name"], [line]) for repeat in repeats]
    return entries, refused


def _check_row(exam: Exam, row: Row, table: Table, columns: Columns) -> None:
    if not table.dialect.is_xlsx and len(row.cells) > len(columns.header.cells):
        message = (
            "The row has more cells than the header, so its answers may be in the wrong columns. "
            f"Look for a “{table.dialect.separator}” inside an answer, or a column with no header."
        )
        raise Fault(Cause.EXTRA_CELLS, message)
    if (code := _code(row, columns)) not in ("", exam.code):
        raise Fault(Cause.OTHER_EXAM, _other_exam(exam, code, "row"))


def _other_exam(exam: Exam, code: str, what: str) -> str:
    return (
        f"This {what} belongs to another assignment or to discarded sheets: "
        f"its exam code is “{code[:40]}”, and this exam’s is {exam.code}."
    )


def _code(row: Row, columns: Columns) -> str:
    code = "" if columns.exam_code is None else plain(row.cell(columns.exam_code))
    return re.sub("[‐-―−]", "-", code.upper())


def _cells(row: Row, columns: Columns) -> list[str]:
    texts = (" ".join(plain(row.cell(column.index)).split()) for column in columns.answers)
    return ["" if is_empty(text) else text[:MAX_ANSWER_LENGTH] for text in texts]


def _has_answers(columns: Columns) -> bool:
    return any(any(_cells(row, columns)) for row in columns.rows)


def _commas_are_unclear(table: Table, entries: Sequence[UploadedRow], course_mark: str) -> bool:
    """A spreadsheet saves numbers with its own decimal mark, which need not be the course's."""
    if table.dialect.is_xlsx:
        return False
    has_commas = any(_DECIMAL_COMMA.fullmatch(cell) for entry in entries for cell in entry["cells"])
    if course_mark == DecimalMark.POINT:
        return has_commas or table.dialect.separator == ";"
    return course_mark == DecimalMark.COMMA and table.dialect.separator == "," and not has_commas
