"""Working and hints on the pages of students and staff."""

import re

import pytest
from django.urls import reverse

from mechgrade.grading.actions import save_draft, submit, take_hint
from mechgrade.grading.models import Draft, Submission
from tests.grading.steps import page
from tests.grading.views.reading import read, words
from tests.grading.work import send, set_policy, working_for

SLIPS = ("T_mean", ("T_max", 1.37), ("D", 1.71), "T_mean")


def verdicts(html):
    return [each.removeprefix("is-") for each in re.findall(r'<li class="line ([\w-]*)"', html)]


def live(client, variant, text):
    response = client.post(reverse("grading:working", args=[variant.pk]), {"working": text})
    assert response.status_code == 200
    return response.text


def test_practice_has_verdicts_as_it_is_written_and_stores_nothing(learner, two_part_variant):
    set_policy(two_part_variant, mode="practice")
    text = working_for(two_part_variant, "T_mean", ("T_max", 1.37)) + "\n\nD = (2"
    html = live(learner, two_part_variant, text)
    assert verdicts(html) == ["correct", "incorrect", "invalid"]
    assert re.findall(r'data-number="(\d+)"', html) == ["1", "2", "4"]
    assert not Draft.objects.exists()
    assert not Submission.objects.exists()


def test_homework_and_exams_only_typeset(learner, two_part_variant, sat):
    for variant in (two_part_variant, sat[1]):
        text = working_for(variant, "T_mean", ("T_max", 1.37))
        save_draft(variant, {}, working=text)
        for html in (live(learner, variant, text), page(learner, "variant", variant)):
            assert verdicts(html) == ["", ""]
            assert "<math" in html


def test_lines_keep_their_verdicts_down_to_the_first_that_is_changed(learner, two_part_variant):
    send(two_part_variant, working=working_for(two_part_variant, "T_mean", ("T_max", 1.37), "T_mean"))
    html = live(learner, two_part_variant, working_for(two_part_variant, "T_mean", "T_max", "T_mean"))
    assert verdicts(html) == ["correct", "", ""]
    assert "has not been submitted as it stands" in html


def test_withheld_verdicts_are_on_no_page_of_the_students(learner, two_part_variant):
    set_policy(two_part_variant, show_verdicts="never", show_solutions="never", method_credit=0.5)
    text = working_for(two_part_variant, "T_mean", ("T_max", 1.37))
    send(two_part_variant, working=text, D=1)
    assert verdicts(live(learner, two_part_variant, text)) == ["", ""]
    assert verdicts(page(learner, "variant", two_part_variant)) == [""] * 4


def test_staff_see_the_verdicts_that_the_student_is_not_given(learner, teacher, two_part_variant):
    variant = two_part_variant
    set_policy(variant, max_attempts=3)
    send(variant, working=working_for(variant, *SLIPS), D=1.71)
    told = ["correct", "incorrect", "incorrect"]
    assert verdicts(page(learner, "variant", variant)) == [*told, ""] * 2
    assert verdicts(live(learner, variant, working_for(variant, *SLIPS))) == [*told, ""]
    override = teacher.get(reverse("grading:override", args=[variant.item_id, variant.enrolment_id])).text
    for html in (page(teacher, "work", variant), override):
        assert verdicts(html) == [*told, "correct"]
        assert html.count("(staff only)") == 1


def test_the_rules_are_stated_only_where_they_hold(learner, two_part_variant):
    rules = ("second incorrect line", "no new answer uses an attempt", "up to 40 % of a part")
    assert not any(rule in read(learner, "grading:variant", two_part_variant) for rule in rules)
    set_policy(two_part_variant, max_attempts=3, method_credit=0.4)
    assert all(rule in read(learner, "grading:variant", two_part_variant) for rule in rules)


def test_an_attempt_that_went_on_working_alone_is_named(learner, two_part_variant):
    set_policy(two_part_variant, max_attempts=3)
    send(two_part_variant, working=working_for(two_part_variant, "T_mean"))
    assert "used an attempt at “Greatest torque”" in read(learner, "grading:variant", two_part_variant)
    send(two_part_variant, D=1)
    assert "used an attempt at" not in read(learner, "grading:variant", two_part_variant)


def test_an_exams_sheet_says_when_its_working_was_carried_over(teacher, owner, sat):
    save_draft(sat[1], {}, working="R = D/2")
    submit(sat[1], {"D": "1 mm"}, by=owner)
    assert "Working: 1 line (as it stood before)" in read(teacher, "grading:work", sat[1])


def test_working_stays_text(learner, teacher, variant):
    text = '</textarea><img src=x> "><img src=y>\nD = <img src=z>'
    send(variant, working=text)
    for html in (
        live(learner, variant, text),
        page(learner, "variant", variant),
        page(teacher, "work", variant),
    ):
        assert "&lt;img src=x&gt;" in html
        assert not re.search("<img src=[xyz]", html)


def test_working_that_is_too_long_is_refused_by_name(learner, variant):
    assert "at most 20,000 characters and 300 lines" in live(learner, variant, "D = 1\n" * 301)


def test_a_closed_problem_shows_the_working_without_a_box(learner, two_part_variant, close):
    save_draft(two_part_variant, {}, working="T_mean = P/omega")
    close()
    html = page(learner, "variant", two_part_variant)
    assert "<textarea" not in html
    assert "As it was typed T_mean = P/omega" in words(html)


@pytest.mark.parametrize("button", [{}, {"check": "1"}])
def test_a_button_under_the_working_leads_back_to_it(learner, variant, button):
    url = reverse("grading:answer", args=[variant.pk]) + "?back=working"
    assert learner.post(url, {"working": "R = D/2"} | button).url.endswith("#your-working")


def test_hints_are_listed_by_part_with_their_cost(learner, teacher, two_part_variant):
    set_policy(two_part_variant, hint_cost=0.15)
    take_hint(two_part_variant, 1, part="D")
    html = page(learner, "variant", two_part_variant)
    torque, diameter = html.split('<div class="hint-group">')[1:]
    assert "Show hint 1: Greatest torque (costs 15 %)" in words(torque)
    assert "Show hint 2: Smallest diameter (costs 15 %)" in words(diameter)
    assert 'value="2:T_max"' in torque
    hint = two_part_variant.hints.get().html
    assert (hint in torque, hint in diameter) == (False, True)
    staff = page(teacher, "work", two_part_variant)
    assert hint in staff
    assert "Show hint" not in staff
