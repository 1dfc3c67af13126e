"""Which column holds what, from the headings and the cells together."""

from collections.abc import Sequence

from mechgrade.rosters import statuses
from mechgrade.rosters.columns import NAMES, Field
from mechgrade.rosters.contents import Cells, is_date, is_email, is_id
from mechgrade.rosters.headings import is_second_surname, key, read_heading
from mechgrade.rosters.labels import is_label
from mechgrade.rosters.vocabulary import plain
from mechgrade.spreadsheets.tables import Row

_SAMPLE_ROWS = 200
_GUESSED_WITHIN = 50
_MOST_STATUSES = 10
_FEW = 5


def assign_columns(headings: Row, rows: Sequence[Row]) -> tuple[dict[int, Field], frozenset[int]]:
    """The field of each column that has one, and the columns that were told by their cells alone."""
    columns = _Columns(headings, rows)
    columns.take_statuses(rows)
    columns.take_lms_id()
    columns.take_headed()
    columns.guess_email()
    columns.guess_names()
    columns.guess_id()
    columns.guess_username()
    return columns.fields, frozenset(columns.guessed)


def sample_of(rows: Sequence[Row]) -> Sequence[Row]:
    """Without the dividers and totals, which in a short list can outnumber the students."""
    rows = rows[:_SAMPLE_ROWS]
    identified = [
        row
        for row in rows
        if len(row.cells) > 1 and any(is_email(cell) or is_id(cell) for cell in row.cells[:_GUESSED_WITHIN])
    ]
    if identified and 3 * len(identified) >= len(rows):
        return identified
    return [row for row in rows if not is_label(" ".join(row.cells[:3]))] or rows


