"""The gradebook in the layouts that four LMSs import."""

import codecs
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from mechgrade.courses.models import Enrolment
from mechgrade.grading.gradebook import Cell, Column, Row
from mechgrade.reports.exports import distinct, section_name
from mechgrade.reports.identifiers import email, last_and_first, login
from mechgrade.spreadsheets.writing import PLAIN, Dialect, Value, csv_bytes

_BLACKBOARD = Dialect(
    separator="\t", encoding="utf-16-le", byte_order_mark=codecs.BOM_UTF16_LE, quote_all=True
)


@dataclass(frozen=True)
class Sheet:
    """Its columns' points, and its scores, are those of the LMS."""

    columns: Sequence[Column]
    rows: Sequence[Row]
    blackboard_ids: Mapping[int, int]
    """Blackboard's own for each assignment. Without one, it makes a new column of text."""


@dataclass(frozen=True)
class Key:
    """What an LMS can match a row on."""

    heading: str
    of: Callable[[Enrolment], str]


@dataclass(frozen=True)
class Layout:
    lms: str
    write: Callable[[Sheet], bytes]
    keys: Mapping[str, Key]
    blank_means: str
    """What importing a cell with no score does."""
    extension: str = "csv"
    falls_back_on_names: bool = False
    can_excuse: bool = False

    def is_blank(self, cell: Cell) -> bool:
        return cell.score is None and not (cell.is_excused and self.can_excuse)


def _canvas(sheet: Sheet) -> bytes:
    # Canvas takes a number in brackets at the end of a header for the id of one of its own assignments.
    titles = distinct(re.sub(r"\((\d+)\)$", r"[\1]", column.title.strip()) for column in sheet.columns)
    rows: list[list[Value]] = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *titles],
        ["    Points Possible", *[None] * 4, *(column.points for column in sheet.columns)],
    ]
    for row in sheet.rows:
        student = row.student
        name = ", ".join(filter(None, last_and_first(student)))
        identity = [name, _canvas_id(student), student.student_id, login(student), section_name(student)]
        rows.append([*identity, *("EX" if cell.is_excused else cell.score for cell in row.cells)])
    return csv_bytes(rows, PLAIN)


def _canvas_id(student: Enrolment) -> str:
    """Canvas reads the digits that start this cell, so another LMS's id could name somebody else."""
    return student.external_id if student.external_id.isdecimal() else ""


def _moodle(sheet: Sheet) -> bytes:
    identity = ["First name", "Last name", "ID number", "Institution", "Department", "Email address"]
    # Last, so that the other columns stay where programs have always found them.
    extra = ["Username"] if any(row.student.login for row in sheet.rows) else []
    rows: list[list[Value]] = [[*identity, *distinct(column.title for column in sheet.columns), *extra]]
    for row in sheet.rows:
        student, scores = row.student, ("-" if cell.score is None else cell.score for cell in row.cells)
        last, first = last_and_first(student)
        username = [student.login] if extra else []
        rows.append([first, last, student.student_id, None, None, email(student), *scores, *username])
    return csv_bytes(rows, PLAIN)


def _blackboard(sheet: Sheet) -> bytes:
    titles = distinct(column.title.replace("|", "/") for column in sheet.columns)
    headers = [
        f"{title} [Total Pts: {each.points:.10g} Score] |{sheet.blackboard_ids[each.id]}"
        if each.id in sheet.blackboard_ids
        else title
        for title, each in zip(titles, sheet.columns, strict=True)
    ]
    identity = ["Last Name", "First Name", "Username", "Student ID", "Last Access", "Availability"]
    rows: list[list[Value]] = [[*identity, *headers]]
    for row in sheet.rows:
        student, scores = row.student, (cell.score for cell in row.cells)
        available = "No" if student.dropped_at else "Yes"
        rows.append([*last_and_first(student), login(student), student.student_id, None, available, *scores])
    return csv_bytes(rows, _BLACKBOARD)


def _brightspace(sheet: Sheet) -> bytes:
    headers = (f"{title} Points Grade" for title in distinct(column.title for column in sheet.columns))
    rows: list[list[Value]] = [["OrgDefinedId", "Username", *headers, "End-of-Line Indicator"]]
    for row in sheet.rows:
        identity = (f"#{each}" if each else None for each in (row.student.student_id, login(row.student)))
        rows.append([*identity, *(cell.score for cell in row.cells), "#"])
    return csv_bytes(rows, PLAIN)


def _any_of(*identifiers: Callable[[Enrolment], str]) -> Callable[[Enrolment], str]:
    """Told apart by their place, as one student's ID in the LMS may be another's student number."""
    return lambda student: next(
        (f"{place} {value}" for place, of in enumerate(identifiers) if (value := of(student))), ""
    )


def _student_id(student: Enrolment) -> str:
    return student.student_id


_MAY_ERASE = "{} may erase the grade that it has wherever a cell is empty."
LAYOUTS = {
    "canvas": Layout(
        "Canvas",
        _canvas,
        {"any": Key("ID, SIS User ID or SIS Login ID", _any_of(_canvas_id, _student_id, login))},
        "Canvas erases the grade that it has wherever a cell is empty.",
        falls_back_on_names=True,
        can_excuse=True,
    ),
    "moodle": Layout(
        "Moodle",
        _moodle,
        {
            "student_id": Key("ID number", _student_id),
            "email": Key("Email address", email),
            # Never the one chosen here, which in Moodle may be nobody's or somebody else's.
            "username": Key("Username", lambda student: student.login),
        },
        "Moodle erases the grade that it has wherever a cell is empty or holds a dash.",
    ),
    "blackboard": Layout(
        "Blackboard",
        _blackboard,
        {"username": Key("Username", login)},
        _MAY_ERASE.format("Blackboard"),
        "xls",
    ),
    "brightspace": Layout(
        "Brightspace",
        _brightspace,
        {"any": Key("OrgDefinedId or Username", _any_of(_student_id, login))},
        _MAY_ERASE.format("Brightspace"),
    ),
}
