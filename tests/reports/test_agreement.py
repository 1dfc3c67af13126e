"""Pages and files give the same grades."""

import csv
import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.grading import exams
from mechgrade.grading.actions import submit, variant_for
from mechgrade.grading.extensions import grant
from mechgrade.grading.overrides import set_override
from mechgrade.grading.resits import give_resit
from mechgrade.grading.scores import items_for
from mechgrade.grading.voiding import void_item
from mechgrade.reports.insight import assignment_insight, course_insight
from tests.grading.steps import from_now
from tests.grading.views.reading import read
from tests.grading.work import send


@pytest.fixture
def export(teacher, course):
    """With the assignments that the form ticks, unless others are named."""

    def get(kind, *chosen):
        url = reverse("reports:export", args=[course.pk])
        ticked = [each.pk for each in chosen] or teacher.get(url).context["form"]["assignment"].value()
        content = teacher.get(url, {"format": kind, "assignment": ticked, "style": "plain"}).getvalue()
        return content if kind == "xlsx" else list(csv.reader(io.StringIO(content.decode())))

    return get


def fill_in(teacher, course, assignment, text, **fields):
    posted = {"file": SimpleUploadedFile("a.csv", text.encode()), f"column-{assignment.pk}": 1, **fields}
    return teacher.post(reverse("reports:fill-in", args=[course.pk]), posted).text


def test_the_total_and_the_default_export_count_the_same(teacher, export, course, bank, variant, enrolment):
    send(variant, D=1)
    for title, fields in {"Drill": {"mode": "practice"}, "Old": {"is_archived": True}}.items():
        made = create_assignment(course, title=title, problems=[(bank[0], 2)], **fields)
        send(variant_for(made.items.get(), enrolment), D=1)
    create_assignment(course, title="Next", problems=[(bank[0], 50)], is_draft=True)
    page = read(teacher, "grading:gradebook", course)
    for expected in ("Drill Practice, not counted", "Next Draft, not counted", "total out of 16", "6 38 %"):
        assert expected in page
    header, row = export("csv")
    assert header[5:] == ["Shafts (out of 14)", "Old (out of 2)", "Total (out of 16)"]
    assert row[5:] == ["4", "2", "6"]
    assert "Course total 6 of 16" in read(teacher, "grading:student", course, enrolment)
    assert course_insight(course).scores.mean == 6 / 16
    assert export("csv", *course.assignments.all())[1][-1] == "8"


def test_a_blank_exam_is_nought_and_an_absence_is_empty(
    teacher, export, course, exam, add_student, owner, wait
):
    blank, _absent, extended = (add_student(name, student_id=name) for name in "ABC")
    exams.start(exam, blank)
    grant(exam, student=extended, closes_at=from_now(days=1), by=owner)

    def absences():
        book = teacher.get(reverse("grading:gradebook", args=[course.pk])).context["book"]
        return [row.cells[0].absence for row in book.rows]

    assert absences() == ["Started", "Not yet due", "Not yet due"]
    wait(hours=4)
    exam.sittings.update(collected_at=from_now())
    exams.mark_saved_answers(exam, [blank.pk])
    assert absences() == [None, "Missed", "Not yet due"]
    assert [row[-1] for row in export("csv")[1:]] == ["0", "", ""]
    assert [row[-1] for row in export("moodle")[1:]] == ["0", "-", "-"]


def test_nearly_full_is_full_nowhere(teacher, export, course, bank, enrolment, owner):
    quiz = create_assignment(course, title="Quiz", problems=[(bank[0], 1)])
    set_override(quiz.items.get(), enrolment, 0.99996, comment="Nearly.", by=owner)
    assert "0.99 99 % 0.99 99 %" in read(teacher, "grading:gradebook", course)
    assert "0.99 of 1 points (99 %)" in read(teacher, "grading:student", course, enrolment)
    assert "Mean 99 %" in read(teacher, "reports:course-insight", course)
    assert export("canvas")[2][-1] == "0.9999"
    cell = openpyxl.load_workbook(io.BytesIO(export("xlsx")))["Gradebook"]["F2"]
    assert (cell.value, cell.number_format) == (0.99996, "General")
    listed = "Student ID,Quiz [Total Pts: 0.5 Score] |1\n001,0\n002,0\n"
    assert "001,0.4999\n" in fill_in(teacher, course, quiz, listed, download="", scale="on")


