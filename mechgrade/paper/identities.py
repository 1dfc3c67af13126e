"""Whose row this is. Whatever the row says of its student has to agree."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping

from mechgrade.courses.models import Course, Enrolment, Role
from mechgrade.paper.cells import plain
from mechgrade.paper.faults import Cause, Fault
from mechgrade.rosters.columns import IDENTIFIERS, LABELS, NAMES, Field
from mechgrade.spreadsheets.tables import Row

_ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


class Register:
    def __init__(self, course: Course, columns: Mapping[Field, int]) -> None:
        self._columns = columns
        self._exact: dict[tuple[Field, str], set[Enrolment]] = defaultdict(set)
        self._unpadded: dict[tuple[Field, str], set[Enrolment]] = defaultdict(set)
        self._named: dict[tuple[str, ...], set[Enrolment]] = defaultdict(set)
        for student in course.enrolments.filter(role=Role.STUDENT, is_test=False).select_related("user"):
            self._named[_words(str(student))].add(student)
            for field, value in (
                (Field.STUDENT_ID, student.student_id),
                (Field.USERNAME, student.user.username),
                (Field.USERNAME, student.login),
                (Field.EMAIL, student.user.email),
                (Field.EXTERNAL_ID, student.external_id),
            ):
                if value:
                    self._exact[field, _key(value)].add(student)
                    self._unpadded[field, _without_padding(value)].add(student)

    def describe(self, row: Row) -> str:
        """The student as the row gives them."""
        identifiers = filter(None, (self._cell(row, field) for field in IDENTIFIERS))
        return ", ".join(filter(None, [self._name(row), *identifiers]))[:200]

    def student_in(self, row: Row) -> Enrolment:
        matches = []
        for field in IDENTIFIERS:
            value = self._cell(row, field)
            # A spreadsheet rounds a long ID beyond recovery, so the rest of the row has to tell.
            if value and not _ROUNDED.fullmatch(value):
                matches.append(self._having(field, value))
        # A name that is nobody's may only be misspelt, or have lost its accents.
        if named := self._named.get(_words(self._name(row))):
            matches.append(named)
        if not matches:
            advice = "Give a student ID." if self.describe(row) else "Units go in the header: Q1a [mm]."
            raise Fault(Cause.UNKNOWN_STUDENT, f"The row names nobody in this course. {advice}")
        students = set.intersection(*matches)
        if not students:
            raise Fault(Cause.UNCLEAR_STUDENT, "Its name, ID and username belong to different students.")
        current = [student for student in students if not student.dropped_at]
        if not current:
            raise Fault(Cause.UNKNOWN_STUDENT, "This student has been dropped from the course.")
        if len(current) > 1:
            raise Fault(Cause.UNCLEAR_STUDENT, "Several students fit this row. Give a username.")
        return current[0]

    def _having(self, field: Field, value: str) -> set[Enrolment]:
        exact = self._exact.get((field, _key(value)), set())
        unpadded = self._unpadded.get((field, _without_padding(value)), set())
        # Zeros that are there can be trusted. Without any, 7 may once have been 007.
        if found := exact if exact and _key(value).startswith("0") else exact | unpadded:
            return found
        raise Fault(Cause.UNKNOWN_STUDENT, f"{LABELS[field]} “{value[:100]}” is nobody’s in this course.")

    def _name(self, row: Row) -> str:
        whole, *parts = (self._cell(row, field) for field in NAMES)
        return whole or " ".join(parts).strip()

    def _cell(self, row: Row, field: Field) -> str:
        return plain(row.cell(self._columns[field])) if field in self._columns else ""


def _key(identifier: str) -> str:
    return identifier.removeprefix("#").casefold()


def _without_padding(identifier: str) -> str:
    number = re.fullmatch(r"(\d+)(?:[.,]0{1,2})?", _key(identifier))
    return number[1].lstrip("0") if number else _key(identifier)


def _words(name: str) -> tuple[str, ...]:
    """The same for "Last, First" as for "First Last"."""
    return tuple(sorted(re.findall(r"\w+", unicodedata.normalize("NFKC", name).casefold())))
