"""Which rows of a roster are its students, and why the others are not.

A row with an address, or with an ID like the others', is a person whatever their name. Words decide only
for a row that has neither, and where they do not, the row is kept.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median_low

from mechgrade.rosters import labels, statuses
from mechgrade.rosters.columns import IDENTIFIERS, NAMES, Field, Layout
from mechgrade.rosters.contents import is_date, is_email
from mechgrade.rosters.headings import key
from mechgrade.rosters.people import Person
from mechgrade.rosters.statuses import Standing
from mechgrade.rosters.vocabulary import plain
from mechgrade.spreadsheets.tables import Row

_QUOTED = 60
_TEST_NAMES = ("test student", "student test", "demo student", "zzstudent zzdemo", "zzdemo zzstudent")
_TEST_USERNAME = re.compile(r"[0-9a-f]{40}|.*_previewuser|(zz)?demo[._]?student.*", re.IGNORECASE)
_STAFF_NOTE = "Staff are added on the People page."


@dataclass(frozen=True)
class Line:
    row: Row
    layout: Layout
    person: Person
    is_header: bool
    """It repeats the header, or starts another table."""
    is_above: bool
    """It comes before the first row of people."""

    @property
    def first(self) -> str:
        return next(cell for cell in self.row.cells if cell)

    @property
    def is_lone(self) -> bool:
        return len(set(self.row.cells) - {""}) == 1

    @property
    def is_webwork(self) -> bool:
        return key(self.layout.headings.cell(6)) == "recitation"

    def cells(self, *fields: Field) -> Iterator[tuple[str, str]]:
        """Each with its heading."""
        for column, field in self.layout.fields.items():
            if field in fields:
                yield self.row.cell(column), self.layout.headings.cell(column)


@dataclass(frozen=True)
class Verdict:
    reason: str = ""
    """Why the row is left out, if it is."""
    is_withdrawn: bool = False
    doubt: str = ""


class _Usual:
    """What the students' rows of this file are like."""

    def __init__(self, lines: Sequence[Line]) -> None:
        lines = [line for line in lines if not (line.is_above or line.is_header)]
        full = [line for line in lines if not line.is_lone] or lines
        likely = [x for x in full if not (labels.is_label(x.first) or labels.is_not_a_name(x.person.name))]
        people = [line.person for line in likely or full]
        self.has_names = any(person.name for person in people)
        self.has_plain_names = 2 * sum(_has_digit(person.name) for person in people) < len(people)
        roles = {role for line in likely for role, _ in line.cells(Field.ROLE)}
        self.has_student_roles = any(map(statuses.is_student, roles))
        # Where everybody has a role and nobody's is "student", they may be parts in a team's project.
        self.has_team_roles = not self.has_student_roles and "" not in roles
        # Brightspace starts every row with "#".
        self.has_hashes = 2 * sum(line.first.startswith("#") for line in full) > len(full)
        self.has_identifiers = 2 * sum(any(getattr(p, f) for f in IDENTIFIERS) for p in people) > len(people)
        self._shapes = {}
        for field in IDENTIFIERS[1:]:
            if values := [value for person in people if (value := getattr(person, field))]:
                has_digits = 2 * sum(map(_has_digit, values)) >= len(values)
                has_spaces = 2 * sum(" " in value for value in values) > len(values)
                self._shapes[field] = (has_digits, has_spaces, median_low(map(len, values)))

    def identifies(self, line: Line, students_above: int) -> bool:
        person = line.person
        return is_email(person.email) or any(
            self._fits(field, value, person, students_above)
            for field in self._shapes
            if (value := getattr(person, field))
        )

    def _fits(self, field: Field, value: str, person: Person, students_above: int) -> bool:
        has_digits, has_spaces, length = self._shapes[field]
        if (" " in value and not has_spaces) or is_date(value) or value.endswith(":"):
            return False
        if re.fullmatch(r"\d{1,3}([.,]\d+)?%?", value):
            is_count = value == str(students_above) and labels.is_summary(person.name)
            return has_digits and value.isdecimal() and length - len(value) < 2 and not is_count
        if field is Field.USERNAME and any(map(str.isalpha, person.name)):
            return not (value.istitle() and labels.is_label(value))
        if (
            self.has_names
            and not person.name
            and field is not Field.USERNAME
            and abs(len(value) - length) > 2
        ):
            return False
        if field is Field.USERNAME and not self.has_names and value.islower():
            return not labels.is_summary(value)
        is_word = not value[-3:].isdecimal() and labels.is_label(value)
        return not is_word and any(map(str.isalnum, value)) and (_has_digit(value) or not has_digits)


