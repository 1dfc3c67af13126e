"""Which student each row of an LMS's file is. Names are never compared, and a doubt matches nobody."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from mechgrade.courses.models import Enrolment
from mechgrade.reports.identifiers import email, login
from mechgrade.reports.lms_files import LmsFile
from mechgrade.rosters.columns import IDENTIFIERS, Field
from mechgrade.rosters.people import Person, Remark


@dataclass(frozen=True)
class Matches:
    students: Mapping[int, Enrolment]
    """By row number."""
    unmatched: Sequence[Remark]
    absent: Sequence[Enrolment]
    """Students for whom no row was found."""


class _Directory:
    def __init__(self, students: Sequence[Enrolment]) -> None:
        self._exact: dict[tuple[Field, str], set[Enrolment]] = defaultdict(set)
        self._unpadded: dict[tuple[Field, str], set[Enrolment]] = defaultdict(set)
        for student in students:
            for field, value in _identifiers(student):
                if value:
                    self._exact[field, value.casefold()].add(student)
                    self._unpadded[field, _unpadded(value)].add(student)

    def find(self, field: Field, value: str) -> set[Enrolment]:
        """A file that has been through Excel may have lost its leading zeros."""
        return self._exact.get((field, value.casefold())) or self._unpadded.get(
            (field, _unpadded(value)), set()
        )


def match(file: LmsFile, students: Sequence[Enrolment], *, any_identifier: bool = False) -> Matches:
    """`any_identifier` is for a column chosen by hand, which may hold IDs, usernames or addresses."""
    directory = _Directory(students)
    widths = {row.number: len(row.cells) for row in file.roster.table.rows}
    found: dict[int, Enrolment] = {}
    unmatched = list(file.roster.errors)
    for person in file.roster.people:
        values = {
            field: person.username if any_identifier else getattr(person, field) for field in IDENTIFIERS
        }
        candidates = {
            each for field, value in values.items() if value for each in directory.find(field, value)
        }
        if widths[person.row] > len(file.header.cells):
            unmatched.append(Remark(person.row, f"{person} has more cells than there are headers."))
        elif reason := _reason_to_doubt(person, candidates):
            unmatched.append(Remark(person.row, reason))
        else:
            found[person.row] = candidates.pop()
    rows_each = Counter(found.values())
    for number, student in list(found.items()):
        if rows_each[student] > 1:
            del found[number]
            unmatched.append(Remark(number, f"More than one row seems to be {student}."))
    left_out = {remark.row for remark in file.unmatchable}
    found = {number: student for number, student in found.items() if number not in left_out}
    present = set(found.values())
    kept = sorted(remark for remark in unmatched if remark.row not in left_out)
    return Matches(found, kept, [student for student in students if student not in present])


def _identifiers(student: Enrolment) -> Iterator[tuple[Field, str]]:
    yield Field.EXTERNAL_ID, student.external_id
    yield Field.STUDENT_ID, student.student_id
    yield Field.USERNAME, login(student)
    yield Field.EMAIL, email(student)


def _unpadded(value: str) -> str:
    return (value.lstrip("0") or "0") if value.isdecimal() else value.casefold()


def _reason_to_doubt(person: Person, candidates: set[Enrolment]) -> str:
    if not candidates:
        return f"{person} matches no current student."
    if len(candidates) > 1:
        return f"{person} matches more than one student: {', '.join(sorted(map(str, candidates))[:5])}."
    [student] = candidates
    ours, theirs = student.student_id, person.student_id
    if ours and theirs and _unpadded(ours) != _unpadded(theirs):
        return f"{person} has the student ID {theirs}, but {student} has {ours} here."
    return ""
