"""Why something in a spreadsheet of answers was not read."""

from django.db.models import TextChoices


class Cause(TextChoices):
    UNKNOWN_COLUMN = "unknown_column", "Matches no part"
    REPEATED_COLUMN = "repeated_column", "Repeated column"
    COLUMN_UNIT = "column_unit", "Unit in the header"
    MISSING_COLUMN = "missing_column", "Missing column"
    OTHER_WORKSHEET = "other_worksheet", "Worksheet not read"
    OTHER_EXAM = "other_exam", "Another assignment"
    UNKNOWN_STUDENT = "unknown_student", "Unknown student"
    UNCLEAR_STUDENT = "unclear_student", "Unclear which student"
    REPEATED_STUDENT = "repeated_student", "Repeated student"
    EARLIER_SITTING = "earlier_sitting", "Answers from before a resit"
    NOT_PRINTED = "not_printed", "Never printed"
    EXTRA_CELLS = "extra_cells", "Too many cells"
    NOT_ON_SHEET = "not_on_sheet", "Not on this sheet"
    DATE = "date", "Turned into a date"
    PERCENTAGE = "percentage", "Turned into a percentage"
    SPREADSHEET_ERROR = "spreadsheet_error", "Turned into an error"
    UNCLEAR_NUMBER = "unclear_number", "Unclear number"
    MISSING_UNIT = "missing_unit", "Missing unit"
    UNREADABLE = "unreadable", "Unreadable answer"
    NOT_MARKED = "not_marked", "Could not be marked"
    SUPERSEDED = "superseded", "A later upload stands"
    REMOVED = "removed", "Answer removed"
    EMPTY_ROW = "empty_row", "Empty row"


class Fault(Exception):
    """Its message is for whoever uploaded the file."""

    def __init__(self, cause: Cause, message: str) -> None:
        super().__init__(message)
        self.cause = cause

    def at(self, place: str, text: str = "") -> dict[str, str]:
        """As a line of the report."""
        return {"place": place, "text": text[:200], "cause": self.cause.value, "message": str(self)}
