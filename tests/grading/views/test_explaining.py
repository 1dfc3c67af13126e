"""A student's pages answer their first questions."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.templatetags.display import score_of, share_of
from mechgrade.grading import exams
from mechgrade.grading.actions import record_sheet, save_draft, submit, take_hint, variant_for
from mechgrade.grading.overrides import set_override
from mechgrade.grading.resits import give_resit
from mechgrade.grading.versions import move_to_newest_version
from mechgrade.grading.voiding import void_item
from problems.files.compiling import compile_here
from tests.grading.steps import from_now, key
from tests.grading.views.reading import read, words
from tests.grading.work import regrade, send, set_policy


@pytest.mark.parametrize(
    ("score", "out_of", "text", "share"),
    [
        (0.996, 1, "0.99", "99"),
        (999.999, 1000, "999.99", "99"),
        (0.001, 10, "0.01", "1"),
        (0, 10, "0", "0"),
        (8.7, 10, "8.7", "87"),
        (3.333333, 10 / 3, "3.33", "100"),
        (9.999999, 10, "10", "100"),
        (3.331, 10 / 3, "3.32", "99"),
        (0, 0, "0", ""),
    ],
)
def test_a_score_passes_neither_for_full_nor_for_none(score, out_of, text, share):
    assert score_of(score, out_of) == text
    assert share_of(score, out_of).removesuffix("\N{NO-BREAK SPACE}%") == share


def test_due_next_is_the_soonest_that_is_unfinished(
    learner, course, bank, assignment, variant, two_part_variant
):
    def make(title, **fields):
        return create_assignment(course, title=title, problems=[(bank[0], 1)], **fields)

    update_assignment(assignment, due_at=from_now(days=1, minutes=1))
    make("Later", due_at=from_now(days=3))
    make("Yesterday", due_at=from_now(days=-1))
    make("Shelved", due_at=from_now(hours=1), is_archived=True)
    make("Unpublished", due_at=from_now(hours=1), is_draft=True)
    send(variant, D=1)
    send(two_part_variant, T_max=1)
    home = read(learner, "grading:home")
    for expected in ("Due next Shafts 1 day left", "Overdue", "Archived (1)"):
        assert expected in home
    assert "Unpublished" not in home
    send(two_part_variant, D=1)
    assert "Due next Later" in read(learner, "grading:home")


def test_each_part_states_its_points_and_tolerance(learner, two_part_variant):
    assert read(learner, "grading:variant", two_part_variant).count("5 points · Right if within 1 %") == 2
    set_policy(two_part_variant, tolerance=0.025)
    assert read(learner, "grading:variant", two_part_variant).count("5 points · Right if within 2.5 %") == 2


def test_every_lost_mark_is_accounted_for(learner, teacher, two_part_variant, owner):
    variant = two_part_variant
    set_policy(variant, attempt_penalty=0.1, due_at=from_now(hours=-1), late_penalty=0.2)
    send(variant, T_max=1.37)
    assert "Not correct yet 0 of 5" in read(learner, "grading:variant", variant)
    take_hint(variant, 1)
    send(variant, T_max=1)
    for page in (read(learner, "grading:variant", variant), read(teacher, "grading:work", variant)):
        assert (
            "Correct: 5, less 10 % for a second attempt (leaving 4.5), less 10 % for hints (leaving 4.05), "
            "less 20 % for being late 3.24 of 5"
        ) in page
        assert "Not answered yet 0 of 5 Score 3.24 of 10" in page

    set_policy(variant, late_penalty=0.6)
    assert "until it is regraded +1.62 Score 3.24 of 10" in read(learner, "grading:variant", variant)
    regrade(variant)
    assert "before the rules changed +1.62 Score 3.24 of 10" in read(learner, "grading:variant", variant)
    set_override(variant.item, variant.enrolment, 1, comment="Private.", by=owner)
    page = read(learner, "grading:variant", variant)
    assert "Set by an instructor \N{MINUS SIGN}0.62 Score 1 of 10" in page
    assert "Private" not in page
    void_item(variant.item, "full_marks", by=owner)
    assert "full marks +8.38 Score 10 of 10" in read(learner, "grading:variant", variant)
    void_item(variant.item, "left_out", by=owner)
    page = read(learner, "grading:variant", variant)
    assert "It is left out of the assignment’s score" in page
    assert "adds up" not in page


def test_follow_through_is_accounted_for_and_nothing_is_while_verdicts_are_hidden(learner, two_part_variant):
    send(two_part_variant, T_max=1.331, D=1.1)
    page = read(learner, "grading:variant", two_part_variant)
    assert "Follow-through: 5, less 50 % for carrying an earlier error 2.5 of 5 Score 2.5 of 10" in page
    set_policy(two_part_variant, show_verdicts="never")
    assert "adds up" not in read(learner, "grading:variant", two_part_variant)


def test_a_right_answer_at_the_last_attempt_reads_as_success(answer, variant):
    set_policy(variant, max_attempts=2, attempt_penalty=0.1)
    send(variant, D=1.37)
    page = words(answer(variant, D=key(variant)))
    assert "Solved." in page
    assert "Correct: 4, less 10 % for a second attempt 3.6 of 4" in page
    assert "No attempts left" not in page
    assert "no further answer counts" not in page


def test_an_exams_review_flags_what_cannot_be_read_and_gives_no_verdict(learner, exam, sat):
    save_draft(sat[0], {"D": "128.5"})
    save_draft(sat[1], {"T_max": "1 N*m", "D": " "})
    page = read(learner, "grading:assignment", exam)
    for expected in ("128.5 cannot be read", "1 of 2 parts answered", ": blank.", "You have answered 0 of 2"):
        assert expected in page
    assert "Answered" not in page

    def review(text):
        save_draft(sat[0], {"D": text})
        return read(learner, "grading:assignment", exam).partition("Review")[0].partition("Midterm Open")[2]

    right = review(key(sat[0]))
    assert "You have answered 1 of 2" in right
    assert "cannot be read" not in right
    assert review("1 mm") == right


def test_an_exam_left_blank_is_not_answered_and_scores_nothing(learner, exam, enrolment, sat, wait):
    wait(hours=4)
    exam.sittings.update(collected_at=from_now())
    exams.mark_saved_answers(exam, [enrolment.pk])
    home = read(learner, "grading:home")
    assert "0 of 2 answered Closed 0 of 14" in home


def test_a_corrected_statement_is_shown_with_the_one_that_was_answered(learner, teacher, variant, bank):
    send(variant, D="1 mm")
    publish(compile_here(bank[0].latest.source.replace("steady torque", "constant torque")), owner=None)
    move_to_newest_version(variant.item)
    send(variant, D="2 mm")
    for page in (read(learner, "grading:variant", variant), read(teacher, "grading:work", variant)):
        assert page.index("constant torque") < page.index("Earlier statement") < page.index("steady torque")
        assert "Sent under the earlier statement Smallest diameter Not correct 1 mm" in page
        assert "Sent under the corrected statement Smallest diameter Not correct 2 mm" in page


def test_what_staff_enter_is_in_their_name(learner, teacher, variant, assistant, owner):
    submit(variant, {"D": "1 mm"}, by=assistant)
    take_hint(variant, 1, by=assistant)
    save_draft(variant, {"D": "77 mm"}, by=owner)
    for page in (read(learner, "grading:variant", variant), read(teacher, "grading:work", variant)):
        assert "Entered by Assistant 01" in page
        assert "Hint 1 was taken by Assistant 01" in page
        assert "saved answers were entered by Instructor 01" in page
    assert "77 mm" in page


def test_an_exam_started_and_handed_in_by_staff_says_so(learner, teacher, course, exam, enrolment, owner):
    exams.start(exam, enrolment, by=owner)
    exams.hand_in(exam, enrolment, by=owner)
    for page in (
        read(learner, "grading:assignment", exam),
        read(teacher, "grading:student", course, enrolment),
    ):
        assert "Started by Instructor 01" in page
        assert "Handed in by Instructor 01" in page
        assert "You have handed in" not in page


def test_a_resit_is_announced_and_the_first_sitting_kept(learner, teacher, exam, enrolment, sat, owner, wait):
    save_draft(sat[0], {"D": key(sat[0])})
    opens_at = from_now(days=1)
    give_resit(
        exam, enrolment, by=owner, opens_at=opens_at, closes_at=opens_at + timedelta(hours=2), reason="Ill"
    )
    assert "Due next Midterm" in read(learner, "grading:home")
    page = read(learner, "grading:assignment", exam)
    assert "You have been given a resit" in page
    assert f"You can start it from {opens_at.astimezone(exam.course.zone):%a}" in page
    assert "Start the exam" not in page
    assert "Ill" not in page
    waiting = learner.get(reverse("grading:variant", args=[sat[0].pk])).text
    assert "Set aside." in waiting
    assert "solution-steps" not in waiting

    wait(days=1, minutes=1)
    learner.post(reverse("grading:start-exam", args=[exam.pk]))
    assert "You have answered 0 of 2" in read(learner, "grading:assignment", exam)
    earlier = learner.get(reverse("grading:variant", args=[sat[0].pk])).text
    assert "Set aside." in earlier
    assert 'name="answer-D"' not in earlier
    assert "solution-steps" not in earlier
    assert "It scored 4 of 14" in read(teacher, "grading:student", exam.course, enrolment)
    assert "its score does not count" in read(teacher, "grading:work", sat[0])


def test_work_set_aside_beside_work_that_stands_is_no_resit(learner, exam, enrolment, sat):
    exam.resits.create(enrolment=enrolment, points=exam.points, given_at=from_now(), is_merge=True)
    assert "resit" not in read(learner, "grading:assignment", exam)


def test_a_paper_resit_shows_nothing_of_the_new_numbers(learner, course, bank, enrolment, owner):
    paper = create_assignment(
        course, title="Final", mode="paper", problems=[(bank[0], 4)], released_at=from_now()
    )
    first = variant_for(paper.items.get(), enrolment)
    record_sheet(first, {"D": "1 mm"}, by=owner)
    assert "entered by Instructor 01" in read(learner, "grading:variant", first)
    give_resit(paper, enrolment, by=owner)
    assert "Your resit is on paper" in read(learner, "grading:problem", first.item)
    assert "Missed" not in read(learner, "grading:home")


def test_staff_are_not_credited_with_what_stood_on_a_sheet(teacher, sat, student, owner):
    submit(sat[1], {"D": "1 mm"}, by=student)
    submit(sat[1], {"T_max": "1 N*m"}, by=owner)
    page = read(teacher, "grading:work", sat[1])
    assert page.count("(as it stood before)") == page.count("Smallest diameter (as it stood before)") == 1


def test_queries_do_not_grow_with_the_assignments(learner, teacher, course, bank, enrolment, owner):
    def queries():
        problems = [(bank[0], 1)]
        homework = create_assignment(course, title="Homework", problems=problems)
        send(variant_for(homework.items.get(), enrolment), D=1)
        exam = create_assignment(
            course, title="Exam", mode="exam", problems=problems, closes_at=from_now(days=1)
        )
        exams.start(exam, enrolment)
        give_resit(exam, enrolment, by=owner)
        exams.start(exam, enrolment)
        save_draft(variant_for(exam.items.get(), enrolment), {"D": "12"})
        with CaptureQueriesContext(connection) as made:
            read(learner, "grading:home")
            read(teacher, "grading:student", course, enrolment)
            read(teacher, "grading:gradebook", course)
        return len(made)

    assert queries() == queries()
