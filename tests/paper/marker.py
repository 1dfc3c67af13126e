"""Does what a marker does: prints, types into the blank spreadsheet and uploads it."""

from mechgrade.bank.actions import load_builtin_bank
from mechgrade.bank.models import StoredProblem
from mechgrade.courses.actions import create_assignment
from mechgrade.grading.models import Variant
from mechgrade.grading.scores import Scores
from mechgrade.paper.models import Exam
from mechgrade.paper.printing import start_printing
from mechgrade.paper.sheets import key_of, sheets_of
from mechgrade.paper.spreadsheet import blank_rows
from mechgrade.paper.uploads import upload_answers
from mechgrade.spreadsheets.writing import xlsx_bytes
from tests.grading.work import finish

# Q1a is a length, Q2a a torque, Q2b a length, Q3a a choice and Q4a a formula.
POINTS = {
    "shaft-diameter-from-torque": 4,
    "shaft-diameter-from-power": 10,
    "concept-doubling-a-diameter": 2,
    "formula-solid-shaft-torque": 4,
}
FIRST_ANSWER = 5


def stored(*slugs):
    load_builtin_bank(list(slugs))
    return [StoredProblem.objects.get(slug=slug) for slug in slugs]


def set_exam(course, points=POINTS, **rules):
    problems = list(zip(stored(*points), points.values(), strict=True))
    return create_assignment(course, title="Midterm", mode="paper", problems=problems, **rules)


class Marker:
    def __init__(self, assignment, user):
        self.assignment, self.user = assignment, user

    @property
    def exam(self):
        return Exam.objects.get(assignment=self.assignment)

    @property
    def students(self):
        return list(self.assignment.course.students())

    def print(self, students=None):
        return finish(start_printing(self.assignment, students or self.students, by=self.user))

    def keys(self):
        sheets = sheets_of(self.exam, self.students)
        return {sheet.student: {e.label: e for e in key_of(sheet, self.assignment)} for sheet in sheets}

    def right_answers(self):
        """The spreadsheet's rows, filled in from the printed key."""
        header, *rows = blank_rows(self.exam)
        keys = self.keys()
        for student, row in zip(self.students, rows, strict=True):
            for place, heading in enumerate(header):
                if entry := keys.get(student, {}).get(heading.split()[0]):
                    row[place] = entry.answer
        return [header, *rows]

    def send(self, rows, **options):
        content = rows if isinstance(rows, bytes) else xlsx_bytes({"Answers": rows})
        return upload_answers(self.assignment, "answers.xlsx", content, by=self.user, **options)

    def upload(self, rows, **options):
        """Returns the report, as (row, place, cause)."""
        upload = self.send(rows, **options)
        assert finish(upload.job).status == "done"
        return report_of(upload)

    def scores(self):
        results = Scores([self.assignment])
        return [results.of(self.assignment.pk, student.pk).score for student in self.students]

    def texts(self, student, problem):
        """Every transcription of one problem, by the places of both."""
        item = self.assignment.items.all()[problem]
        variant = Variant.objects.get(item=item, enrolment=self.students[student])
        return [submission.answers for submission in variant.submissions.all()]


def report_of(upload):
    rows = [(result.row, fault) for result in upload.job.results.all() for fault in result.data["faults"]]
    return [(row, fault["place"], fault["cause"]) for row, fault in [(None, f) for f in upload.faults] + rows]
