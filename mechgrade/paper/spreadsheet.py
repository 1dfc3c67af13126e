"""The blank spreadsheet that markers type the answers into."""

from mechgrade.courses.models import DecimalMark
from mechgrade.grading.scores import Scores
from mechgrade.paper.boxes import boxes_of
from mechgrade.paper.cells import NOT_ON_SHEET
from mechgrade.paper.columns import EXAM_HEADING
from mechgrade.paper.models import Exam
from mechgrade.spreadsheets.writing import EXCEL_COMMA, EXCEL_POINT, csv_bytes, xlsx_bytes


def blank_rows(exam: Exam) -> list[list[str]]:
    """A header, then a row for each student in the order of the printed sheets."""
    boxes = boxes_of(exam)
    results = Scores([exam.assignment])
    rows = [["Name", "Student ID", "Username", "Section", EXAM_HEADING, *(box.heading for box in boxes)]]
    for student in exam.assignment.course.students():
        theirs = results.of(exam.assignment_id, student.pk).items
        who = [str(student), student.student_id, student.user.username, str(student.section or "")]
        rows.append([*who, exam.code, *("" if box.item in theirs else NOT_ON_SHEET for box in boxes)])
    return rows


def blank_file(exam: Exam, extension: str) -> bytes:
    if extension == "xlsx":
        return xlsx_bytes({"Answers": blank_rows(exam)})
    uses_comma = exam.assignment.effective_decimal_mark == DecimalMark.COMMA
    return csv_bytes(blank_rows(exam), EXCEL_COMMA if uses_comma else EXCEL_POINT)