def sift(lines: Sequence[Line], *, obey_status: bool) -> Iterator[Verdict]:
    usual, students, group = _Usual(lines), 0, ""
    for place, line in enumerate(lines):
        before, after = lines[max(place - 1, 0)], lines[min(place + 1, len(lines) - 1)]
        is_identified = usual.identifies(line, students)
        # An empty row ends a list of staff, as the students may follow with no heading of their own.
        is_after_gap = line.row.number > before.row.number + 1
        if is_after_gap and before.first != group and statuses.said_outright(group) is Standing.STAFF:
            group = ""
        if line.is_above or line.is_header:
            is_headings = line.is_header or line.row.number == line.layout.headings.number
            what = "starts a row of headings" if is_headings else "is above the list of people"
            yield Verdict(f"{_quoted(line)} {what}.")
        elif _is_comment(line, usual):
            yield Verdict(f"{_quoted(line)} is a comment.")
        elif not is_identified and (what := _what_else(line, usual, before, after)):
            group = _group_after(line, group)
            yield Verdict(f"{_quoted(line)} {what}.")
        else:
            students += 1
            verdict = _by_place(line, usual, group, obey_status)
            if verdict == Verdict() and usual.has_identifiers and not is_identified:
                verdict = Verdict(doubt="There is no ID, username or email like the others’.")
            yield verdict


def _group_after(line: Line, group: str) -> str:
    """The heading that the next rows are under, once a row that lists nobody has been read."""
    if not any(map(str.isalpha, line.first)):
        return group
    # "Dropped: 2" counts the rows above it, and "Dropped (2)" heads those below. "Dropped (0)" heads none.
    if re.search(r"[:=]\s*\d|\b0\b", line.first):
        return ""
    if line.is_lone:
        return line.first
    # With more in its row, "Dropped" may be a count. "Section 2" still ends the group before it.
    return "" if labels.is_label(line.first) and not labels.is_summary(line.first) else group


def _is_comment(line: Line, usual: _Usual) -> bool:
    start = line.row.cells[0]
    if not start.startswith(("#", "//")) or usual.has_hashes:
        return False
    # "#123" may be an ID, and "#N/A" is a spreadsheet's error.
    return line.is_webwork or not re.fullmatch(r"#(\S*\d\S*|N/A|[A-Z]+[!?]|)", start[:100])


def _what_else(line: Line, usual: _Usual, before: Line, after: Line) -> str:
    """What a row is, if it is not a person who happens to have no ID."""
    person, first = line.person, line.first
    details = [cell for cell, _ in line.cells(*NAMES, *IDENTIFIERS) if cell]
    if not any(map(str.isalnum, "".join(line.row.cells))):
        return "is a dividing line"
    if labels.is_summary(first) and (first not in details or labels.is_label(person.name or first)):
        return "is a total, a date or the like, not a student"
    if not str(person):
        return "has no name, email or ID"
    has_label = any(labels.is_label(cell) for cell, _ in line.cells(*IDENTIFIERS) if cell == first)
    if (
        has_label
        or labels.is_label(person.name)
        or any(cell.endswith((":", "：")) for cell in [first, *details])
    ):
        return "is a heading or a total, not a student"
    if (line.is_lone and labels.is_title(first)) or (usual.has_names and not person.name):
        return "is a heading or a note, not a student"
    is_numbered = usual.has_identifiers and usual.has_plain_names and _has_digit(person.name)
    is_wordless = not any(map(str.isalpha, person.name)) and usual.has_names
    if (is_numbered and (line.is_lone or is_wordless)) or (
        labels.is_not_a_name(person.name) and not person.sort_name
    ):
        return "is a heading or a total, not a student"
    if line.is_lone and (is_date(first) or is_wordless):
        return "is not a name"
    return "is a total, a date or the like, not a student" if _is_statistic(line, before, after) else ""


