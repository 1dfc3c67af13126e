"""Telling from their cells alone which columns hold the details that no heading named."""

from collections.abc import Sequence

from mechgrade.rosters.columns import NAMES, Field
from mechgrade.rosters.contents import Cells
from mechgrade.rosters.survey import Survey
from mechgrade.rosters.vocabulary import plain


def guess_the_rest(survey: Survey) -> None:
    _guess_email(survey)
    _guess_names(survey)
    _guess_id(survey)
    _guess_username(survey)


def _guess_email(survey: Survey) -> None:
    if survey.column(Field.EMAIL) is None:
        free = [c for c, heading in enumerate(survey.headings) if not heading.is_somebody_elses]
        found = [c for c in free if c not in survey.fields and survey.cells[c].are_emails]
        for column in [c for c in found if survey.cells[c].are_distinct][:1]:
            survey.guess(column, Field.EMAIL)


def _guess_names(survey: Survey) -> None:
    free = [c for c in survey.unheaded() if survey.cells[c].are_names and not survey.cells[c].are_usernames]
    known = [column for column, field in survey.fields.items() if field in NAMES]
    if len(known) == 1:
        _complete_name(survey, known[0], free)
    varied = [c for c in free if 2 * len(set(survey.cells[c].values)) > len(survey.cells[c].values)]
    if known or not varied:
        return
    # Where a parent or an adviser is named too, the address shows which name is the student's.
    column = next((c for c in varied if _is_in_address(survey, c)), varied[0])
    for left in (column - 1, column):
        if left in free and left + 1 in free and _are_halves(survey, left, varied):
            first, last = (left + 1, left) if _surname_leads(survey, left) else (left, left + 1)
            survey.guess(first, Field.FIRST_NAME)
            survey.guess(last, Field.LAST_NAME)
            return
    survey.guess(column, Field.NAME)


def _complete_name(survey: Survey, column: int, free: Sequence[int]) -> None:
    field = survey.fields[column]
    for other in [c for c in (column + 1, column - 1) if c in free][:1]:
        if field is not Field.NAME:
            survey.guess(other, Field.LAST_NAME if field is Field.FIRST_NAME else Field.FIRST_NAME)
        elif not survey.cells[column].are_whole_names and _is_in_address(survey, other):
            survey.fields[column] = Field.FIRST_NAME
            survey.guess(other, Field.LAST_NAME)


def _are_halves(survey: Survey, left: int, varied: Sequence[int]) -> bool:
    one, other = survey.cells[left], survey.cells[left + 1]
    if not (survey.is_few or (left in varied and left + 1 in varied)):
        return False
    if not one.are_whole_names:
        return left in varied or not other.are_whole_names
    # Two surnames and two given names, unless the second is a relative's name with the same surname.
    return _is_in_address(survey, left) and _is_in_address(survey, left + 1) and not other.occur_in(one)


def _surname_leads(survey: Survey, left: int) -> bool:
    """Addresses mostly start as the first name does. A bare list is mostly "Last, First"."""
    one, other = survey.cells[left], survey.cells[left + 1]
    if one.mostly(str.isupper) != other.mostly(str.isupper):
        return one.mostly(str.isupper)
    if (address := _address(survey)) is None:
        return not any(cells.are_ids for cells in survey.cells) or other.are_whole_names

    def votes(names: Cells) -> int:
        pairs = zip(names.by_row, address.by_row, strict=True)
        return sum(plain(name)[:1] == text[:1].lower() for name, text in pairs)

    return votes(other) > votes(one)


def _guess_id(survey: Survey) -> None:
    headed = survey.column(Field.STUDENT_ID)
    if headed is not None and not survey.cells[headed].are_serial:
        return
    name = min((column for column, field in survey.fields.items() if field in NAMES), default=None)
    free = [
        c
        for c in survey.unheaded(sparse=True)
        if survey.cells[c].are_distinct and survey.headings[c].field is not Field.USERNAME
    ]
    sure = [c for c in free if survey.cells[c].are_ids and not survey.cells[c].may_be_other_numbers]
    # Phone numbers and marks come after the name. Before it, such a number is an ID.
    leading = [
        c
        for c in free
        if (c < name if name is not None else c == 0) and headed is None and _may_be_ids(survey, c)
    ]
    # An LMS's own number is shorter than the institution's.
    sure.sort(
        key=lambda c: (not survey.cells[c].is_filled, survey.cells[c].mostly(lambda value: len(value) < 6))
    )
    for column in [*sure, *leading][:1]:
        survey.fields = {c: field for c, field in survey.fields.items() if c != headed}
        survey.guess(column, Field.STUDENT_ID)


def _may_be_ids(survey: Survey, column: int) -> bool:
    cells = survey.cells[column]
    if cells.are_ids:
        return not cells.mostly(lambda value: len(value) == 4)
    is_number = cells.mostly(lambda value: len(value) == 3 and value.isdecimal())
    return is_number and not (survey.headings[column].is_serial or cells.are_serial)


def _guess_username(survey: Survey) -> None:
    if survey.column(Field.USERNAME) is not None:
        return
    details = [survey.cells[c] for c, field in survey.fields.items() if field in (*NAMES, Field.EMAIL)]
    for column in survey.unheaded():
        cells = survey.cells[column]
        if not (cells.are_usernames and cells.are_distinct):
            continue
        # Under a heading that is not known, it might otherwise be a password.
        is_theirs = any(other.occur_in(cells) or cells.occur_in(other) for other in details)
        if is_theirs or not details or not survey.texts[column]:
            survey.guess(column, Field.USERNAME)
            return


def _address(survey: Survey) -> Cells | None:
    free = [survey.cells[c] for c in survey.unheaded() if survey.cells[c].are_usernames]
    known = [survey.cells[c] for c, field in survey.fields.items() if field in (Field.EMAIL, Field.USERNAME)]
    return next(iter(known + free), None)


def _is_in_address(survey: Survey, column: int) -> bool:
    return (address := _address(survey)) is not None and survey.cells[column].occur_in(address)
