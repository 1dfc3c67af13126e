"""Paper exams with resits, voids and drafts."""

import pytest
from django.urls import reverse

from mechgrade.courses.editing import update_assignment
from mechgrade.grading.resits import give_resit
from mechgrade.grading.voiding import void_item
from mechgrade.paper.models import Exam
from tests.paper.marker import FIRST_ANSWER, Marker, set_exam


@pytest.fixture
def short(course, owner, student, classmate):
    return Marker(
        set_exam(course, {"shaft-diameter-from-torque": 4, "concept-doubling-a-diameter": 2}), owner
    )


def test_a_resit_has_a_new_sheet_that_the_first_spreadsheet_cannot_overwrite(short, owner, teacher):
    short.print()
    first = short.right_answers()
    short.upload(first)
    give_resit(short.assignment, short.students[0], by=owner)
    assert (
        "Prepare one for Student 01." in teacher.get(reverse("paper:exam", args=[short.assignment.pk])).text
    )
    assert (short.upload(first), short.scores()) == ([(2, "", "earlier_sitting")], [None, 6])
    job = short.print()
    assert teacher.get(reverse("paper:sheets", args=[job.pk, 1])).text.count("· Resit") == 2
    second = short.right_answers()
    assert (second[1][FIRST_ANSWER] != first[1][FIRST_ANSWER], second[2]) == (True, first[2])
    assert (short.upload(second), short.scores()) == ([], [6, 6])
    assert (short.upload(first), short.scores()) == ([(2, "", "earlier_sitting")], [6, 6])


def test_a_voided_problem_scores_for_those_who_sat_and_is_marked_on_later_sheets(short, owner, teacher):
    job = short.print()
    header, sat, _ = short.right_answers()
    short.upload([header, [*sat[:FIRST_ANSWER], "1 mm", sat[-1]]])
    void_item(short.assignment.items.first(), "full_marks", by=owner)
    assert short.scores() == [6, None]
    void_item(short.assignment.items.first(), "left_out", by=owner)
    sheets = teacher.get(reverse("paper:sheets", args=[job.pk, 1])).text
    assert (sheets.count("Voided: do not answer"), sheets.count("</strong> · 2 points")) == (2, 2)


def test_a_draft_is_printed_and_its_sheets_go_only_once_confirmed(short, teacher):
    update_assignment(short.assignment, is_draft=True)
    short.print()
    discard = reverse("paper:discard", args=[short.assignment.pk])
    assert "The sheets of 2 students go" in teacher.post(discard).text
    assert len(short.keys()) == 2
    teacher.post(discard, {"confirm": "1"})
    assert not Exam.objects.exists()