def _is_statistic(line: Line, before: Line, after: Line) -> bool:
    name = plain(line.person.name)
    if not labels.may_be_statistic(name) or not any(cell[:1].isdigit() for cell in line.row.cells[1:]):
        return False
    # Max and Min are common names, so they need each other's company, or that of another total.
    others = {plain(before.person.name), plain(after.person.name)} - {name}
    return (
        name not in ("max", "min")
        or labels.is_summary(before.first)
        or any(map(labels.may_be_statistic, others))
    )


def _by_place(line: Line, usual: _Usual, group: str, obey_status: bool) -> Verdict:
    person, doubt = line.person, ""
    if _is_test_student(line, usual):
        return Verdict(f"{person} is the LMS's test student.")
    for role, heading in line.cells(Field.ROLE):
        if statuses.may_be_a_students(role, among_team_roles=usual.has_team_roles):
            doubt = f"The role “{_cut(role)}” may be that of staff."
        elif statuses.is_staff(role, heading):
            listed = (
                f"has the permission level {role}" if role[-1].isdigit() else f"is listed as “{_cut(role)}”"
            )
            return Verdict(f"{person} {listed}. {_STAFF_NOTE}")
        if obey_status and statuses.has_left(role):
            return Verdict(f"{person} is listed as “{_cut(role)}”.", is_withdrawn=True)
        if role and usual.has_student_roles and not statuses.is_student(role) and not role.isdecimal():
            doubt = f"The role “{_cut(role)}” is not understood."
    if not obey_status:
        return Verdict()
    for status, heading in line.cells(Field.STATUS):
        standing = statuses.read_status(status, heading)
        if standing is Standing.ENROLLED:
            # A row's own word outweighs its group's.
            group = "" if status and statuses.is_term(status) else group
            continue
        said = f"“{_cut(status)}”" + (f" under “{_cut(heading)}”" if heading else "")
        if standing is Standing.STAFF:
            return Verdict(f"{person} has {said}. {_STAFF_NOTE}")
        if standing is Standing.NOT_ENROLLED:
            return Verdict(f"{person} is not enrolled: {said}.", is_withdrawn=True)
        doubt = f"The status {said} is not understood."
    standing = statuses.said_outright(group)
    if standing is Standing.STAFF:
        return Verdict(f"{person} is listed under “{_cut(group)}”. {_STAFF_NOTE}")
    if standing is Standing.NOT_ENROLLED:
        return Verdict(f"{person} is listed under “{_cut(group)}”.", is_withdrawn=True)
    return Verdict(doubt=doubt)


def _is_test_student(line: Line, usual: _Usual) -> bool:
    person = line.person
    if _TEST_USERNAME.fullmatch(person.username) or "_previewuser" in person.name.lower():
        return not (len(person.username) == 40 and person.student_id)
    if line.is_webwork and re.fullmatch(r"practice\d+", person.username):
        return True
    if person.student_id or plain(person.name) not in _TEST_NAMES:
        return False
    return bool(person.external_id) or (usual.has_identifiers and not (person.email or person.username))


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _quoted(line: Line) -> str:
    return f"“{_cut(line.first)}”"


def _cut(text: str) -> str:
    return " ".join(text[:_QUOTED].split())
