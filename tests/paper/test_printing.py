import io
import re

import openpyxl
import pytest
from django.urls import reverse

import problems
from mechgrade.accounts.actions import create_user
from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment, enrol
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.models import Job, Variant
from mechgrade.paper.printing import start_again, start_printing
from mechgrade.paper.sample import hold_exam
from mechgrade.paper.sheets import sheets_of
from mechgrade.paper.spreadsheet import blank_rows
from mechgrade.paper.views import printing
from tests.paper.marker import FIRST_ANSWER, POINTS, Marker, finish, stored


def prepare(client, marker, students="all"):
    address = reverse("paper:exam", args=[marker.assignment.pk])
    assert client.post(address, {"action": "print", "students": students}).status_code == 302
    return Job.objects.first()


def page(client, name, job, batch=1, **query):
    return client.get(reverse(f"paper:{name}", args=[job.pk, batch]), query).text


def leaves(html):
    return html.split('<div class="leaf">')[1:]


def test_a_class_is_drawn_by_a_job_and_printing_again_gives_the_same_sheets(teacher, unprinted):
    job = prepare(teacher, unprinted)
    assert (job.status, job.total, Variant.objects.count()) == ("queued", 2, 0)
    assert "0 of 2 sheets" in teacher.get(reverse("paper:printing", args=[job.pk])).text
    assert teacher.get(reverse("paper:sheets", args=[job.pk, 1])).status_code == 404

    first = leaves(page(teacher, "sheets", finish(job)))
    again = prepare(teacher, unprinted)
    assert again.status == "done"
    assert leaves(page(teacher, "sheets", again)) == first
    assert ["Student 01" in leaf and "ID 001" in leaf for leaf in first] == [True] * 4 + [False] * 4
    own, other = (Variant.objects.filter(enrolment=each).first().restore() for each in unprinted.students)
    assert own.statement_html in first[0]
    assert own.figure_svg in first[0]
    assert other.statement_html in first[4]
    assert own.givens != other.givens


def test_a_sheet_has_points_boxes_and_lettered_options_but_no_key(teacher, marker):
    job = marker.print()
    sheets, key = page(teacher, "sheets", job), page(teacher, "key", job)
    assert re.findall(r"<b>(Q\w+)</b>", sheets) == ["Q1a", "Q2a", "Q2b", "Q3a", "Q4a"] * 2
    assert re.findall(r"<li><b>(\w)</b>", leaves(sheets)[2]) == list("ABCD")
    assert "20 points" in sheets
    for entries in marker.keys().values():
        for entry in (entries[label] for label in ("Q1a", "Q2a", "Q2b", "Q4a")):
            assert entry.answer not in sheets
            assert entry.answer in key
            assert entry.accepted in key


def test_a_section_or_one_student_is_printed_alone(teacher, unprinted, course):
    first, second = unprinted.students
    second.section = course.sections.create(name="Lab B")
    second.save()
    for choice, name in (
        (f"section-{second.section_id}", "Student 02"),
        (f"student-{first.pk}", "Student 01"),
    ):
        html = page(teacher, "sheets", prepare(teacher, unprinted, choice))
        assert set(re.findall(r"Student \d+", html)) == {name}


def test_an_empty_section_is_explained(teacher, unprinted, course):
    choice = {"action": "print", "students": f"section-{course.sections.create(name='Lab C').pk}"}
    assert (
        "no student to print"
        in teacher.post(reverse("paper:exam", args=[unprinted.assignment.pk]), choice).text
    )


def test_batches_hold_when_a_student_drops_and_leave_out_the_test_student(
    teacher, unprinted, course, monkeypatch
):
    monkeypatch.setattr(printing, "BATCH_SIZE", 2)
    enrol(course, create_user("third", name="Student 03"))
    course.enrolments.create(user=create_user("stand-in", name="Student 00"), is_test=True)
    job = finish(prepare(teacher, unprinted))
    course.students().filter(user__name="Student 01").update(dropped_at=job.created_at)
    names = [re.findall(r"Student \d+", page(teacher, "key", job, batch)) for batch in (1, 2)]
    assert names == [["Student 02"], ["Student 03"]]


def test_only_a_paper_exam_is_printed(assignment, enrolment, owner, teacher):
    with pytest.raises(Refused):
        start_printing(assignment, [enrolment], by=owner)
    assert teacher.get(reverse("paper:exam", args=[assignment.pk])).status_code == 404


