"""A whole paper exam in one call, for the demo course."""

from collections.abc import Callable, Mapping

from mechgrade.accounts.models import User
from mechgrade.courses.models import Assignment
from mechgrade.grading.jobs import advance
from mechgrade.grading.models import Job, Variant
from mechgrade.paper.boxes import boxes_of
from mechgrade.paper.models import Exam, Upload
from mechgrade.paper.printing import printed_problems, start_printing
from mechgrade.paper.spreadsheet import blank_rows
from mechgrade.paper.uploads import upload_answers
from mechgrade.spreadsheets.writing import xlsx_bytes


def hold_exam(assignment: Assignment, answers: Callable[[Variant], Mapping[str, str]], *, by: User) -> Upload:
    """Print for the class, fill in the spreadsheet from `answers`, and grade it in this process."""
    students = list(assignment.course.students())
    _work_through(start_printing(assignment, students, by=by))
    exam = Exam.objects.get(assignment=assignment)
    boxes = boxes_of(exam)
    sheets = printed_problems(exam, [student.pk for student in students])
    header, *rows = blank_rows(exam)
    for student, row in zip(students, rows, strict=True):
        written = {item_id: answers(each.variant) for item_id, each in sheets[student.pk].items()}
        for place, box in enumerate(boxes, start=len(header) - len(boxes)):
            if box.item.pk in written:
                row[place] = written[box.item.pk].get(box.part.name, "")
    upload = upload_answers(
        assignment, "Simulated answers.xlsx", xlsx_bytes({"Answers": [header, *rows]}), by=by
    )
    _work_through(upload.job)
    return upload


def _work_through(job: Job) -> None:
    while advance(job.pk):
        pass
    job.refresh_from_db()
