"""What the form says that rules will mean, and what staff are warned of."""

import pytest
from django.urls import reverse

from mechgrade.courses.actions import create_assignment
from mechgrade.courses.assignment_forms import PRESETS
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.policy import Policy
from mechgrade.courses.warnings import guessed_share
from mechgrade.grading.actions import variant_for
from mechgrade.grading.visibility import problem_view
from mechgrade.grading.warnings import warnings_for
from tests.courses.test_pages import as_shown
from tests.grading.steps import from_now


def codes(assignment):
    return [each.code for each in warnings_for(assignment)]


@pytest.mark.parametrize(
    ("rules", "share"),
    [
        ({"max_attempts": 3}, 0.75),
        ({}, 1),
        ({"max_attempts": 1}, 0.25),
        ({"max_attempts": 3, "attempt_penalty": 0.25}, (1 + 0.75 + 0.5) / 4),
        ({"attempt_penalty": 0.5}, (1 + 0.5) / 4),
        ({"keep": "last", "show_verdicts": "never"}, 0.25),
    ],
)
def test_what_guessing_among_four_options_earns(rules, share):
    assert guessed_share(Policy(**rules), 4) == share


def test_the_preset_has_no_warning_and_each_idle_rule_has_one(course, choice):
    due_at, usual = from_now(days=1), PRESETS["homework"]
    work = create_assignment(course, title="Quiz", problems=[(choice, 1)], due_at=due_at, **usual)
    for changes, expected in [
        ({}, []),
        ({"late_penalty": 0.0}, ["due_time_has_no_effect"]),
        ({"late_penalty": 0.0, "closes_at": due_at}, []),
        ({"attempt_penalty": 0.0}, []),
        ({"attempt_penalty": 0.0, "choice_attempts": None}, ["guessable_choice"]),
        ({"attempt_penalty": 0.1, "choice_attempts": 3}, ["guessable_choice"]),
        ({"attempt_penalty": 0.0, "max_attempts": 1}, []),
        ({"show_solutions": "after_close"}, ["never_shown"]),
        ({"is_draft": True, "due_at": from_now(days=-1)}, ["deadline_passed"]),
    ]:
        assert codes(update_assignment(work, **usual | {"closes_at": None} | changes)) == expected, changes


def test_the_form_explains_what_is_typed_and_saves_nothing(teacher, course, choice):
    url = reverse("courses:new-assignment", args=[course.pk])
    typed = as_shown(teacher, url) | {"problem": choice.slug, "due_at": "2099-05-15T17:00", "explain": "1"}
    assert [line.replace("\xa0", " ") for line in teacher.post(url, typed).context["meaning"]] == [
        "A right answer earns 100 % at the first attempt, 75 % at the second and 50 % at the third.",
        "An answer after the due time loses 20 %, and is accepted however late it is, since there is no "
        "closing time.",
        "A choice question has 1 attempt.",
        "Guessing at a question with 4 options earns 25 % on average.",
    ]
    free = {
        "late_penalty": "0",
        "attempt_penalty": "0",
        "choice_attempts": "",
        "tolerance": "x",
        "closes_at": "soon",
    }
    said = teacher.post(url, typed | free, headers={"HX-Request": "true"}).text
    assert ["75 % of the time" in said, "costs nothing to miss" in said, "<form" in said] == [
        True,
        True,
        False,
    ]
    assert not course.assignments.exists()


def test_a_theory_question_in_practice_gives_an_exam_away(course, bank, choice, post, confirm, read):
    problems = [(choice, 1), (bank[0], 1)]
    exam = create_assignment(course, title="Final", mode="paper", is_draft=True, problems=problems)
    assert codes(exam) == []
    practice = create_assignment(course, title="Drill", mode="practice", problems=problems)
    assert codes(exam) == codes(practice) == ["exam_question_given_away"]
    assert "is also in the exam “Final”" in read("grading:assignment", practice).text
    asked = post("courses:publish", exam)
    assert "is also set in “Drill”" in asked.text
    assert course.assignments.get(pk=exam.pk).is_draft
    confirm(asked)
    assert not course.assignments.get(pk=exam.pk).is_draft


def test_reopening_says_that_solutions_were_seen_and_offers_new_numbers(
    teacher, course, bank, choice, enrolment, wait, post
):
    problems = [(bank[0], 1), (choice, 1)]
    work = create_assignment(
        course, title="Quiz", problems=problems, max_attempts=1, closes_at=from_now(hours=1)
    )
    variants = [variant_for(item, enrolment) for item in work.items.all()]
    wait(hours=2)
    assert all(problem_view(each).solution_html for each in variants)
    assert codes(work) == []
    url = reverse("courses:edit-assignment", args=[work.pk])
    page = teacher.post(url, as_shown(teacher, url) | {"closes_at": "2099-05-15T17:00"}, follow=True).text
    assert "1 student has already seen the solution to 1 problem," in page
    assert "A theory question cannot get new numbers" in page
    assert "New numbers are drawn for 1 problem." in post("grading:class-new-numbers", work).text
    assert codes(course.assignments.get()) == ["theory_solutions_seen"]