class _Columns:
    def __init__(self, headings: Row, rows: Sequence[Row]) -> None:
        sample = sample_of([row for row in rows[: 2 * _SAMPLE_ROWS] if row.cells != headings.cells])
        width = max(len(row.cells) for row in [headings, *sample])
        self.texts = [headings.cell(column) for column in range(width)]
        self.keys = [key(text) for text in self.texts]
        self.headings = [read_heading(text) for text in self.texts]
        self.cells = [Cells(sample, column) for column in range(width)]
        self.is_few = len(sample) <= _FEW
        self.fields: dict[int, Field] = {}
        self.guessed: set[int] = set()

    def take_statuses(self, rows: Sequence[Row]) -> None:
        roles = [column for column, heading in enumerate(self.headings) if heading.field is Field.ROLE]
        self.fields |= dict.fromkeys(roles[:_MOST_STATUSES], Field.ROLE)
        likely = [(c, text) for c, text in enumerate(self.texts) if text and statuses.may_head_statuses(text)]
        for column, text in likely[:_MOST_STATUSES]:
            # The only withdrawal may be in the last row.
            values = list({row.cell(column): 0 for row in rows if row.cell(column) != text})
            if statuses.are_statuses(values[:_SAMPLE_ROWS], text):
                self.fields[column] = Field.STATUS
        for column in self._unheaded():
            cells = self.cells[column]
            if statuses.are_roles(cells.values):
                self._guess(column, Field.ROLE)
            elif Field.STATUS not in self.fields.values() and statuses.are_statuses(
                set(cells.values), self.texts[column]
            ):
                self._guess(column, Field.STATUS)

    def take_lms_id(self) -> None:
        """Beside the institution's ID, which Canvas calls the SIS ID, a plain "ID" is the LMS's own."""
        sis = {
            heading.field
            for text, heading in zip(self.texts, self.headings, strict=True)
            if "sis" in plain(text).split() or key(text).startswith(("sisuser", "sislogin", "sisid"))
        }
        own = ["id"] if sis - {None} or self.keys[:3] == ["student", "id", "section"] else []
        own += ["studentid", "userid"] if Field.STUDENT_ID in sis else []
        for column in [self.keys.index(name) for name in own if name in self.keys][:1]:
            if self.keys[column] == "id" or self.cells[column].mostly(str.isdecimal):
                self.fields[column] = Field.EXTERNAL_ID

    def take_headed(self) -> None:
        """A column with something in it beats an empty one, and any ID beats 1, 2, 3."""
        headed = [(c, field) for c in range(len(self.texts)) if (field := self._headed_as(c))]
        headed.sort(
            key=lambda each: (
                not self.cells[each[0]].values,
                self.cells[each[0]].are_serial,
                self.headings[each[0]].rank,
            )
        )
        for column, field in headed:
            if self._column(field) is None:
                self.fields[column] = field
        self._settle_names()

    def _headed_as(self, column: int) -> Field | None:
        heading, cells = self.headings[column], self.cells[column]
        field = heading.field
        if column in self.fields or field is None or is_second_surname(self.texts[column]):
            return None
        if field is Field.NAME and (cells.are_emails or cells.are_ids or cells.are_serial):
            return Field.EMAIL if cells.are_emails else Field.STUDENT_ID if cells.are_ids else None
        if heading.is_sure:
            return field
        if self.keys[column] == "userid":
            # WeBWorK signs in with it, even where it is a number.
            is_number = (cells.are_ids or cells.mostly(str.isdecimal)) and "recitation" not in self.keys
            return Field.STUDENT_ID if is_number else Field.USERNAME
        if field is Field.EMAIL:
            return field if cells.are_emails else None
        if field in NAMES:
            return field if cells.are_names else None
        if not cells.are_distinct:
            return None
        if field is Field.USERNAME or cells.are_usernames:
            return (
                Field.USERNAME
                if cells.mostly(lambda value: " " not in value and not is_date(value))
                else None
            )
        is_short = cells.mostly(lambda value: len(value) < 3)
        return field if cells.are_ids or (cells.are_codes and not is_short) else None

    def _settle_names(self) -> None:
        name, first, last = map(self._column, NAMES)
        # Beside "Surname", "Name" is the first name; beside "Vorname", it is the last.
        if name is not None and (first is None) != (last is None):
            other = first or last or 0
            pairs = list(zip(self.cells[other].by_row, self.cells[name].by_row, strict=True))
            is_whole = 2 * sum(part in whole and part != whole for part, whole in pairs) > len(pairs)
            # "Name" beside "Preferred first name" is whole, though it may not contain the other.
            is_extra = last is None and not self.headings[other].is_sure and self.cells[name].are_whole_names
            if is_whole or is_extra or self.keys[other] == "preferredname":
                del self.fields[other]
            else:
                self.fields[name] = Field.FIRST_NAME if first is None else Field.LAST_NAME
        if self._column(Field.LAST_NAME) is not None:
            seconds = [column for column, text in enumerate(self.texts) if is_second_surname(text)]
            self.fields |= dict.fromkeys(seconds[:1], Field.LAST_NAME)

    def guess_email(self) -> None:
        if self._column(Field.EMAIL) is None:
            free = [c for c, heading in enumerate(self.headings) if not heading.is_somebody_elses]
            found = [c for c in free if c not in self.fields and self.cells[c].are_emails]
            for column in [c for c in found if self.cells[c].are_distinct][:1]:
                self._guess(column, Field.EMAIL)

    def guess_names(self) -> None:
        free = [c for c in self._unheaded() if self.cells[c].are_names and not self.cells[c].are_usernames]
        known = [column for column, field in self.fields.items() if field in NAMES]
        if len(known) == 1:
            self._complete_name(known[0], free)
        varied = [c for c in free if 2 * len(set(self.cells[c].values)) > len(self.cells[c].values)]
        if known or not varied:
            return
        # Where a parent or an adviser is named too, the address shows which name is the student's.
        column = next((c for c in varied if self._is_in_address(c)), varied[0])
        for left in (column - 1, column):
            if left in free and left + 1 in free and self._are_halves(left, varied):
                first, last = (left + 1, left) if self._surname_leads(left) else (left, left + 1)
                self._guess(first, Field.FIRST_NAME)
                self._guess(last, Field.LAST_NAME)
                return
        self._guess(column, Field.NAME)

    def _complete_name(self, column: int, free: Sequence[int]) -> None:
        field = self.fields[column]
        for other in [c for c in (column + 1, column - 1) if c in free][:1]:
            if field is not Field.NAME:
                self._guess(other, Field.LAST_NAME if field is Field.FIRST_NAME else Field.FIRST_NAME)
            elif not self.cells[column].are_whole_names and self._is_in_address(other):
                self.fields[column] = Field.FIRST_NAME
                self._guess(other, Field.LAST_NAME)

    def _are_halves(self, left: int, varied: Sequence[int]) -> bool:
        one, other = self.cells[left], self.cells[left + 1]
        if not (self.is_few or (left in varied and left + 1 in varied)):
            return False
        if not one.are_whole_names:
            return left in varied or not other.are_whole_names
        # Two surnames and two given names, unless the second is a relative's name with the same surname.
        return self._is_in_address(left) and self._is_in_address(left + 1) and not other.occur_in(one)

    def _surname_leads(self, left: int) -> bool:
        """Addresses mostly start as the first name does. A bare list is mostly "Last, First"."""
        one, other = self.cells[left], self.cells[left + 1]
        if one.mostly(str.isupper) != other.mostly(str.isupper):
            return one.mostly(str.isupper)
        if (address := self._address()) is None:
            return not any(cells.are_ids for cells in self.cells) or other.are_whole_names

        def votes(names: Cells) -> int:
            pairs = zip(names.by_row, address.by_row, strict=True)
            return sum(plain(name)[:1] == text[:1].lower() for name, text in pairs)

        return votes(other) > votes(one)

    def guess_id(self) -> None:
        headed = self._column(Field.STUDENT_ID)
        if headed is not None and not self.cells[headed].are_serial:
            return
        name = min((column for column, field in self.fields.items() if field in NAMES), default=None)
        free = [
            c
            for c in self._unheaded(sparse=True)
            if self.cells[c].are_distinct and self.headings[c].field is not Field.USERNAME
        ]
        sure = [c for c in free if self.cells[c].are_ids and not self.cells[c].may_be_other_numbers]
        # Phone numbers and marks come after the name. Before it, such a number is an ID.
        leading = [
            c
            for c in free
            if (c < name if name is not None else c == 0) and headed is None and self._may_be_ids(c)
        ]
        # An LMS's own number is shorter than the institution's.
        sure.sort(
            key=lambda c: (not self.cells[c].is_filled, self.cells[c].mostly(lambda value: len(value) < 6))
        )
        for column in [*sure, *leading][:1]:
            self.fields = {c: field for c, field in self.fields.items() if c != headed}
            self._guess(column, Field.STUDENT_ID)

    def _may_be_ids(self, column: int) -> bool:
        cells = self.cells[column]
        if cells.are_ids:
            return not cells.mostly(lambda value: len(value) == 4)
        is_number = cells.mostly(lambda value: len(value) == 3 and value.isdecimal())
        return is_number and not (self.headings[column].is_serial or cells.are_serial)

    def guess_username(self) -> None:
        if self._column(Field.USERNAME) is not None:
            return
        details = [self.cells[c] for c, field in self.fields.items() if field in (*NAMES, Field.EMAIL)]
        for column in self._unheaded():
            cells = self.cells[column]
            if not (cells.are_usernames and cells.are_distinct):
                continue
            # Under a heading that is not known, it might otherwise be a password.
            is_theirs = any(other.occur_in(cells) or cells.occur_in(other) for other in details)
            if is_theirs or not details or not self.texts[column]:
                self._guess(column, Field.USERNAME)
                return

    def _address(self) -> Cells | None:
        free = [self.cells[c] for c in self._unheaded() if self.cells[c].are_usernames]
        known = [self.cells[c] for c, field in self.fields.items() if field in (Field.EMAIL, Field.USERNAME)]
        return next(iter(known + free), None)

    def _is_in_address(self, column: int) -> bool:
        return (address := self._address()) is not None and self.cells[column].occur_in(address)

    def _unheaded(self, *, sparse: bool = False) -> list[int]:
        return [
            column
            for column, heading in enumerate(self.headings[:_GUESSED_WITHIN])
            if not (column in self.fields or heading.is_other or heading.is_sure)
            and (self.cells[column].is_filled or (sparse and self.cells[column].values))
        ]

    def _column(self, field: Field) -> int | None:
        return next((column for column, found in self.fields.items() if found is field), None)

    def _guess(self, column: int, field: Field) -> None:
        self.fields[column] = field
        self.guessed.add(column)
