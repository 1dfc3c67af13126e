import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment
from mechgrade.grading.actions import new_variant, record_sheet, store_submission, variant_for
from mechgrade.grading.marking.save import mark_variants
from tests.grading.steps import from_now, key, page, post, total
from tests.grading.work import score, send, set_policy

pytestmark = pytest.mark.usefixtures("no_broker")


def test_practice_gives_new_numbers_and_keeps_the_best_go(variant, enrolment, learner):
    set_policy(variant, mode="practice")
    send(variant, D=1)
    for _double_click in range(2):
        shown = post(learner, "answer", variant, "again").text
    second = variant_for(variant.item, enrolment)
    assert second.number == 2
    assert second.restore().statement_html in shown
    assert "Worked solution" not in shown
    send(second, D=2)
    assert total(variant.item.assignment, enrolment) == 4
    assert len({each.restore().statement for each in (variant, second, new_variant(second))}) > 1


def test_an_old_tabs_post_stays_with_its_own_numbers(variant, learner):
    set_policy(variant, mode="practice")
    newer = new_variant(variant)
    shown = post(learner, "answer", variant, D=key(variant)).text
    assert (score(variant), score(newer)) == (4, None)
    assert variant.restore().statement_html in shown
    assert "These are earlier numbers" in shown


@pytest.mark.parametrize("rules", [{}, {"mode": "practice", "closes_at": from_now(hours=-1)}])
def test_only_open_practice_gives_new_numbers(variant, rules):
    set_policy(variant, **rules)
    with pytest.raises(Refused):
        new_variant(variant)


def test_a_choice_has_no_new_numbers_to_try_a_known_answer_on(course, choice, enrolment):
    practice = create_assignment(course, title="Practice", mode="practice", problems=[(choice, 1)])
    with pytest.raises(Refused):
        new_variant(variant_for(practice.items.get(), enrolment))


def test_a_draft_follows_the_student_to_another_device(two_part_variant, learner, signed_in, student):
    phone = signed_in(student)
    post(learner, "draft", two_part_variant, T_max="12 kN m")
    post(phone, "draft", two_part_variant, D="34\0 mm")
    shown = page(signed_in(student), "problem", two_part_variant.item)
    assert 'value="12 kN m"' in shown
    assert 'value="34\N{REPLACEMENT CHARACTER} mm"' in shown
    assert not two_part_variant.submissions.exists()
    assert "Typed, but not yet counted" in page(phone, "assignment", two_part_variant.item.assignment)


def test_typing_after_the_sign_in_expired_reaches_every_device(two_part_variant, client, learner, password):
    post(client, "draft", two_part_variant, T_max="12 kN m")
    sign_in = post(client, "draft", two_part_variant, D="34 mm").json()["sign_in"]
    assert "34 mm" not in page(learner, "variant", two_part_variant)
    client.post(sign_in, {"username": "student", "password": password}, follow=True)
    shown = page(learner, "variant", two_part_variant)
    assert 'value="12 kN m"' in shown
    assert 'value="34 mm"' in shown


def test_a_draft_that_is_too_long_is_refused_with_the_reason(variant, learner):
    assert "at most 2000" in post(learner, "draft", variant, D="1" * 3000).json()["refusal"]


def test_storing_a_submission_takes_three_queries(variant, student):
    with CaptureQueriesContext(connection) as queries:
        store_submission(variant, {"D": "1 m"}, by=student)
    assert len([query for query in queries if "SAVEPOINT" not in query["sql"]]) == 3


def test_an_assignment_can_have_its_own_decimal_mark(variant):
    assert send(variant, D="1,250 mm") == {"D": "unreadable"}
    set_policy(variant, decimal_mark="comma")
    send(variant, D="1,250 mm")
    assert variant.submissions.last().marks.get().value == pytest.approx(0.00125)


def test_a_paper_exam_is_hidden_until_released_and_never_answered_online(variant, owner, teacher, learner):
    set_policy(variant, mode="paper")
    assignment = variant.item.assignment
    record_sheet(variant, {"D": key(variant)}, by=owner)
    mark_variants([variant.pk])
    release, own_page = (
        reverse("courses:release", args=[assignment.pk]),
        reverse("grading:variant", args=[variant.pk]),
    )
    assert assignment.title not in learner.get("/").text
    assert learner.get(own_page).status_code == 404
    teacher.post(release)
    assert "<strong>4</strong> of 4" in learner.get(own_page).text
    assert "was not accepted" in post(learner, "answer", variant, D="1 m").text
    teacher.post(release, {"withdraw": "1"})
    assert learner.get(own_page).status_code == 404
