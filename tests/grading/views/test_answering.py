from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from mechgrade.bank.actions import publish
from mechgrade.courses.actions import create_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.grading.actions import submit, variant_for
from problems import builtin_bank

CHECK = {"check": "1"}


def key(variant, part="D"):
    return variant.restore().key_text(part)


def problem_page(client, variant):
    return client.get(reverse("grading:problem", args=[variant.item_id])).text


def test_a_student_sees_their_own_numbers_in_a_form_bound_to_them(learner, variant):
    page = problem_page(learner, variant)
    assert variant.restore().statement_html in page
    assert f'action="/variants/{variant.pk}/answer/"' in page


def test_a_right_answer_is_scored_locked_and_shown_its_solution(answer, variant):
    page = answer(variant, D=key(variant))
    assert "verdict correct" in page
    assert "<strong>4</strong> of 4" in page
    assert 'name="answer-D"' not in page
    assert variant.restore().solution_html in page


def test_only_a_new_readable_answer_uses_an_attempt(answer, assignment, variant):
    update_assignment(assignment, max_attempts=2)
    unreadable = answer(variant, D="12 bananas")
    for expected in ("No attempt was used", "2 attempts left", 'value="12 bananas"'):
        assert expected in unreadable
    assert "1 attempt left" in answer(variant, D="1 mm")
    again = answer(variant, D="1 mm")
    assert "1 attempt left" in again
    assert "The same as before" in again
    assert "No attempts left" in answer(variant, D="2 mm")
    assert "no attempts were left" in answer(variant, D=key(variant))


def test_a_mistake_is_named(answer, variant):
    restored = variant.restore()
    radius = f"{restored.answers['D'] * 500:.4g} mm"
    mark = restored.mark({"D": radius})["D"]
    assert mark.mistake
    assert mark.message.removeprefix("Not correct. ") in answer(variant, D=radius)


def test_follow_through_is_shown_as_such(answer, two_part_variant):
    right = two_part_variant.restore().answers
    page = answer(two_part_variant, T_max=f"{right['T_max'] * 1.331:.5g} N*m", D=f"{right['D'] * 1.1:.5g} m")
    assert "verdict incorrect" in page
    assert "verdict follow-through" in page
    assert "It earns 50\N{NO-BREAK SPACE}%" in page
    assert "<strong>2.5</strong> of 10" in page


def test_the_reading_of_an_answer_costs_nothing(learner, answer, variant):
    url = reverse("grading:reading", args=[variant.pk])
    expected = variant.restore().preview("D", "12 cm").html
    assert expected in learner.post(url, {"part": "D", "answer-D": "12 cm"}).text
    assert expected in answer(variant, CHECK, D="12 cm")
    assert "unreadable" in learner.post(url, {"part": "D", "answer-D": "12 kg"}).text
    assert learner.post(url, {"part": "other"}).status_code == 404
    assert not variant.submissions.exists()


def test_hints_come_one_at_a_time_after_their_cost(learner, answer, two_part_variant):
    first, second, *_ = (hint.html for hint in two_part_variant.restore().hints_for("T_max"))
    before = problem_page(learner, two_part_variant)
    assert "Each hint takes 10\N{NO-BREAK SPACE}% off" in before
    assert first not in before
    for _double_click in range(2):
        after = answer(two_part_variant, {"hint": "1"}, D="half typed")
    assert first in after
    assert second not in after
    assert 'value="half typed"' in after
    assert not two_part_variant.submissions.exists()


@pytest.mark.parametrize("number", ["3", "0", "x", ""])
def test_a_hint_out_of_turn_is_refused(answer, two_part_variant, number):
    assert "That hint is not available" in answer(two_part_variant, {"hint": number})
    assert not two_part_variant.hints.exists()


def test_answers_outlast_an_expired_sign_in(client, variant, password):
    sign_in = client.post(reverse("grading:answer", args=[variant.pk]), {"answer-D": "123 mm"}).url
    assert "Your answers are kept" in client.get(sign_in).text
    page = client.post(sign_in, {"username": "student", "password": password}, follow=True)
    assert 'value="123 mm"' in page.text
    assert not variant.submissions.exists()


def test_a_stale_form_gives_the_answers_back(student, variant):
    client = Client(enforce_csrf_checks=True)
    client.force_login(student)
    page = client.post(reverse("grading:answer", args=[variant.pk]), {"answer-D": "123 <mm>"})
    assert page.status_code == 403
    assert "123 &lt;mm&gt;" in page.text


def test_an_answer_after_closing_is_refused_and_still_shown(answer, variant, close):
    close()
    page = answer(variant, D="123 mm")
    assert "was not accepted" in page
    assert '<strong>Not submitted</strong> <span><code class="typed">123 mm</code>' in page


def test_a_later_submission_from_elsewhere_replaces_a_draft(learner, answer, student, variant):
    answer(variant, CHECK, D="1 mm")
    submit(variant, {"D": "2 mm"}, by=student)
    assert 'value="2 mm"' in problem_page(learner, variant)


@pytest.mark.parametrize(
    ("typed", "message"),
    [({"D": " "}, "Answer at least one part"), ({"D": "1" * 3000}, "at most"), ({"x": "1"}, "no such part")],
)
def test_a_refused_submission_says_why(answer, variant, typed, message):
    assert message in answer(variant, **typed)


def test_lateness_is_stated_beforehand(learner, assignment, variant):
    update_assignment(assignment, due_at=timezone.now() - timedelta(hours=1), late_penalty=0.2)
    assert "are late and lose 20\N{NO-BREAK SPACE}%" in problem_page(learner, variant)


def test_home_lists_what_is_due_with_scores_and_nothing_unopened(learner, answer, assignment, variant):
    answer(variant, D=key(variant))
    home = learner.get("/").text
    assert "1 of 2 answered" in home
    assert "<strong>4</strong> of 14" in home
    update_assignment(assignment, opens_at=timezone.now() + timedelta(days=1))
    assert "Shafts" not in learner.get("/").text
    assert learner.get(reverse("grading:problem", args=[variant.item_id])).status_code == 404


def test_a_choice_stays_chosen_and_is_shown_in_words(answer, course, enrolment):
    stored = publish(builtin_bank()["concept-wahl-factor"], owner=None).problem
    quiz = create_assignment(course, title="Quiz", problems=[(stored, 1)])
    variant = variant_for(quiz.items.get(), enrolment)
    [part] = variant.restore().parts
    right = key(variant, part.name)
    wrong = next(option for option in part.options if option.value != right)
    page = answer(variant, **{part.name: wrong.value})
    assert f'value="{wrong.value}" checked' in page
    assert f"<strong>Not correct</strong> <span>{wrong.html}</span>" in page
    assert '<fieldset class="part" disabled>' in answer(variant, **{part.name: right})
