"""Which column holds what: first those that their headings name, and then the rest by guessing."""

from collections.abc import Sequence

from mechgrade.rosters import statuses
from mechgrade.rosters.columns import NAMES, Field
from mechgrade.rosters.contents import is_date
from mechgrade.rosters.guessing import guess_the_rest
from mechgrade.rosters.headings import is_second_surname, key
from mechgrade.rosters.survey import SAMPLE_ROWS, Survey
from mechgrade.rosters.vocabulary import plain
from mechgrade.spreadsheets.tables import Row

_MOST_STATUSES = 10


def assign_columns(headings: Row, rows: Sequence[Row]) -> tuple[dict[int, Field], frozenset[int]]:
    """The field of each column that has one, and the columns that were told by their cells alone."""
    survey = Survey(headings, rows)
    _take_statuses(survey, rows)
    _take_lms_id(survey)
    _take_headed(survey)
    guess_the_rest(survey)
    return survey.fields, frozenset(survey.guessed)


def _take_statuses(survey: Survey, rows: Sequence[Row]) -> None:
    roles = [column for column, heading in enumerate(survey.headings) if heading.field is Field.ROLE]
    survey.fields |= dict.fromkeys(roles[:_MOST_STATUSES], Field.ROLE)
    likely = [(c, text) for c, text in enumerate(survey.texts) if text and statuses.may_head_statuses(text)]
    for column, text in likely[:_MOST_STATUSES]:
        # The only withdrawal may be in the last row.
        values = list({row.cell(column): 0 for row in rows if row.cell(column) != text})
        if statuses.are_statuses(values[:SAMPLE_ROWS], text):
            survey.fields[column] = Field.STATUS
    for column in survey.unheaded():
        cells = survey.cells[column]
        if statuses.are_roles(cells.values):
            survey.guess(column, Field.ROLE)
        elif Field.STATUS not in survey.fields.values() and statuses.are_statuses(
            set(cells.values), survey.texts[column]
        ):
            survey.guess(column, Field.STATUS)


def _take_lms_id(survey: Survey) -> None:
    """Beside the institution's ID, which Canvas calls the SIS ID, a plain "ID" is the LMS's own."""
    sis = {
        heading.field
        for text, heading in zip(survey.texts, survey.headings, strict=True)
        if "sis" in plain(text).split() or key(text).startswith(("sisuser", "sislogin", "sisid"))
    }
    own = ["id"] if sis - {None} or survey.keys[:3] == ["student", "id", "section"] else []
    own += ["studentid", "userid"] if Field.STUDENT_ID in sis else []
    for column in [survey.keys.index(name) for name in own if name in survey.keys][:1]:
        if survey.keys[column] == "id" or survey.cells[column].mostly(str.isdecimal):
            survey.fields[column] = Field.EXTERNAL_ID


def _take_headed(survey: Survey) -> None:
    """A column with something in it beats an empty one, and any ID beats 1, 2, 3."""
    headed = [(c, field) for c in range(len(survey.texts)) if (field := _headed_as(survey, c))]
    headed.sort(
        key=lambda each: (
            not survey.cells[each[0]].values,
            survey.cells[each[0]].are_serial,
            survey.headings[each[0]].rank,
        )
    )
    for column, field in headed:
        if survey.column(field) is None:
            survey.fields[column] = field
    _settle_names(survey)


def _headed_as(survey: Survey, column: int) -> Field | None:
    heading, cells = survey.headings[column], survey.cells[column]
    field = heading.field
    if column in survey.fields or field is None or is_second_surname(survey.texts[column]):
        return None
    if field is Field.NAME and (cells.are_emails or cells.are_ids or cells.are_serial):
        return Field.EMAIL if cells.are_emails else Field.STUDENT_ID if cells.are_ids else None
    if heading.is_sure:
        return field
    if survey.keys[column] == "userid":
        # WeBWorK signs in with it, even where it is a number.
        is_number = (cells.are_ids or cells.mostly(str.isdecimal)) and "recitation" not in survey.keys
        return Field.STUDENT_ID if is_number else Field.USERNAME
    if field is Field.EMAIL:
        return field if cells.are_emails else None
    if field in NAMES:
        return field if cells.are_names else None
    if not cells.are_distinct:
        return None
    if field is Field.USERNAME or cells.are_usernames:
        return Field.USERNAME if cells.mostly(lambda value: " " not in value and not is_date(value)) else None
    is_short = cells.mostly(lambda value: len(value) < 3)
    return field if cells.are_ids or (cells.are_codes and not is_short) else None


def _settle_names(survey: Survey) -> None:
    name, first, last = map(survey.column, NAMES)
    # Beside "Surname", "Name" is the first name; beside "Vorname", it is the last.
    if name is not None and (first is None) != (last is None):
        other = first or last or 0
        pairs = list(zip(survey.cells[other].by_row, survey.cells[name].by_row, strict=True))
        is_whole = 2 * sum(part in whole and part != whole for part, whole in pairs) > len(pairs)
        # "Name" beside "Preferred first name" is whole, though it may not contain the other.
        is_extra = last is None and not survey.headings[other].is_sure and survey.cells[name].are_whole_names
        if is_whole or is_extra or survey.keys[other] == "preferredname":
            del survey.fields[other]
        else:
            survey.fields[name] = Field.FIRST_NAME if first is None else Field.LAST_NAME
    if survey.column(Field.LAST_NAME) is not None:
        seconds = [column for column, text in enumerate(survey.texts) if is_second_surname(text)]
        survey.fields |= dict.fromkeys(seconds[:1], Field.LAST_NAME)