@pytest.mark.parametrize("tolerance", [None, 0.0001, 0.05])
@pytest.mark.parametrize(("units", "mark"), [("si", "comma"), ("us", "auto")])
@pytest.mark.slow
def test_the_grader_accepts_exactly_the_range_in_the_key(tolerance, units, mark):
    for problem in problems.builtin_bank().values():
        variant = problem.variant(3, units)
        for part in variant.parts:
            answer, accepted = variant.answer(part.name).marking_key(tolerance, mark, variant.display)

            def is_right(text, name=part.name, variant=variant):
                return (
                    variant.mark({name: text}, tolerance=tolerance, decimal_mark=mark)[name].verdict
                    == "correct"
                )

            assert is_right(answer), (problem.id, answer)
            if " to " in accepted:
                unit = variant.display.unit(part.name)
                low, high = accepted.split(" to ")
                assert is_right(f"{low} {unit}"), (problem.id, accepted)
                assert is_right(f"{high} {unit}"), (problem.id, accepted)
                assert not is_right(f"{low} + ({low} - ({high}))/10 {unit}"), (problem.id, accepted)
                assert not is_right(f"{high} + ({high} - ({low}))/10 {unit}"), (problem.id, accepted)


def test_an_edit_after_printing_leaves_each_label_with_its_problem(teacher, marker, rows):
    kept = [(problem, 5) for problem in reversed(stored(*POINTS))]
    added = (stored("hollow-shaft-stress")[0], 5)
    marker.assignment = update_assignment(marker.assignment, problems=[added, *kept])
    assert "edited after printing" in teacher.get(reverse("paper:exam", args=[marker.assignment.pk])).text
    marker.print()
    labels = [heading.split()[0] for heading in blank_rows(marker.exam)[0][FIRST_ANSWER:]]
    assert labels[:6] == ["Q1a", "Q2a", "Q2b", "Q3a", "Q4a", "Q5a"]
    assert marker.upload(rows) == [(None, "Header", "missing_column")]
    assert marker.scores() == [20, 20]


def test_a_printed_problem_cannot_be_removed_until_the_sheets_are_discarded(marker):
    fewer = [(problem, 5) for problem in stored(*POINTS)[1:]]
    with pytest.raises(Refused, match="Sheets have been printed"):
        update_assignment(marker.assignment, problems=fewer)
    start_again(marker.exam)
    assert update_assignment(marker.assignment, problems=fewer).items.count() == len(fewer)


def test_a_trial_print_can_be_discarded_until_answers_are_uploaded(marker):
    old_code = marker.exam.code
    start_again(marker.exam)
    marker.assignment = update_assignment(marker.assignment, units="us")
    marker.print()
    assert marker.exam.code != old_code
    assert {variant.restore().units for variant in Variant.objects.all()} == {"us"}
    marker.upload(marker.right_answers())
    with pytest.raises(Refused):
        start_again(marker.exam)
    assert marker.scores() == [20, 20]


def test_a_pool_gives_each_student_their_own_columns(course, owner, student, bank):
    pooled = [(problem, 3) for problem in bank]
    exam = create_assignment(course, title="Pool", mode="paper", problems=pooled, pools=[(1, bank)])
    marker = Marker(exam, owner)
    marker.print()
    assert [len(sheet.problems) for sheet in sheets_of(marker.exam, marker.students)] == [1]
    rows = marker.right_answers()
    assert marker.upload(rows) == []
    rows[1][rows[1].index("n/a")] = "5 mm"
    assert [cause for _, _, cause in marker.upload(rows)] == ["not_on_sheet"]
    assert marker.scores() == [3]


def test_the_blank_workbook_is_all_text(teacher, marker, student):
    student.name = "=1+1"
    student.save()
    response = teacher.get(reverse("paper:blank", args=[marker.assignment.pk, "xlsx"]))
    header, *rows = openpyxl.load_workbook(io.BytesIO(response.content)).active.rows
    assert [cell.value.split()[0] for cell in header[FIRST_ANSWER:]] == ["Q1a", "Q2a", "Q2b", "Q3a", "Q4a"]
    assert {cell.number_format for row in rows for cell in row} == {"@"}
    assert {(row[0].value, row[0].data_type, row[1].value) for row in rows} == {
        ("=1+1", "s", "001"),
        ("Student 02", "s", "002"),
    }


def test_a_whole_exam_can_be_simulated(unprinted, owner):
    def from_the_key(variant):
        return {part.name: variant.restore().key_text(part.name) for part in variant.restore().parts}

    assert hold_exam(unprinted.assignment, from_the_key, by=owner).job.status == "done"
    assert unprinted.scores() == [20, 20]
