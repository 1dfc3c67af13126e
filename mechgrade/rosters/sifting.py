"""Which rows of a roster are its students, and why the others are not.

A row with an address, or with an ID like the others', is a person whatever their name. Words decide only
for a row that has neither, and where they do not, the row is kept.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mechgrade.rosters import labels, statuses
from mechgrade.rosters.columns import Field
from mechgrade.rosters.lines import Line, Usual
from mechgrade.rosters.other_rows import is_comment, what_else
from mechgrade.rosters.statuses import Standing
from mechgrade.rosters.vocabulary import plain

_QUOTED = 60
_TEST_NAMES = ("test student", "student test", "demo student", "zzstudent zzdemo", "zzdemo zzstudent")
_TEST_USERNAME = re.compile(r"[0-9a-f]{40}|.*_previewuser|(zz)?demo[._]?student.*", re.IGNORECASE)
_STAFF_NOTE = "Staff are added on the People page."


@dataclass(frozen=True)
class Verdict:
    reason: str = ""
    """Why the row is left out, if it is."""
    is_withdrawn: bool = False
    doubt: str = ""


def sift(lines: Sequence[Line], *, obey_status: bool) -> Iterator[Verdict]:
    usual, students, group, doubt = Usual(lines), 0, "", ""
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
        elif is_comment(line, usual):
            yield Verdict(f"{_quoted(line)} is a comment.")
        elif not is_identified and (what := what_else(line, usual, before, after)):
            group = _group_after(line, group)
            doubt = "" if group or not obey_status else _doubt_after(line)
            yield Verdict(f"{_quoted(line)} {what}.")
        else:
            students += 1
            verdict = _by_place(line, usual, group, obey_status)
            if verdict == Verdict() and usual.has_identifiers and not is_identified:
                verdict = Verdict(doubt="There is no ID, username or email like the others’.")
            yield Verdict(doubt=doubt) if verdict == Verdict() else verdict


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


def _doubt_after(line: Line) -> str:
    """With a number, "Wait list" may count the rows above it or head those below."""
    is_out = statuses.said_outright(line.first) is Standing.NOT_ENROLLED
    is_empty = re.search(r"\b0\b", " ".join(line.row.cells[:3]))
    return f"The row follows {_quoted(line)}, which may be its heading." if is_out and not is_empty else ""


def _by_place(line: Line, usual: Usual, group: str, obey_status: bool) -> Verdict:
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


def _is_test_student(line: Line, usual: Usual) -> bool:
    person = line.person
    if _TEST_USERNAME.fullmatch(person.username) or "_previewuser" in person.name.lower():
        return not (len(person.username) == 40 and person.student_id)
    if line.is_webwork and re.fullmatch(r"practice\d+", person.username):
        return True
    if person.student_id or plain(person.name) not in _TEST_NAMES:
        return False
    return bool(person.external_id) or (usual.has_identifiers and not (person.email or person.username))


def _quoted(line: Line) -> str:
    return f"“{_cut(line.first)}”"


def _cut(text: str) -> str:
    return " ".join(text[:_QUOTED].split())
