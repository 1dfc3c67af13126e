"""A roster's rows as they were read, and what its students' rows are usually like."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median_low

from mechgrade.rosters import labels, statuses
from mechgrade.rosters.columns import IDENTIFIERS, Field, Layout
from mechgrade.rosters.contents import is_date, is_email
from mechgrade.rosters.headings import key
from mechgrade.rosters.people import Person
from mechgrade.spreadsheets.tables import Row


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


class Usual:
    """What the students' rows of this file are like."""

    def __init__(self, lines: Sequence[Line]) -> None:
        lines = [line for line in lines if not (line.is_above or line.is_header)]
        full = [line for line in lines if not line.is_lone] or lines
        likely = [x for x in full if not (labels.is_label(x.first) or labels.is_not_a_name(x.person.name))]
        people = [line.person for line in likely or full]
        self.has_names = any(person.name for person in people)
        self.has_plain_names = 2 * sum(has_digit(person.name) for person in people) < len(people)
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
                has_digits = 2 * sum(map(has_digit, values)) >= len(values)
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
        return not is_word and any(map(str.isalnum, value)) and (has_digit(value) or not has_digits)


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))
