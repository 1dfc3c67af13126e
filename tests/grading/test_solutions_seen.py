"""Once a student has been shown a solution, no change of the rules lets them earn from it."""

import pytest
from django.urls import reverse

from mechgrade.core.errors import Refused
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, variant_for
from mechgrade.grading.extensions import grant
from mechgrade.grading.visibility import problem_view
from tests.grading.steps import from_now, key, page, total
from tests.grading.work import regrade, score, send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.mark.parametrize(("looked", "outcome"), [(True, "no_attempts"), (False, "correct 2")])
def test_more_attempts(variant, learner, looked, outcome):
    set_policy(variant, max_attempts=1)
    send(variant, D=2)
    assert problem_view(variant, for_staff=True).solution_html
    if looked:
        assert "Worked solution" in page(learner, "variant", variant)
    set_policy(variant, max_attempts=3)
    assert problem_view(variant).can_submit != looked
    assert send(variant, D=1) == {"D": outcome}


def test_reopening(variant, learner):
    set_policy(variant, closes_at=from_now(hours=-1))
    assert "Worked solution" in page(learner, "variant", variant)
    set_policy(variant, closes_at=None)
    assert "no further answer counts" in page(learner, "variant", variant)
    send(variant, D=1)
    regrade(variant)
    assert not score(variant)


def test_a_tighter_tolerance(variant):
    set_policy(variant, tolerance=0.05)
    send(variant, D=1.03)
    assert problem_view(variant).solution_html
    send(variant, D=1)
    set_policy(variant, tolerance=0.01)
    regrade(variant)
    assert send(variant, D=1.001) == {"D": "no_attempts"}
    variant.refresh_from_db()
    assert variant.earned == 0


def test_an_answer_received_before_the_solution_was_shown_counts(variant, wait):
    set_policy(variant, closes_at=from_now(minutes=1))
    in_time = from_now()
    wait(minutes=2)
    assert problem_view(variant).solution_html
    assert send(variant, D=1, at=in_time) == {"D": "correct 1"}


def test_an_exam_given_more_time_after_its_solutions(exam, enrolment, owner, wait):
    exams.start(exam, enrolment)
    variant = variant_for(exam.items.first(), enrolment)
    wait(hours=4)
    assert problem_view(variant).solution_html
    grant(exam, by=owner, student=enrolment, extra_minutes=300)
    with pytest.raises(Refused, match="solution has been shown"):
        save_draft(variant, {"D": key(variant)})


def test_the_instructor_is_warned_and_can_give_new_numbers(variant, enrolment, owner, teacher):
    set_policy(variant, closes_at=from_now(hours=-1))
    assignment = variant.item.assignment
    assert problem_view(variant).solution_html
    extension = grant(assignment, by=owner, student=enrolment, closes_at=from_now(days=1))
    assert "has already seen the solution" in page(teacher, "extensions", assignment)
    for _double_click in range(2):
        after = teacher.post(reverse("grading:new-numbers", args=[extension.pk]), follow=True).text
    assert "has already seen the solution" not in after
    fresh = variant_for(variant.item, enrolment)
    assert (fresh.number, problem_view(fresh).solution_html) == (2, None)
    send(fresh, D=1)
    assert total(assignment, enrolment) == 4
