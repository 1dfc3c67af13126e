import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from mechgrade.core.errors import Refused
from mechgrade.courses.actions import create_assignment, delete_assignment
from mechgrade.courses.editing import update_assignment
from mechgrade.courses.student_policy import policy_for
from mechgrade.grading import exams
from mechgrade.grading.actions import save_draft, submit, variant_for
from mechgrade.grading.extensions import grant
from mechgrade.grading.visibility import problem_view
from tests.grading.steps import collect, from_now, key, page, post, total

pytestmark = pytest.mark.usefixtures("no_broker")


@pytest.fixture
def sat(exam, enrolment):
    """The student's two-part problem, with their clock running."""
    exams.start(exam, enrolment)
    return variant_for(exam.items.last(), enrolment)


def test_an_exam_needs_a_closing_time_and_gives_nothing_away(course, bank):
    fields = {"title": "Exam", "mode": "exam", "problems": [(bank[0], 1)]}
    with pytest.raises(ValidationError, match="needs a closing time"):
        create_assignment(course, **fields)
    made = create_assignment(course, **fields, closes_at=from_now(hours=1), max_attempts=1, hint_cost=0.1)
    assert (made.show_verdicts, made.hint_cost, made.max_attempts) == ("after_close", None, None)


def test_nothing_is_seen_or_answered_before_the_start(exam, enrolment, learner, student):
    variant = variant_for(exam.items.first(), enrolment)
    for shown in (page(learner, "assignment", exam), page(learner, "problem", variant.item)):
        assert "Start the exam" in shown
        assert variant.item.title not in shown
    assert learner.get(reverse("grading:variant", args=[variant.pk])).status_code == 404
    for act in (
        problem_view,
        lambda it: save_draft(it, {"D": "1 m"}),
        lambda it: submit(it, {"D": "1 m"}, by=student),
    ):
        with pytest.raises(Refused, match="not been started"):
            act(variant)


def test_a_60_minute_limit_started_10_minutes_before_closing_shows_10(exam, learner):
    update_assignment(exam, closes_at=from_now(minutes=10, seconds=50))
    assert "<strong>10 minutes</strong>" in page(learner, "assignment", exam)
    started = learner.post(reverse("grading:start-exam", args=[exam.pk]), follow=True)
    assert 600 < started.context["seconds_left"] <= 650
    assert 'aria-label="Time left">10:' in started.text


def test_starting_again_does_not_restart_the_clock(exam, enrolment, sat, wait):
    ends_at = policy_for(exam, enrolment).ends_at
    wait(minutes=30)
    exams.start(exam, enrolment)
    assert policy_for(exam, enrolment).ends_at == ends_at


def test_the_last_text_saved_in_time_is_marked_at_the_students_own_closing(
    exam, enrolment, sat, learner, wait
):
    post(learner, "draft", sat, T_max="1 N m", D="1 m")
    post(learner, "draft", sat, T_max=key(sat, "T_max"))
    wait(minutes=59)
    post(learner, "answer", sat, D=key(sat))
    assert collect() == []
    assert not sat.submissions.exists()
    wait(minutes=2)
    assert post(learner, "draft", sat, D="2 m").status_code == 409
    [job] = collect()
    assert (job.status, total(exam, enrolment)) == ("done", 10)
    assert sat.submissions.get().received_at <= policy_for(exam, enrolment).ends_at
    assert collect() == []


def test_an_answer_after_the_time_is_refused_and_shown_back(sat, learner, wait):
    wait(minutes=61)
    shown = post(learner, "answer", sat, D="123 mm").text
    assert "was not accepted" in shown
    assert "Not saved in time" in shown
    assert "123 mm" in shown


def test_text_held_for_a_visitor_does_not_count_if_they_sign_in_late(
    exam, enrolment, sat, client, password, wait
):
    sign_in = post(client, "draft", sat, D=key(sat)).json()["sign_in"]
    wait(minutes=61)
    assert (
        "Not saved in time"
        in client.post(sign_in, {"username": "student", "password": password}, follow=True).text
    )
    collect()
    assert total(exam, enrolment) == 0


def test_results_wait_for_the_last_extension(exam, sat, other, owner, learner, wait):
    grant(exam, by=owner, student=other, closes_at=from_now(hours=5))
    save_draft(sat, {"T_max": key(sat, "T_max"), "D": "1 m"})
    for hours in (2, 2):
        wait(hours=hours)
        collect()
        shown = page(learner, "variant", sat) + page(learner, "assignment", exam) + learner.get("/").text
        assert "verdict correct" not in shown
        assert "<strong>5</strong>" not in shown
        assert "Worked solution" not in shown
    wait(hours=2)
    shown = page(learner, "variant", sat)
    for expected in ("verdict correct", "<strong>5</strong>", "Worked solution"):
        assert expected in shown


def test_handing_in_ends_the_time_and_can_be_undone(exam, enrolment, sat, learner, owner, wait):
    save_draft(sat, {"D": key(sat)})
    assert "You have handed in" in learner.post(reverse("grading:hand-in", args=[exam.pk]), follow=True).text
    with pytest.raises(Refused):
        save_draft(sat, {"D": "1 m"})
    wait(seconds=5)
    collect()
    assert total(exam, enrolment) == 5
    grant(exam, by=owner, student=enrolment, extra_minutes=15)
    assert not problem_view(sat).can_submit
    grant(exam, by=owner, student=enrolment, resume=True)
    assert problem_view(sat).can_submit
    assert policy_for(exam, enrolment).time_limit == 75


def test_more_time_after_marking_lets_an_answer_be_changed_or_cleared(exam, enrolment, sat, owner, wait):
    save_draft(sat, {"T_max": key(sat, "T_max"), "D": key(sat)})
    wait(minutes=61)
    collect()
    grant(exam, by=owner, student=enrolment, extra_minutes=15)
    save_draft(sat, {"D": ""})
    wait(minutes=15)
    collect()
    assert (total(exam, enrolment), sat.submissions.count()) == (5, 2)


def test_submitting_one_part_keeps_the_others(exam, enrolment, sat, student, wait):
    save_draft(sat, {"T_max": key(sat, "T_max"), "D": "1 m"})
    submit(sat, {"D": key(sat)}, by=student)
    wait(minutes=61)
    collect()
    assert (total(exam, enrolment), sat.submissions.count()) == (10, 1)


def test_an_absent_student_sees_nothing_and_can_sit_it_later(exam, enrolment, learner, owner, wait):
    wait(hours=4)
    assert "You did not sit this exam" in page(learner, "problem", exam.items.first())
    with pytest.raises(Refused, match="not open"):
        exams.start(exam, enrolment)
    grant(exam, by=owner, student=enrolment, closes_at=from_now(days=1))
    assert "<strong>60 minutes</strong>" in page(learner, "assignment", exam)


def test_an_edit_cannot_throw_saved_answers_away(exam, sat, bank):
    save_draft(sat, {"D": "1 m"})
    for edit in ({"problems": [(bank[0], 4)]}, {"mode": "homework"}):
        with pytest.raises(Refused):
            update_assignment(exam, **edit)
    with pytest.raises(Refused):
        delete_assignment(exam)