def test_scaled_and_excused(teacher, learner, export, course, bank, choice_problem, enrolment, owner):
    pool = [(stored, 5) for stored in bank]
    scaled = create_assignment(
        course, title="Scaled", problems=[*pool, (choice_problem, 3)], pools=[(1, bank)]
    )
    excused = create_assignment(course, title="Gone", problems=pool, pools=[(1, bank)])
    set_override(scaled.items.last(), enrolment, 1.5, comment="Half.", by=owner)
    for each in (scaled, excused):
        void_item(items_for(each, enrolment)[0], "left_out", by=owner)

    assert "Scaled 4 50 % Excused 4 of 8 50 %" in read(teacher, "grading:gradebook", course)
    assert "1.5 50 % Scaled 4 50 %" in read(teacher, "grading:assignment-gradebook", scaled)
    assert "scaled up to the assignment’s 8 points" in read(learner, "grading:assignment", scaled)
    assert "Excused. Every problem" in read(learner, "grading:assignment", excused)
    header, row = export("csv")
    assert header[7:] == ["Total (out of 13)", "Student’s maximum", "Notes"]
    assert row[5:] == ["4", "", "4", "8", "Scaled: scaled up for a voided problem; Gone: excused"]
    assert export("csv", scaled)[1][7:10] == ["1.5", "4", "8"]
    assert export("canvas")[2][-2:] == ["4", "EX"]
    assert "Student 01: Gone" in fill_in(teacher, course, excused, "Student ID,Gone\n001,0\n002,0\n")
    assert course_insight(course).scores.mean == 0.5


def test_a_problem_voided_with_full_marks(teacher, export, assignment, variant, owner):
    update_assignment(assignment, max_attempts=3)
    for factor in (1.37, 1.71, 2.9):
        send(variant, D=factor)
    assert assignment_insight(assignment).stuck
    void_item(variant.item, "full_marks", by=owner)
    assert "Voided: full marks" in read(teacher, "grading:assignment-gradebook", assignment)
    assert export("csv")[1][5:] == ["4", "", "4", "14", "Sizing a shaft for torque: voided, full marks"]
    insight = assignment_insight(assignment.course.assignments.get())
    assert (insight.stuck, insight.problems[0].students, insight.problems[0].mean_share) == ((), 1, None)
    assert insight.scores.mean == 4 / 14


def test_typed_answers_say_who_entered_them_and_what_was_set_aside(export, exam, enrolment, owner):
    exams.start(exam, enrolment)
    first = variant_for(exam.items.last(), enrolment)
    submit(first, {"D": "1 mm"}, by=enrolment.user)
    submit(first, {"T_max": "2 N*m"}, by=owner)
    give_resit(exam, enrolment, by=owner)
    assert export("csv")[1][-1] == ""
    assert not assignment_insight(exam).problems[1].parts[0].attempts
    exams.start(exam, enrolment)
    submit(variant_for(first.item, enrolment), {"D": "3 mm", "T_max": "4 N*m"}, by=enrolment.user)
    header, *rows = export("answers")
    assert header[-2:] == ["Entered by", "Set aside"]
    assert [(row[header.index("Typed")], *row[-2:]) for row in rows] == [
        ("1 mm", "", "yes"),
        ("2 N*m", "Instructor 01", "yes"),
        ("1 mm", "", "yes"),
        ("4 N*m", "", "no"),
        ("3 mm", "", "no"),
    ]
